"""The residues of crops and their nitrogen, by the crop's name."""

from calculators.engine import Cell, Table, number
from calculators.ipcc.data import read

_ROWS = read("v4_table_11_2_crop_residues")


def _names(row: dict[str, str]) -> list[str]:
    """As printed, and without brackets."""
    name = row["crop"].lower()
    return list(dict.fromkeys([name, name.replace("(", "").replace(")", "")]))


def _column(key: str, heading: str, unit: str) -> Table:
    cells = {
        (name,): Cell(number(row[key]), row["crop"], heading)
        for row in _ROWS
        for name in _names(row)
        if row[key]
    }
    return Table(unit, cells, "2006 IPCC Guidelines, Vol. 4, Table 11.2")


CROPS = tuple(name for row in _ROWS for name in _names(row))
SLOPE = _column("slope_t_dm_per_t_dm", "slope", "")
INTERCEPT = _column("intercept_t_dm_per_ha", "intercept", "t d.m./ha")
N_AG = _column("n_ag_kg_n_per_kg_dm", "N_AG", "kg N/kg d.m.")
R_BG_BIO = _column("r_bg_bio_kg_dm_per_kg_dm", "R_BG-BIO", "")
N_BG = _column("n_bg_kg_n_per_kg_dm", "N_BG", "kg N/kg d.m.")
