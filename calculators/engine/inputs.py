"""Validated inputs as the engine takes them: by the column, each value remembering its place."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from fractions import Fraction
from functools import cache, cached_property
from typing import Any, Final, Literal, Protocol

from calculators.engine.expressions import Expr
from calculators.engine.quantities import Input, Rows

Layer = Literal["project", "revised", "year", "supplied"]
DEFAULT: Final = object()  # the value of an input that asks for the document's default


class Place(Protocol):
    """Where something was written. The cells of a column share one place, so it takes the row."""

    @property
    def file(self) -> str: ...

    def brief(self, row: str | None = None) -> str:
        """The file with the line or row, for a report."""

    def describe(self, row: str | None = None) -> str:
        """The same with the key or column, for a message."""


@dataclass(frozen=True)
class Elsewhere:
    """The place of a value that no file states."""

    text: str
    file: str = ""

    def brief(self, row: str | None = None) -> str:
        return self.text

    describe = brief


@dataclass(frozen=True)
class Problem:
    place: str
    cause: str
    advice: str

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}\n{self.advice}"


class InputError(Exception):
    """Bad input. It holds every problem that was found, not only the first."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = list(dict.fromkeys(problems))
        super().__init__("\n\n".join(map(str, self.problems)))

    def __reduce__(self) -> tuple[Any, ...]:
        return InputError, (self.problems,)  # so that it can leave a worker process

    @classmethod
    def at(cls, place: object, cause: str, advice: str) -> "InputError":
        return cls([Problem(str(place), cause, advice)])


@dataclass(frozen=True, eq=False)
class Stated:
    """One input's value, in the input's own unit."""

    input: Input
    value: Any
    place: Place
    layer: Layer = "supplied"
    written: str = ""  # as the user wrote it, where that needed working
    working: Expr | None = None  # the conversion or mean that gives the value
    samples: tuple[Fraction, ...] = ()
    source: str = ""
    evidence: tuple[str, ...] = ()
    details: Mapping[str, str] = field(default_factory=dict)  # equipment, method and the like
    replaces: "Stated | None" = None
    link: str | None = None  # the id of the computed value that this one is
    dates: tuple[date, ...] = ()  # of the rows of a log that give the value, in order of time
    # Of a carried value: the expressions that add up to it, each with the inputs that it read.
    carried_from: "tuple[tuple[Inputs, Expr], ...]" = ()

    @property
    def is_default(self) -> bool:
        return self.value is DEFAULT

    @property
    def first(self) -> "Stated":
        """The earliest statement in the chain that this one replaces."""
        return self.replaces.first if self.replaces else self


class TextColumn(Sequence[Stated | None]):
    """Each text becomes a Stated only when asked for: a register has as many farmers as rows."""

    def __init__(
        self, subject: Input, texts: Sequence[str], state: Callable[[str], Stated]
    ) -> None:
        self.subject = subject
        self.values = tuple(texts if all(texts) else [text or None for text in texts])
        self._stated = cache(lambda text: state(text) if text else None)

    def __len__(self) -> int:
        return len(self.values)

    def __getitem__(self, position: Any) -> Any:
        if isinstance(position, slice):
            return list(map(self._stated, self.values[position]))
        return self._stated(self.values[position])

    def __iter__(self) -> Iterator[Stated | None]:
        return map(self._stated, self.values)


@dataclass(frozen=True)
class RowData:
    ids: Sequence[str] = ()
    places: Sequence[Place] = ()
    columns: Mapping[str, Sequence[Stated | None]] = field(default_factory=dict)

    _plain: dict[Input, tuple[Any, ...]] = field(default_factory=dict, init=False, compare=False)

    @cached_property
    def special_cells(self) -> list[tuple[Stated, int]]:
        """The cells that are more than a plain Stated. Found once: a register has millions."""
        return [
            (cell, position)
            for column in self.columns.values()
            if type(column) is not TextColumn and set(map(type, column)) - {Stated, type(None)}
            for position, cell in enumerate(column)
            if cell and type(cell) is not Stated
        ]

    def values_of(self, subject: Input) -> tuple[Any, ...]:
        """A column's values, with None where it states none."""
        if subject not in self._plain:
            self._plain[subject] = self._values(subject)
        return self._plain[subject]

    def _values(self, subject: Input) -> tuple[Any, ...]:
        if subject.per is not None and subject is subject.per.id:
            return tuple(self.ids)
        column = self.columns.get(subject.name) or [None] * len(self.ids)
        if type(column) is TextColumn and column.subject is subject:
            return column.values
        return tuple([one.value if one and one.input is subject else None for one in column])

    @classmethod
    def of(cls, rows: Mapping[str, Sequence[Stated]], places: Sequence[Place] = ()) -> "RowData":
        columns: dict[str, list[Stated | None]] = {}
        for position, row in enumerate(rows.values()):
            for stated in row:
                if stated.input.name not in columns:
                    columns[stated.input.name] = [None] * len(rows)
                columns[stated.input.name][position] = stated
        return cls(list(rows), places or [Elsewhere(name) for name in rows], columns)


@dataclass(frozen=True, eq=False)
class Inputs:
    values: Mapping[tuple[str, ...], Stated] = field(default_factory=dict)
    tables: Mapping[str, RowData] = field(default_factory=dict)
    place: Place = field(default_factory=lambda: Elsewhere("the inputs"))
    under: "Inputs | None" = None  # what stood before the last revision or year was laid over it

    @property
    def states(self) -> list["Inputs"]:
        """The inputs as project.toml has them, after each revision, and last as they are now."""
        return [*(self.under.states if self.under else ()), self]

    @classmethod
    def of(cls, *values: Stated, tables: Mapping[str, RowData] | None = None) -> "Inputs":
        return cls({stated.input.path: stated for stated in values}, tables or {})

    def joined(self, other: "Inputs") -> "Inputs":
        values, tables = {**self.values, **other.values}, {**self.tables, **other.tables}
        return replace(self, values=values, tables=tables)

    def rows(self, table: Rows) -> RowData:
        return self.tables.get(table.key) or RowData()

    def stated(self, subject: Input, position: int = 0) -> Stated | None:
        if subject.per is None:
            found = self.values.get(subject.path)
        else:
            column = self.rows(subject.per).columns.get(subject.name)
            found = column[position] if column else None
        return found if found and found.input is subject else None
