"""The 100-year global warming potentials of each IPCC assessment report."""

from fractions import Fraction

from calculators.engine.numbers import exact
from calculators.ipcc.data import read

GWP_SETS: dict[str, dict[str, Fraction]] = {}
for _row in read("gwp100"):
    # Methane from burning biomass is not fossil.
    if _row["variant"] in ("default", "non_fossil"):
        GWP_SETS.setdefault(_row["report"], {})[_row["gas"]] = exact(_row["gwp100_t_co2e_per_t"])
