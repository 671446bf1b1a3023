"""Energy and transport by stage, and what a small-scale project may neglect (v04.0)."""

from calculators.engine import (
    Check,
    Clause,
    Count,
    Expr,
    Input,
    Paragraph,
    Quantity,
    Rule,
    Sum,
    Waiver,
    choice,
    number,
)
from calculators.tool16.displacement import is_small
from calculators.tool16.parameters import EMISSIONS, TONNES
from calculators.tools.electricity import PE_EC_k, electricity
from calculators.tools.freight import D, PE_TR_f, freight
from calculators.tools.fuel import PE_FC, fuels

STAGES = ("cultivation", "processing", "residues")
fuel_stage = choice("stage", "What the fuel was used for", STAGES, fuels, EMISSIONS)
power_stage = choice("stage", "What the electricity was used for", STAGES, electricity, EMISSIONS)
route_stage = choice("stage", "What was carried", ("cultivation", "residues"), freight, EMISSIONS)
neglect = Input(
    "neglect",
    "",
    "Paragraphs under which emissions are neglected",
    kind="choices",
    options=("25", "28", "31", "33"),
    purpose=EMISSIONS,
)


def _total(name: str, stage: str, meaning: str) -> Quantity:
    return Quantity(f"{name}[{stage}]", TONNES, meaning, symbol=f"{name},y")


PE_EC_cultivation = _total("PE_EC", "cultivation", "Energy to grow and process the biomass")
PE_EC_residues = _total("PE_EC", "residues", "Energy to process the residues")
PE_TR_cultivation = _total("PE_TR", "cultivation", "Transport of the cultivated biomass")
PE_TR_residues = _total("PE_TR", "residues", "Transport of the residues")

is_short_route = D / 2 < number("200", "km")


def energy(total: Quantity, *stages: str) -> Rule:
    return total.equals(
        Sum(fuels, PE_FC, fuel_stage.is_(*stages))
        + Sum(electricity, PE_EC_k, power_stage.is_(*stages))
    )


def transport(total: Quantity, stage: str) -> Rule:
    return total.equals(Sum(freight, PE_TR_f, route_stage.is_(stage)))


def rows_in(stage: str) -> Expr:
    return (
        Count(fuels, fuel_stage.is_(stage))
        + Count(electricity, power_stage.is_(stage))
        + Count(freight, route_stage.is_(stage))
    )


def neglected_energy(paragraph: str, stage: str, says: str) -> Clause:
    allowed = neglect.is_(paragraph) & is_small
    return Paragraph(
        paragraph,
        Waiver(PE_FC, allowed & fuel_stage.is_(stage)),
        Waiver(PE_EC_k, allowed & power_stage.is_(stage)),
        _small_scale_only(paragraph, says),
        says=says,
    )


def neglected_transport(paragraph: str, stage: str, says: str) -> Clause:
    allowed = neglect.is_(paragraph) & is_small & route_stage.is_(stage)
    distance = Check(
        "The route is under 200 km one way.",
        is_short_route,
        when=allowed,
        per=freight,
        otherwise="warning",
        consequence="It cannot be neglected, so its emissions count.",
        listed="if applicable",
    )
    return Paragraph(
        paragraph,
        Waiver(PE_TR_f, allowed & is_short_route),
        _small_scale_only(paragraph, says),
        distance,
        says=says,
    )


def _small_scale_only(paragraph: str, requirement: str) -> Check:
    return Check(
        requirement,
        is_small,
        when=neglect.is_(paragraph),
        consequence="The project is large-scale, so the emissions count. Withdraw the claim.",
        whole_project=True,
    )
