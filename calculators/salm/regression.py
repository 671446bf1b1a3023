"""The constants of equation 1: stated, or the least-squares line of fertiliser use on price."""

from collections.abc import Iterator
from functools import partial

from calculators.engine import (
    Clause,
    Count,
    Curve,
    Exhibit,
    Given,
    Input,
    Listing,
    Ours,
    Plot,
    Quantity,
    Refusal,
    Report,
    Rows,
    Sum,
    number,
)
from calculators.engine.evaluation import Evaluation
from calculators.salm.parameters import BASELINE, STUDIED_AT_START

PRICE, USE = "USD/kg", "kg/ha"

history = Rows("baseline.fertiliser_history", "h", "years of national statistics")
_input = partial(Input, purpose=BASELINE, monitoring=STUDIED_AT_START)

price = _input("price", PRICE, "National price of fertiliser", symbol="PF_h", per=history)
use = _input("use", USE, "National use of fertiliser", symbol="U_h", per=history)
a_stated = _input(
    "baseline.a", USE, "Intercept of national use on price", symbol="a_stated", minimum=None
)
b_stated = _input(
    "baseline.b", "kg/ha/USD", "Slope of national use on price", symbol="b_stated", minimum=None
)

a = Quantity("a", USE, "Use of fertiliser at a price of 0", symbol="a")
b = Quantity("b", "kg·kg/ha·USD", "Change in use, in kg/ha, for 1 USD/kg", symbol="b")
mean_price = Quantity("mean_price", PRICE, "Mean of the prices", symbol="PF_mean")
mean_use = Quantity("mean_use", USE, "Mean of the uses", symbol="U_mean")
S_pp = Quantity("S_pp", "USD·USD/kg·kg", "Sum of squares of price", symbol="S_pp")
S_pu = Quantity("S_pu", "USD/ha", "Sum of products of price and use", symbol="S_pu")
S_uu = Quantity("S_uu", "kg·kg/ha·ha", "Sum of squares of use", symbol="S_uu")
R2 = Quantity("R2", "", "Share of the variance in use that the line explains", symbol="R²")

is_fitted = Count(history) > 0
_price_off, _use_off = price - mean_price, use - mean_use


def _points_and_line(run: Evaluation) -> Iterator[Listing | Plot]:
    rows = run.scope(history)
    prices, uses, fitted = (run.column(one, rows) for one in (price, use, a + b * price))
    yield Plot(
        "National use of fertiliser against its price",
        f"Price ({PRICE})",
        f"Use ({USE})",
        (
            Curve("Statistics", tuple(zip(prices, uses, strict=True)), "points"),
            Curve("Fitted line", tuple(sorted(set(zip(prices, fitted, strict=True))))),
        ),
    )


CLAUSES = (
    Ours(
        "Stated constants",
        a.equals(a_stated),
        b.equals(b_stated * number("1", "kg")),
        says="The unit printed for b lacks the kilogram of the price. The factor 1 supplies it.",
    ),
    Clause(
        "Section II.4.1, regression",
        *(
            Refusal(
                stated,
                Given(stated) & is_fitted,
                f"{stated.name} is given, but fertiliser_history would give it too.",
                "Keep either a and b, or fertiliser_history.",
            )
            for stated in (a_stated, b_stated)
        ),
        Refusal(
            history.none,
            is_fitted & S_pp.same_as(0),
            "No line can be fitted: baseline.fertiliser_history needs two different prices.",
            "Add years, or give a and b in its place.",
        ),
        mean_price.equals(Sum(history, price) / Count(history)),
        mean_use.equals(Sum(history, use) / Count(history)),
        S_pp.equals(Sum(history, _price_off * _price_off)),
        S_pu.equals(Sum(history, _price_off * _use_off)),
        S_uu.equals(Sum(history, _use_off * _use_off)),
        b.equals(S_pu / S_pp, when=is_fitted),
        a.equals(mean_use - b * mean_price, when=is_fitted),
        R2.equals(S_pu * S_pu / (S_pp * S_uu)),
        Report(a, is_fitted),
        Report(R2, is_fitted & (S_pp * S_uu > 0)),
        Exhibit(_points_and_line, is_fitted),
        says="a and b are the least-squares line of national use on price.",
    ),
)
