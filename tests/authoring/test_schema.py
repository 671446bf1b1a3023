import json
import tomllib
from functools import cache

import pytest
from jsonschema import Draft7Validator

from sitegen.authoring.schema import KINDS, kind_of
from sitegen.inputs import models
from sitegen.resources import EXAMPLES
from tests.support import EXAMPLE_NAMES, sitegen

PERIOD = "[period]\nstart = 2023-01-01\nend = 2023-12-31\n"
PROJECT = (
    'format = 1\n[project]\nid = 7\ntitle = "T"\nproponent = "P"\ncountry = "Kenya"\n'
    "start = 2023-01-01\ncrediting_years = 7\n"
)
V04 = f'{PROJECT}[tool16]\nversion = "04.0"\n'
YEAR = f"{PERIOD}[tool16.2023]\n"


@cache
def validator(*kind):
    return Draft7Validator(json.loads(sitegen("schema", *kind).stdout))


def accepts(text, *kind):
    """Editors hand dates to the schema as text."""
    return validator(*kind).is_valid(json.loads(json.dumps(tomllib.loads(text), default=str)))


@pytest.mark.parametrize("kind", KINDS)
def test_it_is_a_schema(kind):
    Draft7Validator.check_schema(validator(kind).schema)
    assert not accepts("nonsense = 1", kind)


@pytest.mark.parametrize("name", EXAMPLE_NAMES)
def test_every_example_is_valid(name):
    paths = list((EXAMPLES / name).rglob("*.toml"))
    assert len(paths) > 1
    for path in paths:
        kind = kind_of(path.relative_to(EXAMPLES / name).as_posix())
        assert accepts(path.read_text(encoding="utf-8"), kind), path
        assert accepts(path.read_text(encoding="utf-8")), path


@pytest.mark.parametrize(
    ("kind", "text", "right", "wrong"),
    [
        ("project", PROJECT + 'buffer = "10 %"', "buffer", "bufer"),
        ("project", V04, "tool16", "tool61"),
        ("project", V04 + 'scale = "small"', "scale", "scales"),
        ("project", V04 + 'scale = "small"', "small", "smal"),
        ("project", V04 + 'scale = "small"', "04.0", "01.0"),
        ("project", V04 + 'strata.a.climate = "Tropical, Dry"', "Dry", "Damp"),
        ("project", V04 + "strata.a.A_SOC = 1", "A_SOC", "A_SOIL"),
        ("project", V04 + 'strata = { file = "a.csv", private = "name" }', "private", "privat"),
        ("project", V04 + 'EF_CO2_LE = { value = 1, source = "S" }', "source", "sorce"),
        ("project", V04 + "EF_CO2_LE = 1", "EF_CO2_LE", "A_FTM"),
        ("project", V04 + 'conditions."6(c)".met = true', "6(c)", "6(d)"),
        ("period", PERIOD + "verification = 1", "verification", "verifcation"),
        ("period", YEAR + 'A_FTM = "9.4 km2"', "A_FTM", "A_FMT"),
        ("period", YEAR + 'q_N = "default"', "q_N", "A_FTM"),
        ("period", YEAR + 'fuels.a.FC = { log = "a.csv", sum = "l" }', "sum", "total"),
        ("period", YEAR + "revised.strata.a.retired = true", "retired", "retierd"),
        ("period", YEAR + "revised.scale = { unset = true }", "unset", "unsett"),
        ("period", YEAR, "16.2023", "16.every_year"),
        ("period", f"{PERIOD}[salm.2023]\nareas = {{ a = 1 }}", "1 }", "true }"),
        ("ex-ante", "[tool16.every_year]\nBE = 1", "every_year", "each_year"),
        ("ex-ante", "[tool16.2025-2029]\nBE = 1", "BE", "EB"),
    ],
)
def test_one_slip_makes_a_valid_file_invalid(kind, text, right, wrong):
    assert accepts(text, kind)
    assert not accepts(text.replace(right, wrong), kind)
    assert accepts(text)


def test_every_model_of_the_format_is_in_a_schema():
    defined = [one for one in vars(models).values() if isinstance(one, type)]
    leaves = [one for one in defined if issubclass(one, models.Model) and not one.__subclasses__()]
    text = json.dumps(validator().schema)
    assert len(leaves) > 5
    assert [one.__name__ for one in leaves if f'"title": "{one.__name__}"' not in text] == []


def test_a_key_is_described_with_its_unit_and_clause():
    assert "Area that received nitrogen. (ha) [Equation (5)]" in sitegen("schema", "period").stdout


def test_write_brings_a_project_s_schemas_up_to_date(bamboo):
    bamboo.write(".schema/period.json", "{}")
    assert sitegen("schema", "--write", bamboo.path).exit_code == 0
    assert json.loads(bamboo.read(".schema/period.json")) == validator("period").schema
    assert sitegen("schema", "period", "--write", bamboo.path).exit_code == 2
