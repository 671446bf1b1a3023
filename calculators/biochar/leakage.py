"""Leakage from equipment that is moved (section 14)."""

from calculators.biochar.parameters import TONNES
from calculators.engine import Given, Input, Max, Monitoring, Quantity


class _StatedLeakage(Input):
    """Its key is L, but that id belongs to the result, which differs where this is negative."""

    def local_id(self, row: str | None) -> str:
        return "L_stated"


transferred = Input(
    "equipment_transferred",
    "",
    "Whether equipment came from another activity, or went to one",
    kind="flag",
    purpose="Leakage",
)
L_stated = _StatedLeakage(
    "L",
    TONNES,
    "Leakage, as the project monitored it",
    symbol="L_stated,y",
    minimum=None,
    purpose="Leakage",
    monitoring=Monitoring(frequency="Every six months"),
)
L = Quantity("L", TONNES, "Leakage", symbol="L_y")

is_considered = transferred | Given(L_stated)
none_expected = L.equals(0, when=~is_considered)
monitored = L.equals(Max(L_stated, 0), when=is_considered)
