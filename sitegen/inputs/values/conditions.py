"""Declarations that belong to no methodology: those of the project and of a period."""

from collections.abc import Iterator, Mapping

from calculators.engine import Input
from calculators.engine.inputs import Stated
from sitegen.inputs.folder import ProjectFolder
from sitegen.inputs.problems import Invalid, Problems, nearest
from sitegen.inputs.toml_file import KeyPlace
from sitegen.inputs.values.stated import read_key


def read_conditions(
    known: Mapping[str, Input],
    raw: Mapping[str, object],
    owner: KeyPlace,
    folder: ProjectFolder,
    problems: Problems,
) -> Iterator[Stated]:
    for key, value in raw.items():
        place = owner / "conditions" / key
        with problems.at(place):
            if key not in known:
                cause = f'The {owner.path[-1]} has no condition "{key}".'
                raise Invalid(cause, nearest(key, known))
            yield read_key([known[key]], value, place, "project", folder)
