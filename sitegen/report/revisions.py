"""Every change that was made for good since validation."""

from collections.abc import Container, Iterator
from datetime import date
from typing import NamedTuple

from sitegen.inputs.periods.overlay import Change
from sitegen.inputs.project import Period
from sitegen.report.parameters import stated_text


class RevisedKey(NamedTuple):
    since: date
    document: str
    key: str
    old: str
    new: str
    source: str
    place: str


def revised_keys(
    period: Period, row_limit: int | None, withheld: Container[str]
) -> Iterator[RevisedKey]:
    for revision in sorted(period.revisions, key=lambda revision: revision.since):
        label = revision.methodology.label
        listed = [one for one in revision.changes if not _is_from(withheld, one)][:row_limit]
        shown = set(map(id, listed))
        for change in listed:
            old, new = change.old, change.new
            yield RevisedKey(
                revision.since,
                label,
                change.key,
                stated_text(old) if old else "",
                stated_text(new) if new else "removed",
                new.source if new else "",
                change.place.brief(change.row),
            )
        if rest := [one for one in revision.changes if id(one) not in shown]:
            files = ", ".join(dict.fromkeys(change.place.file for change in rest))
            yield RevisedKey(revision.since, label, f"{len(rest):,} more keys", "", "", "", files)


def _is_from(files: Container[str], change: Change) -> bool:
    return change.place.file in files or bool(change.old and change.old.place.file in files)
