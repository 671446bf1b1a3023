"""Fertilisation and soil amendment."""

from functools import partial

from calculators.engine import (
    Cell,
    Given,
    Input,
    Quantity,
    Refusal,
    Rows,
    Sum,
    Table,
    choice,
    constant,
    number,
)
from calculators.tool16.parameters import APPLICATION_RATE, AREA, EMISSIONS, TONNES
from calculators.tool16.soil import has_strata
from calculators.tools.fixed import fixed

NITROGEN_FACTOR = "13.3"
EF_FT, _nitrogen_factor = fixed(
    "EF_FT", NITROGEN_FACTOR, "t CO2e/t N", "N2O and CO2 from making and applying nitrogen"
)
DEFAULT_NITROGEN = constant("q_N", "0.20", "t N/ha", "Conservative yearly rate of nitrogen")
LIMESTONE, DOLOMITE = "0.12", "0.13"
AGENT_FACTORS = Table(
    "t CO2e/t",
    {
        ("limestone",): Cell(number(LIMESTONE), "Limestone"),
        ("dolomite",): Cell(number(DOLOMITE), "Dolomite"),
        ("urea",): Cell(number("0.20"), "Urea"),
    },
)

rate = partial(Input, yearly=True, purpose=EMISSIONS, monitoring=APPLICATION_RATE)
area = partial(Input, yearly=True, purpose=EMISSIONS, monitoring=AREA)

q_N = rate(
    "q_N",
    "t N/ha",
    "Nitrogen applied as fertiliser, manure, residues and cover crops",
    symbol="q_N,y",
    default_on_request=True,
)
A_FTM = area("A_FTM", "ha", "Area that received nitrogen", symbol="A_FTM,y")

PE_SM = Quantity("PE_SM", TONNES, "Emissions from soil management", symbol="PE_SM,y")
PE_SF = Quantity("PE_SF", TONNES, "Emissions from fertilisation", symbol="PE_SF,y")
PE_SA = Quantity("PE_SA", TONNES, "Emissions from soil amendment", symbol="PE_SA,y")

fertilisation = (
    PE_SF.equals(q_N * A_FTM * EF_FT),
    PE_SF.equals(0, when=~has_strata & ~Given(q_N) & ~Given(A_FTM)),
    _nitrogen_factor,
)
default_nitrogen = q_N.equals(DEFAULT_NITROGEN)

amendments = Rows("amendments", "i", "soil amendments")
agent = choice(
    "agent", "Kind of amendment", ("limestone", "dolomite", "urea", "other"), amendments, EMISSIONS
)
q_SA = rate(
    "q_SA", "t/ha", "Rate at which the agent was applied", symbol="q_SA,i,y", per=amendments
)
A_SA = area("A_SA", "ha", "Area to which the agent was applied", symbol="A_SA,i,y", per=amendments)
EF_SA = Input(
    "EF_SA",
    "t CO2e/t",
    "CO2 emission factor of the agent",
    symbol="EF_SA,i,y",
    per=amendments,
    purpose=EMISSIONS,
)
has_printed_factor = ~agent.is_("other")

amendment = PE_SA.equals(Sum(amendments, q_SA * A_SA * EF_SA))
amendment_factors = (
    EF_SA.equals(AGENT_FACTORS.at(agent), when=has_printed_factor),
    Refusal(
        EF_SA,
        Given(EF_SA) & has_printed_factor,
        "TOOL16 fixes the factors of limestone, dolomite and urea, so EF_SA cannot be set.",
        'Remove EF_SA. It is for agent = "other" only.',
    ),
)
