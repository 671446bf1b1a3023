import compileall
import os
import platform
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import rows
from benchmarks.measure import ROOT

ROWS = {
    "example": rows.example,
    "serve": rows.serve,
    "strata": rows.strata,
    "pdf": rows.pdf,
    "plots": rows.plots,
    "diff": rows.diff,
    "rothc": rows.rothc,
    "periods": rows.periods,
    "growth": rows.growth,
}


def main(names: list[str]) -> None:
    if unknown := [name for name in names if name not in ROWS]:
        raise SystemExit(f"There is no benchmark {unknown[0]}. Choose from {', '.join(ROWS)}.")
    for package in ("sitegen", "calculators"):  # as an installer does
        compileall.compile_dir(ROOT / package, quiet=1)
    print(f"Python {platform.python_version()}, {platform.platform()}, {os.cpu_count()} cores")
    for name in names or ROWS:
        print(f"\n{name}: {ROWS[name].__doc__}", flush=True)
        with TemporaryDirectory() as folder:
            ROWS[name](Path(folder))


main(sys.argv[1:])
