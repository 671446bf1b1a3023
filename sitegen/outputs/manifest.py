"""The manifest that a PDF carries: its files' hashes, its pages' hashes and its figures' places."""

from collections.abc import Sequence
from hashlib import sha256

from sitegen import __version__
from sitegen.inputs.folder import PublishedFile
from sitegen.outputs.figures import Figure
from sitegen.outputs.results_json import to_json
from sitegen.results.periods import PeriodResult
from sitegen.results.withheld import Withheld

PROGRAM = f"sitegen {__version__}"
MANIFEST = "manifest.json"
MANIFEST_FORMAT = 1


def attachment_names(files: Sequence[PublishedFile]) -> list[str]:
    """Each file's own name, unless the project has named it like one of ours."""
    ours = {MANIFEST, *(file.name for file in files if file.role == "results")}
    return [file.site_path if file.name in ours else file.name for file in files]


def manifest_json(
    result: PeriodResult,
    files: Sequence[PublishedFile],
    pages: Sequence[bytes],
    figures: Sequence[Figure],
) -> bytes:
    """`pages` are the content streams."""
    withheld = Withheld(result)
    listed = [
        {
            "name": file.name,
            "original": file.original or file.name,
            "role": file.role,
            "sha256": file.sha256,
            "attachment": None if withheld.hides_file(file) else name,
            "site": file.site_path,
        }
        for file, name in zip(files, attachment_names(files), strict=True)
    ]
    manifest = {
        "format": MANIFEST_FORMAT,
        "program": PROGRAM,
        "period": result.name,
        "files": listed,
        "pages": [sha256(page).hexdigest() for page in pages],
        "figures": [{"ids": one.ids, "link": one.is_link, "boxes": one.boxes} for one in figures],
    }
    return to_json(manifest).encode()
