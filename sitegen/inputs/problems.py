"""Collects what is wrong with the input, so that one run reports all of it."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from difflib import get_close_matches

from calculators.engine.faults import KeyProblem
from calculators.engine.inputs import InputError, Place, Problem

MOST_LISTED = 20
MOST_OF_A_KIND = 25
_PARTICULARS = re.compile(r'"[^"]*"|[-−]?\d[\d.,]*')
_ROW = re.compile(r"(, (?:row |line |cell [A-Z]+))\d+")


class Invalid(Exception):
    """A fault whose place only the caller knows."""

    def __init__(self, cause: str, advice: str) -> None:
        super().__init__(cause)
        self.cause = cause
        self.advice = advice


class SummedUp(InputError):
    """Shows the first problems of each kind and counts the rest. `every` holds them all."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.every = list(dict.fromkeys(problems))
        super().__init__(_summed_up(self.every))


def _summed_up(problems: Sequence[Problem]) -> Iterator[Problem]:
    kinds: dict[tuple[str, str], list[Problem]] = {}
    for problem in problems:
        where = _ROW.sub(r"\1", problem.place)
        where = problem.place.partition(",")[0] if ", line " in where else where
        alike = kinds.setdefault((where, _PARTICULARS.sub("", problem.cause)), [])
        alike.append(problem)
        if len(alike) <= MOST_OF_A_KIND:
            yield problem
    for alike in kinds.values():
        if rest := alike[MOST_OF_A_KIND:]:
            cause = f"{len(rest):,} more like those above, from here to {rest[-1].place}."
            yield Problem(rest[0].place, f"{cause} The first: {rest[0].cause}", rest[0].advice)


class Problems:
    def __init__(self) -> None:
        self.found: list[Problem] = []

    def add(self, place: Place | str, cause: str, advice: str) -> None:
        where = place if isinstance(place, str) else place.describe()
        self.found.append(Problem(where, cause, advice))

    @contextmanager
    def at(self, place: Place | str) -> Iterator[None]:
        """Record a fault of the block, and go on after it."""
        try:
            yield
        except Invalid as fault:
            self.add(place, fault.cause, fault.advice)
        except InputError as error:
            self.found += error.every if isinstance(error, SummedUp) else error.problems

    @contextmanager
    def only_of(self, key: str, row: str | None = None) -> Iterator[None]:
        """The block's faults spoil this key, or this row of the table `key`, and nothing else."""
        before = len(self.found)
        yield
        found = self.found[before:]
        self.found[before:] = [KeyProblem(p.place, p.cause, p.advice, key, row) for p in found]

    def raise_any(self) -> None:
        if self.found:
            raise SummedUp(self.found)


def nearest(name: str, valid: Iterable[str]) -> str:
    """Advice for a name that is not among the valid ones."""
    names = {option.casefold(): option for option in valid}
    longer = [option for option in names if option.startswith(name.casefold())]
    if close := longer if len(longer) == 1 else get_close_matches(name.casefold(), names, n=1):
        return f'Did you mean "{names[close[0]]}"?'
    if not names:
        return "Remove it."
    listed = list(names.values())
    more = ", and others" if len(listed) > MOST_LISTED else ""
    return f"Use one of: {', '.join(listed[:MOST_LISTED])}{more}."
