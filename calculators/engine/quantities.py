"""The named things of a methodology: tables of rows, computed quantities and inputs."""

from __future__ import annotations

import re
from dataclasses import KW_ONLY, dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Literal

from calculators.engine.expressions import Among, Expr, Operand, as_expr
from calculators.engine.statements import Rule

Kind = Literal["number", "choice", "choices", "flag", "text", "date", "declaration"]


def plain_name(name: str) -> str:
    """The form in which choices are compared, without case, spaces or punctuation."""
    return re.sub(r"[\s,_\-‐‑–]+", "", name.casefold())


@dataclass(frozen=True, eq=False)
class Rows:
    """A table of the project: strata, fuels, plots. `index` is the document's letter for a row."""

    key: str
    index: str
    meaning: str
    supplied: bool = False
    register: bool = False  # too long to list: its rows have no ids, and reports give totals
    # Columns that a file may have and nothing reads. They are private whether or not it says so.
    unread: tuple[str, ...] = ()
    may_be_private: tuple[str, ...] = ()  # keys that no result rests on
    shorthand: str = ""  # the key that a row's bare value gives, as in `areas = { north = 12 }`

    @cached_property
    def id(self) -> Input:
        return Input("id", "", "Name of the row", per=self, kind="text", supplied=True)

    @cached_property
    def none(self) -> Input:
        """The proponent's reason why the table is empty."""
        return Input(f"{self.key}.none", "", f"Why there are no {self.meaning}", kind="text")


@dataclass(frozen=True, eq=False)
class Quantity(Expr):
    """A value that rules define, for the year or for each row of a table.

    In `symbol`, all that follows the first underscore is the subscript. Without one, the name is
    printed as a word.
    """

    name: str
    unit: str
    meaning: str
    _: KW_ONLY
    symbol: str = ""
    per: Rows | None = None
    kind: Kind = "number"
    options: tuple[str, ...] = ()

    @property
    def key(self) -> str:
        """Its name, after that of its table if it has one."""
        return f"{self.per.key}.{self.name}" if self.per else self.name

    def equals(self, value: Operand, when: Expr | None = None, priority: int = 0) -> Rule:
        """The general rule or, with `when`, an exception. A higher priority is tried first."""
        return Rule(self, as_expr(value), when, priority)

    def is_(self, *options: str) -> Expr:
        if unknown := set(options) - set(self.options):
            raise ValueError(f"{self.name} has no option {sorted(unknown)}")
        return Among(self, options)

    def local_id(self, row: str | None) -> str:
        return self.name if row is None else f"{self.name}[{row}]"


@dataclass(frozen=True)
class Monitoring:
    """What the document asks of a parameter, in our words."""

    frequency: str = ""
    method: str = ""
    qa_qc: str = ""


@dataclass(frozen=True, eq=False, kw_only=True)
class Input(Quantity):
    """A value that the project states under the key `name`. Its rules apply when the key is absent.

    Inputs may share a key where their units differ in dimension, as a fuel's mass and volume do.
    """

    yearly: bool = False  # happens in a year, so it belongs in year tables alone
    supplied: bool = False  # comes from the calendar or from history, never from a key
    default_on_request: bool = False  # its rules apply only to the word "default"
    has_default: bool = False  # the word "default" asks for what an absent key gives
    sampled: bool = False  # may be given as samples
    needs_unit: bool = False
    printed_units: tuple[str, ...] = ()  # the document's spellings of its unit, for this key alone
    bare_percent: bool = False  # a bare number is per cent, not a fraction
    minimum: Fraction | None = Fraction(0)
    maximum: Fraction | None = None
    positive: bool = False
    whole: bool = False
    length: int = 0  # a list of this many values, such as twelve months, or one for them all
    purpose: str = ""
    monitoring: Monitoring = field(default_factory=Monitoring)

    @property
    def offers_default(self) -> bool:
        return self.default_on_request or self.has_default

    @cached_property
    def path(self) -> tuple[str, ...]:
        if self.kind == "declaration":
            return ("conditions", self.name)
        return tuple(self.name.split("."))

    def local_id(self, row: str | None) -> str:
        if self.kind == "declaration":
            return f"conditions[{self.name}]"
        return self.name if self.per is None else f"{self.per.key}[{row}].{self.name}"


def choice(
    name: str, meaning: str, options: tuple[str, ...], per: Rows | None = None, purpose: str = ""
) -> Input:
    return Input(name, "", meaning, per=per, kind="choice", options=options, purpose=purpose)


def declaration(clause: str, meaning: str) -> Input:
    """A condition that needs judgement. It is false until the proponent declares it met."""
    return Input(clause, "", meaning, kind="declaration")
