"""The Python interface: load, calculate, build. Every other module is private, and may change."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from fractions import Fraction
from os import PathLike
from pathlib import Path

from calculators.engine.inputs import InputError, Problem
from calculators.engine.units import held_in
from sitegen.inputs import project as inputs
from sitegen.inputs.load import load_project
from sitegen.results.forecast import calculate_one
from sitegen.results.periods import PeriodResult

__all__ = [
    "InputError", "Problem", "Project", "Result", "Site", "Value", "build", "calculate", "load",
]  # fmt: skip

AnyPath = str | PathLike[str]


@dataclass(frozen=True)
class Project:
    """A project as `load` read it. `periods` are in order of time, with any forecast last."""

    id: str
    title: str
    periods: tuple[str, ...]
    _read: inputs.Project = field(repr=False)


@dataclass(frozen=True)
class Value:
    value: Fraction  # exact; a share is a fraction
    unit: str
    clause: str


@dataclass(frozen=True)
class Result:
    """One period. `values` and `checks` are keyed by id, and a check's item is its status."""

    period: str
    start: date
    end: date
    passes: bool
    credits: int | None
    values: Mapping[str, Value] = field(repr=False)
    checks: Mapping[str, str] = field(repr=False)


@dataclass(frozen=True)
class Site:
    folder: Path
    results: tuple[Result, ...]


def load(folder: AnyPath) -> Project:
    """Read a project. InputError lists every fault in `problems`."""
    read = load_project(Path(folder))
    names = tuple(period.name for period in read.reported)
    return Project(read.settings.about.id, read.settings.about.title, names, read)


def calculate(project: Project, period: str) -> Result:
    """Nothing is written. A failed check is a result, and a missing input an InputError."""
    return _result(calculate_one(project._read, period))


def build(
    project: Project,
    *,
    period: str | None = None,
    out: AnyPath | None = None,
    pdf: bool = True,
    full: bool = False,
    key: AnyPath | None = None,
    passphrase: str | None = None,
    timestamp: str | None = None,
) -> Site:
    """What `sitegen build` does, with the same options."""
    from sitegen import build as builder
    from sitegen.assembly import Options

    if (key is not None and not pdf) or (timestamp is not None and key is None):
        raise ValueError("A key needs a PDF to sign, and a timestamp needs a key.")
    signing_key = None
    if key is not None:
        from sitegen.audit.keys import load_key

        signing_key = load_key(Path(key), lambda: passphrase)
    folder = None if out is None else Path(out)
    built = builder.build(project._read, Options(pdf, full, signing_key, timestamp), period, folder)
    return Site(built.folder, tuple(map(_result, built.results)))


def _result(result: PeriodResult) -> Result:
    values = {
        id: Value(entry.value, held_in(entry.quantity.unit), entry.citation)
        for id, entry in result.entries.items()
        if isinstance(entry.value, Fraction)
    }
    checks = {check.id: str(check.status) for check in result.checks}
    span = result.period.span
    return Result(result.name, span.first, span.last, result.passes, result.credits, values, checks)
