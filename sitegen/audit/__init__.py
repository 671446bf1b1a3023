"""What makes a report checkable by others: keys and signatures."""

import warnings

# pyHanko imports DSA, which we never use.
warnings.filterwarnings("ignore", message="DSA is deprecated")
