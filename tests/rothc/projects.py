"""Small SALM projects whose practices RothC models."""

from tests.support import Folder

SITE = """
[salm.sites.hill]
clay = 30
depth = 25
IOM = 2
temperature = 20
precipitation = [20, 30, 150, 220, 180, 40, 20, 30, 90, 160, 170, 60]
evapotranspiration = 3.5
"""
STATED = """
[salm.practices]
old = { land = "cropland", site = "hill", production = 0.4, returned = 0.5, manure = 0, cover = 1, CF_residue = 0.4 }
new = { land = "cropland", site = "hill", production = 0.5, returned = 0.8, manure = 0.1, cover = 1, CF_residue = 0.4, CF_manure = 0.3 }
"""  # noqa: E501
SURVEYED = """
[salm.practices]
old = { land = "cropland", SOC = 20 }
new = { land = "cropland", site = "hill", CF_residue = 0.4, CF_manure = 0.3 }
"""
HEADINGS = "id,year,practice,area,production,returned,manure,cover"


def year(name, more="", PRWP="PRWP = 0"):
    areas = "areas = { old = 40, new = 60 }"
    return f"[salm.{name}]\n{areas}\nPF = 0.5\nPSN = 0\ndNRB = 0\n{PRWP}\n{more}\n"


def farm(path, tables=SITE + STATED, keys="", baseline="BRWP = 0", first_year=None):
    return (
        Folder(path)
        .project(
            f'[salm]\nversion = "1"\nNC = 20\n{keys}\n{tables}\n[salm.baseline]\n'
            f"areas = {{ old = 100 }}\nBSN = 0\nPF = 0.5\na = 50\nb = -10\n{baseline}\n",
            years=20,
        )
        .period(first_year or year(2023))
    )


def then(folder, name, more=""):
    return folder.period(year(name, more), str(name), f"{name}-01-01", f"{name}-12-31")


def surveyed(path, *rows, headings=HEADINGS):
    folder = farm(path, SITE + SURVEYED, 'survey = { file = "survey.csv" }')
    return folder.write("survey.csv", "\n".join([headings, *rows]))
