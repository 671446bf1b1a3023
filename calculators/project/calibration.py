"""Whether the instruments behind a period's values were calibrated when they were read."""

from fractions import Fraction
from functools import partial

from calculators.engine import Check, Input, Methodology, Ours, Rows, Section

instruments = Rows("instruments", "m", "instruments", supplied=True)
_input = partial(Input, per=instruments, supplied=True)

accuracy = _input(
    "accuracy",
    "%",
    "Largest permissible error, as a share of the reading",
    symbol="e_max,m",
    bare_percent=True,
    positive=True,
    maximum=Fraction(1),
)
overdue = _input("overdue", "", "Readings taken while calibration was overdue", symbol="N_late,m")
untested = _input(
    "untested", "", "Overdue readings for which no test has found the error", symbol="N_untested,m"
)

CALIBRATION = Methodology(
    key="calibration",
    name="Instruments",
    version="",
    title="Calibration of the instruments",
    sections=(
        Section(
            "",
            "Calibration",
            Ours(
                "Calibration",
                Check(
                    "Every reading was taken while the instrument's calibration held.",
                    overdue.same_as(0),
                    per=instruments,
                    otherwise="warning",
                    consequence="Those readings are corrected against the project, by the larger "
                    "of the permissible error and the error that the late test found.",
                    name="in date",
                ),
                Check(
                    "An overdue instrument has since been tested, and its error is known.",
                    untested.same_as(0),
                    when=overdue > 0,
                    per=instruments,
                    otherwise="warning",
                    consequence="Only the permissible error could be applied, and the true one "
                    "may be larger. Add the late calibration, with the error that it found.",
                    name="late test",
                    listed="if applicable",
                ),
            ),
        ),
    ),
)
