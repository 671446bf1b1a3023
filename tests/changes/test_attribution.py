"""The causes of a change: that they add up, and that each is the right one."""

import random
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import product

import pytest

from calculators import registry
from calculators.engine.inputs import InputError, RowData
from sitegen.inputs.load import load_project
from sitegen.report.changes import lines_of
from sitegen.resources import EXAMPLES
from sitegen.results.attribution import attribute
from sitegen.results.margins import narrow_margins
from sitegen.results.periods import calculate
from tests.support import EXAMPLE_NAMES, Folder

PAIRS = 8


@cache
def example(name):
    return calculate(load_project(EXAMPLES / name))


def effects(before, after):
    return {one.cause.id: one.tonnes for one in attribute(before, after).effects}


def varied(stated, chance):
    if stated is None or stated.input.supplied or chance.random() > 0.15:
        return stated
    if isinstance(stated.value, bool):
        return replace(stated, value=not stated.value)
    if stated.input.kind == "choice" and chance.random() < 0.1:
        return replace(stated, value=chance.choice(stated.input.options))
    if isinstance(stated.value, Fraction) and not stated.input.whole:
        value = stated.value * Fraction(chance.randint(60, 130), 100)
        return replace(stated, value=min(value, stated.input.maximum or value))
    return stated


def with_inputs(project, change):
    periods = (
        replace(period, parts=tuple(replace(p, inputs=change(p.inputs)) for p in period.parts))
        for period in project.periods
    )
    return replace(project, periods=tuple(periods))


def taking(rows, positions, change=lambda cell: cell):
    columns = {key: [change(cells[at]) for at in positions] for key, cells in rows.columns.items()}
    return RowData([rows.ids[p] for p in positions], [rows.places[p] for p in positions], columns)


def random_period(name, chance):
    """An example with some values moved, choices changed and rows dropped."""

    def change(inputs):
        tables = {}
        for key, rows in inputs.tables.items():
            kept = [at for at in range(len(rows.ids)) if chance.random() > 0.03]
            tables[key] = taking(rows, kept, lambda cell: varied(cell, chance))
        values = {key: varied(stated, chance) for key, stated in inputs.values.items()}
        return replace(inputs, values=values, tables=tables)

    for _ in range(200):
        try:
            return chance.choice(calculate(with_inputs(example(name)[0].project, change)))
        except InputError:
            continue
    raise AssertionError(f"No valid variant of {name}")


def test_the_examples_cover_every_version():
    used = {m for name in EXAMPLE_NAMES for result in example(name) for m in result.methodologies}
    known = {(key, version) for key, versions in registry.VERSIONS.items() for version in versions}
    assert {(one.key, one.version) for one in used} == known


@pytest.mark.parametrize("name", EXAMPLE_NAMES)
def test_effects_add_up_exactly_for_random_pairs(name):
    chance, changes = random.Random(name), []
    periods = [random_period(name, chance) for _ in range(PAIRS)]
    for before, after in zip(periods, periods[1:] + periods[:1], strict=True):
        found = attribute(before, after)
        assert abs(found.change) == abs(after.net - before.net)
        assert sum(one.tonnes for one in found.effects) == found.change
        assert sum(line.tonnes for line in lines_of(found.effects, 3)) == found.change
        if before.methodologies == after.methodologies:
            assert "version" not in {one.cause.kind for one in found.effects}
        assert all(one.tonnes is None or one.tonnes >= 0 for one in narrow_margins(after))
        changes.append(found.change)
    assert any(changes)


def test_effects_add_up_between_any_two_examples():
    results = [example(name)[-1] for name in EXAMPLE_NAMES]
    for before, after in product(results, results):
        found = attribute(before, after)
        assert sum(one.tonnes for one in found.effects) == found.change
        assert before is not after or found.effects == []


