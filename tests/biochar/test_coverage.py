"""Every equation and condition of the proposal, by section, appears in some example's report."""

import pytest

from sitegen.resources import EXAMPLES
from tests.keyed_in import page
from tests.support import EXAMPLE_NAMES, Folder, sitegen

# Each equation by its section, its result and one of its terms.
EQUATIONS = [
    ("6.1", "PR", "C_net"),
    ("7.1", "C_net", "C_sequest"),
    ("8.1", "C_sequest", "CC_residue"),
    ("9.2", "PE", "PE_mach"),
    ("9.3", "PE_pyrol", "Q_emissions"),
    ("9.3", "Q_emissions", "NCV"),
    ("9.3", "PE_pyrol", "QCO2_pyro"),
    ("9.4", "PE_fuel_j", "NCV"),
    ("9.5", "PE_tran_j", "NCV"),
    ("9.6", "PE_mach_j", "NCV"),
    ("9.7", "PE_other_j", "NCV"),
    ("9.7", "PE_elec", "EF_elec"),
    ("11.1", "BC_net", "BC_sequest"),
    ("12.3", "BC_sequest_f", "CC_DOM"),
    ("12.3", "Q_DOM_residue", "f_BL"),
    ("12.4", "BC_sequest_f", "dC_SOM"),
    ("12.4", "dC_DOM", "dC_ALLOM"),
    ("12.4", "dC_SOM", "dC_ALLSOM"),
    ("13", "BE", "BE"),
    ("14.2", "L", "L"),
]
CONDITIONS = [
    *("2", "4.2", "9.3", "9.4", "10.1", "12.4", "15.1"),
    *(f"3.{number}" for number in range(1, 10)),
    *(f"16.{number}" for number in range(1, 10)),
]


@pytest.fixture(scope="module")
def reports(tmp_path_factory):
    """Each period of each example that applies the proposal, with its page."""
    found = []
    for name in EXAMPLE_NAMES:
        if "[biochar]" in Folder(EXAMPLES / name).read("project.toml"):
            example = Folder.example(name, tmp_path_factory.mktemp("example"))
            assert sitegen("build", example.path, "--no-pdf").exit_code in (0, 1)
            site = example.path / "site"
            found += [(one, page(site / one.name / "index.html")) for one in example.results()]
    return found


def printed(reports):
    return [(result, set(root.xpath("//@id"))) for result, root in reports]


def test_every_equation_is_worked_in_a_report(reports):
    worked = {
        (entry.clause.key, entry.quantity.name, getattr(term, "name", None))
        for result, ids in printed(reports)
        for id, entry in result.entries.items()
        if id.startswith("biochar/") and entry.rule and id in ids
        for term in entry.rule.value.walk()
    }
    assert [one for one in EQUATIONS if one not in worked] == []


def test_every_condition_is_decided_in_a_report(reports):
    decided = {
        check.outcome.clause.key
        for result, ids in printed(reports)
        for check in result.checks
        if check.id.startswith("biochar/") and check.status != "not applicable" and check.id in ids
    }
    assert [one for one in CONDITIONS if one not in decided] == []


def test_every_report_shows_the_boundary_and_the_samples(reports):
    for _, root in reports:
        for title in ("The sites inside", "Table 1: sources and gases", "Fixed carbon in the samp"):
            assert title in root.text_content()
