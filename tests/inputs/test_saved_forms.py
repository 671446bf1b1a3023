"""Each way of saving a table gives the right value, or a message, and so does its copy."""

from datetime import date, datetime

import pytest

from sitegen.inputs import limits
from tests.biochar.projects import biochar
from tests.inputs.books import converted, published, round_trip, xlsx
from tests.monitoring.projects import residues
from tests.support import Folder, sitegen

CLEAN = """id,date,fixed_carbon (%),volatile (%),ash (%),moisture (%),mass (t)
a,2023-02-03,74.4,10,15.6,0,1250
b,2023-05-15,74.4,10,15.6,0,250
c,2023-08-15,74.4,10,15.6,0,250
d,2023-11-15,74.4,10,15.6,0,250
"""
GERMAN = CLEAN.replace(",", ";").replace(".", ",")
HEADINGS = ["id", "date", "fixed_carbon", "volatile", "ash", "moisture", "mass"]


def sampled(folder, content, options="", name="data/s.csv"):
    folder.write(name, content)
    return biochar(folder, rows=f'samples = {{ file = "{name}"{options and ", "}{options} }}')


def dated(form, text=CLEAN):
    for day in (date(2023, 2, 3), *(date(2023, month, 15) for month in (5, 8, 11))):
        text = text.replace(str(day), day.strftime(form))
    return text


def sheet(carbon=(0.744, "0.0%")):
    days = [date(2023, 2, 3), *(date(2023, month, 15) for month in (5, 8, 11))]
    rows = zip("abcd", days, (1250, 250, 250, 250), strict=True)
    return [HEADINGS, *([id, day, carbon, 10, 15.6, 0, mass] for id, day, mass in rows)]


def assert_right(folder):
    got = round_trip(folder)
    assert (got["PR"], got["samples[a].mass"], got["samples[a].date"]) == (2728, 1250, "2023-02-03")


FORMS = {
    "semicolons and commas": GERMAN,
    "thousands by point": GERMAN.replace("1250", "1.250"),
    "thousands by space": GERMAN.replace("1250", "1\u202f250,0"),
    "thousands by comma": CLEAN.replace("1250", '"1,250"'),
    "thousands by apostrophe": CLEAN.replace("1250", "1’250"),
    "quoted commas": CLEAN.replace("74.4", '"74,4"').replace("15.6", '"15,6"'),
    "sep line": "sep=|\r\n" + CLEAN.replace(",", "|"),
    "UTF-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-le"),
    "Windows-1252": ("Résumé; 2023\n" + GERMAN).encode("cp1252"),
    "titles": "Laboratory, of course\nDate;2024-01-05\n\n" + GERMAN,
    "stray spaces": CLEAN.replace(",", " , ").replace("\n", " \n , \n"),
    "headings as words": CLEAN.replace("fixed_carbon (%)", "Fixed Carbon [ % ]"),
    "row of units": CLEAN.replace(" (%)", "").replace(" (t)", "\n,,%,%,%,%,t"),
    "units in cells": CLEAN.replace("74.4", "74.4%").replace(" (t)", "").replace("1250", "1.25 kt"),
    "totals": CLEAN + "Total,,,,,,2000\n",
    "totals and means": CLEAN + "TOTAL:,,297.6,40,62.4,0,2000\nAverage,,74.4,10,15.6,0,500\n",
    "subtotal": CLEAN.replace("c,2023", "Subtotal north,,,,,,1500\nc,2023"),
    "day first": dated("%d/%m/%Y"),
    "month first": dated("%m/%d/%Y 1:05 PM"),
    "month's name": dated("%d-%b-%y"),
    "time and zone": dated("%Y-%m-%dT23:30:00.000-05:00"),
    "other column": CLEAN.replace("\n", ",Secret\n").replace("Secret", "analyst", 1),
}


@pytest.mark.parametrize("form", FORMS)
def test_a_saved_form_gives_the_right_value(folder, form):
    assert_right(sampled(folder, FORMS[form]))


