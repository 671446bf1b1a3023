"""The operators of an expression: how each computes, prints and treats units."""

import math
import operator
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal

from calculators.engine.numbers import square_root, total

Form = Literal["infix", "fraction", "function", "prefix", "terms"]
UnitRule = Literal["same", "product", "quotient", "pure", "compare", "logic"]

EITHER, BOTH, COMPARISON, ADDITION, PRODUCT, ATOM = range(6)


@dataclass(frozen=True)
class Phrase:
    """A procedure in words. `{rows}` stands for its series, and {0}, {1}… for its other inputs.

    With the numbers put in, a series becomes any number of values. So the other inputs are found
    by how many of them come `before` and `after`.
    """

    text: str
    before: int
    after: int


@dataclass(frozen=True, eq=False)
class Operator:
    sign: str
    apply: Callable[..., Any]
    units: UnitRule
    precedence: int = ATOM
    form: Form = "infix"
    phrase: Phrase | None = None


ADD = Operator("+", operator.add, "same", ADDITION)
SUBTRACT = Operator("−", operator.sub, "same", ADDITION)
MULTIPLY = Operator("×", operator.mul, "product", PRODUCT)
DIVIDE = Operator("/", operator.truediv, "quotient", PRODUCT, "fraction")
# A sum over rows, once it is written out.
TERMS = Operator("+", lambda *terms: total(terms), "same", form="terms")

MAX = Operator("max", max, "same", form="function")
MIN = Operator("min", min, "same", form="function")
FLOOR = Operator("floor", lambda x: Fraction(math.floor(x)), "same", form="function")
CEILING = Operator("ceil", lambda x: Fraction(math.ceil(x)), "same", form="function")
ROOT = Operator("√", square_root, "pure", form="function")

BELOW = Operator("<", operator.lt, "compare", COMPARISON)
AT_MOST = Operator("≤", operator.le, "compare", COMPARISON)
ABOVE = Operator(">", operator.gt, "compare", COMPARISON)
AT_LEAST = Operator("≥", operator.ge, "compare", COMPARISON)
EQUAL = Operator("=", operator.eq, "compare", COMPARISON)
UNEQUAL = Operator("≠", operator.ne, "compare", COMPARISON)
OPPOSITE = {
    BELOW: AT_LEAST, AT_LEAST: BELOW, ABOVE: AT_MOST, AT_MOST: ABOVE,
    EQUAL: UNEQUAL, UNEQUAL: EQUAL,
}  # fmt: skip

AND = Operator("and", operator.and_, "logic", BOTH)
OR = Operator("or", operator.or_, "logic", EITHER)
NOT = Operator("not", operator.not_, "logic", COMPARISON, "prefix")
