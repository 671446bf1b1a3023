"""The JSON Schema of a methodology's table, as project.toml, a year or a revision writes it."""

from dataclasses import dataclass

from calculators.engine import Input, Methodology
from calculators.engine.inputs import Layer
from sitegen.authoring.catalogue import Key, KeyTable
from sitegen.authoring.schema_parts import Definitions, Schema, any_of, cases, closed, having, words
from sitegen.inputs import models
from sitegen.inputs.keys import Keys, TableKeys

_AMOUNT = {"type": ["number", "string"], "pattern": r"^\s*[-+−.\d]"}
_PLAIN: dict[str, Schema] = {
    "flag": any_of([{"type": "boolean"}, words(["true", "false", "yes", "no", "1", "0"])]),
    "date": {"type": "string", "pattern": r"^\s*\d"},
    "text": {"type": ["string", "integer"]},
}
_UNSET = closed({"unset": {"const": True}}, required=["unset"])
_RETIRED = {"type": "boolean", "description": "Drops the row."}


@dataclass(frozen=True)
class LayerSchema:
    methodology: Methodology
    layer: Layer
    definitions: Definitions

    def properties(self, keys: Keys) -> dict[str, Schema]:
        found = {}
        for name, known in keys.items():
            if isinstance(known, TableKeys):
                found[name] = self._table(KeyTable.of(self.methodology, known))
            elif isinstance(known, dict):
                found[name] = closed(self.properties(known))
            elif self._may_stand_here(key := Key(self.methodology, known)):
                found[name] = self.value(key)
        return found

    def value(self, key: Key) -> Schema:
        subject, model = key.subject, self.definitions.model
        if key.is_condition:
            return any_of([model(models.Condition), *self._unset], key.description)
        forms = [self._bare(subject), model(models.ValueTable), *self._unset]
        if any(twin.offers_default for twin in key.twins):
            forms.append(self.definitions.share("default", words(["default"])))
        if self.layer == "year" and subject.kind == "number" and not subject.length:
            forms.append(model(models.LogReference))
        return any_of(forms, key.description)

    def _may_stand_here(self, key: Key) -> bool:
        return self.layer == "year" or not key.subject.yearly

    def _bare(self, subject: Input) -> Schema:
        if subject.options:
            one = self.definitions.share(subject.name, words(subject.options))
        else:
            one = self.definitions.share(subject.kind, _PLAIN.get(subject.kind, _AMOUNT))
        if subject.length:
            length = {"minItems": subject.length, "maxItems": subject.length}
            return any_of([one, {"type": "array", "items": one, **length}])
        return any_of([one, {"type": "array", "items": one}]) if subject.kind == "choices" else one

    def _table(self, table: KeyTable) -> Schema:
        marks: dict[str, type[models.Model]] = {
            "file": models.FileReference,
            "none": models.EmptyTable,
        }
        if self.layer == "year":
            marks["log"] = models.LogRows
        special = [
            (having(mark, {"type": "string"}), self.definitions.model(model))
            for mark, model in marks.items()
        ]
        rows = {"type": "object", "additionalProperties": self._row(table)}
        forms = cases([*special, *((one, one) for one in self._unset)], rows)
        return {"description": table.meaning, **forms}

    def _row(self, table: KeyTable) -> Schema:
        columns = {
            name: self.value(key)
            for name, key in table.columns.items()
            if self._may_stand_here(key)
        }
        unread = {name: {"description": "Never read or published."} for name in table.rows.unread}
        retired = {} if self.layer == "project" else {"retired": _RETIRED}
        short = [columns[table.rows.shorthand]] if table.rows.shorthand in columns else []
        row = self.definitions.share(table.rows.key, closed(columns | unread | retired))
        others = [self.definitions.share(table.rows.shorthand, one) for one in short]
        return cases([(one, one) for one in (*others, *self._unset)], row)

    @property
    def _unset(self) -> list[Schema]:
        return [] if self.layer == "project" else [self.definitions.share("unset", _UNSET)]
