"""LibreOffice, forced to recalculate, against the engine. One run of it serves every test."""

from datetime import date

import pytest

from sitegen.inputs.load import load_project
from sitegen.results.forecast import calculate_all
from tests.biochar.projects import biochar, samples
from tests.support import EXAMPLE_NAMES, Folder
from tests.tool16.projects import NO_NITROGEN, plantation, stratum, tool16
from tests.workbook.cases import Case, as_built, book_of, changed, mismatches
from tests.workbook.office import ERROR, recalculated

CASES = {}
YEAR, FIXED = "periods/2023.toml", "project.toml"
HOSTILE = ("=1+1", "00123", "123", "a*", "ab", ">5")


def case(make):
    CASES[make.__name__] = make
    return make


def example(folder, name):
    return Folder.example(name, folder.path)


def residues(folder, year=""):
    fixed = 'EF_CO2_LE = 0.101\nresidues.a = { type = "husks", origin = "M", use = "B", '
    amounts = 'residues.a = { wet_mass = 10000, moisture = "25 %", NCV = 15 }'
    return tool16(folder, fixed + 'scenario = "B1" }', f"{amounts}\n{year}")


def disturbed(folder, area):
    return tool16(folder, stratum(A_SOC=1.1, A_disturbed=area), NO_NITROGEN)


def clearing(folder, b="50"):
    return plantation(folder, f"clearings.a = {{ A_FR = 10, b = {b}, R = 0.2, fire = true }}")


def serial(day):
    return (day - date(1899, 12, 30)).days


@case
def moisture(folder):
    cells = {"tool16/2023/residues[a].moisture": 0.2}
    return changed(residues(folder), "2023", cells, (YEAR, "25 %", "20 %"))


@case
def no_fire(folder):
    cells = {"tool16/2023/clearings[a].fire": False}
    return changed(clearing(folder), "2023", cells, (YEAR, "true", "false"))


@case
def whole_tonnes(folder):
    return as_built(biochar(folder, Q=300, rows=samples(69, 69, 69, 69)))


@case
def a_tenth_disturbed(folder):
    return as_built(disturbed(folder, 0.11))


@case
def up_to_a_tenth(folder):
    cells = {"tool16/2023/strata[a].A_disturbed": 0.11}
    return changed(disturbed(folder, 0.1), "2023", cells, (FIXED, "= 0.1 ", "= 0.11 "))


@case
def down_from_a_tenth(folder):
    cells = {"tool16/2023/strata[a].A_disturbed": 0.1099}
    return changed(disturbed(folder, 0.11), "2023", cells, (FIXED, "0.11", "0.1099"))


@case
def up_to_the_surplus(folder):
    residues(folder, "surplus.husks = { available = 10000.99, utilised = 8000.8 }")
    cells = {"tool16/2023/surplus[husks].available": 10001}
    return changed(folder, "2023", cells, (YEAR, "10000.99", "10001"))


@case
def spread_samples_fail(folder):
    biochar(folder, rows=samples(74, 75, 76, 77))
    spread = dict(zip((74, 75, 76, 77), (60, 70, 80, 82), strict=True))
    ids = (f"biochar/2023/samples[s{at}].fixed_carbon" for at in range(4))
    cells = {id: new / 100 for id, new in zip(ids, spread.values(), strict=True)}
    edits = [(YEAR, f"carbon = {old}", f"carbon = {new}") for old, new in spread.items()]
    return changed(folder, "2023", cells, *edits)


@case
def one_sample(folder):
    clearing(folder, '{ samples = [48000, 50000, 52000, 50000], unit = "kg/ha" }')
    return changed(
        folder, "2023", lambda book: book.typing("Readings", "E5", 20000), (YEAR, "48000", "20000")
    )


@case
def unit_and_choice_in_two_years(folder):
    cells = {"tool16/2024/strata[river].A_SOC": 4.5, "tool16/2024/strata[river].soil": "sandy"}
    edits = (FIXED, "3.1 km2", "4.5 km2"), (FIXED, '"HAC"', '"sandy"')
    return changed(example(folder, "bamboo-power"), "2024-25", cells, *edits)


