"""How the proponent presents the report: [report] in project.toml, and their own text."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import Annotated, Literal

from pydantic import AfterValidator, BeforeValidator, Field

from sitegen.inputs.folder import PublishedFile
from sitegen.inputs.models import Model, Text, validate
from sitegen.inputs.presentation.images import Image, read_image
from sitegen.inputs.presentation.texts import OwnText, read_texts
from sitegen.inputs.problems import Problems
from sitegen.inputs.toml_file import TomlFile


def _colour(text: str) -> str:
    if not re.fullmatch(r"#([0-9a-fA-F]{3}){1,2}", text):
        raise ValueError('a colour is written in hexadecimal, as in "#1d6b57"')
    return text.lower() if len(text) == 7 else "#" + "".join(2 * one for one in text[1:].lower())


def _in_any_case(raw: object) -> object:
    if not isinstance(raw, str):
        return raw
    return "Letter" if raw.casefold() == "letter" else raw.upper()


class ReportTable(Model):
    """[report] in project.toml."""

    paper: Annotated[Literal["A4", "Letter"], BeforeValidator(_in_any_case)] = Field(
        "A4", description="The page size of the PDF and the Word file"
    )
    logo: Text | None = Field(None, description="A PNG, JPEG or SVG file in the project")
    accent: Annotated[str, AfterValidator(_colour)] | None = Field(
        None, description='The colour of rules and numbering, such as "#1d6b57"'
    )
    form: Annotated[Literal["CDM", "VCS"], BeforeValidator(_in_any_case)] = Field(
        "CDM", description="The registry whose order of rows the Word file follows"
    )


@dataclass(frozen=True)
class Presentation:
    table: ReportTable = field(default_factory=ReportTable.model_construct)
    logo: Image | None = None
    texts: tuple[OwnText, ...] = ()

    def texts_of(self, period: str) -> list[OwnText]:
        return [text for text in self.texts if text.period in (None, period)]

    def files_of(self, period: str) -> list[PublishedFile]:
        texts = self.texts_of(period)
        images = [self.logo, *(image for text in texts for image in text.images.values())]
        return [*(text.file for text in texts), *(image.file for image in images if image)]

    def joined(self, period: str, files: Sequence[PublishedFile]) -> tuple[PublishedFile, ...]:
        """A period's files with those that its report prints. Evidence keeps its role."""
        named = {file.name: file for file in (*self.files_of(period), *files)}
        return tuple(file for _, file in sorted(named.items()))


def read_presentation(toml: TomlFile, periods: Collection[str], problems: Problems) -> Presentation:
    place, table, logo = toml.top / "report", ReportTable.model_construct(), None
    with problems.at(place):
        if "report" in toml.data:
            table = validate(ReportTable, toml.data["report"], place)
    with problems.at(place / "logo"):
        logo = read_image(toml.folder, table.logo) if table.logo else None
    return Presentation(table, logo, tuple(read_texts(toml.folder, periods, problems)))
