"""The figures of the methodology that calls on this tool, and the reductions that they give."""

from functools import partial

from calculators.engine import Clause, Expr, Given, Input, Ours, Quantity, Report
from calculators.tool16.parameters import EMISSIONS, TONNES

_input = partial(Input, yearly=True)
BE = _input(
    "BE",
    TONNES,
    "Baseline emissions, from the host methodology",
    symbol="BE_y",
    purpose="Baseline emissions",
)
PE_other = _input(
    "PE_other",
    TONNES,
    "Other project emissions, from the host methodology",
    symbol="PE_other,y",
    purpose=EMISSIONS,
)
ar_verified = _input(
    "ar_verified",
    "",
    "Whether all the land is in a registered A/R project, with credits issued for the harvest time",
    kind="flag",
    purpose=EMISSIONS,
)

PE_BC = Quantity("PE_BC", TONNES, "Project emissions from cultivating biomass", symbol="PE_BC,y")
ER = Quantity("ER", TONNES, "Emission reductions under the host methodology", symbol="ER_y")

is_ar_verified = Given(ar_verified) & ar_verified
has_host_figures = Given(BE) | Given(PE_other)


def reductions(*deducted: Quantity) -> Clause:
    result: Expr = BE - PE_other
    for quantity in deducted:
        result -= quantity
    return Ours(
        "Host methodology's result",
        ER.equals(result),
        Report(ER, has_host_figures),
        says="The tool gives emissions only. The reductions are the host methodology's, from the "
        "baseline and other emissions that the project states.",
    )
