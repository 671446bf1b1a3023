"""Whether the land still gives what it gave before the project, as both versions monitor it."""

from functools import partial

from calculators.engine import Check, Count, Expr, Input, Report, Rows, Statement
from calculators.tool16.parameters import LEAKAGE
from calculators.tools.monitoring import answerable

REQUIREMENT = "This year the land gave at least its pre-project level of service."

services = Rows("services", "v", "services of the earlier land use")
_service = partial(Input, per=services, purpose=LEAKAGE)

measure = _service("measure", "", "What the two levels count, with its unit", kind="text")
pre_project = _service("pre_project", "", "Level of service before the project", symbol="S_0,v")
provided = _service(
    "provided", "", "Level of service in the year, in the same measure", symbol="S_v,y", yearly=True
)

falls_short = Count(services, provided < pre_project) > 0


def checks(key: str, is_claimed: Expr, consequence: str) -> tuple[Statement, ...]:
    """Computed where services has rows, and otherwise declared under `key`."""
    return (
        Report(measure),
        Check(
            REQUIREMENT,
            provided >= pre_project,
            when=is_claimed,
            per=services,
            otherwise="warning",
            consequence=consequence,
            name="service level",
            listed="if applicable",
        ),
        answerable(key, REQUIREMENT, is_claimed & Count(services).same_as(0)),
    )
