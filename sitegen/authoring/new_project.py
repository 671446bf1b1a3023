"""Writes a new project's folder, and never over a file."""

import os
from pathlib import Path

from calculators.engine import Methodology
from calculators.engine.inputs import InputError
from sitegen.authoring.blank import blank_project
from sitegen.authoring.examples import example_files
from sitegen.authoring.schema import SCHEMA_FOLDER, pointer_for, schema_files
from sitegen.inputs.folder import KEY_SUFFIXES
from sitegen.inputs.load import PROJECT_FILE
from sitegen.outputs.transaction import commit
from sitegen.wording import some_of

_KEY_PATTERNS = "\n".join(f"*{suffix}" for suffix in sorted({*KEY_SUFFIXES, ".pem"}))
GITIGNORE = f"""\
# Signing keys
{_KEY_PATTERNS}

# People's names and places: keep them in a file or folder whose name holds "identities"
*[Ii]dentities*

# What sitegen build writes again
/site/

# Left by Excel, LibreOffice and the system
~$*
.~lock.*
.DS_Store
Thumbs.db
"""
GITATTRIBUTES = f"""\
# Reports hold each file's SHA-256, so Git must never change a line end.
* -text
{SCHEMA_FOLDER}/* -diff
"""


def create_project(root: Path, methodology: Methodology, example: bool) -> list[str]:
    """Returns the names of the files, in the order in which to read them."""
    if example:
        inputs = example_files(methodology)
    else:
        inputs = {name: text.encode() for name, text in blank_project(methodology).items()}
    names = sorted(inputs, key=lambda name: (name != PROJECT_FILE, not name.endswith(".toml")))
    files = {name: pointer_for(name).encode() + inputs[name] for name in names}
    files |= {".gitignore": GITIGNORE.encode(), ".gitattributes": GITATTRIBUTES.encode()}
    files |= schema_files()
    _refuse_to_overwrite(root, list(files))
    commit({root / name: data for name, data in files.items()})
    (root / "evidence").mkdir(exist_ok=True)
    return list(files)


def _refuse_to_overwrite(root: Path, names: list[str]) -> None:
    advice = "Name a new or empty folder. Nothing was written."
    folders = {root, root / "evidence", *(root / up for n in names for up in Path(n).parents)}
    for folder in sorted(folders):
        if os.path.lexists(folder) and not folder.is_dir():
            raise InputError.at(folder, "This is not a folder.", advice)
    if taken := [name for name in names if os.path.lexists(root / name)]:
        cause = f"The folder already holds {some_of(taken, 3)}, and init never overwrites."
        raise InputError.at(root, cause, advice)
