"""Each equation in symbols, and then with its values, as lines of text."""

from collections.abc import Iterator

from calculators.engine.units import pretty
from sitegen.outputs.word import markup as w
from sitegen.outputs.word.cases import amount_of, case_of, is_listed, shortened, total_lines
from sitegen.report.calculation import Formula, Line
from sitegen.report.report import Report

EQUALS = w.run(" =\u00a0")


def equations(report: Report) -> Iterator[str]:
    for chapter in report.calculation:
        yield w.heading(f"Calculation: {chapter.methodology.label}", 1)
        for topic in chapter.topics:
            steps = [step for step in topic.steps if step.formulas]
            if steps:
                yield w.heading(f"{topic.section.number} {topic.section.title}".strip(), 2)
            for step in steps:
                clause = step.clause
                yield w.heading(clause.label + " (our step)" * clause.ours, 3)
                for formula in step.formulas:
                    yield from _formula(formula, report)


def _formula(formula: Formula, report: Report) -> Iterator[str]:
    name = w.name_of(formula.target)
    yield w.paragraph(w.run(f"{pretty(formula.target.meaning)}:"), keeps_next=True)
    if formula.symbols:
        ranges = "".join(w.run("; ") + w.maths(one) for one in formula.ranges)
        line = name + EQUALS + w.maths(formula.symbols) + ranges
        yield w.paragraph(line, "Equation", keeps_next=True)
    for one in formula.lines:
        if is_listed(one.value):
            yield w.paragraph(_line(name, one, report), "Equation")
    for total in total_lines([one.value for one in formula.lines], formula.totals):
        yield w.paragraph(name + w.run(f", {total}"), "Equation")


def _line(name: str, line: Line, report: Report) -> str:
    value = line.value
    case, working = case_of(value, report), shortened(value, line.working)
    runs = [w.run(f"{case}: ") if case else "", name]
    runs += [EQUALS, w.maths(working)] if working else []
    runs += [EQUALS, w.run(amount_of(value), w.BOLD)]
    if line.reasons:
        runs += [w.run(", because "), w.run("; ").join(map(w.maths, line.reasons))]
    return "".join(runs)
