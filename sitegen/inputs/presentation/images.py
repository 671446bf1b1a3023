"""Pictures from inside the project. One that could run or fetch anything is refused."""

import re
import warnings
from base64 import b64decode, b64encode
from dataclasses import dataclass
from io import BytesIO
from xml.parsers import expat

from sitegen.inputs.folder import ProjectFolder, PublishedFile
from sitegen.inputs.problems import Invalid

SVG = "image/svg+xml"
KINDS = {"png": "image/png", "jpg": "image/jpeg", "jpeg": "image/jpeg", "svg": SVG}
MOST_PIXELS = 50_000_000
_SVG_SPACE = "http://www.w3.org/2000/svg"
_DRAWING = re.compile(
    "svg|g|defs|symbol|use|switch|title|desc|metadata|style|path|rect|circle|ellipse|line|polyline"
    "|polygon|text|tspan|textPath|image|marker|pattern|clipPath|mask|linearGradient|radialGradient"
    "|stop|filter|fe[A-Z][A-Za-z]+"
)
# Browsers give a meaning to these. Any other namespace holds only an editor's notes.
_ACTIVE_SPACES = ("http://www.w3.org/1999/xhtml", "http://www.w3.org/1998/Math/MathML")
# A backslash could spell any of the others.
_FETCHING = re.compile(r"""url\((?!\s*["']?#)|@import|image-set\(|src\(|\\""", re.IGNORECASE)
_EMBEDDED = re.compile(r"data:(image/(?:png|jpeg));base64,([A-Za-z0-9+/=\s]*)")


@dataclass(frozen=True)
class Image:
    file: PublishedFile
    kind: str

    @property
    def embedded(self) -> str:
        return f"data:{self.kind};base64,{b64encode(self.file.data).decode()}"


def read_image(folder: ProjectFolder, written: str) -> Image:
    name = folder.name_of(written)
    kind = KINDS.get(name.rpartition(".")[2].lower())
    if kind is None:
        raise Invalid(f'"{name}" is not a PNG, JPEG or SVG file.', "Save it as one of those.")
    data = folder.read(name)
    if kind == SVG:
        _SvgCheck(name).run(data)
    else:
        _check_pixels(name, data)
    return Image(PublishedFile(name, "input", data), kind)


def _check_pixels(name: str, data: bytes) -> None:
    from PIL import Image as Pillow
    from PIL import ImageFile

    too_large = Invalid(f'"{name}" has more than {MOST_PIXELS:,} pixels.', "Scale it down.")
    # Importing WeasyPrint makes Pillow accept a picture that is cut short.
    lenient, ImageFile.LOAD_TRUNCATED_IMAGES = ImageFile.LOAD_TRUNCATED_IMAGES, False
    try:
        with warnings.catch_warnings(action="ignore"):
            picture = Pillow.open(BytesIO(data), formats=("PNG", "JPEG"))
            if picture.width * picture.height > MOST_PIXELS:
                raise too_large
            picture.load()
    except Pillow.DecompressionBombError:
        raise too_large from None
    except (OSError, SyntaxError, ValueError):
        cause = f'"{name}" is damaged, or holds no PNG or JPEG picture.'
        raise Invalid(cause, "Save it again as PNG or JPEG.") from None
    finally:
        ImageFile.LOAD_TRUNCATED_IMAGES = lenient


class _SvgCheck:
    """The file is published as it is, so it is refused and not cleaned."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._open: list[str] = []
        self._styles: list[str] = []

    def run(self, data: bytes) -> None:
        parser = expat.ParserCreate(namespace_separator=" ")
        parser.StartElementHandler = self._start
        parser.EndElementHandler = lambda _: self._open.pop()
        parser.CharacterDataHandler = self._text
        parser.EntityDeclHandler = lambda *_: self._refuse("an XML entity")
        parser.ProcessingInstructionHandler = self._instruction
        try:
            parser.Parse(data, True)
        except (expat.ExpatError, ValueError, LookupError) as error:
            cause = f'"{self._name}" is not valid SVG: {error}.'
            raise Invalid(cause, "Save it again as plain SVG, or as PNG.") from None
        self._check_style("".join(self._styles))

    def _start(self, element: str, attributes: dict[str, str]) -> None:
        space, _, tag = element.rpartition(" ")
        if not self._open and (space, tag) != (_SVG_SPACE, "svg"):
            cause = f'"{self._name}" does not start with <svg xmlns="{_SVG_SPACE}">.'
            raise Invalid(cause, "Save it again as plain SVG, or as PNG.")
        if space in _ACTIVE_SPACES or (space in (_SVG_SPACE, "") and not _DRAWING.fullmatch(tag)):
            self._refuse(f"a <{tag}> element")
        self._open.append(tag)
        for attribute, value in attributes.items():
            key = attribute.rpartition(" ")[2]
            if key in ("href", "base"):
                self._check_address(value.strip())
            elif key == attribute and key.lower().startswith("on"):
                self._refuse(f"the handler {key}")
            elif key == attribute:
                self._check_style(value)

    def _text(self, text: str) -> None:
        if "style" in self._open:
            self._styles.append(text)

    def _instruction(self, target: str, _: str) -> None:
        if target != "xpacket":  # it only marks the file's metadata
            self._refuse(f"the instruction {target}")

    def _check_address(self, address: str) -> None:
        if (embedded := _EMBEDDED.fullmatch(address)) and self._open[-1] == "image":
            try:
                _check_pixels(self._name, b64decode(embedded[2]))
            except ValueError:
                self._refuse("a damaged picture")
        elif not address.startswith("#"):
            self._refuse(f"a link to {address[:60]!r}")

    def _check_style(self, text: str) -> None:
        if found := _FETCHING.search(text):
            self._refuse(f"a style with {found[0]}")

    def _refuse(self, what: str) -> None:
        cause = f'"{self._name}" holds {what}, and a picture may neither run nor fetch anything.'
        raise Invalid(cause, "Take that out, or save the picture as PNG.")
