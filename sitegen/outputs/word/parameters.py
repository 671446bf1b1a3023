"""A table for each parameter, with the rows of a registry's monitoring report."""

from collections.abc import Iterable, Iterator

from calculators.engine.units import pretty
from sitegen.outputs.word import markup as w
from sitegen.outputs.word.cases import amount_of, case_of, is_listed, total_lines
from sitegen.report.parameters import DETAILS, FIXED, MONITORED, Datum, Parameter
from sitegen.report.report import Report
from sitegen.report.values import LONG_TABLE

# For each form and group, its heading, and each row's label with what goes into it.
FORMS: dict[str, dict[str, tuple[str, dict[str, str]]]] = {
    "CDM": {
        FIXED: ("Data and parameters fixed ex ante", {
            "Data/Parameter": "name",
            "Unit": "unit",
            "Description": "meaning",
            "Source of data": "source",
            "Value(s) applied": "values",
            "Choice of data or measurement methods and procedures": "choice",
            "Purpose of data/parameter": "purpose",
            "Additional comments": "comments",
        }),
        MONITORED: ("Data and parameters monitored", {
            "Data/Parameter": "name",
            "Unit": "unit",
            "Description": "meaning",
            "Measured/calculated/default": "choice",
            "Source of data": "source",
            "Value(s) of monitored parameter": "values",
            "Monitoring equipment": "equipment",
            "Measuring/reading/recording frequency": "frequency",
            "Calculation method (if applicable)": "working",
            "QA/QC procedures": "qa_qc",
            "Purpose of data/parameter": "purpose",
            "Additional comments": "comments",
        }),
    },
    "VCS": {
        FIXED: ("Data and parameters available at validation", {
            "Data / Parameter": "name",
            "Data unit": "unit",
            "Description": "meaning",
            "Source of data": "source",
            "Value applied": "values",
            "Justification of choice of data or description of measurement methods": "choice",
            "Purpose of data": "purpose",
            "Comments": "comments",
        }),
        MONITORED: ("Data and parameters monitored", {
            "Data / Parameter": "name",
            "Data unit": "unit",
            "Description": "meaning",
            "Source of data": "source",
            "Description of measurement methods and procedures": "choice",
            "Frequency of monitoring/recording": "frequency",
            "Value monitored": "values",
            "Monitoring equipment": "equipment",
            "QA/QC procedures": "qa_qc",
            "Purpose of data": "purpose",
            "Calculation method": "working",
            "Comments": "comments",
        }),
    },
}  # fmt: skip
NOT_STATED = "Not stated"
MOST_LINES_KEPT_TOGETHER = 30


def parameter_tables(report: Report, form: str) -> Iterator[str]:
    for group, (title, rows) in FORMS[form].items():
        chapters = [chapter for chapter in report.parameters if group in chapter.groups]
        if chapters:
            yield w.heading(title, 1)
        for chapter in chapters:
            yield w.heading(chapter.methodology.label, 2)
            for parameter in chapter.groups[group]:
                number = report.values.parameter_numbers[chapter.methodology, parameter.input]
                yield _table(rows, _cells(parameter, number, group, report))


def _table(rows: dict[str, str], cells: dict[str, list[str]]) -> str:
    is_short = sum(map(len, cells.values())) <= MOST_LINES_KEPT_TOGETHER
    written = []
    for number, (label, key) in enumerate(rows.items(), start=1):
        keeps = number < (len(rows) if is_short else 4)
        heading = w.cell_text(w.run(label, w.BOLD if number == 1 else ""), keeps_next=keeps)
        written.append(
            w.row([heading, w.cell_text(*cells[key], keeps_next=keeps)], is_labelled=True)
        )
    return w.table(written, [1, 2])


def _cells(parameter: Parameter, number: str, group: str, report: Report) -> dict[str, list[str]]:
    subject, data = parameter.input, parameter.data
    listed = [datum for datum in data if is_listed(datum.value)]
    details = {one.heading: one.stated for one in parameter.details}
    stated = {key: details.get(heading, []) for key, heading in DETAILS.items()}
    instruments = [one.measured.instrument for one in data if one.measured]
    totals = total_lines([datum.value for datum in data], parameter.totals)
    natures = ", ".join(dict.fromkeys(datum.nature for datum in data))
    workings = [_case(one, report) + line for one in listed if (line := _working(one))]
    comments = [
        *(f"Replaces {datum.replaces}." for datum in listed if datum.replaces),
        f"Parameter {number} of the calculation report.",
    ]
    return {
        "name": [w.name_of(subject)],
        "unit": _lines([pretty(subject.unit) or "–"]),
        "meaning": _lines([pretty(subject.meaning)]),
        "source": _sources(data, report) or _lines(["The table that the calculation report lists"]),
        "values": [*(_case(d, report) + w.run(amount_of(d.value)) for d in listed), *_runs(totals)],
        "choice": _lines([natures, *stated["method"]]),
        "equipment": _lines([*stated["equipment"], *instruments]),
        "frequency": _lines(stated["frequency"]),
        "qa_qc": _lines(stated["qa_qc"]),
        "working": workings or _lines(["Not applicable"]),
        "purpose": _lines([subject.purpose]),
        "comments": [*(workings if group == FIXED else ()), *_lines(comments)],
    }


def _runs(texts: Iterable[str]) -> list[str]:
    return [w.run(text) for text in texts]


def _lines(texts: Iterable[str]) -> list[str]:
    return _runs(list(dict.fromkeys(filter(None, texts)))[:LONG_TABLE] or [NOT_STATED])


def _case(datum: Datum, report: Report) -> str:
    case = case_of(datum.value, report)
    return w.run(f"{case}: ") if case else ""


def _sources(data: list[Datum], report: Report) -> list[str]:
    """Each source once. Where there are several, each names its rows and years."""
    cases: dict[str, list[str]] = {}
    for datum in data:
        case = [case_of(datum.value, report)] if is_listed(datum.value) else []
        cases.setdefault(_source(datum), []).extend(case)
    lines = [
        f"{'; '.join(own)}: {source}" if own and len(cases) > 1 else source
        for source, own in cases.items()
    ]
    if more := lines[LONG_TABLE:]:
        lines[LONG_TABLE:] = [f"{len(more):,} more, which the site lists"]
    return _runs(lines)


def _source(datum: Datum) -> str:
    stated, value = datum.stated, datum.value
    if stated is None or value.entry.rule:
        cited = [one.source for one in value.trace.defaults] if datum.nature == "Default" else []
        methodology, clause = value.entry.evaluation.methodology, value.entry.clause
        return "; ".join(dict.fromkeys(cited)) or (methodology.cite(clause) if clause else "")
    log = datum.measured.log if datum.measured else None
    files = [*([log.file] if log else []), *stated.evidence]
    source = stated.source or f"Not stated in {stated.place.file}"
    return f"{source} ({', '.join(files)})" if files else source


def _working(datum: Datum) -> str:
    marks = datum.measured.working if datum.measured else datum.working
    if datum.nature == "Calculated":
        return w.run(f"See “{datum.value.entry.citation}” in the calculation.")
    return w.maths(marks) + w.run(f" =\u00a0{amount_of(datum.value)}") if marks else ""
