"""A project whose one category of residues, in B4, is read from a log."""

from tests.tool16.projects import tool16

CATEGORY = 'residues.a = { type = "husks", origin = "Mill", use = "Boiler", scenario = "B4" }'
TICKETS = 'log = "data/log.csv"'


def residues(folder, keys, year="", fixed="", log=None, settings=""):
    if log is not None:
        folder.write("data/log.csv", log)
    fixed = f"EF_CO2_LE = 0.101\n{CATEGORY}\n{fixed}"
    return tool16(folder, fixed, f"residues.a = {{ {keys} }}\n{year}", settings=settings)


def next_period(folder, keys, year=""):
    tables = f"[tool16.2024]\nresidues.a = {{ {keys} }}\n{year}"
    return folder.period(tables, "2024", "2024-01-01", "2024-12-31")


def scale(*calibrations, accuracy='"1 %"'):
    listed = ", ".join(f"{{ date = {one} }}" for one in calibrations)
    return (
        f"[instruments.scale]\naccuracy = {accuracy}\nvalid_months = 12\ncalibrations = [{listed}]"
    )