WHOLE = CLEAN.replace("74.4", "75").replace("15.6", "15")


@pytest.mark.parametrize(
    ("text", "mark", "mass"),
    [('"1,250"', ".", 1250), ('"1,251"', ",", 1.251), ("1.250", ",", 1250), ("1.251", ".", 1.251)],
)
def test_the_option_settles_a_number(folder, text, mark, mass):
    sampled(folder, WHOLE.replace("1250", text), f'decimal = "{mark}"')
    assert round_trip(folder)["samples[a].mass"] == mass


@pytest.mark.parametrize(("order", "day"), [("DMY", "2023-02-03"), ("mdy", "2023-03-02")])
def test_the_option_settles_a_date(folder, order, day):
    sampled(folder, CLEAN.replace("2023-02-03", "03/02/2023"), f'date_order = "{order}"')
    assert round_trip(folder)["samples[a].date"] == day


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (WHOLE.replace(",", ";").replace("1250", "1.250"), 'decimal = ","'),
        (CLEAN.replace("74.4", '"74,4"', 1), "numbers in one way"),
        (dated("%d/%m/%Y").replace("15/05", "05/15"), "dates in one way"),
        (CLEAN.replace("2023-02-03", "44960"), "serial number"),
        (CLEAN + "Total,,,,,,2100\n", "row 6: This looks like a row of totals"),
        (CLEAN + "Kokku,,,,,,2000\n", "row 6: Each number here is the sum"),
        (CLEAN.replace("mass (t)", "Sample mass (t)"), 'Did you mean "mass"?'),
        (CLEAN.replace("\n", ",kg\n").replace("kg", "Unit", 1), "A column of units"),
        (CLEAN.replace("(t)", "(tons)"), "a short or a long ton"),
        (CLEAN.replace("a,2023", "#REF!,2023"), "holds the error #REF!"),
        (CLEAN.replace("74.4", "0.744").replace(" (%)", ""), "could mean 0.744 % or 74.4 %"),
        (CLEAN.partition("\n")[2], "has a heading that is looked for"),
        (b"PK\x03\x04 broken", "is damaged"),
    ],
    ids=range(13),
)
def test_what_is_in_doubt_is_refused(folder, content, message):
    assert message in sampled(folder, content).error()


def test_an_export_with_its_own_headings(folder):
    text = (
        CLEAN.replace("id,", "lab/code,").replace("mass (t)", "lab/w_kg").replace("50\n", "50000\n")
    )
    text = text.replace("\n", ",Secret\n").replace("Secret", "_id", 1)
    columns = 'columns = { id = "lab/code", "mass (kg)" = "lab/w_kg" }'
    assert 'ends in "kg"' in sampled(folder, text, columns.replace(" (kg)", "")).error()
    assert_right(sampled(folder, text, columns))
    copy = published(folder)["data/s.csv"]
    assert (copy.note, b"Secret" in copy.data) == ('Ignored columns: "_id".', False)
    sampled(folder, text, f'{columns}, evidence = "data/s.csv"')
    assert "cited as evidence" in folder.error()


def test_text_stays_text_in_the_copy(folder):
    sampled(folder, CLEAN.replace("\nb,", "\n=1+1,").replace("\nc,", "\n@c,"))
    assert round_trip(folder)["samples[=1+1].mass"] == 250
    assert b"\n'=1+1," in published(folder)["data/s.csv"].data


@pytest.mark.parametrize("carbon", [(0.744, "0.0%"), (74.4, '0.0"%"'), 74.4, "74,4 %"])
def test_per_cent_in_a_workbook(folder, carbon):
    book = xlsx(Notes=[["Secret"]], Lab=[["Results"], [], *sheet(carbon)])
    assert_right(sampled(folder, book, 'sheet = "Lab"', "data/b.xlsx"))
    files = published(folder)
    assert [name for name in files if "data" in name] == ["data/b.xlsx.Lab.csv"]
    run = sitegen("explain", folder.path, "2023", "biochar/2023/samples[b].mass")
    assert "data/b.xlsx, sheet Lab, cell G5" in run.stdout


