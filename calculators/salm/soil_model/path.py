"""RothC's own path after a change of practice, beside the straight line that equation 6 credits."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from calculators.engine import Curve, Expr, Plot
from calculators.engine.evaluation import Evaluation
from calculators.engine.numbers import display
from calculators.engine.quantities import plain_name
from calculators.salm.land import BA, PA
from calculators.salm.soil_model import runs
from calculators.salm.soil_model.inputs import SOC_P, land, practices, site
from calculators.salm.soil_model.tables import field_of, modelled
from calculators.salm.transition import D

YEARS = 20
PLOTTED = (0, 1, 2, 3, 5, 7, 10, 15, YEARS)


def paths(run: Evaluation) -> Iterator[Plot]:
    """Each practice that has gained land, from the one at its site that has lost the most."""

    def of(expression: Expr, position: int) -> Any:
        return run.value(expression, practices, position)

    names = modelled(run)
    gained = {at: of(PA - BA, at) for at in names}
    for new in (at for at in names if gained[at] > 0):
        here = plain_name(of(site, new))
        given_up = [at for at in names if gained[at] < 0 and plain_name(of(site, at)) == here]
        if given_up:
            old = min(given_up, key=lambda at: (of(land, at) != of(land, new), gained[at]))
            stocks = runs.path(field_of(run, old), field_of(run, new), YEARS)
            title = f"Soil carbon gained after a change from {names[old]} to {names[new]}"
            yield _plot(title, stocks, of(SOC_P, new) - of(SOC_P, old), run.value(D))


def _plot(title: str, stocks: tuple[Fraction, ...], gain: Fraction, transition: Fraction) -> Plot:
    years = sorted({*map(Fraction, PLOTTED), min(transition, Fraction(YEARS))})
    own = [stocks[int(year)] - stocks[0] for year in years]
    line = [gain * min(year / transition, Fraction(1)) for year in years]
    note = "Both practices have this year's inputs."
    if line[-1]:
        share = display(100 * own[-1] / line[-1], 0)
        note += f" After {YEARS} years RothC has made {share} % of the change in equation (6)."
    curves = (
        Curve("Equation (6)", tuple(zip(years, line, strict=True)), "dashed"),
        Curve("RothC", tuple(zip(years, own, strict=True))),
    )
    return Plot(title, "Years since the change", "t C/ha", curves, note=note)
