"""One period's report: all that the site and the PDF show."""

from functools import cached_property
from typing import NamedTuple

from markupsafe import Markup

from calculators.engine import Methodology
from calculators.engine.marks import plain
from sitegen.report import prose
from sitegen.report.calculation import Formula, chapters
from sitegen.report.changes import against_estimate, period_name, waterfall
from sitegen.report.checks import Checks
from sitegen.report.defaults import defaults_by_source, overrides
from sitegen.report.parameters import parameter_chapters
from sitegen.report.revisions import revised_keys
from sitegen.report.seals import Seals
from sitegen.report.summary import composition, vintage_table
from sitegen.report.values import Link, Value, Values
from sitegen.report.where_to_look import WhereToLook
from sitegen.results.periods import PeriodResult
from sitegen.results.readings import applied_readings
from sitegen.results.withheld import Withheld
from sitegen.wording import capitalised, tonnes_text, years_text


class Document(NamedTuple):
    methodology: Methodology
    when: str
    note: Markup


class ReadingItem(NamedTuple):
    title: str
    citation: str
    when: str
    text: Markup
    effect: str | None


class Report:
    def __init__(self, result: PeriodResult, row_limit: int | None = None) -> None:
        self.result = result
        self.about = result.project.settings.about
        self.period = result.period
        self.row_limit = row_limit
        self.withheld = Withheld(result)
        self.values = Values(result, row_limit, self.withheld)
        self.documents = [_document(result, one) for one in result.methodologies]
        self.vintages = vintage_table(self.values)
        self.seals = Seals(result)
        self.composition = composition(result)
        self.checks = Checks(self.values)
        self.parameters = list(parameter_chapters(self.values, self.checks.quoted))
        self.calculation = list(chapters(self.values))  # cites the parameters by their numbers
        self.revisions = list(revised_keys(result.period, row_limit, self.withheld.files))
        self.defaults = defaults_by_source(self.values)
        self.overrides = list(overrides(self.values))
        self.readings = _readings(result)
        self.waterfall = waterfall(result)
        self.estimate = against_estimate(self.values)
        self.where_to_look = WhereToLook(result)

    @property
    def kind(self) -> str:
        if self.period.is_forecast:
            return "Forecast (ex-ante estimate)"
        return f"Monitoring period {period_name(self.period.name)}"

    @property
    def has_several_years(self) -> bool:
        return len({part.year for part in self.result.parts}) > 1

    @property
    def has_unlinked_lines(self) -> bool:
        topics = (topic for chapter in self.calculation for topic in chapter.topics)
        formulas = (one for topic in topics for step in topic.steps for one in step.formulas)
        return not all(formula.links_each_value for formula in formulas)

    @cached_property
    def all_years(self) -> str:
        return years_text(part.year for part in self.result.parts)

    @staticmethod
    def uses_of(values: list[Value]) -> list[Link]:
        found: dict[str, str] = {}
        for value in values:
            for citation, id in value.uses.items():
                found.setdefault(citation, id)
        return [Link(*use) for use in found.items()]

    @staticmethod
    def has_only_numbers(formula: Formula) -> bool:
        """Then its line would repeat it."""
        if formula.legend or not formula.lines:
            return False
        return plain(formula.symbols) == plain(formula.lines[0].working)

    @cached_property
    def anchors(self) -> frozenset[str]:
        """The ids that a link can lead to."""
        printed = [id for id, value in self.values.by_id.items() if not value.is_folded]
        return frozenset([*printed, *self.values.defaults, *self.checks.ids])


def _document(result: PeriodResult, methodology: Methodology) -> Document:
    years = (part.year for part in result.parts if part.methodology is methodology)
    return Document(methodology, years_text(years), prose.methodology_note(methodology.key))


def _readings(result: PeriodResult) -> list[ReadingItem]:
    sign = 1 if result.has_net_result else -1  # without one, the report speaks of emissions
    return [
        ReadingItem(
            capitalised(applied.reading.key),
            f"{applied.methodology.label}, {applied.reading.clause}",
            years_text(applied.years),
            prose.reading_text(applied.methodology.key, applied.reading.key),
            None if applied.effect is None else tonnes_text(sign * applied.effect, signed=True),
        )
        for applied in applied_readings(result)
    ]
