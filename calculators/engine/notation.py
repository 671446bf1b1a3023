"""An expression as marks to print. The symbolic and the substituted form share their brackets."""

import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import groupby

from calculators.engine import operators as op
from calculators.engine.expressions import (
    ONE_ROW,
    Among,
    Expr,
    Is,
    Literal,
    Lookup,
    Operation,
    Output,
    Series,
    Sum,
)
from calculators.engine.marks import Mark, Marks, symbol
from calculators.engine.numbers import display
from calculators.engine.phrases import (
    flag_in_words,
    name_in_words,
    one_of,
    state_in_words,
    there_are,
)
from calculators.engine.quantities import Quantity

_SUM_PRECEDENCE = op.PRODUCT - 0.5  # Σ takes all the factors to its right


def notation(expression: Expr) -> Marks:
    return _marks(expression, in_fraction=False)


def _marks(node: Expr, in_fraction: bool) -> Marks:
    node = _denial_moved_in(node)
    match node:
        case Literal():
            return _literal(node, in_fraction)
        case Quantity(kind="declaration" | "flag") | Among() | Is() if not _is_list(node):
            return _statement(node, holds=True)
        case Quantity():
            return (symbol(node),)
        case Operation():
            return _operation(node, in_fraction)
        case Sum(single=True):
            return _marks(node.term, in_fraction)
        case Sum() if node.term is ONE_ROW:
            return (Mark("text", f"number of {node.rows.meaning}"), *restriction(node))
        case Sum():
            return (Mark("sum", node.rows.index), *_within(node.term, op.PRODUCT, in_fraction))
        case Lookup():
            return _call("table", [key for key in node.keys if not isinstance(key, Literal)])
        case Output() if node.procedure.phrase:
            return _phrase(node.procedure.phrase, node.procedure.inputs, in_fraction)
        case Output():
            return _call(node.name, node.procedure.inputs)
        case Series():
            return (
                Mark("text", f"{node.of} of " if node.of in ("samples", "dates") else "all "),
                symbol(node.subject),
            )
    raise TypeError(f"No notation for {type(node).__name__}")


def _is_list(node: Expr) -> bool:
    return bool(getattr(node, "length", 0))


def _statement(node: Expr, holds: bool) -> Marks:
    """A condition on one value, or its denial."""
    match node:
        case Among():
            verbs = ("lacks", "includes") if node.subject.kind == "choices" else ("is not", "is")
            subject, says = node.subject, f"{verbs[holds]} {' or '.join(node.options)}"
        case Is():
            subject, says = node.subject, state_in_words(node.state, holds)
        case Quantity(kind="declaration"):
            subject, says = node, state_in_words("declared met", holds)
        case Quantity():
            return (Mark("text", flag_in_words(node, holds)),)
        case _:
            return (Mark("text", "not "), _group(notation(node)))
    return (symbol(subject), Mark("text", f" {says}"))


def _denial_moved_in(node: Expr) -> Expr:
    """The same condition with its "not" taken to the parts, where words can carry it."""
    if not (isinstance(node, Operation) and node.operator is op.NOT):
        return node
    (denied,) = node.operands
    if not isinstance(denied, Operation):
        return node
    if denied.operator is op.NOT:
        return _denial_moved_in(denied.operands[0])
    if denied.operator in (op.AND, op.OR):
        parts = tuple(_denial_moved_in(Operation(op.NOT, (one,))) for one in denied.operands)
        return Operation(op.OR if denied.operator is op.AND else op.AND, parts)
    return Operation(op.OPPOSITE[denied.operator], denied.operands)


def rows_asked_for(test: Operation) -> Sum | None:
    """The count, where a comparison only asks whether there are any such rows."""
    if test.operator not in op.OPPOSITE:
        return None
    left, right = test.operands
    is_zero = isinstance(right, Literal) and right.value == 0
    return left if is_zero and isinstance(left, Sum) and left.term is ONE_ROW else None


def restriction(node: Sum) -> Marks:
    marks: list[Mark] = []
    if node.matching:
        key = next((k for k in node.matching if k.name != "id"), node.matching[1])
        rows = key.per if key.name == "id" else None
        named = Mark("text", one_of(rows.meaning)) if rows else symbol(key)
        marks += [Mark("text", " for this "), named]
    # A row that matches on a key has given that key.
    is_implied = node.matching and _is_given(node.where, node.matching[0])
    if node.where is not None and not is_implied:
        marks += [Mark("text", " "), _group((Mark("text", "where "), *notation(node.where)))]
    return tuple(marks)


