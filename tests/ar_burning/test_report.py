"""What the reports of a split year say."""

from pytest import approx

from sitegen.results.readings import applied_readings
from tests.support import Folder

RIDGE = 0.001 * 12 * 31 * 0.46 * (6.8 * 25 + 0.2 * 298) + 0.07 * 12 * (1.8 + 3.1)
VALLEY = 0.07 * 44 / 12 * (60 / 1.25 * 14) * 0.25 * 0.5
SLOPE = 0.001 * 19 * 35 * 0.67 * (6.8 * 25 + 0.2 * 298) + 0.07 * 19 * (2.0 + 3.4)


def test_what_one_report_holds_back_the_next_one_charges(tmp_path):
    example = Folder.example("acacia-fires", tmp_path)
    spring = example.calc("2020-spring")
    assert spring["GHG_E"] == 0
    assert spring["GHG_FMF_held[valley]"] == approx(VALLEY)
    assert spring["GHG_FF_TREE_held[ridge]"] + spring["GHG_FF_DOM_held[ridge]"] == approx(RIDGE)
    assert example.calc("2020-autumn")["GHG_E"] == approx(VALLEY + RIDGE + SLOPE)
    (example.path / "periods/2020-autumn.toml").unlink()
    assert example.calc("2020-spring").data == spring.data


def test_the_effect_of_sixty_per_cent(tmp_path):
    second = Folder.example("teak-fires", tmp_path).results()[1]
    effects = {one.reading.key: one.effect for one in applied_readings(second)}
    assert float(effects["sixty per cent"]) == approx(0.4 * (31.276 + 11.466))
