"""The columns of the vintage table, which split a vintage's net result into its kinds."""

from dataclasses import dataclass

from calculators.engine import Expr, Input, Quantity, Rows, Sum

TONNES = "t CO2e"


@dataclass(frozen=True)
class Terms:
    """Quantities of one kind, a row for each that a methodology gives in a year."""

    rows: Rows
    amount: Input
    year: Input

    @classmethod
    def of(cls, key: str, index: str, meaning: str, letter: str) -> "Terms":
        rows = Rows(key, index, meaning.lower(), supplied=True)
        symbol = f"{letter}_{index}"
        return cls(
            rows,
            Input("amount", TONNES, meaning, symbol=symbol, per=rows, supplied=True),
            Input("year", "", "Accounting year", per=rows, kind="text", supplied=True),
        )

    def of_year(self, year: Quantity) -> Expr:
        return Sum(self.rows, self.amount, matching=(self.year, year))


# By the fields of `Contribution`.
TERMS = {
    "baseline": Terms.of("baselines", "b", "Baseline emissions of methodologies", "BL"),
    "baseline_sinks": Terms.of("baseline_sinks", "k", "Baseline removals of methodologies", "BS"),
    "project": Terms.of("sources", "j", "Project emissions of methodologies", "PJ"),
    "sinks": Terms.of("project_sinks", "s", "Project removals of methodologies", "PS"),
    "leakage": Terms.of("leaks", "l", "Leakage of methodologies", "LK"),
}
