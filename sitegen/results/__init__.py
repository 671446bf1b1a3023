"""From validated inputs to each period's values, checks and credits."""
