"""efficalc's HTML report: each stratum's inputs, and its equation in symbols and in numbers."""

import sys
from pathlib import Path

from efficalc import Calculation, Input, brackets
from efficalc.report_builder import ReportBuilder

from benchmarks.peers.equations import SYMBOLS, confirm, read


def calculation() -> None:
    for stratum, equation in read(sys.argv[1]).items():
        area, stock, lub, mgb, inb, lup, mgp, inp = (
            Input(f"{symbol.replace('_', '_{')},{stratum}}}", equation[symbol])
            for symbol in SYMBOLS
        )
        loss = 1.21 * area * stock * brackets(lub * mgb * inb - lup * mgp * inp)
        confirm(Calculation(rf"\Delta SOC_{{{stratum}}}", loss, "t C").result(), equation)


Path(sys.argv[2]).write_text(ReportBuilder(calculation).get_html_as_str(), encoding="utf-8")
