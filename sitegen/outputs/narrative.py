"""The proponent's text as a part of one period's report, with its quotations filled in."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from difflib import get_close_matches
from html import escape
from urllib.parse import quote, unquote

from markupsafe import Markup

from sitegen.inputs.presentation.text_markup import HEADINGS, End, Piece, Tag
from sitegen.inputs.presentation.texts import DESCRIPTION, SECTIONS, OwnText
from sitegen.inputs.problems import Invalid, Problems
from sitegen.outputs.figures import figure_of
from sitegen.outputs.maths import fragment
from sitegen.report.report import Report
from sitegen.wording import unit_text

TOP_HEADING = 3  # under the section's own
_OUTSIDE = re.compile(r"https?://|mailto:", re.IGNORECASE)


@dataclass(frozen=True)
class Passage:
    file: str
    html: Markup


def passages(report: Report, on_site: bool) -> dict[str, list[Passage]]:
    """By section, or an InputError with every id and link that leads nowhere."""
    presentation, problems = report.result.project.presentation, Problems()
    for file in presentation.files_of(report.period.name):
        if file.name in report.withheld.files:
            cause = "The report prints this file, but it is confidential, or a copy of one that is."
            problems.add(file.name, cause, "Take it out of the report, or out of confidential.")
    texts = presentation.texts_of(report.period.name)
    found: dict[str, list[Passage]] = {section: [] for section in SECTIONS}
    targets = {*SECTIONS} - ({"changes"} if report.period.is_forecast else set())
    homes = [text.section if text.section in targets else DESCRIPTION for text in texts]
    targets -= {DESCRIPTION} - set(homes)
    for number, (text, home) in enumerate(zip(texts, homes, strict=True), start=1):
        setter = _Setter(text, f"text-{number}-", report, targets, on_site, problems)
        if html := setter.html().strip():
            found[home].append(Passage(text.file.name, Markup(html)))
    problems.raise_any()
    return found


class _Setter:
    """Writes every tag anew. Each id takes the text's prefix, so that none can be one of ours."""

    def __init__(
        self,
        text: OwnText,
        prefix: str,
        report: Report,
        sections: set[str],
        on_site: bool,
        problems: Problems,
    ) -> None:
        self._text, self._prefix, self._report = text, prefix, report
        self._sections, self._on_site, self._problems = sections, on_site, problems
        title: list[Piece] = [Tag("h1", {}), text.title, End("h1")] if text.title else []
        self._pieces = [*title, *text.pieces]
        self._ids: dict[str, int] = {}  # each with the position of the first tag that asks for it
        for at, piece in enumerate(self._pieces):
            if isinstance(piece, Tag) and (id := self._wanted_id(at, piece)):
                self._ids.setdefault(id, at)
        self._depths: list[str] = []

    def html(self) -> str:
        return "".join(self._written())

    def _written(self) -> Iterator[str]:
        closing: list[str] = []
        for at, piece in enumerate(self._pieces):
            if isinstance(piece, str):
                yield escape(piece, quote=False)
            elif isinstance(piece, End):
                yield closing.pop()
            elif piece.name in ("br", "hr", "img"):
                yield self._image(piece) if piece.name == "img" else f"<{piece.name}>"
            else:
                start, end = self._link(at, piece) if piece.name == "a" else self._tag(at, piece)
                closing.append(end)
                yield start

    def _inside(self, at: int, tag: Tag) -> list[Piece]:
        return self._pieces[at + 1 : self._pieces.index(End(tag.name), at)]

    def _words(self, at: int, tag: Tag) -> str:
        return "".join(piece for piece in self._inside(at, tag) if isinstance(piece, str))

    def _wanted_id(self, at: int, tag: Tag) -> str:
        if tag.name not in HEADINGS:
            return tag.attributes.get("id", "")
        return "-".join(re.sub(r"[^\w\s-]", "", self._words(at, tag).lower()).split())

    def _tag(self, at: int, tag: Tag) -> tuple[str, str]:
        name, given, kept = tag.name, tag.attributes, {}
        if self._ids.get(id := self._wanted_id(at, tag)) == at:
            kept["id"] = self._prefix + id
        if given.get("align") in ("right", "center") or given.get("class"):
            kept["class"] = given.get("align") or given["class"]
        if re.fullmatch(r"[0-9]{1,6}", given.get("start", "")):
            kept["start"] = given["start"]
        if name in HEADINGS:  # no level is skipped, whichever the text uses
            self._depths = [*(one for one in self._depths if one < name), name]
            name = f"h{min(TOP_HEADING + len(self._depths) - 1, 6)}"
        elif name == "th" and not self._inside(at, tag):
            name = "td"
        elif name == "table" and self._on_site:
            kept["tabindex"] = "0"  # it may scroll
        attributes = "".join(f' {key}="{escape(value)}"' for key, value in kept.items())
        return f"<{name}{attributes}>", f"</{name}>"

    def _image(self, tag: Tag) -> str:
        image = self._text.images[tag.attributes["src"]]
        address = quote(image.file.site_path) if self._on_site else image.embedded
        caption = tag.attributes.get("title", "")
        # A tagged PDF needs words for every picture.
        words = tag.attributes.get("alt", "").strip() or caption.strip() or image.file.name
        html = f'<img src="{address}" alt="{escape(words)}">'
        if caption:
            html += f'<span class="caption">{escape(caption)}</span>'
        return f'<span class="picture">{html}</span>'

    def _link(self, at: int, tag: Tag) -> tuple[str, str]:
        address = tag.attributes.get("href", "")
        with self._problems.at(self._text.place_of(address.removeprefix("#"))):
            if address.startswith("#") and not self._inside(at, tag):
                return self._quotation(unquote(address[1:])), ""
            if target := self._target(address, self._words(at, tag)):
                return f'<a href="{escape(target)}">', "</a>"
        return "", ""

    def _target(self, address: str, words: str) -> str | None:
        report, id = self._report, unquote(address[1:])
        if not address or _OUTSIDE.match(address):
            return address
        if not address.startswith("#"):
            names = [file.name for file in report.period.files]
            for name in self._text.paths_for(address):
                if name in names:
                    return fragment(f"file/{name}")
            cause = (
                f'The link "{address[:60]}" leads to no file of the period {report.period.name}.'
            )
            raise Invalid(cause, "Cite the file as evidence, or give a full https:// address.")
        if figure_of({"href": address}, words, report.values.by_id.keys() | report.anchors):
            cause = f"The link to {id} has a typed number as its text, which could go out of date."
            raise Invalid(cause, f"Write {{{{ {id} }}}}, which prints the value.")
        if id in self._ids:
            return fragment(self._prefix + id)
        if id in report.anchors or id in self._sections:
            return fragment(id)
        if id in report.values.by_id or id in SECTIONS or id.startswith("fnref"):
            return None  # this report does not print it, or nothing cites the footnote
        raise self._unknown(id)

    def _quotation(self, id: str) -> str:
        report = self._report
        if value := report.values.by_id.get(id):
            if report.withheld.hides(value.entry.evaluation, value.quantity.per):
                raise Invalid(f"{id} is a row of a confidential table.", "Quote a total.")
            text, unit = value.text, value.unit
        elif used := report.values.defaults.get(id):
            text, unit = used.default.content.text or "", unit_text(used.default.unit)
        else:
            raise self._unknown(id)
        link = f' href="{fragment(id)}"' if id in report.anchors else ""
        html = f'<a{link} data-value="{escape(id)}">{escape(text)}</a>'
        return f'{html}\u00a0<span class="unit">{escape(unit)}</span>' if unit else html

    def _unknown(self, id: str) -> Invalid:
        report, name = self._report, id.rpartition("/")[2].casefold()
        alike = [one for one in report.values.by_id if one.casefold().endswith(f"/{name}")]
        whole = [one for one in report.values.by_id if "[" not in one]
        close = alike[:1] or get_close_matches(id, whole, n=1)
        advice = f'Did you mean "{close[0]}"?' if close else "sitegen calc --json lists the ids."
        if self._text.period is None and report.result.project.periods[1:]:
            advice += ' A text for one period names it at its head, as "period: NAME".'
        return Invalid(f'The period {report.period.name} has no value with the id "{id}".', advice)
