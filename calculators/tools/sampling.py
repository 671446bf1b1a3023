"""The precision of a sampled mean: half of Student's two-sided interval, over the mean."""

from calculators.engine import Expr, Quantity, Root, Rows, Rule, Sum, call, percent
from calculators.tools.statistics import size, standard_deviation, student_t


def count_of(samples: Expr) -> Expr:
    return call("count", size, samples, spreadsheet="COUNT({0})")


def deviation_of(samples: Expr, unit: str) -> Expr:
    return call("stdev", standard_deviation, samples, unit=unit, spreadsheet="ROUND(STDEV({0}),9)")


def student(confidence: int, freedom: Expr) -> Expr:
    formula = "ROUND(TINV(1-{0},{1}),9)"
    return call("student", student_t, percent(confidence), freedom, spreadsheet=formula)


def uncertainty(
    name: str, unit: str, samples: Expr, mean: Expr, confidence: int, per: Rows | None = None
) -> tuple[Quantity, tuple[Rule, ...]]:
    """The relative uncertainty of `name`, and the rules that lead to it."""

    def step(letter: str, step_unit: str, meaning: str) -> Quantity:
        return Quantity(f"{letter}_{name}", step_unit, meaning, symbol=f"{letter}_{name}", per=per)

    n = step("n", "", "Number of samples")
    s = step("s", unit, "Standard deviation of the samples")
    t, t_rule = critical_value(name, n, confidence, per)
    U = step("U", "%", "Uncertainty of the samples' mean")
    return U, (
        n.equals(count_of(samples)),
        s.equals(deviation_of(samples, unit)),
        t_rule,
        *_relative(U, t, s, n, mean),
    )


def critical_value(
    name: str, n: Quantity, confidence: int, per: Rows | None = None
) -> tuple[Quantity, Rule]:
    meaning = f"Student's t, two-sided, at {confidence} % confidence"
    t = Quantity(f"t_{name}", "", meaning, symbol=f"t_{name}", per=per)
    return t, t.equals(student(confidence, n - 1))


class SampledColumn:
    """The same for a column of shares with a row for each sample, written out as plain sums."""

    def __init__(self, column: Quantity, words: str, n: Quantity, t: Quantity) -> None:
        assert column.per is not None

        def step(name: str, letter: str, meaning: str) -> Quantity:
            symbol = f"{letter}_{column.name}"
            return Quantity(f"{name}_{column.name}", "%", f"{meaning} of {words}", symbol=symbol)

        self.words = words
        self.mean = step("mean", "m", "Plain mean")
        self.s = step("s", "s", "Standard deviation")
        self.U = step("U", "U", "Uncertainty of the mean")
        deviation = column - self.mean
        self.rules = (
            self.mean.equals(Sum(column.per, column) / n),
            self.s.equals(Root(Sum(column.per, deviation * deviation) / (n - 1))),
            *_relative(self.U, t, self.s, n, self.mean),
        )


def _relative(U: Quantity, t: Expr, s: Expr, n: Expr, mean: Expr) -> tuple[Rule, Rule]:
    return U.equals(t * s / (Root(n) * mean)), U.equals(0, when=s.same_as(0))
