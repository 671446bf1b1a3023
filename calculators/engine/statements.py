"""What a clause can state: rules, waivers, checks, refusals of input, and what must be reported."""

from __future__ import annotations

from dataclasses import KW_ONLY, dataclass
from typing import TYPE_CHECKING, Literal

from calculators.engine.exhibits import Exhibit
from calculators.engine.expressions import Expr

if TYPE_CHECKING:
    from calculators.engine.quantities import Input, Quantity, Rows

Status = Literal["pass", "fail", "warning", "not applicable"]


@dataclass(frozen=True, eq=False)
class Rule:
    """Made by `Quantity.equals`. Two exceptions of one priority may never govern the same row."""

    target: Quantity
    value: Expr
    when: Expr | None = None
    priority: int = 0


@dataclass(frozen=True, eq=False)
class Waiver:
    """The target counts as zero, and what it would have been stays in view as `NAME_waived`."""

    target: Quantity
    when: Expr


@dataclass(frozen=True, eq=False)
class Report:
    """A quantity that is computed even if nothing else needs it."""

    target: Quantity
    when: Expr | None = None


@dataclass(frozen=True, eq=False)
class Refusal:
    """Inputs that make no sense together. The error is placed at `subject`."""

    subject: Input
    when: Expr
    cause: str
    advice: str


@dataclass(frozen=True, eq=False)
class Check:
    """A test that passes, or else has the status `otherwise`. Its id is its clause's, or `name`."""

    requirement: str
    test: Expr
    _: KW_ONLY
    when: Expr | None = None
    per: Rows | None = None
    otherwise: Status = "fail"
    consequence: str | Expr = ""  # said where the test does not hold
    name: str = ""
    whole_project: bool = False
    listed: Literal["always", "if applicable", "if not met"] = "always"


Statement = Rule | Waiver | Report | Refusal | Check | Exhibit
