"""Each equation and condition of TOOL16 and the A/R tool is at work in some example's report."""

import pytest

from sitegen.report.calculation import chapters
from sitegen.report.report import Report
from sitegen.resources import EXAMPLES
from tests.support import EXAMPLE_NAMES, Folder


def equations(last):
    return [f"Equation ({number})" for number in range(1, last + 1)]


def paragraphs(numbers):
    return [f"Paragraph {number}" for number in numbers.split()]


CLAUSES = {
    "TOOL16 v01.0": [*equations(7), *paragraphs("3(a) 3(b) 3(c) 3(d) 4 5")],
    "TOOL16 v04.0": [
        *equations(9),
        *paragraphs("6(a)(i) 6(a)(ii) 6(a)(iii) 6(b) 6(c) 7(a) 7(b) 7(c) 7(d) 8"),
        *paragraphs("16 20 25 28 31 33 35(a) 35(b) 37 38(a) 38(b) 38(c) 41 42(e)(i) 42(e)(ii)"),
    ],
    "A/R burning tool v04.0.0": [*equations(8), *paragraphs("2 3 4(a) 12 13")],
}
# No example claims these, so they need only be listed as not applicable.
UNCLAIMED = {("TOOL16 v04.0", clause) for clause in paragraphs("31 33 35(a) 37")}


@pytest.fixture(scope="module")
def shown():
    """Clauses that print a line of calculation, or a check that applies."""
    found = set()
    for name in EXAMPLE_NAMES:
        example = Folder(EXAMPLES / name)
        if not any(f"[{key}" in example.read("project.toml") for key in ("tool16", "ar_burning")):
            continue
        for result in example.results():
            for chapter in chapters(Report(result).values):
                steps = (step for topic in chapter.topics for step in topic.steps)
                found |= {(chapter.methodology.label, step.clause.label) for step in steps}
            for check in result.checks:
                cited = (check.outcome.evaluation.methodology.label, check.outcome.clause.label)
                if check.status != "not applicable" or cited in UNCLAIMED:
                    found.add(cited)
    return found


@pytest.mark.parametrize("document", CLAUSES)
def test_every_clause_appears_in_an_example(shown, document):
    assert [clause for clause in CLAUSES[document] if (document, clause) not in shown] == []
