from datetime import date, timedelta

import pytest

from calculators.engine.rounding import compute
from sitegen.report.report import Report
from sitegen.report.values import PDF_ROW_LIMIT
from tests.biochar.projects import biochar
from tests.keyed_in import page
from tests.monitoring.projects import TICKETS, next_period, residues
from tests.support import sitegen
from tests.tool16.projects import plantation

LOG = """id,date,kind,net (kg),moisture (%),driver
1,2022-12-31,husks,1000,10,Secret
2,2023-01-01,husks,2000,10,Secret
3,2023-06-01,straw,4000,50,Secret
4,2023-12-31,Husks,8000,20,Secret
5,2024-01-01,husks,16000,25,Secret
"""
HUSKS = f'{TICKETS}, where = {{ kind = "husks" }}'
DRY = f'NCV = 15, BR_PJ = {{ {HUSKS}, sum = "net", moisture = "moisture" }}'


def test_a_sum_takes_the_first_and_last_day_and_no_others(folder):
    got = residues(folder, f'NCV = 15, BR_PJ = {{ {TICKETS}, sum = "net" }}', log=LOG).calc()
    assert got["residues[a].BR_PJ"] == 14


def test_dry_mass_is_the_same_by_the_batch_and_by_the_weighted_mean(folder):
    pair = f'wet_mass = {{ {HUSKS}, sum = "net" }}, NCV = 15, '
    pair += f'moisture = {{ {HUSKS}, mean = "moisture", weight = "net" }}'
    for keys in (DRY, pair):
        assert residues(folder, keys, log=LOG).calc()["residues[a].BR_PJ"] == 8.2


def test_a_filter_may_list_several_values(folder):
    keys = f'NCV = 15, BR_PJ = {{ {TICKETS}, sum = "net", where = {{ id = [2, 3] }} }}'
    assert residues(folder, keys, log=LOG).calc()["residues[a].BR_PJ"] == 6


def test_cells_may_carry_their_own_units(folder):
    log = "date,net\n2023-01-01,1500 kg\n2023-01-02,2 t\n"
    got = residues(folder, f'NCV = 15, BR_PJ = {{ {TICKETS}, sum = "net" }}', log=log).calc()
    assert got["residues[a].BR_PJ"] == 3.5


def test_a_logged_mean_takes_the_precision_test(folder):
    folder.write("data/log.csv", "date,b\n2023-01-01,5\n2023-02-01,15\n")
    row = f'clearings.a = {{ A_FR = 1, R = 0, fire = true, b = {{ {TICKETS}, mean = "b" }} }}'
    got = plantation(folder, row).calc()
    assert (got["clearings[a].b"], got.status("table 9[a]")) == (10, "warning")


def test_later_rows_change_nothing_of_an_earlier_period(folder):
    kept = ("ledger/2023.txt", "site/2023/results.json", "site/2023/files/data/log.csv")
    residues(folder, DRY, log=LOG)
    sitegen("build", folder.path, "--no-pdf")
    before = [folder.read(name) for name in kept]
    next_period(folder, DRY).append("data/log.csv", "6,2024-05-01,husks,4000,50,Secret")
    sitegen("build", folder.path, "--no-pdf")
    assert [folder.read(name) for name in kept] == before
    assert folder.calc("2024")["residues[a].BR_PJ"] == 14


def test_the_report_counts_the_rows_and_publishes_only_the_columns_used(folder):
    sitegen("build", residues(folder, DRY, log=LOG).path, "--no-pdf")
    text = " ".join(page(folder.path / "site/2023/index.html").text_content().split())
    assert "5 read, 2 used, 1 that do not match, 2 outside the days (1 before, 1 after)" in text
    assert [name for name, data in folder.snapshot().items() if b"Secret" in data] == [
        "data/log.csv"
    ]


def test_the_published_copy_gives_the_same_results(folder):
    before = residues(folder, DRY.replace("sum", 'private = "driver", sum'), log=LOG).calc().data
    sitegen("build", folder.path, "--no-pdf")
    assert (
        folder.write("data/log.csv", folder.read("site/2023/files/data/log.csv")).calc().data
        == before
    )


