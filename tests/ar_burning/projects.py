"""Small projects of 1,000 ha, and what a hectare of each kind of fire emits."""

import json

FIXED = {
    "A_project": 1000,
    "A_min": 0.5,
    "forest": "tropical",
    "B_FOREST": 100,
    "dead_organic_matter": True,
}
SITE = 0.07 * 44 / 12 * (0.5 * 10 + 0.5 * 0.1 * 100 * 0.4)
RESIDUE = 0.07 * 44 / 12 * (100 / 1.25) * 0.25 * 0.5
TREES = 0.001 * 40 * 0.67 * (6.8 * 21 + 0.2 * 310)
DEAD_MATTER = 0.07 * (2 + 3)


def _pairs(keys):
    return [f"{key} = {json.dumps(value)}" for key, value in keys.items() if value is not None]


def _row(table, name, keys):
    return f"{table}.{name} = {{ {', '.join(_pairs(keys))} }}\n"


def site(area, name="a", **changes):
    keys = {
        "A_SPF": area,
        "b_TREE": 10,
        "CC_SHRUB": 0.4,
        "slash_and_burn": False,
        "burnt_in_last_ten_years": False,
    }
    return _row("site_preparation", name, keys | changes)


def residue(area, name="a", **changes):
    return _row("residue_fires", name, {"A_FMF": area} | changes)


def wild(area, name="a", **changes):
    keys = {"A_BURN": area, "b_TREE": 40, "age": 8, "C_DW": 2, "C_LI": 3}
    return _row("forest_fires", name, keys | changes)


def project(folder, settings="", **changes):
    fixed = "\n".join(_pairs(FIXED | changes))
    return folder.project(f'[ar_burning]\nversion = "04.0.0"\n{fixed}', settings, years=20)


def burning(folder, year, verification=2, settings="", **changes):
    project(folder, settings, **changes)
    return folder.period(f"[ar_burning.2023]\n{year}", settings=f"verification = {verification}")


def declared(key):
    return f'conditions."{key}" = {{ met = true, basis = "So." }}\n'
