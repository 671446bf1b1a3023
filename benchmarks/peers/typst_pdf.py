"""Typst's PDF: each equation in symbols, in numbers and as its result. Typst computes nothing."""

import sys
from pathlib import Path

import typst

from benchmarks.peers.equations import SYMBOLS, Equation, read

FORMULA = "1.21 times {} times {} times ({} times {} times {} - {} times {} times {})"


def _symbol(name: str) -> str:
    base, _, subscript = name.partition("_")
    return f'italic("{base}")_"{subscript},i"'


def _block(stratum: str, equation: Equation) -> str:
    symbols = FORMULA.format(*map(_symbol, SYMBOLS))
    numbers = FORMULA.format(*(f"#link(<{name}>)[{equation[name]:g}]" for name in SYMBOLS))
    result = f'{equation["dSOC"]:.4f} "t C"'
    return f'$ Delta italic("SOC")_"{stratum}" &= {symbols} \\ &= {numbers} \\ &= {result} $'


legend = [f"${_symbol(name)}$ <{name}>" for name in SYMBOLS]
blocks = [_block(*one) for one in read(sys.argv[1]).items()]
source = "\n\n".join(["#set text(size: 10pt)", *legend, *blocks])
Path(sys.argv[2]).write_bytes(typst.compile(source.encode()))
