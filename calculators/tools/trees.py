"""A/R TOOL14 v04.2: carbon in trees and shrubs at each of a series of inventories."""

from fractions import Fraction
from functools import partial

from calculators.engine import (
    Clause,
    Count,
    Equation,
    Expr,
    Input,
    Is,
    Monitoring,
    Ours,
    Quantity,
    Refusal,
    Related,
    Root,
    Rows,
    Series,
    Statement,
    Sum,
    constant,
    percent,
)
from calculators.tools.chemistry import CO2_PER_C
from calculators.tools.sampling import count_of, deviation_of, student

TOOL14 = "A/R TOOL14 v04.2"
TONNES, BIOMASS, CARBON = "t CO2e", "t d.m./ha", "t C/t d.m."
CARBON_FRACTION = constant("CF_TREE", "0.47", CARBON, "Carbon in the biomass of trees")
SHRUB_CARBON = constant("CF_s", "0.47", CARBON, "Carbon in the biomass of shrubs")
SHRUB_ROOTS = constant("R_s", "0.40", "", "Root-shoot ratio of shrubs")
SHRUB_DENSITY = constant("BDR_SF", "0.10", "", "Shrub biomass at full cover, over that of forest")
MEASURED = Monitoring("At each inventory", "Sample plots and maps")
WHOLE = Fraction(1)


def equation(number: int, *statements: Statement, says: str = "") -> Clause:
    return Equation(number, *statements, says=says, document=TOOL14)


