"""A trace as marks to print: the substituted line, and the reasons why its rule governs."""

from collections.abc import Container

from calculators.engine import Check, Quantity
from calculators.engine import operators as op
from calculators.engine.expressions import Literal, Operation
from calculators.engine.marks import Mark, Marks, symbol
from calculators.engine.notation import notation, restriction, rows_asked_for
from calculators.engine.phrases import flag_in_words, there_are
from calculators.engine.rounding import with_digits
from calculators.engine.trace import Comparison, Fact, Trace, distinct
from sitegen.report.values import Value

GIVEN, NOT_GIVEN, UNDECLARED = "is given", "is not given", "is not declared"


def substituted(value: Value) -> Marks:
    """Empty where the line would only repeat the result."""
    working = value.trace.working
    if working is None or (isinstance(working, Literal) and working.link is None):
        return ()
    return notation(with_digits(working, value.entry.value, value.quantity.unit))


def reasons(trace: Trace, check: Check | None = None) -> list[Marks]:
    """The finding of a `check` does not name that check's own condition again."""
    if not trace.reasons:
        return []
    leaves = trace.working.walk() if trace.working is not None else ()
    in_the_line = {leaf.link for leaf in leaves if isinstance(leaf, Literal)}
    said = (
        _fact(reason, check) if isinstance(reason, Fact) else _comparison(reason)
        for reason in distinct(trace.reasons)
        if not _is_plain_to_see(reason, in_the_line)
    )
    return list(dict.fromkeys(said))


def _is_plain_to_see(reason: Fact | Comparison, in_the_line: Container[str | None]) -> bool:
    return isinstance(reason, Fact) and reason.says == GIVEN and reason.link in in_the_line


def _fact(fact: Fact, check: Check | None) -> Marks:
    subject, says = fact.subject, fact.says
    if subject.kind == "declaration":
        says = {NOT_GIVEN: UNDECLARED, GIVEN: "is declared"}.get(says, says)
    if sentence := _sentence(subject, says, check):
        return (Mark("value", sentence, link=fact.link),)
    return (symbol(subject), Mark("text", " "), Mark("value", says, link=fact.link))


def _sentence(subject: Quantity, says: str, check: Check | None) -> str:
    """For the facts that read better without their subject's name."""
    if (
        check
        and subject.kind == "declaration"
        and (subject is check.test or subject.name == check.name)
    ):
        return "the proponent has not declared this" if says == UNDECLARED else says[len("is ") :]
    if subject.name.endswith(".none"):
        return "no reason is given" if says == NOT_GIVEN else "a reason is given"
    if subject.kind == "choices" and says not in (GIVEN, NOT_GIVEN):
        listed = "nothing" if says == "is empty" else says.removeprefix("is ")
        return f"the project lists {listed} under “{subject.name}”"
    if subject.kind == "flag" and says in ("is true", "is false"):
        return flag_in_words(subject, says == "is true")
    return ""


def _comparison(reason: Comparison) -> Marks:
    symbols, numbers = reason.symbols, with_digits(reason.numbers, True)
    assert isinstance(symbols, Operation) and isinstance(numbers, Operation)
    (left, right), amount = symbols.operands, numbers.operands[0]
    if (counted := rows_asked_for(symbols)) and isinstance(amount, Literal):
        sentence = there_are(int(amount.value), counted.rows.meaning)
        return (Mark("text", sentence), *restriction(counted))
    if not (isinstance(left, Quantity) and isinstance(right, Literal)):
        return (*notation(symbols), Mark("text", ": "), *notation(numbers))
    # Against a plain limit, one chain says it all: U = 4 % ≤ 10 %.
    chain = notation(amount if symbols.operator is op.EQUAL else numbers)
    if left.symbol:
        return (symbol(left), Mark("operator", "="), *chain)
    return (Mark("text", f"{left.meaning[0].lower()}{left.meaning[1:]}: "), *chain)
