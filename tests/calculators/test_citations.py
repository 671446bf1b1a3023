"""Each result is cited under the number that its document prints beside it."""

import pytest

from calculators import registry
from calculators.engine import Check, Exhibit
from calculators.ipcc import root_shoot
from calculators.tool16.soil_tables import REFERENCE_STOCK

# What each equation defines, from the first to the last.
EQUATIONS = {
    ("tool16", "01.0"): "PE_BC PE_SM PE_SOC dSOC PE_SF PE_SA PE_BB",
    ("tool16", "04.0"): "PE_BC PE_SOC dSOC PE_SM PE_SF PE_SA PE_BB PE_BU LE_BR",
    ("ar_burning", "04.0.0"): (
        "GHG_E GHG_SPF GHG_SPF GHG_FMF B_HARVEST GHG_FF GHG_FF_TREE GHG_FF_DOM"
    ),
    ("salm", "1"): "BSN BS_equil BRS BE PS_equil PS PRS PE dR PEN F_CR_project PEBB",
}
OTHER_TOOLS = {
    ("tool16", "04.0"): {
        "TOOL03 v03.0": {1: "PE_FC", 2: "COEF", 3: "COEF", 4: "COEF"},
        "TOOL05 v03.0": {1: "PE_EC_k", 7: "PE_EC_year"},
        "TOOL12 v01.1.0": {1: "PE_TR_f"},
    },
    ("salm", "1"): {
        "A/R TOOL14 v04.2": {
            9: "dC_BSL", 10: "dC_cover", 11: "dC_TREE", 12: "C_TREE", 13: "B_TREE", 14: "b_TREE",
            25: "dC_SHRUB", 26: "C_SHRUB", 27: "b_SHRUB",
        },
    },
}  # fmt: skip
# What each paragraph rules on, or a word of what it requires.
PARAGRAPHS = {
    ("tool16", "01.0"): {
        4: "shifted", 5: "desalination", 11: "PE_BC", 17: "PE_SOC", 20: "PE_EC", 21: "k_fire",
    },
    ("tool16", "04.0"): {
        8: "procures", 14: "PE_BC", 16: "dSOC", 20: "PE_SOC", 23: "EF_SA",
        24: "PE_EC[cultivation]", 25: "PE_FC", 26: "k_fire", 27: "PE_TR[cultivation]",
        28: "PE_TR_f", 30: "PE_EC[residues]", 31: "PE_FC", 32: "PE_TR[residues]", 33: "PE_TR_f",
        34: "LE_BC", 35: "LE_BC", 36: "shift", 37: "LE_BC", 40: "fate", 41: "types", 43: "new",
    },
    ("ar_burning", "04.0.0"): {
        2: "fires", 3: "A_min", 7: "CF_SHRUB", 9: "f_BL", 10: "BEF_2", 12: "GHG_FF_TREE",
        13: "GHG_FF_DOM",
    },
}  # fmt: skip


def subjects(version, label):
    found = set()
    for statement, clause in registry.load(*version).statements.items():
        if clause.label == label and isinstance(statement, Check):
            found |= {word.strip(".,:") for word in statement.requirement.split()}
        elif clause.label == label and hasattr(statement, "target"):
            found.add(statement.target.name)
    return found


@pytest.mark.parametrize("version", EQUATIONS, ids=" ".join)
def test_an_equation_has_its_number(version):
    for number, name in enumerate(EQUATIONS[version].split(), 1):
        assert name in subjects(version, f"Equation ({number})"), number


@pytest.mark.parametrize("version", OTHER_TOOLS, ids=" ".join)
def test_an_equation_of_another_tool_has_its_number_there(version):
    for tool, equations in OTHER_TOOLS[version].items():
        for number, name in equations.items():
            assert name in subjects(version, f"{tool} Equation ({number})"), (tool, number)


@pytest.mark.parametrize("version", PARAGRAPHS, ids=" ".join)
def test_a_paragraph_has_its_number(version):
    for number, subject in PARAGRAPHS[version].items():
        assert subject in subjects(version, f"Paragraph {number}"), number


def test_salms_tables_have_their_numbers():
    statements = registry.load("salm", "1").statements.items()
    tables = {c.label: one for one, c in statements if isinstance(one, Exhibit)}
    titles = [listing.title for n in (1, 2, 3) for listing in tables[f"Table {n}"].make(None)]
    assert titles == ["Carbon pools", "Emission sources", "Sources of leakage"]


def test_a_root_shoot_ratio_is_cited_by_its_row_of_table_4_4():
    cells = (*root_shoot.BY_ZONE.cells.values(), *root_shoot.BY_TYPE.cells.values())
    cited = {cell.row: cell.content.text for cell in cells}
    assert cited["Tropical rainforest"] == "0.37"
    assert cited["Tropical dry forest; above-ground biomass under 20 t/ha"] == "0.56"
    assert cited["Tropical dry forest; above-ground biomass above 20 t/ha"] == "0.28"
    assert (
        cited["Temperate oceanic forest; conifers; above-ground biomass 50 to 150 t/ha"] == "0.29"
    )


def test_a_reference_stock_is_cited_by_its_row_and_column():
    cell = REFERENCE_STOCK.cells["tropical dry", "sandy"]
    assert (cell.row, cell.column, cell.content.text) == ("Tropical, dry", "Sandy soils", "31")
