"""The period's result beside the ex-ante estimate for the same days."""

from dataclasses import replace
from functools import partial

from calculators.engine import Input, Methodology, Ours, Quantity, Report, Rows, Section, Sum
from calculators.project.columns import TONNES
from calculators.tools.monitoring import answerable

KEY = "above the estimate"

years = Rows("years", "y", "years that the period and the estimate share", supplied=True)
_supplied = partial(Input, per=years, supplied=True)
actual = _supplied("actual", TONNES, "The year's result in this period", symbol="R_y")
actual_days = _supplied("actual_days", "days", "Days that this result covers", symbol="d_y")
forecast = _supplied("forecast", TONNES, "The year's result in the estimate", symbol="F_y")
forecast_days = _supplied("forecast_days", "days", "Days that the estimate covers", symbol="d_F,y")
shared_days = _supplied("shared_days", "days", "Days that both cover", symbol="d_both,y")
earns_credits = Input(
    "earns_credits", "", "Whether the period has a net result", kind="flag", supplied=True
)

achieved = Quantity("achieved", TONNES, "Result for the shared days", symbol="A_y", per=years)
expected = Quantity("expected", TONNES, "Estimate for the shared days", symbol="X_y", per=years)
total_achieved = Quantity("total_achieved", TONNES, "Result for all those days", symbol="A")
total_expected = Quantity("total_expected", TONNES, "Estimate for all those days", symbol="X")
excess = Quantity("excess", TONNES, "The result less the estimate", symbol="ΔX")

_explained = answerable(KEY, "A result above the ex-ante estimate is explained.", earns_credits)
assert isinstance(_explained.test, Input)
explanation = _explained.test
CONDITIONS = {KEY: explanation}

ESTIMATE = Methodology(
    key="estimate",
    name="The ex-ante estimate",
    version="",
    title="Comparison for the same days",
    sections=(
        Section(
            "",
            "Comparison with the estimate",
            Ours(
                "The same days",
                achieved.equals(actual),
                achieved.equals(actual * (shared_days / actual_days), shared_days < actual_days),
                expected.equals(forecast * (shared_days / forecast_days)),
                total_achieved.equals(Sum(years, achieved)),
                total_expected.equals(Sum(years, expected)),
                excess.equals(total_achieved - total_expected),
                Report(excess),
                says="An estimate is spread evenly over its days. Emissions count as negative.",
            ),
            Ours(
                KEY,
                replace(
                    _explained,
                    test=(total_achieved <= total_expected) | explanation,
                    consequence=f'Explain it with "{KEY}" under [period.conditions].',
                ),
            ),
        ),
    ),
)
