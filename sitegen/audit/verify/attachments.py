"""Contents: the attachments against the manifest. Nothing here writes a file."""

from collections import Counter
from contextlib import AbstractContextManager
from dataclasses import dataclass
from hashlib import sha256

from pydantic import ValidationError
from pypdf import PdfReader, apply_configuration

from sitegen.audit.verify.findings import Part
from sitegen.audit.verify.manifest import MOST_FILES, ListedFile, Manifest
from sitegen.outputs.manifest import MANIFEST

LARGEST_FILE, LARGEST_TOTAL = 500_000_000, 1_000_000_000  # bytes, unpacked
MOST_ENTRIES = 2_000_000  # of one list in the PDF, such as its anchors
RESULTS = "results.json"


class Unreadable(Exception):
    """The attachments cannot be taken as a report's."""


@dataclass(frozen=True)
class Contents:
    manifest: Manifest
    attached: dict[str, bytes]

    @property
    def sources(self) -> dict[str, bytes]:
        """The project's files that the PDF holds, by their paths in the project."""
        return {
            file.name: self.attached[file.attachment]
            for file in self.manifest.files
            if file.is_source and file.attachment in self.attached
        }

    @property
    def withheld(self) -> list[ListedFile]:
        return [file for file in self.manifest.files if file.attachment is None]


def reading_limits() -> AbstractContextManager[object]:
    """pypdf's own limits would refuse a report with large evidence, or one built with --full."""
    return apply_configuration(
        maximum_declared_stream_length=LARGEST_FILE,
        zlib_maximum_output_length=LARGEST_FILE,
        stream_decoding_work_maximum_length=2 * LARGEST_FILE,  # packed and unpacked
        array_maximum_element_count=MOST_ENTRIES,
        named_destinations_maximum_entries=MOST_ENTRIES,
        jbig2dec_binary=None,  # no other program is started on a stranger's data
    )


def read_contents(reader: PdfReader) -> Contents:
    attached = _attached(reader)
    if MANIFEST not in attached:
        raise Unreadable(f"No {MANIFEST} is attached, so this is not a report of sitegen's.")
    try:
        manifest = Manifest.model_validate_json(attached.pop(MANIFEST))
    except ValidationError as error:
        first = error.errors()[0]
        if first["loc"] == ("format",):
            raise Unreadable("The manifest's format is unknown. Try a newer sitegen.") from None
        place, cause = ".".join(map(str, first["loc"])), first["msg"].removeprefix("Value error, ")
        raise Unreadable(f"{MANIFEST} is refused: {cause} ({place or 'as a whole'}).") from None
    uses = Counter(file.attachment for file in manifest.files if file.attachment)
    if any(count > 1 for count in uses.values()):
        raise Unreadable(f"{MANIFEST} is refused: it lists one attachment as several files.")
    return Contents(manifest, attached)


def _attached(reader: PdfReader) -> dict[str, bytes]:
    found: dict[str, bytes] = {}
    total = 0
    for attachment in reader.attachment_list:
        name = str(attachment.alternative_name or attachment.name)
        if name in found:
            raise Unreadable(f"Two attachments are named {name[:80]!r}.")
        if len(found) > MOST_FILES:
            raise Unreadable(f"More than {MOST_FILES:,} files are attached.")
        found[name] = attachment.content
        total += len(found[name])
        if total > LARGEST_TOTAL:
            raise Unreadable(f"The attachments unpack to more than {LARGEST_TOTAL:,} bytes.")
    return found


def check_contents(contents: Contents, part: Part) -> None:
    found = Part()
    listed = {file.attachment: file for file in contents.manifest.files if file.attachment}
    for name, file in listed.items():
        if name not in contents.attached:
            found.fault(f"{name} is in the manifest, but is not attached.", name)
        elif sha256(contents.attached[name]).hexdigest() != file.sha256:
            found.fault(f"{name} does not match its hash.", name)
    for name in sorted(contents.attached.keys() - listed.keys()):
        found.fault(f"{name[:80]!r} is attached, but is not in the manifest.", name)
    part.join(found, f"All {len(listed):,} attachments match their hashes.")
