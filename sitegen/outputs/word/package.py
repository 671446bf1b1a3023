"""The Word file around a body: its styles, paper and properties, in the same bytes each time."""

from datetime import datetime, time
from functools import cache
from io import BytesIO
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml.ns import nsdecls
from docx.oxml.parser import parse_xml
from docx.shared import Mm, Pt, Twips

from sitegen import __version__
from sitegen.outputs.word.markup import TEXT_WIDTH
from sitegen.report.report import Report

PAPERS = {"A4": (210, 297), "Letter": (215.9, 279.4)}  # mm
HEADINGS = {"Title": 18, "Heading 1": 14, "Heading 2": 12, "Heading 3": 10.5}  # points
LONGEST_PROPERTY = 255


def packaged(body: str, report: Report, paper: str) -> bytes:
    document = docx.Document(BytesIO(_blank()))
    section = document.sections[0]
    width, height = map(Mm, PAPERS[paper])
    section.page_width, section.page_height = width, height
    section.left_margin = section.right_margin = Twips((width.twips - TEXT_WIDTH) // 2)
    # Moving elements between trees is slow, so the small one moves into the large.
    filled = parse_xml(f"<w:document {nsdecls('w')}><w:body>{body}</w:body></w:document>")
    filled[0].append(document.element.body.sectPr)
    document.part._element = filled
    properties = document.core_properties
    properties.title = _property(f"{report.about.title}: {report.period.name}")
    properties.author = _property(report.about.proponent)
    properties.comments = f"Made by sitegen {__version__}"
    properties.created = properties.modified = datetime.combine(report.period.span.last, time())
    return _without_clock(_saved(document))


def _property(text: str) -> str:
    return "".join(filter(str.isprintable, text))[:LONGEST_PROPERTY]


@cache
def _blank() -> bytes:
    """python-docx's own template, less the 800 kB of styles that would be written each time."""
    document: Any = docx.Document()
    for relations in (document.part.rels, document.part.package.rels):
        for key, relation in list(relations.items()):
            if relation.reltype.endswith(("Effects", "thumbnail", "customXml", "numbering")):
                del relations[key]
    styles = document.styles
    del styles.element[1:]  # the first holds the document's defaults
    normal = _style(styles, "Normal", None, size=10, before=0, after=4)
    normal.element.default, normal.font.name = True, "Arial"
    normal.paragraph_format.line_spacing = 1
    for level, (name, size) in enumerate(HEADINGS.items()):
        heading = _style(styles, name, normal, size, before=12 if level else 0, after=5)
        heading.font.bold = heading.paragraph_format.keep_with_next = True
        if level:
            outline = f'<w:outlineLvl {nsdecls("w")} w:val="{level - 1}"/>'
            heading.element.pPr.append(parse_xml(outline))
    cell = _style(styles, "Cell", normal, size=9, before=2, after=2)
    figure = _style(styles, "Figure", cell, size=9, before=2, after=2)
    figure.paragraph_format.alignment = WD_ALIGN_PARAGRAPH.RIGHT
    equation = _style(styles, "Equation", normal, size=10, before=0, after=3).paragraph_format
    equation.left_indent, equation.first_line_indent = Mm(14), Mm(-7)
    return _saved(document)


def _style(styles: Any, name: str, base: Any, size: float, before: int, after: int) -> Any:
    is_words_own = name == "Normal" or name in HEADINGS
    style = styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, builtin=is_words_own)
    style.base_style, style.font.size = base, Pt(size)
    style.paragraph_format.space_before, style.paragraph_format.space_after = Pt(before), Pt(after)
    return style


def _saved(document: Any) -> bytes:
    document.save(stream := BytesIO())
    return stream.getvalue()


def _without_clock(data: bytes) -> bytes:
    with ZipFile(BytesIO(data)) as source, ZipFile(stream := BytesIO(), "w") as target:
        for name in source.namelist():
            entry = ZipInfo(name)  # dated 1980
            entry.create_system = 0
            target.writestr(entry, source.read(name), ZIP_DEFLATED)
    return stream.getvalue()
