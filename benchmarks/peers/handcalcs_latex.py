"""handcalcs' LaTeX source for each stratum's equation, in symbols and in numbers."""

import sys
from pathlib import Path

from handcalcs.decorator import handcalc

from benchmarks.peers.equations import SYMBOLS, confirm, read


# handcalcs reads this source line by line, so the signature stays on one line and has no types.
def loss(A_SOC, SOC_REF, f_LUB, f_MGB, f_INB, f_LUP, f_MGP, f_INP):  # type: ignore[no-untyped-def]
    Delta_SOC = 1.21 * A_SOC * SOC_REF * (f_LUB * f_MGB * f_INB - f_LUP * f_MGP * f_INP)
    return Delta_SOC  # noqa: RET504


rendered = handcalc()(loss)
with Path(sys.argv[2]).open("w", encoding="utf-8") as output:
    for equation in read(sys.argv[1]).values():
        latex, result = rendered(*(equation[symbol] for symbol in SYMBOLS))
        confirm(result, equation)
        output.write(latex)
