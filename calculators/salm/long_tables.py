"""What the register and the survey share: columns too long to read again for each year."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import wraps
from itertools import compress, repeat
from operator import is_
from typing import Any, NamedTuple, TypeVar

from calculators.engine import Fault, Input

T = TypeVar("T")
LONGEST_HASHED = 12  # the months of a year


class Wording(NamedTuple):
    of_column: str
    of_cell: str


def remembered(most: int = 4) -> Callable[[Callable[..., T]], Callable[..., T]]:
    """Keeps the last `most` results. To hash a column would cost as much as to compute."""

    def decorate(function: Callable[..., T]) -> Callable[..., T]:
        known: dict[Hashable, tuple[object, T]] = {}

        @wraps(function)
        def recall(*arguments: Any) -> T:
            key = tuple(map(_key, arguments))
            if key not in known:
                if len(known) == most:
                    del known[next(iter(known))]
                known[key] = arguments, function(*arguments)  # held, so that no id is used again
            return known[key][1]

        return recall

    return decorate


def _key(argument: Any) -> Hashable:
    is_long = isinstance(argument, tuple) and len(argument) > LONGEST_HASHED
    return is_long, id(argument) if is_long else argument


def empty_cells(
    ids: Sequence[str], subject: Input, cells: Sequence[object], wording: Wording, hint: str = ""
) -> Iterator[Fault]:
    """A column that is empty throughout is one fault."""
    if not any(map(is_, cells, repeat(None))):
        return
    empty = list(compress(ids, map(is_, cells, repeat(None))))
    advice = f"Add {subject.name}: {subject.meaning}. {hint}".strip()
    if len(empty) == len(ids) > 1:
        yield Fault(subject, ids[0], wording.of_column.format(name=subject.name), advice)
    else:
        for id in empty:
            yield Fault(subject, id, wording.of_cell.format(name=subject.name, row=id), advice)
