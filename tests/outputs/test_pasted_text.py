from tests.audit.reports import faults, verify
from tests.support import sitegen
from tests.tool16.projects import tool16


def test_control_characters_neither_stop_the_pdf_nor_fail_its_verification(folder):
    row = r'{ type = "husks", origin = "Own\u000bmill\u001b", use = "Boiler", scenario = "B4" }'
    tool16(folder, f"EF_CO2_LE = 0.1\nresidues.a = {row}", "residues.a = { BR_PJ = 1, NCV = 14 }")
    run = sitegen("build", folder.path)
    assert run.exit_code == 0, run.output
    site = folder.path / "site"
    assert faults(verify(site / "2023/report.pdf", "--site", site)) == {"integrity": {None}}
