"""What the feedstock would have stored, and what the baseline would have emitted (11 to 13)."""

from fractions import Fraction
from functools import partial

from calculators.biochar.parameters import BASELINE, SC, TONNES, WEIGHED
from calculators.engine import (
    Check,
    Count,
    Input,
    Max,
    Monitoring,
    Quantity,
    Rows,
    Sum,
    call,
    choice,
    constant,
)

UNBURNT = constant("f_BL", "0.4", "", "Share of the feedstock that a fire leaves")
MODELS = ("century", "scuaf")

feedstocks = Rows("feedstocks", "f", "feedstocks")
sources = Rows("baseline_emissions", "b", "sources of baseline emissions")
_input = partial(Input, per=feedstocks, purpose=BASELINE)
_result = partial(Quantity, per=feedstocks)


def _modelled(name: str, meaning: str) -> Input:
    symbol = f"Δ{name.removeprefix('d')},f,y"
    return _input(name, TONNES, f"Modelled {meaning}", symbol=symbol, minimum=None)


fate = choice(
    "baseline",
    "The feedstock's fate without the project",
    ("burning", "decay", "anaerobic"),
    feedstocks,
    BASELINE,
)
Q_DOM = _input(
    "Q_DOM", "t", "Feedstock pyrolysed", symbol="Q_DOM,f,y", yearly=True, monitoring=WEIGHED
)
CC_DOM = _input(
    "CC_DOM",
    "%",
    "Carbon in what a fire leaves",
    symbol="CC_DOM,residue,f,y",
    sampled=True,
    bare_percent=True,
    maximum=Fraction(1),
    monitoring=Monitoring(method="Elemental analysis of burnt plots, or published studies"),
)
f_BL = _input(
    "f_BL",
    "",
    "Share of the feedstock that a fire leaves",
    symbol="f_BL,DOM,f",
    has_default=True,
    maximum=Fraction(1),
    monitoring=Monitoring(method="Studies of like crops in a like climate, or else the default"),
)
model = _input("model", "", "The model that gave the changes in stock", kind="text")
dC_ALLOM = _modelled("dC_ALLOM", "change in dead organic matter, with the feedstock left")
dC_DOMNoPr = _modelled("dC_DOMNoPr", "change in dead organic matter, with the feedstock removed")
dC_ALLSOM = _modelled("dC_ALLSOM", "change in soil organic matter, with the feedstock left")
dC_SOMNoPr = _modelled("dC_SOMNoPr", "change in soil organic matter, with the feedstock removed")
BE_source = Input(
    "BE",
    TONNES,
    "Emissions of one baseline source",
    symbol="BE_b,y",
    per=sources,
    yearly=True,
    purpose="Baseline emissions",
)

Q_left = _result("Q_DOM_residue", "t", "What a fire would have left", symbol="Q_DOM,residue,f,y")
dC_DOM = _result("dC_DOM", TONNES, "Gain in dead organic matter", symbol="ΔC_DOM,f,y")
dC_SOM = _result("dC_SOM", TONNES, "Gain in soil organic matter", symbol="ΔC_SOM,f,y")
BC_f = _result("BC_sequest_f", TONNES, "Baseline removals of a feedstock", symbol="BC_sequest,f,y")
is_named = _result("named_model", "", "Whether the model is CENTURY or SCUAF", kind="flag")
BC_sequest = Quantity("BC_sequest", TONNES, "Baseline removals", symbol="BC_sequest,y")
BE = Quantity("BE", TONNES, "Baseline emissions", symbol="BE_y")
BC_net = Quantity("BC_net", TONNES, "Net baseline removals", symbol="BC_net,y")

burns, decays, is_anaerobic = (fate.is_(option) for option in fate.options)
has_feedstocks = Count(feedstocks) > 0


def _names_a_model(text: str) -> bool:
    return any(name in text.casefold() for name in MODELS)


total = (BC_sequest.equals(Sum(feedstocks, BC_f)), BC_f.equals(0, when=is_anaerobic))
burning = (
    BC_f.equals(Q_left * CC_DOM * SC, when=burns),
    Q_left.equals(Q_DOM * f_BL),
    f_BL.equals(UNBURNT),
)
decay = (
    BC_f.equals(Max(dC_DOM + dC_SOM, 0), when=decays),
    dC_DOM.equals(dC_ALLOM - dC_DOMNoPr),
    dC_SOM.equals(dC_ALLSOM - dC_SOMNoPr),
    Check(
        "The soil's change comes from CENTURY or SCUAF.",
        is_named,
        when=decays,
        per=feedstocks,
        otherwise="warning",
        consequence="The proposal names only those two. Show that this model serves as well.",
    ),
)
naming = is_named.equals(
    call("named", _names_a_model, model, says="whether “{0}” mentions CENTURY or SCUAF")
)
aerobic = Check(
    "Without the project, the feedstock would burn or would decay in air.",
    ~is_anaerobic,
    per=feedstocks,
    consequence="By footnote 3, anaerobic decay comes under AMS-III.L instead.",
    listed="if applicable",
)
