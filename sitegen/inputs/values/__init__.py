"""Single values: numbers with units, dates, choices and declarations."""
