"""What Where to look (sensitivity) or Changes (attribution) adds to the last period's report."""

import gc
import json
import sys
import time
from collections.abc import Callable
from pathlib import Path

from sitegen.inputs.load import load_project
from sitegen.report.changes import waterfall
from sitegen.report.where_to_look import WhereToLook
from sitegen.results.periods import PeriodResult, calculate

SECTIONS: dict[str, Callable[[PeriodResult], object]] = {
    "sensitivity": WhereToLook,
    "attribution": waterfall,
}

gc.disable()  # a collection would be charged to whichever step it fell in
result = calculate(load_project(Path(sys.argv[1])))[-1]
assert result.entries and result.previous and result.previous.entries  # any report needs these
began = time.process_time()
SECTIONS[sys.argv[2]](result)
print(json.dumps([time.process_time() - began]))
