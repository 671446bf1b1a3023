"""The project's boundary (4.1 and Table 1) and the samples, as tables and a plot."""

from collections.abc import Iterator
from fractions import Fraction

from calculators.biochar import removals
from calculators.biochar.removals import samples
from calculators.engine import Expr
from calculators.engine.evaluation import Evaluation
from calculators.engine.exhibits import Band, Curve, Exhibit, Listing, Plot
from calculators.project.facts import first_day
from calculators.tools.sampling import SampledColumn

IN, OUT = "Included", "Excluded"
_STOCKS = "CO₂ is followed as carbon stored. Leaving out the others lowers the credits."
_CARBON_ONLY = "Only carbon is stored."
_NEGLIGIBLE = "CH₄ and N₂O are taken as negligible."

SITES = Listing(
    "The sites inside the boundary",
    ("Item", "Site"),
    (
        ("(a)", "Where the feedstock grows"),
        ("(b)", "Where it would have been burnt or left"),
        ("(c)", "The pyrolysis plant"),
        ("(d)", "The stores of biochar"),
        ("(e)", "The land that receives the biochar"),
        ("(f)", "The routes between all these"),
    ),
)
GASES = Listing(
    "Table 1: sources and gases",
    ("Source", "CO₂", "CH₄", "N₂O", "Counted in", "Why"),
    (
        ("Baseline: decay of the feedstock", OUT, OUT, OUT, "", _STOCKS),
        ("Baseline: burning of the feedstock", OUT, OUT, OUT, "", _STOCKS),
        ("Baseline: carbon kept in residues", IN, OUT, OUT, "Section 12", _CARBON_ONLY),
        ("Baseline: other sources", IN, IN, IN, "Section 13", "Omitting them lowers the credits."),
        ("Project: fixed carbon in biochar", IN, OUT, OUT, "Section 8", _CARBON_ONLY),
        ("Project: pyrolysis, non-biogenic", IN, OUT, OUT, "Section 9.3", _NEGLIGIBLE),
        ("Project: transport and application", IN, OUT, OUT, "Sections 9.5, 9.6", _NEGLIGIBLE),
        ("Project: fossil fuel and electricity", IN, OUT, OUT, "Sections 9.4, 9.7", _NEGLIGIBLE),
    ),
)


def fixed(listing: Listing) -> Exhibit:
    return Exhibit(lambda _: [listing])


def samples_with_interval(carbon: SampledColumn, when: Expr) -> Exhibit:
    def make(run: Evaluation) -> Iterator[Plot]:
        scope, first = run.scope(samples), run.value(first_day)
        days = (Fraction((day - first).days + 1) for day in run.column(removals.date, scope))
        per_cent = (100 * value for value in run.column(removals.CC, scope))
        mean, U = 100 * run.value(carbon.mean), run.value(carbon.U)
        yield Plot(
            "Fixed carbon in the samples",
            f"Day, counted from {first}",
            "Fixed carbon as weighed (%)",
            (Curve("Samples", tuple(sorted(zip(days, per_cent, strict=True))), "points"),),
            Band("95 % interval of the mean", mean * (1 - U), mean * (1 + U)),
        )

    return Exhibit(make, when)
