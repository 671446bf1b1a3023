"""Small pieces of JSON Schema, and the schemas of the pydantic models as people write them."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue

from sitegen.inputs.models import Model

Schema = dict[str, Any]
DEFINITIONS = "#/definitions/"
_SEPARATORS = r"[\s,_\-‐‑–]"


class Definitions:
    """The named parts of one schema."""

    def __init__(self) -> None:
        self.named: dict[str, Schema] = {}

    def share(self, name: str, schema: Schema) -> Schema:
        """A reference to the schema. A different one of the same name gets a number."""
        unique, number = name, 1
        while self.named.setdefault(unique, schema) != schema:
            number += 1
            unique = f"{name}-{number}"
        return {"$ref": DEFINITIONS + unique}

    def model(self, model: type[Model]) -> Schema:
        if model.__name__ not in self.named:
            self.named[model.__name__] = self.spelt_out(model)
        return {"$ref": DEFINITIONS + model.__name__}

    def spelt_out(self, model: type[Model]) -> Schema:
        schema = model.model_json_schema(
            ref_template=DEFINITIONS + "{model}", schema_generator=_AsWritten
        )
        self.named |= schema.pop("$defs", {})
        return schema


def closed(properties: Mapping[str, Schema], **more: Any) -> Schema:
    """A table that has no other keys."""
    return {"type": "object", "properties": dict(properties), "additionalProperties": False, **more}


def any_of(forms: Iterable[Schema], description: str = "") -> Schema:
    return {**({"description": description} if description else {}), "anyOf": list(forms)}


def cases(special: Sequence[tuple[Schema, Schema]], otherwise: Schema) -> Schema:
    """The form whose test holds first.

    Editors blame a whole table for a slip under anyOf, but complete keys only from there. So the
    tests decide, and an anyOf that always holds lists the forms.
    """
    decided = otherwise
    for test, form in reversed(special):
        decided = {"if": test, "then": form, "else": decided}
    forms = [otherwise, *(form for _, form in special), {}]
    return {**decided, "anyOf": forms} if special else otherwise


def having(key: str, value: Schema) -> Schema:
    return {"type": "object", "required": [key], "properties": {key: value}}


def words(options: Iterable[str]) -> Schema:
    """The list is what editors offer. The pattern admits the other spellings that sitegen does."""
    listed = list(options)
    spellings = "|".join(map(_any_spelling, listed))
    pattern = {"type": "string", "pattern": rf"^\s*({spellings})\s*$"}
    numbers = [int(option) for option in listed if option.isdecimal()]
    return any_of([{"enum": listed}, pattern, *([{"enum": numbers}] if numbers else [])])


def _any_spelling(option: str) -> str:
    parts = re.split(f"{_SEPARATORS}+", option)
    return f"{_SEPARATORS}*".join("".join(map(_either_case, part)) for part in parts)


def _either_case(letter: str) -> str:
    if letter.isalpha():
        return f"[{letter.lower()}{letter.upper()}]"
    return f"\\{letter}" if letter in r"\^$.|?*+()[]{}" else letter


class _AsWritten(GenerateJsonSchema):
    """TOML has no null, and the models' own validators admit more than their types do."""

    def function_before_schema(self, schema: Any) -> JsonSchemaValue:
        inner = super().function_before_schema(schema)
        if inner.get("type") == "array":
            return any_of([inner, inner["items"]])
        if inner.get("format") == "date":
            return {"type": "string", "pattern": r"^\s*\d"}
        if inner.get("type") == "string":
            return {**inner, "type": ["string", "integer"]}
        return inner

    def nullable_schema(self, schema: Any) -> JsonSchemaValue:
        return self.generate_inner(schema["schema"])

    def decimal_schema(self, schema: Any) -> JsonSchemaValue:
        return {"type": "number"}

    def default_schema(self, schema: Any) -> JsonSchemaValue:
        found = super().default_schema(schema)
        return {key: value for key, value in found.items() if key != "default" or value}

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False
