"""The order of preference that the tool sets for the sources of four parameters."""

from calculators.ar_burning.parameters import EMISSIONS
from calculators.engine import (
    Check,
    Expr,
    Given,
    Input,
    Is,
    Refusal,
    Statement,
    choice,
    declaration,
)

FIRST = ("national inventory",)
LATER = ("neighbouring country", "global data")


def order_of_preference(
    subject: Input, is_used: Expr, first: tuple[str, ...] = FIRST
) -> tuple[Statement, ...]:
    """A warning unless the value is from a source of the first rank, or the proponent says why."""
    name = subject.name
    source = choice(
        f"{name}_source", f"Kind of source of {name}", (*first, *LATER), subject.per, EMISSIONS
    )
    is_own = Is(subject, "measured")
    is_preferred = Given(source) & source.is_(*first)
    explained = declaration(f"{name} source", f"No source of a higher rank exists for {name}.")
    return (
        Check(
            f"{name} is from the best source at hand: (a) {' or '.join(first)}, (b) a neighbouring "
            "country's inventory, (c) global data, (d) the default.",
            is_preferred | explained,
            when=is_used,
            per=subject.per,
            otherwise="warning",
            consequence=f"The value is used. Give its rank in {source.name}, and below (a) say "
            f'why with "{explained.name}" under conditions.',
            name=explained.name,
            whole_project=subject.per is None,
            listed="if applicable",
        ),
        Refusal(
            source,
            Given(source) & ~is_own,
            f"{source.name} names a source, but {name} has no value from it.",
            f"Give the value of {name}, or remove {source.name}.",
        ),
    )
