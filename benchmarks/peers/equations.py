"""The numbers of each stratum's equation (3), taken from a results.json for the peers."""

import json
import math
import re
import sys
from pathlib import Path

SYMBOLS = ("A_SOC", "SOC_REF", "f_LUB", "f_MGB", "f_INB", "f_LUP", "f_MGP", "f_INP")
Equation = dict[str, float]


def read(path: str) -> dict[str, Equation]:
    """By stratum: the value of each symbol, and sitegen's result as dSOC."""
    equations: dict[str, Equation] = json.loads(Path(path).read_bytes())
    return equations


def confirm(result: float, equation: Equation) -> None:
    if not math.isclose(result, equation["dSOC"], abs_tol=1e-9):
        raise SystemExit(f"The peer gives {result} for {equation}")


def _extract(results: Path) -> dict[str, Equation]:
    equations: dict[str, Equation] = {}
    for id, entry in json.loads(results.read_bytes())["values"].items():
        # Such as tool16/2005/dSOC[s1], and for an input tool16/2005/strata[s1].A_SOC
        if found := re.search(r"/(\w+)\[(\w+)\]\.?(\w*)$", id):
            name, row = found[3] or found[1], found[2]
            if name in (*SYMBOLS, "dSOC"):
                equations.setdefault(row, {})[name] = entry["value"]
    return equations


if __name__ == "__main__":
    Path(sys.argv[2]).write_text(json.dumps(_extract(Path(sys.argv[1]))), encoding="utf-8")