def _is_given(test: Expr | None, subject: Expr) -> bool:
    return isinstance(test, Is) and test.state == "given" and test.subject is subject


def sum_ranges(expression: Expr) -> list[Marks]:
    """For each Σ of the expression, the rows that it runs over."""
    return [
        (Mark("symbol", s.rows.index), Mark("text", f": {s.rows.meaning}"), *restriction(s))
        for s in expression.walk()
        if isinstance(s, Sum) and not s.single and s.term is not ONE_ROW
    ]


def _literal(node: Literal, in_fraction: bool) -> Marks:
    if node.text is None:  # in a rule that is shown with no line to round it for
        return (Mark("value", display(node.value)),)
    if isinstance(node.value, tuple):
        return (Mark("group", "[]", inner=(Mark("value", node.text, link=node.link),)),)
    if _is_ratio(node) and not in_fraction:
        top, bottom = (Mark("value", side, link=node.link) for side in node.text.split("/"))
        return (Mark("fraction", inner=(top,), below=(bottom,)),)
    return (Mark("value", node.text, link=node.link),)


def _is_ratio(node: Literal) -> bool:
    return isinstance(node.value, Fraction) and "/" in (node.text or "")


def _operation(node: Operation, in_fraction: bool) -> Marks:
    operator, operands = node.operator, node.operands
    if operator.phrase:
        return _phrase(operator.phrase, operands, in_fraction)
    if operator.form == "function":
        return _call(operator.sign, operands, in_fraction)
    if operator.form == "terms":
        return _terms(node, in_fraction)
    if operator.form == "prefix":
        return _statement(operands[0], holds=False)
    if (counted := rows_asked_for(node)) and operator.sign in ">≠=≤":
        things = counted.rows.meaning
        said = f"there are {things}" if operator.sign in ">≠" else there_are(0, things)
        return (Mark("text", said), *restriction(counted))
    if operator in (op.AND, op.OR):
        return _logic(node, in_fraction)
    left, right = operands
    if operator is op.MULTIPLY and _is_square(left, right):
        return (_group(_marks(left, in_fraction)), Mark("text", "²"))
    if operator.form == "fraction" and not in_fraction:
        return (Mark("fraction", inner=_marks(left, True), below=_marks(right, True)),)
    # A fraction inside a fraction is written with a slash, which keeps the main bar on the axis.
    sign = Mark("text", "/") if operator.form == "fraction" else Mark("operator", operator.sign)
    ends_in_sum = operator is op.MULTIPLY and isinstance(right, Sum)
    least = _SUM_PRECEDENCE if ends_in_sum else operator.precedence + 0.25
    return (
        *_within(left, operator.precedence, in_fraction),
        sign,
        *_within(right, least, in_fraction),
    )


def _chain(node: Expr, operator: op.Operator) -> list[Expr]:
    """The conditions that one "and", or one "or", joins."""
    node = _denial_moved_in(node)
    if not (isinstance(node, Operation) and node.operator is operator):
        return [node]
    left, right = node.operands
    if operator is op.AND and _is_given(left, right):
        return [right]  # what holds is given
    return [*_chain(left, operator), *_chain(right, operator)]


def _logic(node: Operation, in_fraction: bool) -> Marks:
    parts = _chain(node, node.operator)
    if len(parts) == 1:
        return _marks(parts[0], in_fraction)
    if shared := _shared_state(parts, node.operator):
        return shared
    marks: list[Mark] = []
    for part in parts:
        # Readers should not need to know that "and" binds tighter than "or".
        own = _within(part, op.COMPARISON, in_fraction)
        marks += [*([Mark("operator", node.operator.sign)] if marks else []), *own]
    return tuple(marks)


def _shared_state(parts: list[Expr], operator: op.Operator) -> Marks:
    """As in "a, b or c is given", and its denial. Empty where the parts say different things."""
    is_denied = operator is op.AND
    if is_denied:
        parts = [_denial_moved_in(Operation(op.NOT, (part,))) for part in parts]
    tests = [part for part in parts if isinstance(part, Is)]
    if len(tests) < len(parts) or len({test.state for test in tests}) > 1:
        return ()
    first, last = "", " or "
    if is_denied:
        first, last = ("neither ", " nor ") if len(tests) == 2 else ("none of ", " and ")
    leads = [first, *[", "] * (len(tests) - 2), last]
    named = zip(leads, tests, strict=True)
    marks = [mark for lead, test in named for mark in (Mark("text", lead), symbol(test.subject))]
    says = Mark("text", f" {state_in_words(tests[0].state, True)}")
    return (*(mark for mark in marks if mark.text), says)


