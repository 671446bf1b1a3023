"""Mends what is not TOML but has only one meaning, and refuses what is TOML by accident."""

import re

from calculators.engine.inputs import InputError
from sitegen.inputs import limits

_PATHS = re.compile(
    r'\b(?:file|log|evidence|identities|confidential)\s*=\s*(?:"[^"\n]*"|\[[^\]\[]*\])'
)
_BACKSLASH = re.compile(r"\\\\|\\(?!u[0-9A-Fa-f]{4})")
_QUOTED = r'"{3}[\s\S]*?"{3}|' + r"'{3}[\s\S]*?'{3}|" + r'"(?:[^"\\\n]|\\.)*"|' + r"'[^'\n]*'|#.*"
_ODD_SPACE = "[\xa0\u2009\u202f\u3000\u200b\ufeff]"
_FENCE = re.compile(r"\A```\w*$|^```\s*\Z", re.MULTILINE)
_SAMPLES = re.compile(r"^[^#\n]*?\bsamples\s*=\s*\[([\d\s.,]*)\]", re.MULTILINE)
_LONG_KEY = re.compile(rf"^[ \t\[]*(?:[\w\"'-]+ ?\. ?){{{limits.NESTING + 1}}}", re.MULTILINE)


def as_meant(name: str, text: str) -> str:
    """Every line keeps its number."""
    text = _FENCE.sub("", text.replace("\r\n", "\n").replace("\r", "\n"))
    if _LONG_KEY.search(text):  # which would take the parser minutes
        limits.refuse_deep(limits.NESTING + 1)
    # In "data\new.csv" nobody means a line break.
    text = _PATHS.sub(lambda paths: _BACKSLASH.sub("/", paths[0]), text)
    if re.search(_ODD_SPACE, text):
        text = re.sub(f"({_QUOTED})|{_ODD_SPACE}", lambda found: found[1] or " ", text)
    for samples in _SAMPLES.finditer(text):
        if re.search(r"\d,\d", samples[1]) and re.search(r", +\d", samples[1]):
            line = text.count("\n", 0, samples.end()) + 1
            raise InputError.at(
                f"{name}, line {line}",
                "A comma inside a number would split it into two samples.",
                "Write decimal points, no thousands separators, and a space after each comma.",
            )
    return text
