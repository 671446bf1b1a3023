import pytest

from tests.tool16.projects import NO_NITROGEN, STRATUM, tool16


@pytest.fixture
def secretive(folder):
    """A project whose strata are confidential."""
    hidden = {"id": "hidden-farm", **STRATUM, "A_SOC": 731.25}
    rows = [hidden.keys(), hidden.values(), ["other-farm", *STRATUM.values()]]
    folder.write("data/strata.csv", "".join(",".join(map(str, row)) + "\n" for row in rows))
    tool16(folder, '[tool16.strata]\nfile = "data/strata.csv"', NO_NITROGEN)
    return folder.edit("project.toml", "[project]", '[project]\nconfidential = ["data"]')
