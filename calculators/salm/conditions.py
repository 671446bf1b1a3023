"""What the proponent declares (I.3, II.1 to II.3), and what is counted (Tables 1 to 3)."""

from calculators.engine import Clause, Exhibit, Listing, Section, declaration
from calculators.tools.monitoring import declared


def _condition(clause: str, requirement: str) -> Clause:
    return Clause(f"Section {clause}", declared(declaration(clause, requirement)), key=clause)


def _table(number: int, title: str, headings: tuple[str, ...], *rows: tuple[str, ...]) -> Clause:
    listing = Listing(title, headings, rows)
    return Clause(f"Table {number}", Exhibit(lambda _: [listing]))


APPLICABILITY = Section(
    "I.3",
    "Applicability",
    _condition("I.3(a)", "When the project began, all its land was cropland or grassland."),
    _condition("I.3(b)", "Without the project, farming's pressure on land would not ease."),
    _condition("I.3(c)", "Without the project, inputs such as fertiliser would not rise."),
    _condition("I.3(d)", "The area's forest is not growing in extent."),
    _condition("I.3(e)", "Trees and shrubs that already stand are kept for the first two years."),
    _condition("I.3(f)", "Larger herds add no significant emissions."),
    _condition("I.3(g)", "Any residues brought in from outside would otherwise have been burnt."),
    _condition("I.3(h)", "No significant amount of manure is brought in from outside."),
    _condition("I.3(i)", "Farm work takes no significantly greater amount of fossil fuel."),
    _condition(
        "I.3(j)",
        "Households burn no significantly greater amount of fossil fuel in place of the manure "
        "and residues that now go to the fields.",
    ),
)

SCOPE = Section(
    "I.4",
    "Carbon pools and emission sources",
    _table(
        1,
        "Carbon pools",
        ("Pool", "Counted", "Where, or why not"),
        ("Above ground", "Yes", "Woody perennials, II.4.4 and III.1.4"),
        ("Below ground", "Yes", "Woody perennials, II.4.4 and III.1.4"),
        ("Dead wood", "No", "The practices do not reduce it"),
        ("Litter", "No", "The practices do not reduce it"),
        ("Soil organic carbon", "Yes", "Equations (2), (3) and (5) to (7)"),
    ),
    _table(
        2,
        "Emission sources",
        ("Source", "Counted", "Left out", "Where"),
        ("Fertiliser", "N₂O", "CO₂, CH₄", "II.4.1 and III.1.1"),
        ("Nitrogen-fixing species", "N₂O", "CO₂, CH₄", "Equations (10) and (11)"),
        ("Burning of biomass", "CH₄, N₂O", "CO₂, which is a change of stock", "Equation (12)"),
    ),
)

BASELINE_SCENARIO = Section(
    "II.1 to II.3",
    "Boundary, baseline scenario and additionality",
    _condition(
        "II.1",
        "Each piece of land is located, its tenure and carbon rights are described, and the "
        "participants control it.",
    ),
    _condition("II.2", "The combined A/R tool shows that existing practice is the baseline."),
    _condition("II.3", "The combined A/R tool shows that the project is additional."),
)

LEAKAGE_SOURCES = _table(
    3,
    "Sources of leakage",
    ("Source", "Gas", "Counted", "Where, or why not"),
    ("Soil carbon outside the boundary", "CO₂", "No", "Limited by I.3(g)"),
    ("More fertiliser outside the boundary", "N₂O", "No", "Limited by I.3(h)"),
    ("More fossil fuel for cooking", "CO₂", "No", "Limited by I.3(j)"),
    ("More non-renewable biomass for cooking", "CO₂", "Yes", "IV.3.4"),
    ("Vehicles that take produce to market", "CO₂", "No", "It is market leakage"),
)