class Inventories:
    """The tables under one prefix of keys. `suffix` keeps their results apart from another set."""

    def __init__(self, prefix: str, suffix: str, purpose: str) -> None:
        self.suffix = suffix
        self.rows = Rows(f"{prefix}inventories", "t", "inventories of trees and shrubs")
        self.trees = Rows(f"{prefix}trees", "i", "strata of trees")
        self.shrubs = Rows(f"{prefix}shrubs", "i", "strata of shrubs")
        self.stated = partial(Input, purpose=purpose, monitoring=MEASURED)
        self.date = self.stated(
            "date", "", "Day of the inventory", symbol="date_t", per=self.rows, kind="date"
        )
        self.U_TREE = self.stated(
            "U_TREE",
            "%",
            "Half the 90 % confidence interval of the mean tree biomass, over that mean",
            symbol="u_TREE,t",
            per=self.rows,
        )
        self.tree_key, self.shrub_key = (
            self.stated("inventory", "", "Inventory that measured it", per=table, kind="text")
            for table in (self.trees, self.shrubs)
        )
        self.A = self.quantity("A_TREE", "ha", "Area of the strata of trees")
        self.C_TREE = self.quantity("C_TREE", TONNES, "Carbon in trees")
        self.C_SHRUB = self.quantity("C_SHRUB", TONNES, "Carbon in shrubs")
        self.has_trees, self.has_shrubs = Count(self.trees) > 0, Count(self.shrubs) > 0

    def quantity(self, name: str, unit: str, meaning: str, per: Rows | None = None) -> Quantity:
        table = per or self.rows
        base, _, subscript = name.partition("_")
        parts = filter(None, (subscript, self.suffix.strip("_"), table.index))
        symbol = f"{base.replace('dC', 'ΔC')}_{','.join(parts)}"
        return Quantity(name + self.suffix, unit, meaning, symbol=symbol, per=table)

    def stocks(self) -> list[Clause]:
        return [*self._tree_stock(), *self._shrub_stock()]

    def _strata(self, key: Input, term: Expr, where: Expr | None = None) -> Expr:
        assert key.per is not None
        return Sum(key.per, term, where, matching=(key, self.rows.id))

    def _complete(self, key: Input, kind: str, zero: str) -> list[Refusal]:
        assert key.per is not None
        return [
            Refusal(
                key,
                Count(self.rows, matching=(self.rows.id, key)).same_as(0),
                f"inventory names no row of {self.rows.key}.",
                "Correct it, or add that inventory with its date.",
            ),
            Refusal(
                self.date,
                (Count(key.per) > 0) & Count(key.per, matching=(key, self.rows.id)).same_as(0),
                f"This inventory has no row of {kind}, though another has.",
                f"Add its strata. Where there were no {kind}, give {zero} = 0.",
            ),
        ]

    def _tree_stock(self) -> list[Clause]:
        stated = partial(self.stated, per=self.trees)
        area = stated("A", "ha", "Area of the stratum", symbol="A_i", positive=True)
        biomass = stated(
            "b_TREE", BIOMASS, "Tree biomass, roots included", symbol="b_TREE,i", sampled=True
        )
        w = self.quantity("w", "", "The stratum's share of the area", self.trees)
        b = self.quantity("b_TREE", BIOMASS, "Mean tree biomass")
        B = self.quantity("B_TREE", "t d.m.", "Tree biomass")
        return [
            equation(12, self.C_TREE.equals(CO2_PER_C * CARBON_FRACTION * B)),
            equation(13, B.equals(self.A * b)),
            equation(
                14,
                *self._complete(self.tree_key, "trees", "b_TREE"),
                b.equals(self._strata(self.tree_key, w * biomass)),
                w.equals(area / Related(self.A, self.tree_key)),
                self.A.equals(self._strata(self.tree_key, area)),
            ),
            self._sampling_error(biomass, w, b),
        ]

    def _sampling_error(self, biomass: Input, w: Quantity, b: Quantity) -> Clause:
        n = self.quantity("n_TREE", "", "Sample plots in the stratum", self.trees)
        s = self.quantity("s_TREE", BIOMASS, "Standard deviation of their biomass", self.trees)
        t = self.quantity("t_TREE", "", "Student's t, two-sided, at 90 % confidence")
        samples, is_sampled = Series(biomass, "samples"), Is(biomass, "sampled")
        strata = partial(self._strata, self.tree_key)
        unsampled = Count(self.trees, ~is_sampled & (biomass > 0), (self.tree_key, self.rows.id))
        return Ours(
            "Sampling error of an inventory",
            self.U_TREE.equals(
                t * Root(strata(w * w * s * s / n, is_sampled) / (b * b)), unsampled.same_as(0)
            ),
            self.U_TREE.equals(0, when=b.same_as(0), priority=1),
            n.equals(count_of(samples)),
            s.equals(deviation_of(samples, BIOMASS)),
            t.equals(student(90, strata(n - 1, is_sampled))),
            says="The usual estimate for a stratified random sample.",
        )

    def _shrub_stock(self) -> list[Clause]:
        stated = partial(self.stated, per=self.shrubs)
        area = stated("A", "ha", "Area of the stratum", symbol="A_SHRUB,i", positive=True)
        cover = stated("CC_SHRUB", "%", "Crown cover of shrubs", symbol="CC_SHRUB,i", maximum=WHOLE)
        forest = stated("b_FOREST", BIOMASS, "Above-ground biomass of forest", symbol="b_FOREST")
        ratio = stated("BDR_SF", "", SHRUB_DENSITY.meaning, symbol="BDR_SF", maximum=WHOLE)
        roots = self.stated("R_s", "", SHRUB_ROOTS.meaning, symbol="R_s", per=self.rows)
        b = self.quantity("b_SHRUB", BIOMASS, "Above-ground biomass of shrubs", self.shrubs)
        stock = CO2_PER_C * SHRUB_CARBON * (1 + roots) * self._strata(self.shrub_key, area * b)
        return [
            equation(
                26,
                *self._complete(self.shrub_key, "shrubs", "CC_SHRUB"),
                self.C_SHRUB.equals(stock),
                roots.equals(SHRUB_ROOTS),
            ),
            equation(
                27,
                b.equals(ratio * forest * cover),
                b.equals(0, when=cover < percent(5)),
                ratio.equals(SHRUB_DENSITY),
            ),
        ]
