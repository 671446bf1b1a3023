"""The Jinja environment that the site and the PDF share, and the files that their styles need."""

from collections.abc import Iterable
from datetime import date
from functools import cache
from pathlib import Path
from urllib.parse import quote

from jinja2 import Environment, FileSystemLoader, StrictUndefined, pass_context
from jinja2.runtime import Context
from markupsafe import Markup

from calculators.engine import Quantity
from calculators.engine.marks import Mark, symbol
from calculators.engine.units import pretty
from sitegen import __version__
from sitegen.outputs.maths import fragment, links_html, maths_html
from sitegen.outputs.narrative import passages
from sitegen.outputs.templating_cache import compiled_templates
from sitegen.report.colours import accent_of
from sitegen.report.overview import overview
from sitegen.report.values import Link
from sitegen.resources import TEMPLATES
from sitegen.wording import tonnes_text

# Named here, because strftime would follow the machine's language.
MONTHS = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)  # fmt: skip


def render(template: str, **context: object) -> str:
    return _environment().get_template(template).render(context)


@cache
def assets() -> dict[str, Path]:
    """Styles, scripts and fonts, by their names under assets/."""
    return {
        **{path.name: path for path in sorted((TEMPLATES / "styles").glob("*.css"))},
        **{path.name: path for path in sorted((TEMPLATES / "scripts").glob("*.js"))},
        **{f"fonts/{path.name}": path for path in sorted((TEMPLATES / "fonts").iterdir())},
    }


def asset_files() -> dict[str, bytes]:
    return {f"assets/{name}": path.read_bytes() for name, path in assets().items()}


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
        bytecode_cache=compiled_templates(),
    )
    environment.filters.update(
        maths=_maths,
        links=_links,
        unlinked=lambda marks: maths_html(marks, ()),
        symbol=_symbol,
        passages=passages,
        accent=accent_of,
        fragment=fragment,
        address=quote,
        typeset=pretty,
        day=_day,
        grouped="{:,}".format,
        tonnes=tonnes_text,
        overview=overview,
    )
    environment.globals.update(version=__version__, Link=Link)
    return environment


@pass_context
def _maths(context: Context, marks: Iterable[Mark]) -> Markup:
    return maths_html(marks, context["report"].anchors)


@pass_context
def _links(context: Context, targets: Iterable[Link]) -> Markup:
    return links_html(targets, context["report"].anchors)


def _symbol(quantity: Quantity) -> Markup:
    return maths_html([symbol(quantity)], ())


def _day(day: date) -> str:
    return f"{day.day}\u00a0{MONTHS[day.month - 1]} {day.year}"