@case
def a_default_replaced_and_one_asked_for(folder):
    cells = {"tool16/2024/q_N": 0.07, "tool16/2025/q_N": "default"}
    file = "periods/2024-25.toml"
    edits = (file, 'q_N = "default"', "q_N = 0.07"), (file, "q_N = 0.04", 'q_N = "default"')
    return changed(example(folder, "bamboo-power"), "2024-25", cells, *edits)


@case
def a_condition_withdrawn(folder):
    cells = {"tool16/2024/conditions[6(c)]": False}
    edit = (FIXED, '"6(c)" = { met = true', '"6(c)" = { met = false')
    return changed(example(folder, "bamboo-power"), "2024-25", cells, edit)


@case
def a_ticket_of_a_log(folder):
    def retype(book):
        rows = enumerate(book.sheets["Readings"], 1)
        at, row = next((at, row) for at, row in rows if row[1] == "T-001")
        return book.typing("Readings", f"{'ABCDEFG'[row.index(16430)]}{at}", 96430)

    edit = ("data/deliveries.csv", "16430", "96430")
    return changed(example(folder, "husk-briquettes"), "2023", retype, edit)


@case
def an_earlier_year_of_the_period(folder):
    cells = {"salm/2021/areas[ploughed].area": 4000, "salm/2021/areas[stubble].area": 5000}
    edit = ("periods/2019-23.toml", "= 0, stubble = 9000", "= 4000, stubble = 5000")
    return changed(example(folder, "steppe-salm"), "2019-23", cells, edit)


def a_plot_of_the_register(folder):
    def retype(book):
        headings = [heading.split("\n")[0] for heading in book.sheets["plots"][3]]
        area, left = ("ABCDEFGH"[headings.index(name)] for name in ("area", "left"))
        book = book.typing("plots", f"{area}5", 57)
        return book.typing("plots", f"{left}5", serial(date(2023, 2, 10)))

    row = "0.57,maize-burnt,maize-mulched,2022-04-01,"
    edit = ("data/plots.csv", row, f"{row[2:]}2023-02-10")
    return changed(example(folder, "highland-salm"), "first", retype, edit)


@case
def one_of_many_equal_rows(folder):
    rows = "".join(
        f"s{at},0.1,tropical moist,LAC,grassland,moderately degraded\n" for at in range(40)
    )
    uses = ",long-term cultivated,full tillage,low\n"
    headings = "id,A_SOC,climate,soil,baseline_use,baseline_management,project_use,"
    folder.write(
        "s.csv", f"{headings}project_management,project_input\n" + rows.replace("\n", uses)
    )
    tool16(folder, 'strata = { file = "s.csv" }', NO_NITROGEN)

    def retype(book):
        headings = book.sheets["strata 2023"][3]
        at = next(at for at, one in enumerate(headings) if one.startswith("A_SOC\nstated"))
        return book.typing("strata 2023", f"{chr(ord('A') + at)}5", 70)

    return changed(folder, "2023", retype, ("s.csv", "s0,0.1", "s0,70"))


@case
def names_that_look_like_more(folder):
    fixed = "\n".join(
        f'residues.r{at} = {{ type = "{name}", origin = "=A1", use = "<r>x</r>", scenario = "B1" }}'
        for at, name in enumerate(HOSTILE)
    )
    year = "\n".join(
        f"residues.r{at} = {{ BR_PJ = {at + 1}, NCV = 15 }}\n"
        f'surplus."{name}" = {{ available = {100 + 100 * (at % 2)}, utilised = 100 }}'
        for at, name in enumerate(HOSTILE)
    )
    return as_built(tool16(folder, f"EF_CO2_LE = 0.101\n{fixed}", year))


def _unfinished(tmp):
    """Workbooks that no project matches."""
    burnt = as_built(clearing(Folder(tmp / "burnt"))).book
    modelled = as_built(example(Folder(tmp), "highland-salm"), "first").book
    clay = next(row[0] for row in modelled.sheets["Inputs"] if row[0].endswith("].clay"))
    spared = residues(Folder(tmp / "spared"), "surplus.husks = { available = 9, utilised = 1 }")
    spared.edit(YEAR, ", NCV = 15", "")
    return {
        "wrong stored value": burnt.storing("Summary", "B6", 123),
        "emptied": burnt.stating("tool16/2023/clearings[a].A_FR", None),
        "text for a number": burnt.stating("tool16/2023/clearings[a].A_FR", "ten"),
        "stale model": modelled.stating(clay, 0.2),
        "branch without its input": as_built(spared).book.stating(
            "tool16/2023/surplus[husks].available", 1
        ),
    }


