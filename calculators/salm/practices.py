"""Management practices, and the density of soil carbon at which each settles (II.4.5, III.1.5)."""

from calculators.engine import (
    Clause,
    Input,
    Monitoring,
    Quantity,
    Reading,
    Report,
    Rows,
    Section,
    choice,
)

SOIL = "Baseline and project soil carbon"

practices = Rows("practices", "m", "management practices")
land = choice("land", "Land use", ("cropland", "grassland"), practices, SOIL)
SOC_stated = Input(
    "SOC",
    "t C/ha",
    "Soil organic carbon at equilibrium, from another published model",
    symbol="SOC_model,m",
    per=practices,
    purpose=SOIL,
    monitoring=Monitoring("Every five years", "Modelled"),
)
SOC_P = Quantity(
    "SOC", "t C/ha", "Soil organic carbon at equilibrium", symbol="SOC_m,t", per=practices
)

SECTIONS = (
    Section(
        "II.4.5",
        "Soil organic carbon of each practice at equilibrium",
        Clause("II.4.5", SOC_P.equals(SOC_stated), Report(SOC_P)),
    ),
)
READINGS: tuple[Reading, ...] = ()
