"""One methodology's results for one part of a year."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from calculators.engine import Methodology, Quantity, Rule
from calculators.engine.inputs import Inputs
from calculators.engine.results import Results, evaluate
from sitegen.inputs.project import Part


@dataclass(frozen=True, eq=False)
class PartResult:
    part: Part
    supplied: Inputs  # by the calendar and by history
    results: Results

    @classmethod
    def of(cls, part: Part, supplied: Inputs, overrides: Sequence[Rule] = ()) -> "PartResult":
        results = evaluate(part.methodology, part.inputs, part.prefix, supplied, overrides)
        return cls(part, supplied, results)

    @property
    def methodology(self) -> Methodology:
        return self.part.methodology

    @property
    def year(self) -> int:
        return self.part.year

    @property
    def has_net_result(self) -> bool:
        net = self.methodology.contribution.net
        return net is not None and self.results.has(net)

    @property
    def terms(self) -> list[tuple[int, Quantity]]:
        """What this part adds to its year, each quantity with its sign."""
        contribution = self.methodology.contribution
        if contribution.net is not None and self.has_net_result:
            return [(1, contribution.net)]
        return [(-1, quantity) for quantity in contribution.emissions]

    @property
    def net(self) -> Fraction:
        return sum((sign * self.value(quantity) for sign, quantity in self.terms), Fraction(0))

    def value(self, quantity: Quantity) -> Fraction:
        value: Fraction = self.results.evaluation.value(quantity)
        return value

    def with_overrides(self, overrides: Sequence[Rule]) -> "PartResult":
        """What the part would give under other rules, with the same history."""
        return PartResult.of(self.part, self.supplied, overrides)
