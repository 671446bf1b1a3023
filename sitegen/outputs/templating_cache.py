"""Keeps compiled templates between runs, in Jinja's private folder for this user's temporary files.

Compiling takes a quarter of a second, and is all that a lost or damaged cache can cost.
"""

from contextlib import suppress
from hashlib import sha256
from pathlib import Path

import jinja2
from jinja2.bccache import Bucket, BytecodeCache, FileSystemBytecodeCache


class _Optional(FileSystemBytecodeCache):
    def load_bytecode(self, bucket: Bucket) -> None:
        try:
            super().load_bytecode(bucket)
        except Exception:  # unpickling a damaged file can raise anything
            bucket.reset()

    def dump_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError):
            super().dump_bytecode(bucket)


def compiled_templates() -> BytecodeCache | None:
    """Jinja notices an edited template, but not other settings, filters or its own new version."""
    settings = Path(__file__).with_name("templating.py").read_bytes()
    edition = sha256(settings + jinja2.__version__.encode()).hexdigest()[:16]
    try:
        return _Optional(pattern=f"sitegen-{edition}-%s")
    except (OSError, RuntimeError):  # there is no such folder, or others could write to it
        return None
