"""The A/R burning tool v04.0.0, in the document's order and under its numbers."""

from functools import partial

from calculators.ar_burning import fires, forest_fire, harvest_residue, site_preparation, split_year
from calculators.ar_burning.fires import residue, site, wild
from calculators.ar_burning.forest_fire import (
    COMF,
    EF_CH4,
    EF_N2O,
    GHG_FF,
    GHG_FF_DOM,
    GHG_FF_TREE,
    dead_organic_matter,
    is_first_verification,
    trees_burnt,
)
from calculators.ar_burning.harvest_residue import GHG_FMF
from calculators.ar_burning.parameters import B_FOREST, TONNES, forest, tree_carbon
from calculators.ar_burning.site_preparation import BDR_SF, DEFAULT_BDR_SF, GHG_SPF, is_usual
from calculators.ar_burning.sources import FIRST, order_of_preference
from calculators.engine import (
    Check,
    Clause,
    Contribution,
    Count,
    Equation,
    Given,
    Is,
    Methodology,
    Ours,
    Paragraph,
    Quantity,
    Reading,
    Report,
    Section,
    declaration,
    percent,
)
from calculators.ipcc import forest_biomass
from calculators.project.facts import GWP_CH4
from calculators.tools.monitoring import answerable, empty_source

GHG_E = Quantity("GHG_E", TONNES, "Non-CO2 emissions from all fires", symbol="GHG_E,t")
EMISSIONS = (GHG_SPF, GHG_FMF, GHG_FF_TREE, GHG_FF_DOM)

has_forest_fires = ~wild.none_counts
is_assessed = has_forest_fires & ~is_first_verification
spares_trees = is_assessed & wild.is_large & ~trees_burnt
burns_trees = is_assessed & forest_fire.burns_trees
burns_dead_matter = is_assessed & dead_organic_matter
trees_survived = declaration(
    "4(a)",
    "Where trees count as unburnt, the fire stayed under the canopy (i), or they were in leaf "
    "again within six months (ii).",
)

SCOPE = Section(
    "I",
    "Scope, applicability and assumptions",
    Paragraph(
        2,
        *(empty_source(kind.rows) for kind in fires.REPORTED),
        says="The tool covers every fire inside the project's boundary.",
    ),
    Ours(
        "Size of each fire",
        *fires.whole_fires(),
        *fires.safeguards(),
        says="Rows of one year that name the same incident are one fire.",
    ),
    Paragraph(
        3,
        *fires.thresholds(),
        *(rule for emission in EMISSIONS for rule in emission.uncounted()),
        says="A fire counts if it is larger than the minimum area of a forest, and the year's "
        "fires of that size reach 5 % of the project's area.",
    ),
    Paragraph(
        "4(a)",
        forest_fire.trees_burn_unless_stated,
        GHG_FF_TREE.row.equals(0, when=~trees_burnt),
        Report(GHG_FF_TREE.row, spares_trees),
        Check(
            trees_survived.meaning,
            trees_survived,
            when=spares_trees,
            per=wild.rows,
            otherwise="warning",
            consequence='Answer it with "4(a)" under conditions, with a basis and evidence.',
            listed="if applicable",
        ),
        says="Living trees emit nothing in a fire that stays under the canopy or only singes them.",
    ),
)

