"""Above-ground biomass in forest, by the name of the country."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from typing import Any

from calculators.engine import Cell, Input, Table, number
from calculators.ipcc.data import read
from calculators.project.facts import host_country

# Everyday names that the file lacks, each with the name that it has.
_ALSO = {
    "Belgium": "Belgium and Luxembourg",
    "Brunei": "Brunei Darussalam",
    "DR Congo": "Democratic Republic of the Congo",
    "Iran": "Iran (Islamic Republic of)",
    "Ivory Coast": "Cote d'Ivoire",
    "Lao PDR": "Lao People's Democratic Republic",
    "Laos": "Lao People's Democratic Republic",
    "Luxembourg": "Belgium and Luxembourg",
    "Moldova": "Republic of Moldova",
    "North Korea": "Democratic People's Republic of Korea",
    "Republic of the Congo": "Congo",
    "Russia": "Russian Federation",
    "South Korea": "Republic of Korea",
    "Syria": "Syrian Arab Republic",
    "Tanzania": "United Republic of Tanzania",
    "Türkiye": "Turkey",
    "UK": "United Kingdom",
    "USA": "United States",
}


def _letters(name: str) -> str:
    """Without case, accents, spaces, punctuation or a leading article."""
    spelt = unicodedata.normalize("NFKD", name).casefold().removeprefix("the ")
    return re.sub(r"[\W_]", "", spelt)


class _Countries(Mapping[tuple[Any, ...], Cell]):
    """Cells by the country's name, however it is spelt."""

    def __init__(self) -> None:
        self._cells: dict[str, Cell] = {}
        for row in read("gpg_table_3a_1_4_forest_biomass"):
            biomass = number(row["agb_t_dm_per_ha"] or "0")
            if biomass.value:  # a printed 0 is no usable default: it would cancel the emissions
                cell = Cell(biomass, row["country"], "Above-ground biomass (t/ha)")
                for name in filter(None, (row["country"], row["other_name"])):
                    self._cells[_letters(name)] = cell
        for name, listed in _ALSO.items():
            self._cells[_letters(name)] = self._cells[_letters(listed)]

    def __getitem__(self, key: tuple[Any, ...]) -> Cell:
        return self._cells[_letters(str(key[0]))]

    def __iter__(self) -> Iterator[tuple[str]]:
        return ((name,) for name in self._cells)

    def __len__(self) -> int:
        return len(self._cells)


FOREST_BIOMASS = Table("t d.m./ha", _Countries(), "IPCC GPG-LULUCF 2003, Table 3A.1.4")

country = Input(
    "country", "", "Country in the IPCC's table of forest biomass", kind="text", purpose="Defaults"
)
of_the_project = country.equals(host_country)
