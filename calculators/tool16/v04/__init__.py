"""TOOL16 v04.0 in outline. The files beside this one give each rule its number."""

from calculators.engine import (
    Contribution,
    Methodology,
    Section,
)
from calculators.tool16 import derivations, history, host
from calculators.tool16.displacement import LE_BC
from calculators.tool16.host import PE_BC
from calculators.tool16.residues import LE_BR
from calculators.tool16.v04.applicability import APPLICABILITY
from calculators.tool16.v04.cultivation import APPENDIX_1, CULTIVATION, PE_BU, UTILISATION
from calculators.tool16.v04.leakage import DIVERSION, SHIFT
from calculators.tool16.v04.monitoring import MONITORING
from calculators.tool16.v04.readings import READINGS

APPENDIX_3 = Section(
    "Appendix 3",
    "The tool's factors, recomputed",
    derivations.soil_n2o("Appendix 3, paragraph 1"),
    derivations.conservativeness("Appendix 3, paragraph 2"),
    derivations.fertiliser("Appendix 3, paragraph 3"),
    derivations.other_fertilisers("Appendix 3, footnote 9"),
    derivations.fire("Appendix 3, paragraph 4"),
)

METHODOLOGY = Methodology(
    key="tool16",
    name="TOOL16",
    version="04.0",
    title="CDM methodological tool: Project and leakage emissions from biomass",
    status="In force from 22 September 2017. Superseded: a v05.0 exists.",
    sections=(
        APPLICABILITY,
        *CULTIVATION,
        *UTILISATION,
        SHIFT,
        *DIVERSION,
        Section("", "Emission reductions", host.reductions(PE_BC, PE_BU, LE_BC, LE_BR)),
        MONITORING,
        APPENDIX_1,
    ),
    annex=(APPENDIX_3,),
    contribution=Contribution(
        net=host.ER,
        emissions=(PE_BC, PE_BU, LE_BC, LE_BR),
        baseline=(host.BE,),
        project=(host.PE_other, PE_BC, PE_BU),
        leakage=(LE_BC, LE_BR),
    ),
    readings=READINGS,
    carry=history.carry,
)
