"""The keys that a version of a methodology accepts, as its calculator defines them."""

from dataclasses import dataclass, field
from functools import cache

from calculators import registry
from calculators.engine import Input, Methodology, Rows
from calculators.engine.expressions import Constant
from calculators.engine.methodology import nodes_of
from sitegen.inputs.problems import Invalid, nearest

Twins = list[Input]  # inputs that share a key, and differ in dimension


@dataclass
class TableKeys:
    rows: Rows
    columns: dict[str, Twins] = field(default_factory=dict)


Keys = dict[str, "Twins | TableKeys | Keys"]


@cache
def keys_of(methodology: Methodology) -> Keys:
    root: Keys = {}
    tables = {rows: TableKeys(rows) for rows in methodology.tables if not rows.supplied}
    for rows, table in tables.items():
        *groups, key = rows.key.split(".")
        _group(root, groups)[key] = table
    reasons = {rows.none for rows in tables}
    for subject in methodology.inputs:
        if subject.supplied or subject in reasons:
            continue
        if subject.per:
            tables[subject.per].columns.setdefault(subject.name, []).append(subject)
        else:
            twins = _group(root, list(subject.path[:-1])).setdefault(subject.path[-1], [])
            assert isinstance(twins, list)
            twins.append(subject)
    return root


def _group(keys: Keys, path: list[str]) -> Keys:
    for name in path:
        inner = keys.setdefault(name, {})
        assert isinstance(inner, dict)
        keys = inner
    return keys


def unknown_key(methodology: Methodology, path: tuple[str, ...], valid: list[str]) -> Invalid:
    """Says why the key cannot be set. `path` leaves out the row's id."""
    key, label = path[-1], methodology.label
    if path[0] == "conditions" and len(path) == 2:
        return Invalid(
            f'{label} has no condition "{key}" to declare. What can be computed is computed.',
            f"Its conditions are {', '.join(valid)}.",
        )
    for other in registry.versions_of(methodology.key):
        if _accepts(keys_of(other), path):
            cause = f'"{key}" belongs to version {other.version}, and is not a key of {label}.'
            return Invalid(cause, "Remove it, or check version.")
    if key in _not_settable(methodology):
        return Invalid(f'"{key}" is fixed or computed under {label}.', "Remove it.")
    return Invalid(f'"{key}" is not a key of {label} here.', nearest(key, valid))


def _accepts(keys: Keys, path: tuple[str, ...]) -> bool:
    found = keys.get(path[0])
    if found is None or len(path) == 1:
        return found is not None
    if isinstance(found, TableKeys):
        return path[1] in found.columns
    return isinstance(found, dict) and _accepts(found, path[1:])


def _not_settable(methodology: Methodology) -> set[str]:
    nodes = nodes_of(*methodology.statements)
    constants = {node.name for node in nodes if isinstance(node, Constant)}
    everything = constants | {quantity.name for quantity in methodology.quantities}
    return everything - {one.name for one in methodology.inputs if not one.supplied}