def test_ten_thousand_tickets_keep_their_leaves_and_print_as_totals(folder):
    days = (date(2023, 1, 1) + timedelta(at % 365) for at in range(10_000))
    log = "date,kind,net,moisture\n" + "".join(f"{day},husks,0.1,20\n" for day in days)
    (result,) = residues(folder, DRY, log=log).results()
    stated = result.entries["tool16/2023/residues[a].BR_PJ"].stated
    assert compute(stated.working) == stated.value == 800
    assert len(stated.working.operands) == result.longest_log == 10_000
    monitored = Report(result, PDF_ROW_LIMIT).parameters[0].groups["Monitored"]
    (item,) = [one.measured for each in monitored for one in each.data if one.measured]
    assert (item.rows, len(item.months), item.months[0].rows) == ([], 12, 31 * 28)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("2000,10", ",10", 'row 3, column "net (kg)": The cell is empty'),
        ("2000,10", '"2,000",10', 'row 3, column "net (kg)": "2,000" could mean 2000 or 2.000'),
        ("2000,10", "-5,10", "BR_PJ must be at least 0"),
        ("2000,10", "2000,101", "moisture must be at most 100 %"),
        ("2023-06-01", "June", 'row 4, column "date": "June" is not a date'),
        ("2023-06-01", "", "The row has no date"),
        ("straw", "", "the row cannot be assigned"),
        ("4,2023", "2,2023", '"2" is already the id of row 3'),
        ("net (kg)", "nett (kg)", 'has no column "net".\nDid you mean "nett"?'),
        ("net (kg)", "net (ha)", '"ha" does not measure BR_PJ'),
        ("2023-", "2021-", "has no row from 2023-01-01 to 2023-12-31 where kind is husks"),
    ],
)
def test_a_fault_in_a_log_is_placed(folder, old, new, message):
    assert message in residues(folder, DRY, log=LOG.replace(old, new)).error()


@pytest.mark.parametrize(
    ("key", "how", "message"),
    [
        ("BR_PJ", 'unit = "t"', "needs either sum or mean"),
        ("BR_PJ", 'sum = "net", weight = "net"', "Only a mean is weighted"),
        ("BR_PJ", 'sum = "net", unit = "t"', "Two units are given"),
        ("BR_PJ", 'sum = "net", private = "net"', "Take it out of private"),
        ("BR_PJ", 'summ = "net"', 'Did you mean "sum"?'),
        ("moisture", 'sum = "moisture"', "does not add up"),
        ("wet_mass", 'sum = "net", moisture = "moisture"', "Remove moisture"),
        ("origin", 'sum = "net"', "is not one number"),
    ],
)
def test_keys_that_make_no_sense_are_refused(folder, key, how, message):
    assert message in residues(folder, f"{key} = {{ {TICKETS}, {how} }}", log=LOG).error()


def test_a_log_belongs_in_a_year(folder):
    fixed = f'balance_tolerance = {{ {TICKETS}, mean = "moisture" }}'
    assert "Move the key to the year's own table" in residues(folder, DRY, "", fixed, LOG).error()


SAMPLES = "id,date,fixed_carbon,volatile,ash,moisture,analyst\n" + "".join(
    f"{year}-{month},{year}-{month:02}-15,{carbon},10,10,0,Secret\n"
    for year, carbon in [(2023, 75), (2024, 60)]
    for month in (2, 5, 8, 11)
)


def sampled(folder, private, log=SAMPLES):
    folder.write("data/log.csv", log)
    return biochar(folder, rows=f"samples = {{ {TICKETS}, private = {private} }}")


def test_a_log_gives_a_table_the_rows_of_its_year(folder):
    assert sampled(folder, ["analyst"]).calc()["PR"] == 2750
    sitegen("build", folder.path, "--no-pdf")
    assert "8 rows read, 4 used, 4 outside the days" in folder.read("site/2023/index.html")
    copy = folder.read("site/2023/files/data/log.csv")
    assert "Secret" not in copy and "2024" not in copy
    assert sampled(folder, ["analyst"], copy).calc()["PR"] == 2750


@pytest.mark.parametrize(
    ("private", "log", "message"),
    [
        ([], SAMPLES.replace("analyst", "masss"), 'Did you mean "mass"?'),
        (["analyst", "ash"], SAMPLES, "Take it out of private"),
        (["analyst"], SAMPLES.replace("75", "x", 1), 'row 2, column "fixed_carbon": "x" is not'),
        (["analyst"], SAMPLES.replace("75", "", 1), "data/log.csv, row 2: fixed_carbon of"),
        (["analyst"], SAMPLES.replace("id,", "name,"), 'has no column "id"'),
    ],
    ids=["unknown", "private", "number", "blank", "id"],
)
def test_a_fault_in_logged_rows_is_placed(folder, private, log, message):
    assert message in sampled(folder, private, log).error()
