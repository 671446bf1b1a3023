"""The language in which calculators are written. It knows no methodology."""

from calculators.engine.clauses import Clause, Equation, Ours, Paragraph, Reading, Section
from calculators.engine.exhibits import Band, Curve, Exhibit, Listing, Plot
from calculators.engine.expressions import (
    Ceiling,
    Count,
    Expr,
    Floor,
    Given,
    Is,
    Max,
    Min,
    Procedure,
    Related,
    Root,
    Series,
    Sum,
    call,
    constant,
    number,
    percent,
    word,
)
from calculators.engine.faults import Fault, Refused
from calculators.engine.methodology import Contribution, Methodology
from calculators.engine.quantities import Input, Monitoring, Quantity, Rows, choice, declaration
from calculators.engine.statements import Check, Refusal, Report, Rule, Statement, Waiver
from calculators.engine.tables import Cell, Table

__all__ = [
    "Band", "Ceiling", "Cell", "Check", "Clause", "Contribution", "Count", "Curve", "Equation",
    "Exhibit", "Expr", "Fault", "Floor", "Given", "Input", "Is", "Listing", "Max", "Methodology",
    "Min", "Monitoring", "Ours", "Paragraph", "Plot", "Procedure", "Quantity", "Reading",
    "Refusal", "Refused", "Related", "Report", "Root", "Rows", "Rule", "Section", "Series",
    "Statement", "Sum", "Table", "Waiver", "call", "choice", "constant", "declaration", "number",
    "percent", "word",
]  # fmt: skip
