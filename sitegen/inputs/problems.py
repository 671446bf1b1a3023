"""Collects what is wrong with the input, so that one run reports all of it."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches

from calculators.engine.inputs import InputError, Place, Problem

MOST_LISTED = 20


class Invalid(Exception):
    """A fault whose place only the caller knows."""

    def __init__(self, cause: str, advice: str) -> None:
        super().__init__(cause)
        self.cause = cause
        self.advice = advice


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
            self.found += error.problems

    def raise_any(self) -> None:
        if self.found:
            raise InputError(self.found)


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