@pytest.fixture(scope="module")
def cases(tmp_path_factory):
    tmp = tmp_path_factory.mktemp("projects")
    found = {name: make(Folder(tmp / name)) for name, make in CASES.items()}
    found["register"] = a_plot_of_the_register(Folder(tmp / "register"))
    for name in EXAMPLE_NAMES:
        for result in calculate_all(load_project(Folder.example(name, tmp / "examples").path)):
            found[name, result.name] = Case(book_of(result), result)
    return found | {name: Case(book) for name, book in _unfinished(tmp).items()}


@pytest.fixture(scope="module")
def live(cases, tmp_path_factory):
    books = {name: one.book for name, one in cases.items()}
    return recalculated(books, tmp_path_factory.mktemp("office"))


def test_libreoffice_did_recalculate(cases, live):
    assert cases["wrong stored value"].book.summary("Emissions") == 123
    assert live["wrong stored value"].summary("Emissions") > 1094


@pytest.mark.parametrize("name", EXAMPLE_NAMES)
def test_every_result_of_every_example(name, cases, live):
    periods = [key for key in cases if key[0] == name]
    assert periods
    for key in periods:
        assert mismatches(live[key], cases[key].expected) == {}
        assert live[key].differing() == []
        assert mismatches(cases[key].book, cases[key].expected) == {}, "as stored"


@pytest.mark.parametrize("name", CASES)
def test_the_workbook_gets_what_a_build_gets(name, cases, live):
    assert mismatches(live[name], cases[name].expected) == {}


def test_a_registers_areas_follow_its_rows_and_its_counts_go_stale(cases, live):
    stale = mismatches(live["register"], cases["register"].expected)
    assert {got for got, _ in stale.values()} == {ERROR}
    counts = {"plots_read", "plots_used", "plots_outside", "plots_rebased", "area_left"}
    assert all(id.split("/")[-1] in counts or "/IV.3.1" in id for id in stale), stale


def test_a_drier_residue_leaks_more(cases, live):
    assert cases["moisture"].book.values()["tool16/2023/LE_BR"] == 11362.5
    assert live["moisture"].values()["tool16/2023/LE_BR"] == pytest.approx(12120)
    assert live["moisture"].row("Summary", "Emissions")[3] == "DIFFERS"


def test_without_fire_the_factor_is_one(cases, live):
    assert cases["no_fire"].book.values()["tool16/2023/PE_BB"] == pytest.approx(1094.3167)
    assert live["no_fire"].values()["tool16/2023/PE_BB"] == pytest.approx(1034)
    row = book_of(cases["no_fire"].expected).row("TOOL16 v04.0", "tool16/2023/k_fire[a]")
    assert row[4:6] == ["1, where open fire was not used", 1]


def test_binary_arithmetic_costs_no_tonne(live):
    assert live["whole_tonnes"].summary("Credits") == 759


def test_a_tenth_is_not_under_a_tenth(live):
    assert live["a_tenth_disturbed"].values()["tool16/2023/PE_SOC"] > 0
    assert live["down_from_a_tenth"].values()["tool16/2023/PE_SOC"] == 0


def test_a_failed_check_takes_the_credits(live):
    assert live["spread_samples_fail"].summary("Credits") == "none"
    assert live["a_condition_withdrawn"].values()["project/issuable"] == 0


@pytest.mark.parametrize("name", ["emptied", "text for a number", "branch without its input"])
def test_a_missing_input_is_an_error_and_never_zero(name, cases, live):
    assert cases[name].book.summary("Emissions") != ERROR
    assert live[name].row("Summary", "Emissions")[1:4:2] == [ERROR, "DIFFERS"]
    assert "#N/A" in live[name].xml("Summary")


def test_a_models_result_does_not_outlive_its_inputs(live):
    assert live["stale model"].summary("Credits") == ERROR


def test_users_text_stays_text(live):
    values = live["names_that_look_like_more"].values()
    assert tuple(values[f"tool16/2023/residues[r{at}].type"] for at in range(6)) == HOSTILE
    assert values["tool16/2023/residues[r0].origin"] == "=A1"
    assert values["tool16/2023/residues[r0].use"] == "<r>x</r>"