@pytest.mark.parametrize("name", [name for name in EXAMPLE_NAMES if len(example(name)) > 1])
def test_the_order_of_keys_and_rows_changes_nothing(name):
    chance = random.Random(name)

    def shuffled(inputs):
        tables = {
            key: taking(rows, chance.sample(range(len(rows.ids)), len(rows.ids)))
            for key, rows in reversed(inputs.tables.items())
        }
        return replace(inputs, values=dict(reversed(inputs.values.items())), tables=tables)

    results = example(name)
    other = calculate(with_inputs(results[0].project, shuffled))
    assert effects(*other[:2]) == effects(*results[:2]) != {}


def test_a_lost_surplus_is_named_with_its_tonnes():
    found = attribute(*example("bamboo-power"))
    flip = found.effects[0]
    assert flip.cause.id == "tool16/2024/42(e)(iii)[rice husks]"
    assert flip.cause.rows == ("neighbour-mill", "own-dumped")
    assert flip.tonnes == -Fraction("0.101") * (8050 * Fraction("14.1") + 11480 * Fraction("13.8"))
    assert "198,400 < 1.25 × 160,000" in flip.cause.detail


def test_a_further_year_is_the_length_of_the_period():
    before, after = example("bamboo-power")
    assert effects(before, after)["project/length"] == after.parts[1].net


def edited(name, tmp_path, *edits):
    folder = Folder.example(name, tmp_path)
    for edit in edits:
        folder.edit(*edit)
    return folder.results()


def test_two_factors_share_their_joint_effect_equally(tmp_path):
    edit = ("periods/2023.toml", "BR_PJ = 4200, NCV = 14.2", "BR_PJ = 5200, NCV = 15.2")
    after = edited("bamboo-power", tmp_path, edit)[0]
    assert effects(example("bamboo-power")[0], after) == {
        "tool16/2023/residues[own-boiler].BR_PJ": -Fraction("0.101") * 1000 * Fraction("14.7"),
        "tool16/2023/residues[own-boiler].NCV": -Fraction("0.101") * 4700,
    }


@pytest.mark.parametrize(
    ("file", "old", "new", "id"),
    [
        ("project.toml", 'soil = "LAC"', 'soil = "HAC"', "strata[north].soil"),
        ("project.toml", 'scenario = "B1"', 'scenario = "B4"', "residues[own-dumped].scenario"),
        ("project.toml", "A_disturbed = 6", "A_disturbed = 9", "16[terrace]"),
        ("periods/2023.toml", "fire = true", "fire = false", "clearings[north].fire"),
        ("periods/2023.toml", '"light"', '"rail"', "freight[husks].vehicle"),
        ("periods/2023.toml", "187500", "187499", "42(e)(iii)[rice husks]"),
    ],
)
def test_one_edit_has_one_cause(tmp_path, file, old, new, id):
    before, after = (
        example("bamboo-power")[0],
        edited("bamboo-power", tmp_path, (file, old, new))[0],
    )
    assert effects(before, after) == {f"tool16/2023/{id}": after.net - before.net}


def test_a_term_that_moved_between_subtotals_is_not_the_versions_doing():
    before, after = example("poplar-renewal")
    soil = before.entries["tool16/2020/PE_SOC"].value
    new_terms = sum(
        after.entries[f"tool16/2021/{n}"].value for n in ("PE_SA", "PE_TR[cultivation]")
    )
    found = effects(before, after)
    assert found["tool16/2021/20"] == soil
    assert -new_terms - 10 < found["tool16/version"] <= -new_terms


def test_a_models_input_is_named_through_the_model(tmp_path):
    after = edited("highland-salm", tmp_path, ("project.toml", "returned = 1.05", "returned = 1.2"))
    found = effects(example("highland-salm")[0], after[0])
    assert found["salm/2022/practices[maize-mulched].returned"] == (
        after[0].parts[0].net - example("highland-salm")[0].parts[0].net
    )


def test_without_a_net_result_the_change_is_in_the_emissions():
    before, after = example("teak-fires")
    found = attribute(before, after)
    assert (found.measure, found.change) == ("emissions", before.net - after.net)
