"""Small SALM projects, written as a user would write them."""

CONDITIONS = [*(f"I.3({letter})" for letter in "abcdefghij"), "II.1", "II.2", "II.3"]
PRACTICES = """
practices.old = { land = "cropland", SOC = 30 }
practices.new = { land = "cropland", SOC = 36 }
practices.range = { land = "grassland", SOC = 50 }
"""
NO_FERTILISER = "baseline.BSN = 0\nbaseline.BRWP = 0\n"
FERTILISER = """NC = 20
baseline.BSN = 1000
baseline.PF = 0.5
baseline.a = 60
baseline.b = -40
baseline.BRWP = 0
"""
AREAS = "baseline.areas = { old = 100 }\n"
NOTHING = "PSN = 0\nPRWP = 0\ndNRB = 0\n"
UNCHANGED = "areas = { old = 100 }\n"
CONVERTED = "areas = { new = 100 }\n"
HEADINGS = "id,plot,farmer,area,baseline,practice,joined,left\n"


def project(folder, keys=AREAS + NO_FERTILISER, settings="", start="2023-01-01", rows=PRACTICES):
    declared = "".join(f'conditions."{name}" = {{ met = true }}\n' for name in CONDITIONS)
    return folder.project(f'[salm]\nversion = "1"\n{declared}{rows}\n{keys}', settings, start, 50)


def year(folder, keys=UNCHANGED + NOTHING, name=2023):
    return folder.period(f"[salm.{name}]\n{keys}", str(name), f"{name}-01-01", f"{name}-12-31")


def with_register(folder, rows, headings=HEADINGS, options="", keys=NO_FERTILISER):
    folder.write("data/plots.csv", headings + rows)
    plots = f'plots = {{ file = "data/plots.csv"{options} }}\nbaseline.area = 10\n'
    return year(project(folder, plots + keys), NOTHING)
