"""From the methodologies' results to vintages, whole tonnes, the buffer and what is issuable."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

from calculators.engine import (
    Ceiling,
    Check,
    Clause,
    Count,
    Expr,
    Floor,
    Given,
    Input,
    Max,
    Methodology,
    Ours,
    Quantity,
    Related,
    Report,
    Rows,
    Section,
    Statement,
    Sum,
)
from calculators.project import sealing
from calculators.project.columns import TERMS, TONNES
from calculators.project.sealing import restated_in
from calculators.tools.monitoring import answerable


def _supplied(name: str, unit: str, meaning: str, symbol: str, per: Rows | None = None) -> Input:
    return Input(name, unit, meaning, symbol=symbol, per=per, supplied=True)


def _key(name: str, meaning: str, per: Rows) -> Input:
    return Input(name, "", meaning, per=per, kind="text", supplied=True)


years = Rows("years", "y", "accounting years", supplied=True)
vintages = Rows("vintages", "v", "vintages", supplied=True)
gains = Rows("gains", "m", "net results of methodologies", supplied=True)
charges = Rows("charges", "e", "emissions that no net result includes", supplied=True)
sinks = Rows("sinks", "r", "net removals of methodologies", supplied=True)
pieces = Rows("pieces", "p", "parts of accounting years", supplied=True)

gain = _supplied("amount", TONNES, "A methodology's net result", "G_m", gains)
charge = _supplied("amount", TONNES, "Emissions or leakage", "E_e", charges)
sink = _supplied("amount", TONNES, "A methodology's net removals", "S_r", sinks)
gain_year, charge_year, sink_year, piece_year = (
    _key("year", "Accounting year", rows) for rows in (gains, charges, sinks, pieces)
)
piece_vintage = _key("vintage", "Calendar year", pieces)
piece_days = _supplied("days", "days", "Days of the accounting year in the vintage", "d_p", pieces)
year_days = _supplied("days", "days", "Days of the accounting year in this period", "d_y", years)

days_outside = _supplied("days_outside", "days", "Days outside every crediting period", "")
days_skipped = _supplied("days_skipped", "days", "Days since the previous period's end", "")
verification = _supplied("verification", "", "Ordinal of this verification", "")
failed_checks = _supplied("failed_checks", "", "Failed checks of the methodologies", "")
methodologies = _supplied("methodologies", "", "Methodologies that the project applies", "")
reused = Input("reused", "", "Tables that two years count", kind="text", supplied=True)
buffer_share = Input(
    "buffer_share",
    "%",
    "Share of net removals held in the buffer",
    symbol="s_buffer",
    supplied=True,
    maximum=Fraction(1),
)
deficit_in = _supplied("deficit_in", TONNES, "Deficit carried from earlier periods", "D_in")

net = Quantity("net", TONNES, "Net result of the accounting year", symbol="NR_y", per=years)
removals = Quantity("removals", TONNES, "Net removals of the year", symbol="RM_y", per=years)
vintage = Quantity("vintage", TONNES, "Net result of the vintage", symbol="V_v", per=vintages)
vintage_removals = Quantity(
    "vintage_removals", TONNES, "Net removals of the vintage", symbol="RM_v", per=vintages
)
baseline, emitted, removed, leakage, rounding = (
    Quantity(name, TONNES, f"{meaning} of the vintage", symbol=f"{letters}_v", per=vintages)
    for name, meaning, letters in (
        ("baseline", "Baseline emissions less removals", "BL"),
        ("project_emissions", "Project emissions", "PJ"),
        ("project_removals", "Project removals", "PS"),
        ("leakage", "Leakage", "LK"),
        ("rounding", "Loss to rounding", "F"),
    )
)
whole = Quantity("whole", TONNES, "The vintage in whole tonnes", symbol="W_v", per=vintages)
buffer = Quantity("buffer", TONNES, "Held in the buffer", symbol="B_v", per=vintages)
total = Quantity("total", TONNES, "Whole tonnes of the period", symbol="W")
total_buffer = Quantity("total_buffer", TONNES, "Held in the buffer, all vintages", symbol="B")
issuable = Quantity("issuable", TONNES, "Issuable for the period", symbol="I")
deficit_out = Quantity("deficit_out", TONNES, "Deficit carried to the next period", symbol="D_out")

has_net_result = Count(gains) > 0
is_buffered = has_net_result & Given(buffer_share)
has_failed = (failed_checks > 0) | (days_outside > 0) | sealing.is_breached
is_restated = Given(restated_in)
# True unless each accounting year's days all lie in the calendar year that names it.
is_offset = Count(pieces, ~piece_year.same_as(piece_vintage)) > 0
year_gains = Sum(gains, gain, matching=(gain_year, years.id))


def _split_by_days(by_year: Quantity) -> Expr:
    split = Related(by_year, piece_year) * (piece_days / Related(year_days, piece_year))
    return Sum(pieces, split, matching=(piece_vintage, vintages.id))


def _column(target: Quantity, of_year: Callable[[Quantity], Expr]) -> list[Statement]:
    by_year = replace(
        target,
        name=f"year_{target.name}",
        meaning=target.meaning.replace("vintage", "accounting year"),
        symbol=target.symbol.replace("_v", "_y"),
        per=years,
    )
    return [
        by_year.equals(of_year(years.id)),
        target.equals(of_year(vintages.id)),
        target.equals(_split_by_days(by_year), when=is_offset),
        Report(target, has_net_result),
    ]


def _baseline_of(year: Quantity) -> Expr:
    return TERMS["baseline"].of_year(year) - TERMS["baseline_sinks"].of_year(year)


def _by_vintage(by_year: Quantity, target: Quantity) -> Clause:
    return Ours(
        target.meaning,
        target.equals(Related(by_year, vintages.id)),
        target.equals(_split_by_days(by_year), when=is_offset),
        says="Vintages are calendar years, so each takes its days' share of an accounting year.",
    )


CREDITING = Methodology(
    key="project",
    name="The project as a whole",
    version="",
    title="Vintages and credits",
    sections=(
        Section(
            "",
            "The period",
            Ours(
                "crediting period",
                Check(
                    "Every day of the period lies inside a crediting period.",
                    days_outside.same_as(0),
                    consequence="Correct the dates, or list the renewal under renewals.",
                ),
            ),
            Ours(
                "gap",
                Check(
                    "The period starts on the day after the previous one ends.",
                    days_skipped.same_as(0),
                    when=Given(days_skipped),
                    otherwise="warning",
                    consequence="The days between them are in no report, nor are their emissions.",
                    listed="if applicable",
                ),
            ),
            Ours(
                "verification",
                Check(
                    "The ordinal of this verification is known.",
                    Given(verification),
                    otherwise="warning",
                    consequence="The periods do not cover every day since the project's start, "
                    "so give verification in [period].",
                    listed="if not met",
                ),
            ),
            Ours(
                "counted once",
                Check(
                    "No table of a year's amounts is counted in another year too.",
                    ~Given(reused),
                    otherwise="warning",
                    consequence=reused,
                    listed="if not met",
                ),
            ),
            sealing.CLAUSE,
        ),
        Section(
            "",
            "Net result",
            Ours(
                "Net result of a year",
                net.equals(year_gains),
                net.equals(
                    year_gains - Sum(charges, charge, matching=(charge_year, years.id)),
                    when=Count(charges, matching=(charge_year, years.id)) > 0,
                ),
                Check(
                    "Each year has a net result of its own.",
                    Count(gains, matching=(gain_year, years.id)) > 0,
                    when=has_net_result,
                    per=years,
                    otherwise="warning",
                    consequence="This year's emissions are deducted with no baseline against them.",
                    name="net result",
                    listed="if not met",
                ),
                says="The methodologies' net results, less the emissions of any that has none.",
            ),
            Ours(
                "no double counting",
                replace(
                    answerable(
                        "no double counting",
                        "No fuel, tonne of carbon or baseline is counted under two methodologies.",
                        Given(methodologies) & (methodologies > 1),
                    ),
                    consequence='Answer it with "no double counting" under [project.conditions].',
                    listed="if applicable",
                ),
            ),
            _by_vintage(net, vintage),
            Ours(
                "Parts of a vintage",
                *_column(baseline, _baseline_of),
                *_column(emitted, TERMS["project"].of_year),
                *_column(removed, TERMS["sinks"].of_year),
                *_column(leakage, TERMS["leakage"].of_year),
                Check(
                    "The parts of each vintage add up to its net result.",
                    (baseline - emitted + removed - leakage).same_as(vintage),
                    when=has_net_result,
                    per=vintages,
                    consequence="A methodology's terms are in the wrong columns: a fault of the "
                    "program, not of the inputs.",
                    name="vintage table",
                    listed="if not met",
                ),
                says="The baseline, less project emissions and leakage, plus removals, is the net.",
            ),
            Ours(
                "Whole tonnes",
                whole.equals(Floor(vintage)),
                rounding.equals(vintage - whole),
                Report(rounding, has_net_result),
                total.equals(Sum(vintages, whole)),
                Report(total, has_net_result),
                says="Each vintage is rounded down. Their sum is the credits, if no check fails.",
            ),
        ),
        Section(
            "",
            "Buffer, deficit and issuance",
            Ours(
                "Net removals of a year",
                removals.equals(Sum(sinks, sink, matching=(sink_year, years.id))),
            ),
            _by_vintage(removals, vintage_removals),
            Ours(
                "Buffer",
                buffer.equals(Ceiling(buffer_share * Max(vintage_removals, 0))),
                total_buffer.equals(0),
                total_buffer.equals(Sum(vintages, buffer), when=Given(buffer_share)),
                Check(
                    "A buffer is taken from net removals, so the project should have some.",
                    Count(sinks) > 0,
                    when=is_buffered,
                    otherwise="warning",
                    consequence="The methodologies report no removals, so nothing is held back.",
                    name="buffer",
                    listed="if not met",
                ),
                says="The buffer is its share of each vintage's net removals, rounded up.",
            ),
            Ours(
                "Issuance",
                issuable.equals(Max(total - total_buffer - deficit_in, 0)),
                issuable.equals(
                    Max(total - total_buffer - deficit_in + restated_in, 0), when=is_restated
                ),
                issuable.equals(0, when=has_failed, priority=1),
                deficit_out.equals(Max(deficit_in + total_buffer - total, 0)),
                deficit_out.equals(
                    Max(deficit_in + total_buffer - restated_in - total, 0), when=is_restated
                ),
                deficit_out.equals(deficit_in + Max(0 - total, 0), when=has_failed, priority=1),
                deficit_out.equals(
                    deficit_in + Max(0 - restated_in, 0) + Max(0 - total, 0),
                    when=has_failed & is_restated,
                    priority=2,
                ),
                Report(total_buffer, has_net_result),
                Report(issuable, has_net_result),
                Report(deficit_out, has_net_result),
                says="A deficit is made good before anything is issued. A period with a failed "
                "check can add to the deficit, but cannot reduce it.",
            ),
        ),
    ),
)

CONDITIONS = {one.name: one for one in CREDITING.inputs if one.kind == "declaration"}
