from collections.abc import Callable, Hashable
from dataclasses import dataclass

# What the running test has done that some mutant would change, with the name of the value at hand.
touched: dict[Hashable, str] = {}


@dataclass(frozen=True, eq=False)
class Mutant:
    kind: str
    file: str
    line: int
    change: str
    apply: Callable[[], object]
    # A test can notice the mutant only if it has touched one of these.
    signs: tuple[Hashable, ...]
    on_import: bool = False  # it needs a new import, and any test may notice it
