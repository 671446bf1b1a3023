"""The appendix that explains 1.156, 1.21, 13.3 and 1.07, recomputed from its own figures."""

from calculators.engine import (
    Clause,
    Expr,
    Quantity,
    Report,
    Root,
    Statement,
    constant,
    number,
)
from calculators.tool16.clearing import NON_CO2
from calculators.tool16.management import NITROGEN_FACTOR
from calculators.tool16.soil import CONSERVATIVENESS, N2O
from calculators.tools.chemistry import CO2_PER_C, N2O_PER_N

EF_1 = constant("EF_1", "0.01", "", "N2O-N from nitrogen added to soil")
EF_4 = constant("EF_4", "0.01", "", "N2O-N from volatilised nitrogen")
EF_5 = constant("EF_5", "0.0075", "", "N2O-N from leached nitrogen")
FRAC_LEACH = constant("Frac_LEACH", "0.3", "", "Share of nitrogen that leaches")
FRAC_GASF = constant("Frac_GASF", "0.1", "", "Share of synthetic nitrogen that volatilises")
FRAC_GASM = constant("Frac_GASM", "0.2", "", "Share of organic nitrogen that volatilises")
C_TO_N = constant("C_to_N", "10", "t C/t N", "Carbon for each tonne of nitrogen in the soil")
GWP_N2O = constant("GWP_N2O", "298", "t CO2e/t N2O", "GWP of N2O that is built into the factors")
GWP_CH4 = constant("GWP_CH4", "25", "t CO2e/t CH4", "GWP of CH4 that is built into the factors")
STOCK_ERROR = constant("stock_error", "90", "%", "Two-sigma error of the reference stocks")
FACTOR_ERROR = constant("factor_error", "50", "%", "Largest two-sigma error of a stock factor")
SIGMAS = constant("sigmas", "1.282", "", "Sigmas that the appendix takes for 90 % confidence")
NITRATE = constant("nitrate_production", "7.1", "t CO2e/t N", "Making ammonium nitrate")
UREA = constant("urea_production", "1.70", "t CO2e/t N", "Making urea")
UREA_CARBON = constant("urea_carbon", "0.429", "t C/t N", "Carbon in urea")
FIRE_CO2 = constant("fire_CO2", "1,613", "g CO2/kg", "CO2 from burning savannah and grassland")
FIRE_CH4 = constant("fire_CH4", "2.3", "g CH4/kg", "CH4 from burning savannah and grassland")
FIRE_N2O = constant("fire_N2O", "0.21", "g N2O/kg", "N2O from burning savannah and grassland")


def _steps(*steps: tuple[Quantity, Expr]) -> list[Statement]:
    return [*(q.equals(value) for q, value in steps), *(Report(q) for q, _ in steps)]


def _step(symbol: str, unit: str, meaning: str) -> Quantity:
    return Quantity(symbol, unit, meaning, symbol=symbol)


def soil_n2o(label: str) -> Clause:
    per_n = _step("e_N", "", "N2O-N for each tonne of nitrogen mineralised")
    per_c = _step("e_SOC", "t N/t C", "N2O-N for each tonne of soil carbon lost")
    as_co2 = _step("e_CO2e", "t CO2e/t C", "The same, as CO2e")
    factor = _step("k_N2O", "", "The factor, recomputed")
    steps = _steps(
        (per_n, EF_1 + FRAC_LEACH * EF_5),
        (per_c, per_n / C_TO_N),
        (as_co2, per_c * GWP_N2O * N2O_PER_N),
        (factor, 1 + as_co2 / CO2_PER_C),
    )
    return Clause(label, *steps, says=f"The tool prints {N2O.text}, and that is what is applied.")


def conservativeness(label: str) -> Clause:
    stock = _step("u_SOC", "%", "Uncertainty of a reference stock")
    factor = _step("u_f", "%", "Uncertainty of a stock change factor")
    combined = _step("u_total", "%", "Both together: six factors, each at half weight")
    steps = _steps(
        (stock, STOCK_ERROR * (SIGMAS / 2)),
        (factor, FACTOR_ERROR * (SIGMAS / 2)),
        (combined, Root(stock * stock + number("6") * (factor / 2) * (factor / 2))),
    )
    says = (
        "The tool prints 58 %, 32 % and 70 %. It places them in the band from 50 % to 100 %, for "
        f"which FCCC/SBSTA/2003/10/Add.2 gives {CONSERVATIVENESS.text}."
    )
    return Clause(label, *steps, says=says)


def _applied(volatilised: Expr) -> Expr:
    return (EF_1 + volatilised * EF_4 + FRAC_LEACH * EF_5) * GWP_N2O * N2O_PER_N


_synthetic = _step("EF_applied", "t CO2e/t N", "N2O from applying synthetic nitrogen")


def fertiliser(label: str) -> Clause:
    total = _step("EF_nitrate", "t CO2e/t N", "The factor, recomputed for ammonium nitrate")
    steps = _steps((_synthetic, _applied(FRAC_GASF)), (total, _synthetic + NITRATE))
    says = f"The tool prints {NITROGEN_FACTOR}, and that is what is applied."
    return Clause(label, *steps, says=says)


def other_fertilisers(label: str) -> Clause:
    organic = _step("EF_organic", "t CO2e/t N", "The same factor for organic fertiliser")
    urea = _step("EF_urea", "t CO2e/t N", "The same factor for urea")
    steps = _steps(
        (organic, _applied(FRAC_GASM)), (urea, _synthetic + UREA + UREA_CARBON * CO2_PER_C)
    )
    return Clause(label, *steps, says="For comparison only. The tool prints 6.67 and 9.5.")


def fire(label: str) -> Clause:
    factor = _step("k_nonCO2", "", "The factor, recomputed")
    steps = _steps((factor, (FIRE_CO2 + FIRE_CH4 * GWP_CH4 + FIRE_N2O * GWP_N2O) / FIRE_CO2))
    says = f"The tool prints {NON_CO2.text}, and that is what is applied."
    return Clause(label, *steps, says=says)
