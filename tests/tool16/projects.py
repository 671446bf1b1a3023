"""Small TOOL16 v04.0 projects."""

CONDITIONS = ("6(a)(i)", "6(a)(ii)", "6(a)(iii)", "6(b)(i)", "6(c)", "8")
STRATUM = {
    "A_SOC": 100,
    "climate": "tropical moist",
    "soil": "LAC",
    "baseline_use": "grassland",
    "baseline_management": "moderately degraded",
    "project_use": "long-term cultivated",
    "project_management": "full tillage",
    "project_input": "low",
}
NO_NITROGEN = "q_N = 0\nA_FTM = 0"


def inline(row):
    pairs = (f"{key} = {value!r}" for key, value in row.items() if value is not None)
    return "{ " + ", ".join(pairs) + " }"


def stratum(name="a", **changes):
    return f"strata.{name} = {inline(STRATUM | changes)}"


def tool16(folder, fixed="", year="", scale="large", met=(*CONDITIONS, "35(a)"), **settings):
    declared = "\n".join(f'conditions."{one}" = {{ met = true, basis = "So." }}' for one in met)
    folder.project(
        f'[tool16]\nversion = "04.0"\nscale = "{scale}"\n{declared}\n{fixed}', **settings
    )
    return folder.period(f"[tool16.2023]\n{year}")


def plantation(folder, year="", fixed="", **options):
    return tool16(folder, f"{stratum()}\n{fixed}", f"{NO_NITROGEN}\n{year}", **options)
