"""A/R TOOL14 v04.2: the change between two inventories, with the discount for its uncertainty."""

from collections.abc import Sequence
from datetime import date
from fractions import Fraction

from calculators.engine import (
    Check,
    Clause,
    Count,
    Expr,
    Ours,
    Quantity,
    Refusal,
    Related,
    Root,
    Series,
    call,
    number,
    percent,
)
from calculators.engine.numbers import square_root
from calculators.tools.trees import TONNES, TOOL14, Inventories, equation

DAYS_A_YEAR = number("365.25", "days/year")
# Up to this uncertainty, this share of the half-width is discounted. Both are per cent.
DISCOUNTS = ((10, 0), (15, 25), (20, 50), (30, 75))


def days_between(first: Expr, last: Expr) -> Expr:
    return call("days", lambda a, b: Fraction((b - a).days), first, last, unit="days")


def _previous(day: date, ids: Sequence[str], days: Sequence[date]) -> str:
    return max((other, id) for other, id in zip(days, ids, strict=True) if other < day)[1]


def _root_sum_square(*values: Fraction) -> Fraction:
    return square_root(sum((value * value for value in values), Fraction(0)))


class Change:
    """What trees and shrubs gained a year, from each inventory to the next."""

    def __init__(self, inventories: Inventories, is_baseline: bool) -> None:
        self.of, self.is_baseline = inventories, is_baseline
        quantity, self._days = inventories.quantity, Series(inventories.date, "column")
        self.first = call("earliest", min, self._days)
        self.last = call("latest", max, self._days)
        self.follows_another = days_between(self.first, inventories.date) > 0
        self.previous = Quantity(
            f"previous{inventories.suffix}",
            "",
            "Inventory before",
            per=inventories.rows,
            kind="text",
        )
        self.since = self._before(inventories.date)
        self.T = quantity("T_inventory", "years", "Time since the inventory before")
        self.trees = quantity("dC_TREE", TONNES, "Yearly change in trees")
        self.shrubs = quantity("dC_SHRUB", TONNES, "Yearly change in shrubs")
        self.discount = quantity("UNC_TREE", TONNES, "Discount for the uncertainty of that change")
        self.yearly = quantity("dC_WOODY", TONNES, "Yearly removals by trees and shrubs")

    def _before(self, quantity: Quantity) -> Expr:
        return Related(quantity, self.previous)

    def clauses(self) -> list[Clause]:
        of = self.of
        trees = (of.C_TREE - self._before(of.C_TREE)) / self.T
        shrubs = (of.C_SHRUB - self._before(of.C_SHRUB)) / self.T
        both, discount = self.trees + self.shrubs, self.discount / self.T
        return [
            self._intervals(),
            *of.stocks(),
            equation(11, self.trees.equals(trees), self.trees.equals(0, ~of.has_trees)),
            equation(25, self.shrubs.equals(shrubs), self.shrubs.equals(0, ~of.has_shrubs)),
            self._discount(),
            Ours(
                "Trees and shrubs together",
                self.yearly.equals(both + discount if self.is_baseline else both - discount),
                says="The discount raises a baseline's removals and lowers a project's.",
            ),
        ]

    def _intervals(self) -> Clause:
        of = self.of
        ids = Series(of.rows.id, "column")
        return Ours(
            "Time between inventories",
            Refusal(
                of.date,
                Count(of.rows, matching=(of.date, of.date)) > 1,
                "Another inventory has the same date.",
                "Put the strata of one day in one inventory.",
            ),
            Refusal(
                of.date,
                ~of.has_trees & ~of.has_shrubs,
                "The inventory has no strata.",
                f"Add rows to {of.trees.key} or {of.shrubs.key}.",
            ),
            self.previous.equals(call("previous", _previous, of.date, ids, self._days)),
            self.T.equals(days_between(self.since, of.date) / DAYS_A_YEAR),
            Check(
                "An inventory covers no more land with trees than the one before it.",
                of.A <= self._before(of.A),
                when=of.has_trees & self.follows_another,
                per=of.rows,
                otherwise="warning",
                consequence="Trees that already stood on the added land would count as growth. "
                "Add that land to the earlier inventory, with the biomass that it had.",
                name=f"area of {of.trees.key}",
                listed="if not met",
            ),
        )

    def _discount(self) -> Clause:
        of = self.of
        h = of.quantity("h_TREE", TONNES, "Half the 90 % confidence interval of that carbon")
        H = of.quantity(
            "H_TREE", TONNES, "Half the 90 % confidence interval of the change in trees"
        )
        u = of.quantity("u_change", "%", "Uncertainty of the change in trees")
        k = of.quantity("k_discount", "%", "Share of the half-width that is discounted")
        before, change = self._before(h), of.C_TREE - self._before(of.C_TREE)
        has_changed = ~change.same_as(0)
        return Clause(
            "Appendix 2",
            h.equals(of.U_TREE * of.C_TREE),
            H.equals(call("root sum square", _root_sum_square, before, h, unit=TONNES)),
            # One root of exact numbers, so that an uncertainty on a threshold stays on it.
            u.equals(Root((before * before + h * h) / (change * change))),
            *(
                k.equals(percent(share), has_changed & (u <= percent(limit)), priority=-limit)
                for limit, share in DISCOUNTS
            ),
            k.equals(percent(100)),
            self.discount.equals(k * H),
            self.discount.equals(0, when=~of.has_trees),
            says="The two inventories are taken as independent samples.",
            document=TOOL14,
        )