@pytest.mark.parametrize("suffix", ["xls", "ods"])
def test_other_workbooks(folder, tmp_path, suffix):
    faulty = sheet()
    faulty[2][6] = {"formula": "=1/0", "value": "#DIV/0!"}
    book = converted(xlsx(Lab=sheet(), Bad=faulty), suffix, tmp_path)
    assert_right(sampled(folder, book, 'sheet = "Lab"', f"data/b.{suffix}"))
    error = sampled(folder, book, 'sheet = "Bad"', f"data/b.{suffix}").error()
    assert 'sheet Bad, cell G3, column "mass": The cell holds the error' in error


def test_a_survey_export_has_all_its_faults_reported_at_once(folder):
    rows = [
        HEADINGS,
        ["00123", "2023-01-15", 75, 10, 15, 0, 250],
        ["123", "2023-01-15", 75, 10, 15, 0, 250],
        ["123", "2023-01-15", 75, 10, 15, 0, 250],
        ["e", "2023-01-15", 75, 10, 15, 0, "1,250"],
        ["f", "03/04/2023", 75, 10, 15, 0, 250],
        ["g", "2023-01-15", None, 10, 15, 0, 250],
        ["h", "2023-01-15", "NaN", 10, 15, 0, 250],
        ["i", "2023-01-15", 75, 10, 15, 0, {"formula": "=2*125"}],
        ["j", datetime(2023, 1, 15), 75, 10, 15, 0, {"formula": "=1/0", "value": "#DIV/0!"}],
    ]
    found = sampled(folder, xlsx(S=rows), name="b.xlsx").error().strip().split("\n\n")
    expected = {
        "row 4": "already that of row 3",
        "cell G5": 'decimal = ","',
        "cell B6": 'date_order = "DMY"',
        "row 7": "is missing",
        "cell C8": "not a number",
        "cell G9": "no stored value",
        "cell G10": "#DIV/0!",
    }
    assert len(found) == len(expected)
    for place, cause in expected.items():
        assert any(f"b.xlsx, sheet S, {place}" in one and cause in one for one in found), place


def test_days_that_a_spreadsheet_swapped_are_refused(folder):
    rows = sheet()
    for row in rows[2:]:
        row[1] = row[1].strftime("%d/%m/%Y")
    assert "may have swapped" in sampled(folder, xlsx(S=rows), name="b.xlsx").error()


def test_a_value_from_one_cell(bamboo):
    bamboo.write("data/b.xlsx", xlsx(Inputs=[["Secret", 9.4], ["Moisture", (0.18, "0%")]]))
    before, cell = bamboo.calc().data, 'file = "data/b.xlsx", sheet = "Inputs", cell'
    bamboo.edit("periods/2023.toml", "A_FTM = 940", f'A_FTM = {{ {cell} = "B1", unit = "km2" }}')
    bamboo.edit("periods/2023.toml", '"18 %"', f'{{ {cell} = "$b$2" }}')
    assert bamboo.calc().data == before
    assert round_trip(bamboo).data == before
    assert published(bamboo)["data/b.xlsx.Inputs.B1.csv"].data == b"cell,value\nB1,9.4\n"
    error = bamboo.edit("periods/2023.toml", '"B1"', '"C9"').error()
    assert "data/b.xlsx, sheet Inputs, cell C9: The cell is empty" in error


def test_a_log_in_a_workbook(folder):
    rows = [
        ["Weighbridge"],
        ["Day", "Net (kg)", "Driver"],
        [datetime(2023, 1, 5, 8, 30), 1250.125, "Secret"],
        ["13.06.2023", "2.000,5", "Total"],
        [date(2024, 1, 25), 1000, "Secret"],
        ["Total", 4250.625],
    ]
    folder.write("b.xlsx", xlsx(Log=rows))
    keys = 'NCV = 15, BR_PJ = { log = "b.xlsx", date = "day", sum = "net", decimal = "," }'
    assert round_trip(residues(folder, keys))["residues[a].BR_PJ"] == 3.250625
    assert b"Secret" not in published(folder)["b.xlsx.csv"].data


