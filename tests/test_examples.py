"""The examples against results that were computed independently, and what their sites print."""

import json
import re
from collections import Counter
from urllib.parse import unquote

import pytest

from calculators.engine.marks import plain
from calculators.engine.notation import notation
from calculators.engine.rounding import with_digits
from calculators.engine.trace import Comparison
from sitegen.report.report import Report
from sitegen.resources import EXAMPLES
from tests.keyed_in import gives, key_in, page, printed_lines
from tests.support import Folder

EXPECTED = [
    pytest.param(path.parent, period, want, id=f"{path.parent.name}/{period}")
    for path in sorted(EXAMPLES.glob("*/expected.json"))
    for period, want in json.loads(path.read_text()).items()
]


@pytest.mark.parametrize(("path", "period", "want"), EXPECTED)
def test_results_agree_with_the_independent_calculation(path, period, want):
    got = Folder(path).calc(period)
    assert {id: got[id] for id in want["values"]} == pytest.approx(want["values"], 1e-6, 1e-4)
    assert got.failed == set(want["failed"])
    assert got.credits == want["credits"]
    assert got.exit_code == (1 if want["failed"] else 0)


def period_pages(example):
    return [example.path / "site" / result.name / "index.html" for result in example.results()]


def test_every_printed_line_gives_its_printed_result(example_site):
    lines = [line for path in period_pages(example_site) for line in printed_lines(page(path))]
    assert len(lines) > 15
    assert [line for line in lines if not gives(*line[1:])] == []


def test_the_calculator_notices_a_lost_bracket():
    assert gives("1.21 × 100 × 47 × (0.97 − 0.48 × 0.92)", "3,005.0108")
    assert not gives("1.21 × 100 × 47 × 0.97 − 0.48 × 0.92", "3,005.0108")
    assert not gives("1.21 × 100 × 47 × (0.97 − 0.48 × 0.92)", "3,005.0109")


def test_every_printed_comparison_is_true(example_site):
    lines = []
    for result in example_site.results():
        values = Report(result).values
        for trace in [*values.check_traces.values(), *(v.trace for v in values.by_id.values())]:
            comparisons = (one for one in trace.reasons if isinstance(one, Comparison))
            lines += [plain(notation(with_digits(one.numbers, True))) for one in comparisons]
    numeric = [line for line in lines if not re.search(r"[A-Za-z]{5}|\d-\d", line)]
    assert numeric
    assert [line for line in numeric if key_in(line) is not True] == []


def test_every_value_and_check_has_one_anchor(example_site):
    for path in period_pages(example_site):
        ids = Counter(page(path).xpath("//@id"))
        results = json.loads(path.with_name("results.json").read_text())
        wanted = [*results["values"], *results["facts"], *results["checks"]]
        assert [id for id in wanted if id not in ids] == []
        assert [id for id, count in ids.items() if count > 1] == []


def test_no_link_is_dead_or_leaves_the_site(example_site):
    for path in [example_site.path / "site/index.html", *period_pages(example_site)]:
        root = page(path)
        ids = set(root.xpath("//@id"))
        for address in root.xpath("//@href | //@src"):
            file, _, fragment = address.partition("#")
            if file and not file.startswith("data:"):
                assert (path.parent / unquote(file)).is_file(), address
            elif fragment:
                assert unquote(fragment) in ids, address


def test_a_default_has_one_value_under_its_id(example_site):
    for result in example_site.results():
        values = Report(result).values
        used = [one for value in values.by_id.values() for one in value.trace.defaults]
        assert used
        for default in used:
            assert default.content.value == values.defaults[default.id].default.content.value
