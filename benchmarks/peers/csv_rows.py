"""What Python's csv module needs only to parse a file. No row is kept."""

import csv
import sys
from collections import deque
from pathlib import Path

with Path(sys.argv[1]).open(encoding="utf-8", newline="") as stream:
    deque(csv.reader(stream), maxlen=0)
