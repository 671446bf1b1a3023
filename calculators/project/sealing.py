"""What the seals of verified periods mean for a period's checks and issuance."""

from calculators.engine import Check, Count, Given, Input, Ours, Rows
from calculators.project.columns import TONNES

breaches = Rows("seals", "z", "sealed periods whose numbers have changed", supplied=True)
altered = Input("altered", "", "Sealed values that have changed", per=breaches, supplied=True)
difference = Input("difference", TONNES, "Change in the net result", per=breaches, supplied=True)
finding = Input("finding", "", "What has changed", per=breaches, kind="text", supplied=True)
restatements = Input("restatements", "", "Restatements of this period", supplied=True)
restated_in = Input(
    "restated_in",
    TONNES,
    "Difference carried from restatements of earlier periods",
    symbol="R_in",
    supplied=True,
    minimum=None,
)

is_breached = Count(breaches) > 0

# Neither check is listed where it is met, so that sealing changes no period's results.
CLAUSE = Ours(
    "seal",
    Check(
        "The numbers of each sealed period, up to this one, are as they were sealed or restated.",
        difference.same_as(0) & altered.same_as(0),
        per=breaches,
        consequence=finding,
        listed="if not met",
    ),
    Check(
        "The period's signed report still holds its numbers.",
        ~Given(restatements),
        otherwise="warning",
        consequence="The period was restated after it was sealed. The next one carries the "
        "difference.",
        name="restated",
        listed="if not met",
    ),
)
