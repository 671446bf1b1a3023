"""The templates and content that ship with the program."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
# A wheel holds both folders inside the package. A checkout holds them beside it.
_ROOT = _PACKAGE if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent

TEMPLATES = _ROOT / "templates"
CONTENT = _ROOT / "content"
EXAMPLES = CONTENT / "examples"