def test_a_slip_in_a_log_does_not_drop_its_row(folder):
    log = 'date,kind,net (kg),moisture (%)\n2023-01-01,Husks.,"1,250",9.5\n2023-01-02,huks,1000,9\n'
    keys = 'NCV = 15, BR_PJ = { log = "data/log.csv", sum = "net", where = { kind = "husks" } }'
    assert 'row 3, column "kind": "huks" is so like' in residues(folder, keys, log=log).error()
    keys = keys.replace("sum", 'ignore = "huks", sum')
    assert round_trip(residues(folder, keys, log=log))["residues[a].BR_PJ"] == 1.25


def test_a_sheet_needs_naming_only_where_several_could_be_meant(folder):
    assert_right(sampled(folder, xlsx(Notes=[["Secret"]], Lab=sheet()), name="b.xlsx"))
    assert "Name one" in sampled(folder, xlsx(Old=sheet(), New=sheet()), name="b.xlsx").error()


@pytest.mark.parametrize("above", [1, 3])
def test_a_fuel_from_total_is_not_dropped_for_sharing_its_factors(folder, above):
    rows = [*(f"f{n},100,43,0.07" for n in range(above)), "Total,250,43,0.07"]
    folder.write("f.csv", "\n".join(["id,Q (t),NCV,EF", *rows]))
    sampled(folder, CLEAN).append("periods/2023.toml", '[biochar.2023.fuels]\nfile = "f.csv"')
    assert f"f.csv, row {above + 2}: This looks like a row of totals" in folder.error()


def test_thousands_of_one_kind_are_summed_up(folder):
    rows = "".join(f"r{n},2023-02-03,75,10,15,0,-{n + 1}\n" for n in range(3000))
    error = sampled(folder, CLEAN + rows).error()
    assert "2,975 more like those above" in error and error.count("\n\n") == 25


def test_a_stray_cell_far_away_is_refused_before_it_is_unpacked(folder):
    book = xlsx(S=[*sheet(), *[[]] * 100_000, [*[None] * 1_000, 1]])
    assert "spans more than 30,000,000 cells" in sampled(folder, book, name="b.xlsx").error()


@pytest.mark.parametrize("limit", ["FILE_BYTES", "TOML_BYTES", "UNPACKED_BYTES", "ROWS", "NESTING"])
def test_limits(folder, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 2)
    assert "limit" in sampled(folder, xlsx(S=sheet()), name="b.xlsx").error()


@pytest.mark.parametrize(
    "typed",
    [
        lambda text: "\ufeff" + text.replace("\n", "\r\n"),
        lambda text: text.replace("data/strata", "data\\table").replace(" = ", "\xa0= "),
        lambda text: text.replace("start = 2024-04-01", 'start = "1 April 2024"'),
    ],
)
def test_toml_as_people_type_it(tmp_path, typed):
    willow = Folder.example("willow-cooperative", tmp_path)
    willow.write("data/table.csv", willow.read("data/strata.csv"))
    for name in ("project.toml", "periods/2024-25.toml"):
        willow.write(name, typed(willow.read(name)))
    assert willow.calc("2024-25").credits == 9558


def test_decimal_commas_do_not_become_more_samples(bamboo):
    bamboo.edit("periods/2023.toml", "A_FTM = 940", "A_FTM = { samples = [11,2, 12,9] }")
    assert "line 9: A comma inside a number" in bamboo.error()


def test_a_fault_of_reading_hides_no_missing_key_and_invents_none(bamboo):
    bamboo.edit("periods/2023.toml", "A_FTM = 940", "A_FTM = -1")
    error = bamboo.edit("periods/2023.toml", "PE_other = 412.5", "").error()
    assert "at least 0" in error and "PE_other is missing" in error
    assert "A_FTM is missing" not in error
