"""A trace as marks to print: the substituted line, and the reasons why its rule governs."""

from calculators.engine import Sum
from calculators.engine.expressions import ONE_ROW, Literal, Operation
from calculators.engine.notation import Mark, Marks, notation, symbol
from calculators.engine.rounding import with_digits
from calculators.engine.trace import Comparison, Fact, Reason, Trace
from sitegen.report.values import Value


def substituted(value: Value) -> Marks:
    """Empty where the line would only repeat the result."""
    working = value.trace.working
    if working is None or (isinstance(working, Literal) and working.link is None):
        return ()
    return notation(with_digits(working, value.entry.value, value.quantity.unit))


def reasons(trace: Trace) -> list[Marks]:
    return list(dict.fromkeys(map(_reason, trace.reasons)))


def _reason(reason: Reason) -> Marks:
    if isinstance(reason, Fact):
        return (
            symbol(reason.subject),
            Mark("text", " "),
            Mark("value", reason.says, link=reason.link),
        )
    numbers = with_digits(reason.numbers, True)
    if _counts_rows(reason):
        assert isinstance(reason.symbols, Operation) and isinstance(numbers, Operation)
        counted, count = reason.symbols.operands[0], numbers.operands[0]
        return (*notation(counted), Mark("text", " is "), *notation(count))
    return (*notation(reason.symbols), Mark("text", ": "), *notation(numbers))


def _counts_rows(reason: Comparison) -> bool:
    """Whether it only asks if there are any rows, which the count answers by itself."""
    left, right = reason.symbols.parts()
    is_count = isinstance(left, Sum) and left.term is ONE_ROW
    return is_count and isinstance(right, Literal) and right.value == 0