ESTIMATION = (
    Section(
        "II",
        "Estimation of emissions",
        Equation(1, GHG_E.equals(GHG_SPF.total + GHG_FMF.total + GHG_FF), Report(GHG_E)),
        Clause("Paragraphs 7 and 9", tree_carbon),
    ),
    Section(
        "",
        "Fire in site preparation",
        Equation(
            2,
            GHG_SPF.row.equals(0, when=is_usual),
            Report(GHG_SPF.row, site.counts & is_usual),
            says="Paragraph 7(a): slash-and-burn is common in the baseline, and the area was burnt "
            "in the ten years before the project.",
        ),
        Equation(
            3, *GHG_SPF.equals(site_preparation.emissions), says="Paragraph 7(b): all other areas."
        ),
        Paragraph(7, site_preparation.shrub_carbon),
    ),
    Section(
        "",
        "Fire that clears harvest residue",
        Equation(4, *GHG_FMF.equals(harvest_residue.emissions)),
        Paragraph(9, *harvest_residue.left_on_site),
        Ours("Harvest of all areas", harvest_residue.total_harvest),
        Equation(
            5,
            harvest_residue.estimated_harvest,
            says="For an area whose harvest is not known.",
        ),
        Paragraph(10, harvest_residue.expansion),
    ),
    Section(
        "",
        "Forest fire",
        Equation(6, GHG_FF.equals(GHG_FF_TREE.total + GHG_FF_DOM.total)),
        Paragraph(
            12,
            *GHG_FF_TREE.equals(0, is_first_verification),
            *forest_fire.default_gwps,
            says="Trees count as zero at the first verification. The tool's GWPs apply unless the "
            "project chooses others.",
        ),
        Equation(7, *GHG_FF_TREE.equals(forest_fire.tree_emissions)),
        Paragraph(
            13,
            *GHG_FF_DOM.equals(0, is_first_verification | ~dead_organic_matter),
            Check(
                "Whether dead organic matter is accounted stays as it was chosen at validation.",
                Is(dead_organic_matter, "fixed at validation")
                & ~Is(dead_organic_matter, "changed"),
                when=Given(dead_organic_matter),
                otherwise="warning",
                consequence="The year's own choice is applied. It belongs in project.toml.",
                listed="if not met",
            ),
            says="Dead organic matter counts as zero at the first verification, and where the "
            "project does not account for that pool.",
        ),
        Equation(8, *GHG_FF_DOM.equals(forest_fire.dead_matter_emissions)),
    ),
    Section(
        "",
        "A year that is split between periods",
        Ours(
            "Fires that count only now",
            *(emission.with_earlier() for emission in EMISSIONS),
            says="These fires were under paragraph 3's thresholds when an earlier period ended.",
        ),
        Ours(
            "Fires that may still count",
            *site_preparation.held,
            *harvest_residue.held,
            *forest_fire.held,
            says="Each row's term of its equation. A later period adds it if the rest of the year "
            "takes the fire over paragraph 3's thresholds.",
        ),
    ),
)

PARAMETERS = Section(
    "III",
    "Data and parameters",
    Clause(
        "Table for BDR_SF",
        BDR_SF.equals(DEFAULT_BDR_SF),
        answerable(
            "BDR_SF source",
            "A BDR_SF other than 0.10 rests on open information that can be verified.",
            Given(BDR_SF) & ~BDR_SF.same_as(DEFAULT_BDR_SF),
        ),
    ),
    Clause(
        "Table for B_FOREST",
        B_FOREST.equals(forest_biomass.FOREST_BIOMASS.at(forest_biomass.country)),
        forest_biomass.of_the_project,
        *order_of_preference(B_FOREST, Given(B_FOREST)),
    ),
    Clause(
        "Table for COMF",
        *forest_fire.default_combustion,
        *order_of_preference(COMF, burns_trees, ("project-specific", *FIRST)),
    ),
    Ours("Class of age", *forest_fire.age_classes, says="Age is in completed years."),
    Clause(
        "Table for EF_CH4",
        EF_CH4.equals(forest_fire.METHANE.at(forest)),
        *order_of_preference(EF_CH4, burns_trees),
    ),
    Clause(
        "Table for EF_N2O",
        EF_N2O.equals(forest_fire.NITROUS_OXIDE.at(forest)),
        *order_of_preference(EF_N2O, burns_trees),
    ),
)

_has_fires = Count(site.rows) + Count(residue.rows) + Count(wild.rows) > 0
_takes_class = burns_trees & ~Is(COMF, "measured") & forest.is_("tropical")
READINGS = (
    Reading("which fires count", "Paragraph 3", _has_fires),
    Reading(
        "a split year",
        "Paragraph 3",
        fires.has_earlier | (split_year.year_goes_on & _has_fires),
    ),
    Reading("trees that survive", "Paragraph 4(a)", Count(wild.rows, spares_trees) > 0),
    Reading(
        "sixty per cent",
        "Paragraph 4(b) and Equation (8)",
        burns_dead_matter,
        GHG_FF_DOM.otherwise(percent(60) * forest_fire.dead_matter_emissions, burns_dead_matter),
    ),
    Reading("stocks per hectare", "Equation (8)", burns_dead_matter),
    Reading("first verification", "Paragraphs 12 and 13", has_forest_fires & is_first_verification),
    Reading("completed years", "Table for COMF", Count(wild.rows, _takes_class) > 0),
    Reading("the area burnt", "Table for A_BURN", Count(wild.rows) > 0),
    Reading("the ratio and the GWPs", "Equations (3), (4) and (8)", Given(GWP_CH4) & (GHG_E > 0)),
)

METHODOLOGY = Methodology(
    key="ar_burning",
    name="A/R burning tool",
    version="04.0.0",
    title="CDM A/R methodological tool: Estimation of non-CO₂ GHG emissions resulting from burning "
    "of biomass attributable to an A/R CDM project activity",
    status="Adopted on 25 November 2011 (EB 65, annex 31).",
    sections=(SCOPE, *ESTIMATION, PARAMETERS),
    contribution=Contribution(emissions=(GHG_E,), project=(GHG_E,)),
    readings=READINGS,
    carry=partial(split_year.carry, EMISSIONS),
)
