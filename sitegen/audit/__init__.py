"""What makes a report checkable by others: signatures, verification, seals, diffs and samples."""

import warnings

# pyHanko imports DSA, which we never use.
warnings.filterwarnings("ignore", message="DSA is deprecated")
