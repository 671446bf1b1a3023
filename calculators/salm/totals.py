"""Equations 3, 4, 8 and 9, and what of a whole year's baseline belongs to this period."""

from calculators.engine import Ours, Quantity, Report
from calculators.salm import burning, residues
from calculators.salm.fertiliser import BEF, PEF
from calculators.salm.land import BA_total, area_described
from calculators.salm.leakage import LNRB
from calculators.salm.parameters import TONNES, is_part_of_a_year, share
from calculators.salm.register import has_register
from calculators.salm.transition import PRS
from calculators.salm.woody import BRWP, PRWP

BRS = Quantity("BRS", TONNES, "Baseline removals by the soil", symbol="BRS_t")
BE = Quantity("BE", TONNES, "Baseline emissions less removals", symbol="BE_t")
BE_year = Quantity(
    "BE_year", TONNES, "Baseline emissions less removals, a whole year", symbol="BE_year,t"
)
extent = Quantity("baseline_share", "", "Share of that baseline which counts", symbol="k_t")
PE = Quantity("PE", TONNES, "Project emissions less removals", symbol="PE_t")
dR = Quantity("dR", TONNES, "Net emission reductions and removals", symbol="ΔR_t")
net_removals = Quantity(
    "net_removals", TONNES, "Removals by soil and wood, less the baseline's", symbol="RM_t"
)

is_scaled = has_register | is_part_of_a_year
_whole_baseline = BEF + residues.baseline.result + burning.baseline.result - BRWP

baseline = (BE.equals(_whole_baseline), BE_year.equals(_whole_baseline))
project = PE.equals(PEF + residues.project.result + burning.project.result - PRWP - PRS)
result = dR.equals(BE - PE - LNRB)

SCALED_BASELINE = Ours(
    "Scaled baseline",
    extent.equals(share),
    extent.equals(share * (BA_total / area_described), when=has_register),
    BE.equals(extent * BE_year, when=is_scaled),
    says="Equation (4) is for a whole year. A part of one takes its share and, with a register, "
    "the enrolled land over the land that the baseline describes.",
)
NET_REMOVALS = Ours(
    "Net removals",
    net_removals.equals(PRS + PRWP - BRWP),
    net_removals.equals(PRS + PRWP - extent * BRWP, when=is_scaled),
    Report(net_removals),
    says="The part of the result that is stored carbon. A buffer is taken from it.",
)
