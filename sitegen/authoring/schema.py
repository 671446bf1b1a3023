"""JSON Schema (draft 7) for a project's TOML files, with which editors complete and check them.

It checks names and shapes. What is required depends on the case, and only calculation finds that.
"""

import json
from pathlib import PurePosixPath

from calculators import registry
from calculators.engine import Methodology
from calculators.engine.inputs import Layer
from sitegen import FORMAT
from sitegen.authoring.catalogue import own_conditions
from sitegen.authoring.schema_keys import LayerSchema
from sitegen.authoring.schema_parts import Definitions, Schema, any_of, cases, closed, having
from sitegen.inputs import models
from sitegen.inputs.keys import keys_of
from sitegen.inputs.load import PROJECT_FILE
from sitegen.inputs.periods.forecast import EVERY_YEAR, FORECAST_FILE
from sitegen.inputs.presentation.settings import ReportTable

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
    about = _heading(models.ProjectTable, definitions)
    instrument = definitions.spelt_out(models.InstrumentTable)
    instrument["properties"]["calibrations"]["items"] = definitions.model(models.CalibrationTable)

    def table(methodology: Methodology) -> Schema:
        keys = {**_version(methodology), **_keys(methodology, "project", definitions)}
        return definitions.share(methodology.key, closed(keys, required=["version"]))

    def by_version(key: str) -> Schema:
        *older, last = registry.versions_of(key)
        named = [(having("version", _version(one)["version"]), table(one)) for one in older]
        return cases(named, table(last))

    tables = {
        "format": {"const": FORMAT, "description": "The version of the project format."},
        "project": about,
        "report": definitions.model(ReportTable),
        "instruments": {"type": "object", "additionalProperties": instrument},
        **{key: by_version(key) for key in registry.VERSIONS},
    }
    return closed(tables, required=["format", "project"])


def _period(definitions: Definitions) -> Schema:
    tables = {"period": _heading(models.PeriodTable, definitions), **_years(_YEAR, definitions)}
    return closed(tables, required=["period"])


def _forecast(definitions: Definitions) -> Schema:
    period = _heading(models.PeriodTable, definitions)
    del period["required"]
    return closed({"period": period, **_years(_YEARS, definitions)})


def _heading(model: type[models.Model], definitions: Definitions) -> Schema:
    schema = definitions.spelt_out(model)
    schema["properties"]["conditions"] |= closed(
        {
            key.subject.name: LayerSchema(key.methodology, "project", definitions).value(key)
            for key in own_conditions(model)
        }
    )
    return schema


def _years(names: str, definitions: Definitions) -> dict[str, Schema]:
    def year(methodology: Methodology) -> Schema:
        revised = closed(
            {**_version(methodology), **_keys(methodology, "revised", definitions)},
            description="What changes for good, from this year's first day in the period.",
        )
        # A change of version unsets the keys that only the old one has.
        revised["additionalProperties"] = closed({"unset": {"const": True}}, required=["unset"])
        keys = {**_keys(methodology, "year", definitions), "revised": revised}
        return definitions.share(f"{methodology.key}-year", closed(keys))

    def of_any_version(key: str) -> Schema:
        """A period's file does not say which version holds. Slips are named against the last."""
        *older, last = map(year, registry.versions_of(key))
        return cases([(one, one) for one in older], last)

    return {
        key: closed({}, patternProperties={names: of_any_version(key)}) for key in registry.VERSIONS
    }


def _version(methodology: Methodology) -> dict[str, Schema]:
    version = methodology.version
    spellings = [version, int(version)] if version.isdecimal() else [version]
    return {"version": {"enum": spellings, "description": methodology.title}}


def _keys(methodology: Methodology, layer: Layer, definitions: Definitions) -> dict[str, Schema]:
    return LayerSchema(methodology, layer, definitions).properties(keys_of(methodology))


KINDS = {"project": _project, "period": _period, "ex-ante": _forecast}
