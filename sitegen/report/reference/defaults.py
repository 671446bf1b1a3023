"""Every constant and default table that a version of a document can use."""

from dataclasses import dataclass, field

from calculators.engine import Methodology, Quantity, Rule, Table
from calculators.engine.expressions import Constant, Lookup
from calculators.engine.methodology import nodes_of

MOST_COLUMNS = 6


@dataclass
class DefaultTable:
    """The cells that one source gives. A list, or where its rows share their columns, a grid."""

    id: str
    source: str
    unit: str
    targets: dict[Quantity, None] = field(default_factory=dict)
    cells: dict[tuple[str, str, str], None] = field(default_factory=dict)  # row, column, value

    @property
    def columns(self) -> list[str]:
        """Empty for a list."""
        columns = list(dict.fromkeys(column for _, column, _ in self.cells))
        places = {(row, column) for row, column, _ in self.cells}
        return columns if len(columns) <= MOST_COLUMNS and len(places) == len(self.cells) else []

    @property
    def rows(self) -> dict[str, dict[str, str]]:
        found: dict[str, dict[str, str]] = {}
        for row, column, text in self.cells:
            found.setdefault(row, {})[column] = text
        return found


class Defaults:
    def __init__(self, methodology: Methodology) -> None:
        self.constants: dict[Constant, dict[str, None]] = {}  # each with the clauses that use it
        self.ids: dict[Table, str] = {}
        self._tables: dict[tuple[str, str], DefaultTable] = {}
        for statement, clause in methodology.statements.items():
            target = statement.target if isinstance(statement, Rule) else None
            for node in nodes_of(statement):
                if isinstance(node, Constant):
                    self.constants.setdefault(node, {})[clause.label] = None
                elif isinstance(node, Lookup):
                    self._add(node.table, node.table.source or methodology.cite(clause), target)

    @property
    def tables(self) -> list[DefaultTable]:
        return list(self._tables.values())

    def _add(self, table: Table, source: str, target: Quantity | None) -> None:
        fresh = DefaultTable(f"table-{len(self._tables) + 1}", source, table.unit)
        shown = self._tables.setdefault((source, table.unit), fresh)
        if target:
            shown.targets[target] = None
        self.ids.setdefault(table, shown.id)
        for key, cell in table.cells.items():
            row = cell.row or ", ".join(map(str, key))
            shown.cells[row, cell.column, cell.content.text or ""] = None
