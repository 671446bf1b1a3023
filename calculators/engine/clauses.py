"""A document's outline. A citation is data: each version gives shared rules its own numbers."""

from dataclasses import dataclass

from calculators.engine.expressions import Expr
from calculators.engine.statements import Rule, Statement


class Clause:
    """Statements under one citation. `document` names another document that this one calls on."""

    def __init__(
        self,
        label: str,
        *statements: Statement,
        says: str = "",
        key: str = "",
        document: str = "",
        ours: bool = False,
    ) -> None:
        self.statements = statements
        self.says = says
        self.key = key or label
        self.document = document
        self.ours = ours
        self.label = f"{document} {label}".strip()


def Equation(number: int, *statements: Statement, says: str = "", document: str = "") -> Clause:
    return Clause(f"Equation ({number})", *statements, says=says, document=document)


def Paragraph(number: int | str, *statements: Statement, says: str = "") -> Clause:
    return Clause(f"Paragraph {number}", *statements, says=says, key=str(number))


def Ours(label: str, *statements: Statement, says: str = "") -> Clause:
    """A step that no document prints. The report marks it."""
    return Clause(label, *statements, says=says, ours=True)


class Section:
    def __init__(self, number: str, title: str, *clauses: Clause) -> None:
        self.number = number
        self.title = title
        self.clauses = clauses


@dataclass(frozen=True, eq=False)
class Reading:
    """A place where the text had to be interpreted. Its prose is in `content/readings/`.

    It touches a project where `when` holds. `other` are the rules of the rejected reading, from
    which its effect in tonnes is computed.
    """

    key: str
    clause: str
    when: Expr
    other: tuple[Rule, ...] = ()
