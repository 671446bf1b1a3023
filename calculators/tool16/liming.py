"""Soil amendment as v01.0 has it: limestone and dolomite, each with its rate and its area."""

from calculators.engine import Given, Input, Ours
from calculators.tool16.management import DOLOMITE, LIMESTONE, area, rate
from calculators.tools.fixed import fixed

EF_LM, _limestone = fixed("EF_LM", LIMESTONE, "t CO2e/t", "CO2 from applying limestone")
EF_DL, _dolomite = fixed("EF_DL", DOLOMITE, "t CO2e/t", "CO2 from applying dolomite")
factors = (_limestone, _dolomite)


def _pair(code: str, agent: str) -> tuple[Input, Input]:
    return (
        rate(f"q_{code}", "t/ha", f"Rate at which {agent} was applied", symbol=f"q_{code},y"),
        area(f"A_{code}", "ha", f"Area to which {agent} was applied", symbol=f"A_{code},y"),
    )


q_LM, A_LM = _pair("LM", "limestone")
q_DL, A_DL = _pair("DL", "dolomite")

emissions = q_LM * A_LM * EF_LM + q_DL * A_DL * EF_DL
is_reported = Given(q_LM) | Given(q_DL)

NOT_APPLIED = Ours(
    "Agents not applied",
    *(
        one.equals(0, when=~Given(q) & ~Given(A))
        for q, A in ((q_LM, A_LM), (q_DL, A_DL))
        for one in (q, A)
    ),
    says="The project reports neither a rate nor an area for these.",
)
