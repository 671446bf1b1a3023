"""A/R TOOL14 v04.2: the change between two inventories, with the discount for its uncertainty."""

from collections.abc import Sequence
from datetime import date
from fractions import Fraction

from calculators.engine import (
    Check,
    Clause,
    Count,
    Expr,
    Max,
    Ours,
    Quantity,
    Refusal,
    Related,
    Root,
    Rule,
    Series,
    call,
    number,
    percent,
)
from calculators.tools.trees import TONNES, TOOL14, Inventories, equation

DAYS_A_YEAR = number("365.25", "days/year")
# Up to this uncertainty, this share of the half-width is discounted. Both are per cent.
DISCOUNTS = ((10, 0), (15, 25), (20, 50), (30, 75))
_PREVIOUS = "the last inventory before {0} (read from {rows})"


def days_between(first: Expr, last: Expr) -> Expr:
    return call(
        "days",
        lambda a, b: Fraction((b - a).days),
        first,
        last,
        unit="days",
        spreadsheet="{1}-{0}",
        says="days from {0} to {1}",
    )


def _previous(day: date, ids: Sequence[str], days: Sequence[date]) -> str:
    return max((other, id) for other, id in zip(days, ids, strict=True) if other < day)[1]


class Change:
    """What trees and shrubs gained a year, from each inventory to the next."""

    def __init__(self, inventories: Inventories, is_baseline: bool) -> None:
        self.of, self.is_baseline = inventories, is_baseline
        quantity, self._days = inventories.quantity, Series(inventories.date, "column")
        self.first = call(
            "earliest", min, self._days, spreadsheet="MIN({0})", says="the earliest of {rows}"
        )
        self.last = call(
            "latest", max, self._days, spreadsheet="MAX({0})", says="the latest of {rows}"
        )
        self.follows_another = days_between(self.first, inventories.date) > 0
        self.previous = Quantity(
            f"previous{inventories.suffix}",
            "",
            "Inventory before",
            per=inventories.rows,
            kind="text",
        )
        self._carried: list[Rule] = []
        self.since = self._before(inventories.date)
        self._trees_before = self._before(inventories.C_TREE)
        self.T = quantity("T_inventory", "years", "Time since the inventory before")
        self.trees = quantity("dC_TREE", TONNES, "Yearly change in trees")
        self.shrubs = quantity("dC_SHRUB", TONNES, "Yearly change in shrubs")
        self.discount = quantity("UNC_TREE", TONNES, "Discount for the uncertainty of that change")
        self.yearly = quantity("dC_WOODY", TONNES, "Yearly removals by trees and shrubs")

    def _before(self, quantity: Quantity) -> Quantity:
        """The quantity at the inventory before, under a symbol of its own."""
        before = Quantity(
            f"{quantity.name}_before",
            quantity.unit,
            f"{quantity.meaning} (the inventory before)",
            symbol=f"{quantity.symbol}−1",
            per=quantity.per,
            kind=quantity.kind,
        )
        self._carried.append(before.equals(Related(quantity, self.previous)))
        return before

    def clauses(self) -> list[Clause]:
        of = self.of
        trees = (of.C_TREE - self._trees_before) / self.T
        shrubs = (of.C_SHRUB - self._before(of.C_SHRUB)) / self.T
        both, discount = self.trees + self.shrubs, self.discount / self.T
        appendix = self._discount()
        return [
            self._intervals(),
            *of.stocks(),
            Ours("The inventory before", *self._carried),
            equation(11, self.trees.equals(trees), self.trees.equals(0, ~of.has_trees)),
            equation(25, self.shrubs.equals(shrubs), self.shrubs.equals(0, ~of.has_shrubs)),
            appendix,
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
            self.previous.equals(
                call("previous", _previous, of.date, ids, self._days, says=_PREVIOUS)
            ),
            self.T.equals(days_between(self.since, of.date) / DAYS_A_YEAR),
            Check(
                "An inventory covers no more land with trees than the one before it.",
                of.A <= Related(of.A, self.previous),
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
        u = of.quantity("u_change", "%", "Uncertainty of the change in trees")
        H = of.quantity("H_TREE", TONNES, "Half the 90 % confidence interval of that change")
        k = of.quantity("k_discount", "%", "Share of that half-width which is discounted")
        U_1, U_2, C_1, C_2 = self._before(of.U_TREE), of.U_TREE, self._trees_before, of.C_TREE
        h_1, h_2, change = U_1 * C_1, U_2 * C_2, C_2 - C_1
        is_unchanged = C_2.same_as(C_1)
        return Clause(
            "Appendix 2",
            # One root of exact numbers, so that an uncertainty on a threshold stays on it.
            u.equals(Root((h_1 * h_1 + h_2 * h_2) / (change * change))),
            H.equals(u * Max(change, C_1 - C_2)),
            H.equals(C_2 * Root(U_1 * U_1 + U_2 * U_2), when=is_unchanged),
            *(
                k.equals(percent(share), ~is_unchanged & (u <= percent(limit)), priority=-limit)
                for limit, share in DISCOUNTS
            ),
            k.equals(percent(100)),
            self.discount.equals(k * H),
            self.discount.equals(0, when=~of.has_trees),
            says="The two inventories are taken as independent samples.",
            document=TOOL14,
        )
