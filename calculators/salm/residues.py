"""Tool VI.1: N2O from nitrogen-fixing species and crop residues, in the baseline or the project."""

from fractions import Fraction
from functools import partial
from typing import Any

from calculators.engine import (
    Expr,
    Given,
    Input,
    Quantity,
    Refusal,
    Rows,
    Rule,
    Statement,
    Sum,
    choice,
    constant,
    number,
)
from calculators.ipcc import crops as ipcc
from calculators.project.facts import GWP_N2O
from calculators.salm.parameters import (
    ASSESSED_AT_START,
    ASSESSED_YEARLY,
    BASELINE,
    PROJECT,
    TONNES,
)
from calculators.tools.chemistry import N2O_PER_N
from calculators.tools.fertiliser import EF_1

TREES = "n-fixing trees"
YIELD, NITROGEN = "kg d.m./ha", "kg N/kg d.m."

KG_PER_TONNE = number("1,000", "kg/t")
TONNES_PER_KG = constant("t_per_kg", "0.001", "t/kg", "Tonnes in a kilogram")
EMITTED = constant("default_EF_1", "0.01", "", "Default share of nitrogen emitted as N2O-N")
RENEWED = constant("default_Frac_Renew", "1", "", "Annual crops and trees are renewed each year")
REMOVED = constant("default_Frac_Removed", "0", "", "Without data, no residue is removed")
LEAVES = constant("trees_R_AG", "0.02", "", "N-fixing trees: leaves to biomass above ground")
LEAF_NITROGEN = constant("trees_N_AG", "0.027", NITROGEN, "N-fixing trees: nitrogen in leaves")
ROOTS = constant("trees_R_BG", "0.01", "", "N-fixing trees: dead roots to biomass above ground")
ROOT_NITROGEN = constant("trees_N_BG", "0.022", NITROGEN, "N-fixing trees: nitrogen in roots")


class Crops:
    """The tool's parameters, for one scenario."""

    def __init__(self, key: str, scenario: str, result: str, is_baseline: bool) -> None:
        self.rows = rows = Rows(key, "i", f"crops of the {scenario}")
        purpose, when = (BASELINE, "t=0") if is_baseline else (PROJECT, "t")

        def factor(name: str, unit: str, meaning: str, **rest: Any) -> Input:
            return Input(name, unit, f"{meaning}, {scenario}", per=rows, purpose=purpose, **rest)

        part = partial(factor, maximum=Fraction(1))
        amount = partial(
            factor,
            yearly=not is_baseline,
            monitoring=ASSESSED_AT_START if is_baseline else ASSESSED_YEARLY,
        )
        self.crop = choice("crop", "Kind of crop", (*ipcc.CROPS, TREES), rows, purpose)
        self.Crop = amount(
            "Crop", YIELD, "Dry yield, or trees' biomass", symbol=f"Crop_i,{when}", sampled=True
        )
        self.Area = amount("Area", "ha", "Area harvested", symbol=f"Area_i,{when}")
        self.burnt = amount("Area_burnt", "ha", "Area burnt", symbol=f"Area_burnt,i,{when}")
        self.C_f = part("C_f", "", "Combustion factor", symbol="C_f")
        self.renewed = part("Frac_Renew", "", "Share renewed in a year", symbol="Frac_Renew")
        self.removed = part("Frac_Removed", "", "Share of residues removed", symbol="Frac_Removed")
        self.R_AG = factor("R_AG", "", "Residues above ground to yield", symbol="R_AG,i")
        self.R_BG = factor("R_BG", "", "Residues below ground to yield", symbol="R_BG,i")
        self.N_AG = part("N_AG", NITROGEN, "Nitrogen in residues above ground", symbol="N_AG,i")
        self.N_BG = part("N_BG", NITROGEN, "Nitrogen in residues below ground", symbol="N_BG,i")
        self.AG_DM = Quantity(
            f"AG_DM_{scenario}",
            YIELD,
            f"Residues above ground, {scenario}",
            symbol=f"AG_DM,i,{when}",
            per=rows,
        )
        self.F_CR = Quantity(
            f"F_CR_{scenario}", "kg N", f"Nitrogen in {scenario} residues", symbol=f"F_CR,{when}"
        )
        meaning = f"{purpose} from crop residues{', a whole year' if is_baseline else ''}"
        self.result = Quantity(result, TONNES, meaning, symbol=f"{result}_t")

    @property
    def is_in_table(self) -> Expr:
        return Given(self.crop) & ~self.crop.is_(TREES)

    def emissions(self) -> Rule:
        return self.result.equals(self.F_CR * EF_1 * N2O_PER_N * GWP_N2O * TONNES_PER_KG)

    def nitrogen(self) -> tuple[Statement, ...]:
        standing = self.Area - self.burnt * self.C_f
        returned = self.R_AG * self.N_AG * (1 - self.removed) + self.R_BG * self.N_BG
        return (
            self.F_CR.equals(Sum(self.rows, self.Crop * standing * self.renewed * returned)),
            Refusal(
                self.burnt,
                self.burnt > self.Area,
                "Area_burnt is larger than the crop's Area.",
                "Check both areas and their units.",
            ),
        )

    def nothing_burnt(self) -> tuple[Rule, ...]:
        return self.burnt.equals(0), self.C_f.equals(0, when=self.burnt.same_as(0))

    def defaults(self) -> tuple[Rule, ...]:
        are_trees = Given(self.crop) & self.crop.is_(TREES)
        return (
            self.renewed.equals(RENEWED),
            self.removed.equals(REMOVED),
            self.R_AG.equals(LEAVES, when=are_trees),
            self.N_AG.equals(LEAF_NITROGEN, when=are_trees),
            self.R_BG.equals(ROOTS, when=are_trees),
            self.N_BG.equals(ROOT_NITROGEN, when=are_trees),
        )

    def from_table(self) -> tuple[Statement, ...]:
        crop, Crop, AG_DM, listed = self.crop, self.Crop, self.AG_DM, self.is_in_table
        return (
            AG_DM.equals(Crop * ipcc.SLOPE.at(crop) + KG_PER_TONNE * ipcc.INTERCEPT.at(crop)),
            self.R_AG.equals(AG_DM / Crop, when=listed),
            self.R_BG.equals(ipcc.R_BG_BIO.at(crop) * ((AG_DM + Crop) / Crop), when=listed),
            self.N_AG.equals(ipcc.N_AG.at(crop), when=listed),
            self.N_BG.equals(ipcc.N_BG.at(crop), when=listed),
            Refusal(
                Crop,
                listed & Crop.same_as(0) & ~(Given(self.R_AG) & Given(self.R_BG)),
                "Crop is 0, so Table 11.2 gives no ratio of residues to yield.",
                "Give the yield, or remove the row if nothing grew.",
            ),
        )


baseline = Crops("baseline.crops", "baseline", "BEN", is_baseline=True)
project = Crops("crops", "project", "PEN", is_baseline=False)
