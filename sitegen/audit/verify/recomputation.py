"""Calculates the attached project again, and holds the attached results against that."""

import json
import math
from collections.abc import Iterator, Mapping, Sequence
from hashlib import sha256
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from calculators.engine.inputs import InputError
from sitegen.audit.verify.attachments import RESULTS, Contents
from sitegen.audit.verify.findings import Part
from sitegen.audit.verify.manifest import ListedFile
from sitegen.inputs.load import load_project
from sitegen.outputs.manifest import PROGRAM
from sitegen.outputs.results_json import results_data
from sitegen.outputs.transaction import commit
from sitegen.results.forecast import calculate_one
from sitegen.results.periods import PeriodResult

HEADER = ("project", "period", "forecast", "start", "end", "methodologies", "status", "credits")
COMPARED = {"values": ("value", "unit"), "facts": ("value",), "checks": ("status",)}


def own_copies(contents: Contents, places: Sequence[Path], part: Part) -> dict[str, bytes]:
    """The withheld files that the verifier has, in a project's folder or one by one."""
    copies: dict[str, bytes] = {}
    for file in contents.withheld:
        found = [(name, path.read_bytes()) for name, path in _candidates(file, places)]
        same = [(file.name, data) for _, data in found if sha256(data).hexdigest() == file.sha256]
        if same:
            part.confirm(f"{file.name} is withheld. Your copy matches its hash.")
        elif not found:
            part.warn(f"{file.name} is withheld. Give your copy with --with.", file.name)
        elif file.role != "table":  # a table's hash is its canonical copy's, known once it is read
            part.fault(f"Your copy of {file.name} does not match its hash.", file.name)
        copies.update((same or found)[:1])
    return copies


def _candidates(file: ListedFile, places: Sequence[Path]) -> Iterator[tuple[str, Path]]:
    for name, place in product(dict.fromkeys((file.original, file.name)), places):
        base = Path(name).name
        if place.is_dir():
            yield from ((name, path) for path in (place / name, place / base) if path.is_file())
        elif place.name == base or sha256(place.read_bytes()).hexdigest() == file.sha256:
            yield name, place


def write_project(files: Mapping[str, bytes], folder: Path) -> None:
    commit({folder / name: data for name, data in files.items()})


def recompute(contents: Contents, copies: Mapping[str, bytes], part: Part) -> PeriodResult | None:
    missing = [file for file in contents.withheld if not copies.keys() & {file.name, file.original}]
    needed = sorted({file.original for file in missing if file.role != "evidence"})
    # No number is read from evidence, so its hash can stand in for it.
    stand_ins = {file.name: file.sha256.encode() for file in missing if file.role == "evidence"}
    with TemporaryDirectory() as folder:
        try:
            write_project({**stand_ins, **copies, **contents.sources}, Path(folder))
            result = calculate_one(load_project(Path(folder)), contents.manifest.period)
        except (InputError, OSError) as error:
            # Tried even so, or listing a file that nothing reads would evade the recomputation.
            if needed:
                part.warn(f"No result was recomputed, for want of {', '.join(needed)}.")
                return None
            cause = str(error).replace(folder, "the attachments")
            part.fault(f"The attached project cannot be calculated.\n{cause}")
            return None
    read = {file.name: file.sha256 for file in result.period.files}
    for file in contents.withheld:
        if file.original in needed:
            part.fault(f"{file.name} is listed as withheld, but no result needs it.", file.name)
        elif file.role == "table" and read.get(file.name) != file.sha256:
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


def compare_results(
    attached: Mapping[str, Any], result: PeriodResult, program: str, part: Part
) -> None:
    """`program` is the version that the report claims to be made by."""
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
        lacking = {id: item for id, item in ours[group].items() if id not in attached[group]}
        if group == "checks":
            _lacking_checks(lacking, program, found)
        elif lacking:
            found.warn(_lacks(lacking, group))
    counts = f"{len(attached['values']):,} values and {len(attached['checks']):,} checks"
    part.join(found, f"The attached inputs give the {counts} of {RESULTS}.")
    part.confirm(f"They are of {ours['project']}, {result.period.span}: {_outcome(result)}.")


def _lacks(lacking: Mapping[str, Any], group: str) -> str:
    return f"{RESULTS} lacks {len(lacking):,} {group} that we compute, such as {min(lacking)}."


def _lacking_checks(lacking: Mapping[str, Any], program: str, found: Part) -> None:
    """Another version may make other checks. But a signer can claim one, so the unmet are named."""
    if program == PROGRAM:
        for id, item in lacking.items():
            found.fault(f"{id}: {RESULTS} lacks this check, whose status is {item['status']}.", id)
    elif lacking:
        versions = f"The report names {program[:40]}, and this is {PROGRAM}."
        found.warn(f"{_lacks(lacking, 'checks')} {versions}")
        for id, item in lacking.items():
            if item["status"] in ("fail", "warning"):
                found.warn(f"{id}: {RESULTS} lacks this check, which is not met.", id)


def _outcome(result: PeriodResult) -> str:
    """A report that says truly that it fails still verifies, so the verifier is told."""
    if not result.passes:
        return "a check fails, so there are no credits"
    if result.credits is None:
        return "no check fails, and there is no net result"
    return f"no check fails; {result.credits:,} credits{' forecast' * result.period.is_forecast}"


def _compare(id: str, theirs: object, ours: object, found: Part) -> None:
    if theirs != ours:
        said, given = (json.dumps(one, ensure_ascii=False)[:80] for one in (theirs, ours))
        found.fault(f"{id}: {RESULTS} has {said}, but the inputs give {given}.", id)
