"""What a project states about its management practices and their sites (IV.1.2, IV.3.3)."""

from fractions import Fraction
from functools import partial

from calculators.engine import Given, Input, Monitoring, Quantity, Rows, choice
from calculators.salm.parameters import SOIL

DENSITY = "t C/ha"
MONTHS = 12
ASSESSED = Monitoring("At the start, then annual", "Farmer self-assessment")
STUDIED = Monitoring(
    "At the start, then as the mean of the previous five years", "National or regional studies"
)

sites = Rows("sites", "s", "sites")
_site = partial(Input, per=sites, purpose=SOIL)
_climate = partial(_site, length=MONTHS, monitoring=STUDIED)

clay = _site(
    "clay",
    "%",
    "Clay content",
    symbol="clay_s",
    sampled=True,
    bare_percent=True,
    maximum=Fraction(1),
)
depth = _site("depth", "cm", "Thickness of the soil layer", symbol="z_s", positive=True)
IOM = _site("IOM", DENSITY, "Inert organic matter", symbol="IOM_s")
SOC_site = _site(
    "SOC_measured", DENSITY, "Measured soil organic carbon", symbol="SOC_measured,s", positive=True
)
# The limits lie beyond any climate on Earth. They catch other scales, and monthly totals.
temperature = _climate(
    "temperature",
    "",
    "Mean air temperature in each month, in °C",
    symbol="Temp_s",
    printed_units=("°C",),
    minimum=Fraction(-90),
    maximum=Fraction(60),
)
precipitation = _climate("precipitation", "mm", "Precipitation in each month", symbol="Prec_s")
evapotranspiration = _climate(
    "evapotranspiration",
    "mm/day",
    "Potential evapotranspiration in each month",
    symbol="Evap_s",
    maximum=Fraction(30),
)
CLIMATE = (temperature, precipitation, evapotranspiration)

practices = Rows("practices", "m", "management practices")
_practice = partial(Input, per=practices, purpose=SOIL)
_monthly = partial(_practice, length=MONTHS, monitoring=ASSESSED)
_carbon_fraction = partial(_practice, unit="t C/t d.m.", maximum=Fraction(1))

land = choice("land", "Land use", ("cropland", "grassland"), practices, SOIL)
SOC_stated = _practice(
    "SOC",
    DENSITY,
    "Soil organic carbon at equilibrium from another model, unless RothC is given a site",
    symbol="SOC_model,m",
    monitoring=Monitoring("Every five years", "Modelled"),
)
site = _practice("site", "", "Site whose soil and climate RothC takes", kind="text")
_monthly_mass = partial(_monthly, printed_units=("t/ha/month", "t d.m./ha/month"))
production = _monthly_mass("production", "t d.m./ha", "Production in each month", symbol="P_m")
returned = _monthly(
    "returned",
    "t/t",
    "Residues and roots returned in each month, for a tonne of production",
    symbol="R_m",
    printed_units=("t/t prod/month", "t/t/month"),
)
manure = _monthly_mass("manure", "t d.m./ha", "Manure applied in each month", symbol="M_m")
cover = _monthly("cover", "", "Whether plants cover the soil in each month", kind="flag")
MANAGEMENT = (production, returned, manure, cover)
CF_residue = _carbon_fraction("CF_residue", meaning="Carbon in residues", symbol="CF_residue,m")
CF_manure = _carbon_fraction("CF_manure", meaning="Carbon in manure", symbol="CF_manure,m")
DPM_RPM = _practice(
    "DPM_RPM", "", "Ratio of decomposable to resistant plant material", symbol="r_m", length=MONTHS
)
SOC_measured = _practice(
    "SOC_measured",
    DENSITY,
    "Soil organic carbon measured where the practice is long established",
    symbol="SOC_measured,m",
    positive=True,
)

SOC_P = Quantity(
    "SOC", DENSITY, "Soil organic carbon at equilibrium", symbol="SOC_m,t", per=practices
)
is_modelled = ~Given(SOC_stated) & (Given(site) | Given(production) | Given(CF_residue))
