"""What the reverse passes need to know of a calculation: its shapes, its order and its reach."""

from collections.abc import Hashable, Iterator
from functools import cache

from calculators.engine import Expr, Input, Is, Methodology, Quantity, Series, Sum
from calculators.engine import operators as op
from calculators.engine.evaluation import Evaluation, Scope
from calculators.engine.expressions import Among, Literal, Lookup, Operation, Output
from calculators.engine.quantities import Rows

Terms = list[tuple[int, Expr]]


def name_of(quantity: Quantity) -> tuple[str, str]:
    """What makes a quantity the same one in another version."""
    return quantity.per.key if quantity.per else "", quantity.name


@cache
def shape(node: Expr) -> Hashable:
    """Equal for formulas that read alike, whichever version states them."""
    own: Hashable = None
    match node:
        case Quantity():
            own = name_of(node)
        case Literal():
            own = node.value
        case Operation():
            own = node.operator
        case Sum():
            own = node.rows.key, node.single
        case Among():
            own = node.options
        case Is():
            own = node.state
        case Series():
            own = node.of
        case Output():
            own = node.name
    return own, *map(shape, node.parts())


def terms_of(node: Expr, sign: int = 1) -> Terms:
    """A chain of additions and subtractions as signed terms."""
    if not (isinstance(node, Operation) and node.operator in (op.ADD, op.SUBTRACT)):
        return [(sign, node)]
    left, right = node.operands
    return terms_of(left, sign) + terms_of(right, sign if node.operator is op.ADD else -sign)


def _quantities(node: Expr) -> Iterator[Quantity]:
    return (part for part in node.walk() if isinstance(part, Quantity))


@cache
def _read_by(methodology: Methodology, quantity: Quantity) -> tuple[Quantity, ...]:
    rules = methodology.rules.get(quantity, ())
    parts = (part for rule in rules for part in (rule.value, rule.when) if part is not None)
    return tuple(dict.fromkeys(read for part in parts for read in _quantities(part)))


@cache
def order_of(methodology: Methodology) -> dict[Quantity, int]:
    """A quantity comes after those that it reads, so a reverse pass meets each of them once."""
    order: dict[Quantity, int] = {}
    seen: set[Quantity] = set()

    def visit(quantity: Quantity) -> None:
        if quantity not in seen:
            seen.add(quantity)
            for read in _read_by(methodology, quantity):
                visit(read)
            order[quantity] = len(order)

    for quantity in methodology.quantities:
        visit(quantity)
    return order


@cache
def reach(methodology: Methodology, node: Expr) -> frozenset[Quantity]:
    """Every quantity on which the expression can depend, under any rule."""
    found, pending = set(), list(_quantities(node))
    while pending:
        if (quantity := pending.pop()) not in found:
            found.add(quantity)
            pending += _read_by(methodology, quantity)
    return frozenset(found)


@cache
def is_measured(methodology: Methodology, node: Expr) -> bool:
    """Whether a number that the project states can move the expression by degrees."""
    read = reach(methodology, _without_counts(node))
    return any(isinstance(q, Input) and q.kind == "number" and not q.supplied for q in read)


def _without_counts(node: Expr) -> Expr:
    if isinstance(node, Operation):
        return Operation(node.operator, tuple(map(_without_counts, node.operands)))
    return _without_counts(node.term) if isinstance(node, Sum) else node


def register_of(node: Expr) -> Rows | None:
    """The register whose total the expression is, perhaps as a mean over the days."""
    if isinstance(node, Operation) and node.operator is op.DIVIDE:
        total, divisor = node.operands
        return register_of(total) if isinstance(divisor, Input) and divisor.supplied else None
    if not isinstance(node, Output):
        return None
    tables = (one.subject.per for one in node.parts() if isinstance(one, Series))
    return next((table for table in tables if table and table.register), None)


def is_at_hand(run: Evaluation, node: Expr, scope: Scope) -> bool:
    """Whether the expression reads only what the run has computed or the project states."""
    match node:
        case Quantity():
            if node.per is not None and node is node.per.id:
                return True
            known, wanted = run.values.get(node, {}), scope.positions if node.per else (0,)
            return all(at in known or _is_stated(run, node, at) for at in wanted)
        case Sum():
            rows = run.scope(node.rows)
            if node.where is not None and not is_at_hand(run, node.where, rows):
                return False
            rows = run.where(node.where, rows)
            keys = zip(node.matching or (), (rows, scope), strict=False)
            return all(is_at_hand(run, *key) for key in keys) and is_at_hand(run, node.term, rows)
        case Operation(operator=op.AND | op.OR, operands=(left, right)):
            if not is_at_hand(run, left, scope):
                return False
            still_open = run.where(left if node.operator is op.AND else ~left, scope)
            return not still_open.positions or is_at_hand(run, right, still_open)
        case Is():
            return True
        case Lookup() | Output() | Series():
            return False
    return all(is_at_hand(run, part, scope) for part in node.parts())


def _is_stated(run: Evaluation, quantity: Quantity, position: int) -> bool:
    stated = run.stated(quantity, position)
    return stated is not None and not stated.is_default
