"""JSON Schema (draft 7) for a project's TOML files, with which editors complete and check them.

It checks names and shapes. What is required depends on the case, and only calculation finds that.
"""

import json
from collections.abc import Callable
from pathlib import PurePosixPath

from calculators import registry
from calculators.engine import Methodology
from calculators.engine.inputs import Layer
from calculators.project.crediting import CONDITIONS, CREDITING
from sitegen import FORMAT
from sitegen.authoring.catalogue import Key
from sitegen.authoring.schema_keys import LayerSchema
from sitegen.authoring.schema_parts import Definitions, Schema, any_of, closed
from sitegen.inputs import models
from sitegen.inputs.forecast import EVERY_YEAR, FORECAST_FILE
from sitegen.inputs.keys import keys_of
from sitegen.inputs.load import PROJECT_FILE

SCHEMA_FOLDER = ".schema"
_YEAR = r"^\d{4}$"
_YEARS = rf"^(\d{{4}}(\s*[-–]\s*\d{{4}})?|{EVERY_YEAR})$"


def schema_of(kind: str | None) -> Schema:
    """For one of KINDS or, without a kind, for a file of any of them."""
    definitions = Definitions()
    if kind:
        root = KINDS[kind](definitions)
    else:  # the forecast's shape includes a period's
        root = any_of([_project(definitions), _forecast(definitions)])
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": f"sitegen format {FORMAT}" + (f": {kind}" if kind else ""),
        **root,
        "definitions": definitions.named,
    }


def schema_files() -> dict[str, bytes]:
    return {
        f"{SCHEMA_FOLDER}/{kind}.json": json.dumps(schema_of(kind), separators=(",", ":")).encode()
        for kind in KINDS
    }


def kind_of(name: str) -> str | None:
    """By a file's path in the project."""
    if PurePosixPath(name).match("periods/*.toml"):
        return "period"
    return {PROJECT_FILE: "project", FORECAST_FILE: "ex-ante"}.get(name)


def pointer_for(name: str) -> str:
    """The first line by which editors find a file's schema, if it has one."""
    kind = kind_of(name)
    return (
        f"#:schema {'../' * name.count('/') or './'}{SCHEMA_FOLDER}/{kind}.json\n" if kind else ""
    )


def _project(definitions: Definitions) -> Schema:
    about = definitions.spelt_out(models.ProjectTable)
    layer = LayerSchema(CREDITING, "project", definitions)
    conditions = {name: layer.value(Key(CREDITING, [one])) for name, one in CONDITIONS.items()}
    about["properties"]["conditions"] |= closed(conditions)
    instrument = definitions.spelt_out(models.InstrumentTable)
    instrument["properties"]["calibrations"]["items"] = definitions.model(models.CalibrationTable)

    def table(methodology: Methodology) -> Schema:
        keys = {**_version(methodology), **_keys(methodology, "project", definitions)}
        return closed(keys, required=["version"])

    tables = {
        "format": {"const": FORMAT, "description": "The version of the project format."},
        "project": about,
        "instruments": {"type": "object", "additionalProperties": instrument},
        **{key: _any_version(key, table) for key in registry.VERSIONS},
    }
    return closed(tables, required=["format", "project"])


def _period(definitions: Definitions) -> Schema:
    tables = {"period": definitions.model(models.PeriodTable), **_years(_YEAR, definitions)}
    return closed(tables, required=["period"])


def _forecast(definitions: Definitions) -> Schema:
    period = definitions.spelt_out(models.PeriodTable)
    del period["required"]
    return closed({"period": period, **_years(_YEARS, definitions)})


def _years(names: str, definitions: Definitions) -> dict[str, Schema]:
    def year(methodology: Methodology) -> Schema:
        revised = closed(
            {**_version(methodology), **_keys(methodology, "revised", definitions)},
            description="What changes for good, from this year's first day in the period.",
        )
        # A change of version unsets the keys that only the old one has.
        revised["additionalProperties"] = closed({"unset": {"const": True}}, required=["unset"])
        return closed({**_keys(methodology, "year", definitions), "revised": revised})

    return {
        key: closed({}, patternProperties={names: _any_version(key, year)})
        for key in registry.VERSIONS
    }


def _any_version(key: str, table: Callable[[Methodology], Schema]) -> Schema:
    forms = [table(registry.load(key, version)) for version in registry.VERSIONS[key]]
    return any_of(forms) if forms[1:] else forms[0]


def _version(methodology: Methodology) -> dict[str, Schema]:
    version = methodology.version
    spellings = [version, int(version)] if version.isdecimal() else [version]
    return {"version": {"enum": spellings, "description": methodology.title}}


def _keys(methodology: Methodology, layer: Layer, definitions: Definitions) -> dict[str, Schema]:
    return LayerSchema(methodology, layer, definitions).properties(keys_of(methodology))


KINDS = {"project": _project, "period": _period, "ex-ante": _forecast}
