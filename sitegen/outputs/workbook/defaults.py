"""The sheet of constants and of tables of defaults, each value with its citation."""

from dataclasses import dataclass
from typing import Any

from calculators.engine import Clause, Table
from calculators.engine.evaluation import Evaluation
from calculators.engine.expressions import Constant, Literal, Lookup
from sitegen.outputs.workbook.blocks import MISSING, Fixed, Formula, function, separated

SHEET = "Defaults"
FIRST_ROW = 5
VALUE, KEY = "C", "F"
_BETWEEN_KEYS = " | "


@dataclass(frozen=True, slots=True)
class Line:
    id: str
    meaning: str
    value: Any
    unit: str
    source: str
    key: str = ""


class Defaults:
    """Constants come first, so a table's rows are counted from the end of them."""

    def __init__(self) -> None:
        self._constants: dict[str, int] = {}
        self._tables: dict[Table, int] = {}
        self._of_constants: list[Line] = []
        self._of_tables: list[Line] = []

    @property
    def lines(self) -> list[Line]:
        return self._of_constants + self._of_tables

    def constant(self, node: Constant, run: Evaluation, clause: Clause | None) -> str:
        id = _id(run, node.name)
        if id not in self._constants:
            self._constants[id] = FIRST_ROW + len(self._of_constants)
            source = _cite(run, clause)
            self._of_constants.append(Line(id, node.meaning, node.value, node.unit, source))
        return f"{SHEET}!{VALUE}{self._constants[id]}"

    def lookup(
        self, node: Lookup, keys: list[Formula], run: Evaluation, clause: Clause | None
    ) -> Formula:
        table = node.table
        if table not in self._tables:
            self._add(table, run, clause)
        fixed = tuple(key.value for key in node.keys if isinstance(key, Literal))
        if len(fixed) == len(keys):
            if fixed not in table.cells:
                return MISSING
            at = list(table.cells).index(fixed)
            return (Fixed(lambda: f"{SHEET}!{VALUE}{self._top(table) + at}"),)
        row = function(
            "MATCH", separated(f'&"{_BETWEEN_KEYS}"&', keys), self._range(table, KEY), "0"
        )
        return function("INDEX", self._range(table, VALUE), row)

    def _top(self, table: Table) -> int:
        return FIRST_ROW + len(self._of_constants) + self._tables[table]

    def _range(self, table: Table, column: str) -> Formula:
        def cells() -> str:
            top = self._top(table)
            return f"{SHEET}!{column}{top}:{column}{top + len(table.cells) - 1}"

        return (Fixed(cells),)

    def _add(self, table: Table, run: Evaluation, clause: Clause | None) -> None:
        self._tables[table] = len(self._of_tables)
        name = table.source or (clause.label if clause else "")
        for keys, cell in table.cells.items():
            where = "; ".join(filter(None, (cell.row, cell.column)))
            # A cell with no row is a mapping of our own, printed in no document.
            source = table.source or _cite(run, clause) if cell.row else "sitegen's own mapping"
            id, key = _id(run, f"{name}[{where}]") if cell.row else "", _BETWEEN_KEYS.join(keys)
            self._of_tables.append(Line(id, where, cell.content.value, table.unit, source, key))


def _id(run: Evaluation, name: str) -> str:
    return f"{run.methodology.key}/v{run.methodology.version}/{name}"


def _cite(run: Evaluation, clause: Clause | None) -> str:
    return run.methodology.cite(clause) if clause else run.methodology.label
