"""WeasyPrint, set up to be reproducible, to fetch nothing and to let no fault pass."""

import io
import logging
import mimetypes
import os
import re
import sys
from base64 import b64decode
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from copy import copy
from typing import Any

from calculators.engine.inputs import InputError
from sitegen.garbage import uncollected
from sitegen.inputs.presentation.images import SVG
from sitegen.outputs.anchors import lift_ids, place_anchors
from sitegen.outputs.figures import CONTROL
from sitegen.outputs.templating import assets

BASE_URL = "https://report.invalid/"  # never fetched: it only gives the assets their names
_EMBEDDED = re.compile(r"data:(image/(?:png|jpeg|svg\+xml));base64,(.*)", re.DOTALL)
# PDF/A forbids images that ask to be interpolated. The second rule replaces a built-in one.
BASE_STYLES = "html { image-rendering: crisp-edges } li::marker { white-space: pre }"
PANGO_ADVICE = {
    "darwin": "brew install pango",
    "win32": "install Pango from MSYS2, and set WEASYPRINT_DLL_DIRECTORIES to its bin folder",
}.get(sys.platform, "apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0")


def load_weasyprint() -> Any:
    try:
        with redirect_stdout(io.StringIO()):  # it prints advice of its own
            import weasyprint
    except OSError:
        advice = f"Install it ({PANGO_ADVICE}), or build with --no-pdf."
        raise InputError.at("report.pdf", "A PDF needs the Pango library.", advice) from None
    return weasyprint


class Typesetter:
    def __init__(self) -> None:
        self.weasyprint = weasyprint = load_weasyprint()
        self._fonts = weasyprint.text.fonts.FontConfiguration()
        self._ours = weasyprint.CSS(string=BASE_STYLES)

    def lay_out(self, html: str) -> Any:
        html = CONTROL.sub(" ", html)
        page = self.weasyprint.HTML(string=html, base_url=BASE_URL, url_fetcher=_asset_fetcher())
        page._ua_stylesheets = lambda forms: [_built_in_styles()]
        lifted = lift_ids(page.etree_element)
        document = page.render(font_config=self._fonts, stylesheets=[self._ours])
        place_anchors(document.pages, lifted)
        return document


def _built_in_styles() -> Any:
    """Without those that give every element six pseudo-elements, for footnotes and markers."""
    from weasyprint.html import UA_STYLESHEET

    styles = copy(UA_STYLESHEET)
    styles.matcher = matcher = copy(styles.matcher)
    matcher.other_selectors = [
        (test, specificity, order, pseudo_element, declarations)
        for test, specificity, order, pseudo_element, declarations in matcher.other_selectors
        if pseudo_element is None
    ]
    return styles


def _asset_fetcher() -> Any:
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    class AssetFetcher(URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: object = None) -> Any:
            if embedded := _EMBEDDED.fullmatch(url):
                kind, data = _for_pdf_a(embedded[1], b64decode(embedded[2]))
                return URLFetcherResponse(url, data, {"Content-Type": kind})
            path = assets().get(url.removeprefix(f"{BASE_URL}assets/"))
            if path is None:
                raise ValueError("only the program's own styles and fonts are loaded")
            kind = mimetypes.guess_type(path.name)[0] or "application/octet-stream"
            return URLFetcherResponse(url, path.read_bytes(), {"Content-Type": kind})

    return AssetFetcher()


def _for_pdf_a(kind: str, data: bytes) -> tuple[str, bytes]:
    """The PDF's colours are sRGB, beside which PDF/A allows no CMYK."""
    from PIL import Image, ImageOps

    if kind == SVG:
        return kind, data
    picture = Image.open(io.BytesIO(data), formats=("PNG", "JPEG"))
    if picture.mode in ("RGB", "RGBA", "L") and picture.format != "MPO":
        return kind, data
    upright = ImageOps.exif_transpose(picture)
    if upright.mode.startswith("I"):  # 16 bits of grey, which converting would clip to white
        upright = upright.point(lambda level: level / 257)
    plain = upright.convert("RGBA" if picture.has_transparency_data else "RGB")
    is_png = picture.format == "PNG"
    plain.save(stream := io.BytesIO(), "PNG" if is_png else "JPEG", quality=92, icc_profile=None)
    return "image/png" if is_png else "image/jpeg", stream.getvalue()


class _Complaints(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.records: list[logging.LogRecord] = []

    def emit(self, record: logging.LogRecord) -> None:
        if "HarfBuzz-Subset" not in str(record.msg):  # its absence only costs time
            self.records.append(record)


@contextmanager
def typesetting(name: str) -> Iterator[Typesetter]:
    """WeasyPrint only logs a missing glyph, font or link target. Here each is an error."""
    logger, complaints = logging.getLogger("weasyprint"), _Complaints()
    logger.addHandler(complaints)
    epoch = os.environ.get("SOURCE_DATE_EPOCH")
    os.environ["SOURCE_DATE_EPOCH"] = "0"  # or else fonts carry the time of the build
    try:
        with uncollected():  # saves a third of the time, for 2 % more memory
            yield Typesetter()
    finally:
        logger.removeHandler(complaints)
        if epoch is None:
            del os.environ["SOURCE_DATE_EPOCH"]
        else:
            os.environ["SOURCE_DATE_EPOCH"] = epoch
    _raise_first(name, complaints.records)


def _raise_first(name: str, records: list[logging.LogRecord]) -> None:
    missing = [record.args for record in records if ".notdef" in str(record.msg)]
    if characters := sorted({str(args[0]) for args in missing if isinstance(args, tuple)}):
        listed = ", ".join(f'"{one}" (U+{ord(one):04X})' for one in characters[:10])
        advice = "Install a font that has it, such as Noto, or take it out of the project's text."
        raise InputError.at(name, f"No font on this machine has {listed}.", advice)
    if records:
        said = records[0].getMessage()
        advice = "Report this fault. --no-pdf builds the site alone."
        if "svg" in said.lower():
            advice = "If the logo or a picture in content/ is an SVG file, save it as PNG."
        raise InputError.at(name, f"The PDF could not be set: {said[:200]}", advice)
