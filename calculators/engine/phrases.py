"""The English that conditions are put into, where they have no symbols."""

import re

from calculators.engine.quantities import Quantity

_FIRST_VERB = re.compile(r"^(?!all )((?:\S+ ){1,3}?(?:is|are|was|were)) ")
_FIRST_PLURAL = re.compile(r"\b(?:strata|\w+[^\Ws]s)\b")


def name_in_words(quantity: Quantity) -> str:
    if quantity.kind == "declaration":
        return f"condition {quantity.name}"
    return re.sub(r"[_.]", " ", quantity.name)


def state_in_words(state: str, holds: bool) -> str:
    return f"is {state}" if holds else f"is not {state}"


def flag_in_words(flag: Quantity, holds: bool) -> str:
    """A flag whose meaning starts with "Whether" is said as that sentence, or as its denial."""
    claim = flag.meaning.removeprefix("Whether ")
    if claim == flag.meaning:
        return f"{name_in_words(flag)} is {'true' if holds else 'false'}"
    if holds:
        return claim
    denial, found = _FIRST_VERB.subn(r"\1 not ", claim)
    return denial if found else f"it is not the case that {claim}"


def one_of(things: str) -> str:
    return _FIRST_PLURAL.sub(_singular, things, count=1)


def there_are(count: int, things: str) -> str:
    if count == 1:
        return f"there is one {one_of(things)}"
    return f"there are {count:,} {things}" if count else f"there are no {things}"


def _singular(plural: re.Match[str]) -> str:
    word = plural[0]
    if word == "strata":
        return "stratum"
    return word[:-3] + "y" if word.endswith("ies") else word[:-1]
