"""What the project's calendar and settings supply to every methodology, for one part of a year."""

from calculators.engine import Input
from calculators.engine.rounding import YEAR_NUMBER

T = Input("T", "years", "Length of the first crediting period", symbol="T", supplied=True)
days = Input("days", "days", "Days of the year inside this period", symbol="d_y", supplied=True)
days_in_year = Input("days_in_year", "days", "Days in the whole year", symbol="Y_y", supplied=True)
days_in_first_crediting_period = Input(
    "days_in_first_crediting_period",
    "days",
    "Days of the year inside both this period and the first crediting period",
    symbol="d_first,y",
    supplied=True,
)
year = Input("year", YEAR_NUMBER, "The accounting year", symbol="y", supplied=True)
project_start = Input("project_start", "", "First day of the project", kind="date", supplied=True)
first_day = Input(
    "first_day", "", "First day of the year in this period", kind="date", supplied=True
)
last_day = Input("last_day", "", "Last day of the year in this period", kind="date", supplied=True)
ex_ante = Input("ex_ante", "", "Whether this is a forecast", kind="flag", supplied=True)
verification = Input("verification", "", "Ordinal of this verification", supplied=True)
GWP_CH4 = Input(
    "GWP_CH4", "t CO2e/t CH4", "Global warming potential of CH4", symbol="GWP_CH4", supplied=True
)
GWP_N2O = Input(
    "GWP_N2O", "t CO2e/t N2O", "Global warming potential of N2O", symbol="GWP_N2O", supplied=True
)
days_after = Input(
    "days_after", "days", "Days of the year after this period", symbol="d_after,y", supplied=True
)
host_country = Input("host_country", "", "The country in [project]", kind="text", supplied=True)