def _is_square(left: Expr, right: Expr) -> bool:
    """Of a difference, which is too long to write twice."""
    is_difference = isinstance(left, Operation) and left.operator is op.SUBTRACT
    return is_difference and notation(left) == notation(right)


def _terms(node: Operation, in_fraction: bool) -> Marks:
    """A sum written out. Each compound term gets its own line and its row's name."""
    compound = any(isinstance(term, Operation) for term in node.operands) and not in_fraction
    marks: list[Mark] = []
    for term, label in zip(node.operands, node.labels, strict=True):
        if marks:
            marks += [*([Mark("break")] if compound else []), Mark("operator", "+")]
        marks += _within(term, op.PRODUCT, in_fraction)
        if compound and label:
            marks.append(Mark("row", label))
    return tuple(marks) if len(marks) == 1 else (Mark("group", "[]", inner=tuple(marks)),)


def _phrase(phrase: op.Phrase, arguments: Sequence[Expr], in_fraction: bool) -> Marks:
    end = len(arguments) - phrase.after
    others = [*arguments[: phrase.before], *arguments[end:]]
    slots = {str(at): _in_phrase(one, in_fraction) for at, one in enumerate(others)}
    slots["rows"] = _listed(arguments[phrase.before : end], in_fraction) or (Mark("text", "none"),)
    marks: list[Mark] = []
    for at, piece in enumerate(re.split(r"\{(\w+)\}", phrase.text)):
        marks += slots[piece] if at % 2 else [Mark("text", piece)] * bool(piece)
    return tuple(marks)


def _in_phrase(node: Expr, in_fraction: bool) -> Marks:
    """A row goes by its table's index, as it does in the subscripts."""
    if isinstance(node, Quantity) and node.per and node is node.per.id:
        return (Mark("symbol", node.per.index),)
    return _within(node, op.ADDITION, in_fraction)


def _call(name: str, arguments: Iterable[Expr], in_fraction: bool = False) -> Marks:
    return (Mark("text", name), _group(_listed(arguments, in_fraction)))


def _listed(arguments: Iterable[Expr], in_fraction: bool) -> Marks:
    inner: list[Mark] = []
    for table, group in groupby(arguments, _table_of_column):
        if table:
            names = (name_in_words(one.subject) for one in group if isinstance(one, Series))
            parts: list[Marks] = [(Mark("name", f"{table}[{', '.join(names)}]"),)]
        else:
            parts = [_marks(argument, in_fraction) for argument in group]
        for marks in parts:
            comma = ",\u00a0" if marks[0].text == "0" else ", "  # a closing 0 should not wrap alone
            inner += [*([Mark("text", comma)] if inner else []), *marks]
    return tuple(inner)


def _table_of_column(node: Expr) -> str:
    """Columns that have no symbol are named together, after their table."""
    if isinstance(node, Series) and node.of in ("column", "stated") and not node.subject.symbol:
        return node.subject.per.key if node.subject.per else ""
    return ""


def _within(node: Expr, least: float, in_fraction: bool) -> Marks:
    marks = _marks(node, in_fraction)
    return marks if _precedence(node, in_fraction) >= least else (_group(marks),)


def _group(marks: Marks) -> Mark:
    return Mark("group", "()", inner=marks)


def _precedence(node: Expr, in_fraction: bool) -> float:
    node = _denial_moved_in(node)
    match node:
        case Literal() if type(node.value) is Fraction and node.value.numerator < 0:
            return op.COMPARISON + 0.5  # bracketed in arithmetic, bare in a comparison
        case Literal():
            return op.PRODUCT if in_fraction and _is_ratio(node) else op.ATOM
        case Operation(operator=op.DIVIDE) if not in_fraction:
            return op.ATOM
        case Operation(operator=op.MULTIPLY) if isinstance(node.operands[1], Sum):
            return min(op.PRODUCT, _precedence(node.operands[1], in_fraction))
        case Operation(operator=op.NOT):
            return _precedence(node.operands[0], in_fraction)
        case Operation():
            return op.EITHER if node.operator.phrase else node.operator.precedence
        case Output() if node.procedure.phrase:
            return op.EITHER
        case Sum(single=True):
            return _precedence(node.term, in_fraction)
        case Sum():
            return _SUM_PRECEDENCE
        case Among() if len(node.options) > 1:
            return op.EITHER
    return op.ATOM
