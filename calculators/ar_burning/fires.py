"""Which fires count: the two thresholds of paragraph 3, over all three kinds of fire."""

from collections.abc import Iterator
from functools import partial, reduce
from operator import add

from calculators.ar_burning.parameters import BURNT_AREA, PLANNED_AREA, stated
from calculators.engine import (
    Check,
    Count,
    Expr,
    Given,
    Input,
    Quantity,
    Refusal,
    Report,
    Rows,
    Statement,
    Sum,
    constant,
    declaration,
)
from calculators.engine import operators as op
from calculators.engine.expressions import operation
from calculators.engine.rounding import YEAR_NUMBER
from calculators.project.facts import year

YEARLY_SHARE = constant("area_threshold", "5", "%", "Share of the project that fires must reach")

_fixed = partial(Input, unit="ha", positive=True, purpose="Applicability")
A_project = _fixed("A_project", meaning="Area of the project", symbol="A_project")
A_min = _fixed("A_min", meaning="The host Party's minimum area of a forest", symbol="A_min")
A_fires = Quantity(
    "A_fires", "ha", "Area of the year's fires above the minimum", symbol="A_fires,t"
)

is_reached = A_fires >= YEARLY_SHARE * A_project
are_separate = declaration(
    "separate fires", "Small rows without an incident are whole fires, not parts of larger ones."
)


class Kind:
    """A table of burnt areas. Rows of any kind that share an `incident` are one fire."""

    def __init__(self, rows: Rows, code: str, area: Input, among: Expr | None = None) -> None:
        self.rows = rows
        self.area = area
        self.incident = stated(
            "incident",
            "",
            "The fire that the row is a part of",
            per=rows,
            kind="text",
            yearly=True,
            supplied=rows.supplied,
        )
        self.whole_fire = Quantity(
            f"A_fire_{code}",
            "ha",
            "Area of the whole fire",
            symbol=f"A_fire,{code},{rows.index}",
            per=rows,
        )
        self._among = among
        # With ">", Python would turn the comparison round, since an Input is a kind of Quantity.
        self.is_large = self._only(operation(op.ABOVE, self.whole_fire, A_min))
        self.counts = self.is_large & is_reached
        self.none_counts = ~is_reached | Count(rows, self.is_large).same_as(0)

    def _only(self, condition: Expr) -> Expr:
        return condition if self._among is None else self._among & condition

    def part_of(self, incident: Input) -> Expr:
        """The area that this table adds to the incident."""
        named = self._only(Given(self.incident))
        return Sum(self.rows, self.area, named, (self.incident, incident))


def _reported(key: str, code: str, rows_are: str, area_is: str, symbol: str) -> Kind:
    rows = Rows(key, "i", rows_are)
    monitoring = BURNT_AREA if code == "BURN" else PLANNED_AREA
    area = stated(
        f"A_{code}", "ha", area_is, symbol=symbol, per=rows, yearly=True, monitoring=monitoring
    )
    return Kind(rows, code, area)


site = _reported(
    "site_preparation", "SPF", "site preparation fires", "Area prepared by fire", "A_SPF,i,t"
)
residue = _reported(
    "residue_fires", "FMF", "residue fires", "Area cleared of residue by fire", "A_FMF,i,t"
)
wild = _reported("forest_fires", "BURN", "forest fires", "Area burnt", "A_BURN,i,t")
REPORTED = (site, residue, wild)

# The rows that earlier periods reported for a year that was not yet over.
_earlier = Rows("earlier_fires", "e", "fires of earlier periods", supplied=True)
carried = partial(Input, per=_earlier, supplied=True)
earlier_year = carried("year", YEAR_NUMBER, "Year of the fire", symbol="y_e")
is_this_year = earlier_year.same_as(year)
earlier = Kind(_earlier, "earlier", carried("A", "ha", "Area burnt", symbol="A_e"), is_this_year)
has_earlier = Count(_earlier, is_this_year) > 0


def _total(target: Quantity, terms: list[Expr], when: Expr | None = None) -> list[Statement]:
    """The last term is that of earlier periods, and is printed only where there are any."""
    with_earlier = has_earlier if when is None else when & has_earlier
    return [
        target.equals(reduce(add, terms[:-1]), when),
        target.equals(reduce(add, terms), with_earlier, priority=1),
    ]


def whole_fires() -> Iterator[Statement]:
    for kind in (*REPORTED, earlier):
        parts = [other.part_of(kind.incident) for other in (*REPORTED, earlier)]
        yield kind.whole_fire.equals(kind.area)
        yield from _total(kind.whole_fire, parts, Given(kind.incident))


def thresholds() -> Iterator[Statement]:
    yield from _total(A_fires, [Sum(k.rows, k.area, k.is_large) for k in (*REPORTED, earlier)])
    yield Report(A_min)
    yield Check(
        "Fires count in a year in which those above the minimum area reach 5 % of the project.",
        is_reached,
        otherwise="not applicable",
        consequence="They do not, so no fire counts.",
    )
    for kind in REPORTED:
        yield Check(
            f"Of the {kind.rows.meaning}, those above the minimum area of a forest can count.",
            kind.is_large,
            per=kind.rows,
            otherwise="not applicable",
            consequence="This fire is too small to count.",
            name=f"3 {kind.rows.key}",
            listed="if applicable",
        )


def safeguards() -> Iterator[Statement]:
    for kind in REPORTED:
        yield Refusal(
            kind.area,
            kind.area > A_project,
            f"{kind.area.name} is larger than the project's area, A_project.",
            "Check both areas and their units. Only land inside the boundary is reported.",
        )
        yield Refusal(
            kind.incident,
            Given(kind.incident) & (kind.area <= A_project) & (kind.whole_fire > A_project),
            "The rows of this incident add up to more than the project's area, A_project.",
            "Check the areas, or give separate fires separate names.",
        )
        yield Check(
            are_separate.meaning,
            are_separate,
            when=~Given(kind.incident) & ~kind.is_large,
            per=kind.rows,
            otherwise="warning",
            consequence="Give the rows of one fire the same incident, or answer with "
            f'"{are_separate.name}" under conditions.',
            name=f"small {kind.rows.key}",
            listed="if applicable",
        )
    yield Check(
        "The year's fires cover no more than the project's area.",
        A_fires <= A_project,
        otherwise="warning",
        consequence="All of them count. Unless land burnt twice, check the areas.",
        name="area burnt",
        listed="if not met",
    )
