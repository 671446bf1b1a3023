"""The precision of a sampled mean: half of Student's two-sided interval, over the mean."""

from calculators.engine import Expr, Quantity, Root, Rows, Rule, call, percent
from calculators.tools.statistics import size, standard_deviation, student_t


def uncertainty(
    name: str, unit: str, samples: Expr, mean: Expr, confidence: int, per: Rows | None = None
) -> tuple[Quantity, tuple[Rule, ...]]:
    """The relative uncertainty of `name`, and the rules that lead to it."""

    def step(letter: str, step_unit: str, meaning: str) -> Quantity:
        return Quantity(f"{letter}_{name}", step_unit, meaning, symbol=f"{letter}_{name}", per=per)

    n = step("n", "", f"Number of samples of {name}")
    s = step("s", unit, f"Standard deviation of the samples of {name}")
    t = step("t", "", f"Student's t, two-sided, at {confidence} % confidence")
    U = step("U", "%", f"Uncertainty of the mean of {name}")
    return U, (
        n.equals(call("count", size, samples)),
        s.equals(call("stdev", standard_deviation, samples, unit=unit)),
        t.equals(call("student", student_t, percent(confidence), n - 1)),
        U.equals(t * s / (Root(n) * mean)),
        U.equals(0, when=s.same_as(0)),
    )
