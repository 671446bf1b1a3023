"""Calculates the attached project again, and holds the attached results against that."""

import json
import math
from collections.abc import Iterator, Mapping, Sequence
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from calculators.engine.inputs import InputError
from sitegen.audit.verify.attachments import RESULTS, Contents
from sitegen.audit.verify.findings import Part
from sitegen.audit.verify.manifest import ListedFile
from sitegen.inputs.load import load_project
from sitegen.outputs.results_json import results_data
from sitegen.outputs.transaction import commit
from sitegen.results.forecast import calculate_one
from sitegen.results.periods import PeriodResult
from sitegen.results.withheld import Withheld

HEADER = ("project", "period", "forecast", "start", "end", "methodologies", "status", "credits")
COMPARED = {"values": ("value", "unit"), "facts": ("value",), "checks": ("status",)}


def own_copies(contents: Contents, places: Sequence[Path], part: Part) -> dict[str, bytes]:
    """The withheld files that the verifier has, in a project's folder or one by one."""
    copies = {}
    for file in contents.withheld:
        found = [path.read_bytes() for path in _candidates(file, places)]
        same = [data for data in found if sha256(data).hexdigest() == file.sha256]
        if same:
            part.confirm(f"{file.name} is withheld. Your copy matches its hash.")
        elif not found:
            part.warn(f"{file.name} is withheld. Give your copy with --with.", file.name)
        elif file.role != "table":  # a table's hash is its canonical copy's, known once it is read
            part.fault(f"Your copy of {file.name} does not match its hash.", file.name)
        if found:
            copies[file.name] = (same or found)[0]
    return copies


def _candidates(file: ListedFile, places: Sequence[Path]) -> Iterator[Path]:
    name = Path(file.name)
    for place in places:
        if place.is_dir():
            yield from (path for path in (place / name, place / name.name) if path.is_file())
        elif place.name == name.name or sha256(place.read_bytes()).hexdigest() == file.sha256:
            yield place


def write_project(files: Mapping[str, bytes], folder: Path) -> None:
    commit({folder / name: data for name, data in files.items()})


def recompute(contents: Contents, copies: Mapping[str, bytes], part: Part) -> PeriodResult | None:
    missing = [file for file in contents.withheld if file.name not in copies]
    if needed := [file.name for file in missing if file.role != "evidence"]:
        part.warn(f"No result was recomputed, for want of {', '.join(needed)}.")
        return None
    # No number is read from evidence, so its hash can stand in for it.
    stand_ins = {file.name: file.sha256.encode() for file in missing}
    with TemporaryDirectory() as folder:
        try:
            write_project({**contents.sources, **copies, **stand_ins}, Path(folder))
            result = calculate_one(load_project(Path(folder)), contents.manifest.period)
            hidden = Withheld(result).files
        except (InputError, OSError) as error:
            cause = str(error).replace(folder, "the attachments")
            part.fault(f"The attached project cannot be calculated.\n{cause}")
            return None
    read = {file.name: file.sha256 for file in result.period.files}
    for file in contents.withheld:
        if file.name in hidden and file.role == "table" and read[file.name] != file.sha256:
            part.fault(f"Your copy of {file.name} does not match its hash.", file.name)
    return result


def attached_results(contents: Contents, part: Part) -> dict[str, Any] | None:
    try:
        data: dict[str, Any] = json.loads(contents.attached[RESULTS])
        numbers = [item["value"] for item in data["values"].values()]
        items = [item for group in COMPARED for item in data[group].values()]
        if all(map(math.isfinite, numbers)) and all(isinstance(item, dict) for item in items):
            return data
    except (KeyError, ValueError, TypeError, AttributeError, OverflowError, RecursionError):
        pass
    part.fault(f"{RESULTS} is missing or damaged.", RESULTS)
    return None


def compare_results(attached: Mapping[str, Any], result: PeriodResult, part: Part) -> None:
    ours, found = results_data(result), Part()
    for key in HEADER:
        _compare(key, attached.get(key), ours[key], found)
    for group, keys in COMPARED.items():
        for id, item in attached[group].items():
            if id not in ours[group]:
                found.fault(f"{id}: {RESULTS} has it, but the inputs do not give it.", id)
                continue
            for key in keys:
                _compare(id, item.get(key), ours[group][id][key], found)
        # A later version may show steps that an earlier one did not.
        if more := sorted(ours[group].keys() - attached[group].keys()):
            found.warn(f"{RESULTS} lacks {len(more):,} {group} that we compute, such as {more[0]}.")
    counts = f"{len(attached['values']):,} values and {len(attached['checks']):,} checks"
    part.join(found, f"The attached inputs give the {counts} of {RESULTS}.")


def _compare(id: str, theirs: object, ours: object, found: Part) -> None:
    if theirs != ours:
        said, given = (json.dumps(one, ensure_ascii=False)[:80] for one in (theirs, ours))
        found.fault(f"{id}: {RESULTS} has {said}, but the inputs give {given}.", id)
