"""What a verifier should know about the modelled gain, and the monitoring that IV.3.2 asks for."""

from calculators.engine import Clause, Exhibit, Ours, Reading, Section
from calculators.salm import survey
from calculators.salm.practices import uses_rothc
from calculators.salm.soil_model import climate, path
from calculators.salm.soil_model.inputs import SOC_P

recall = climate.recall

SECTIONS = (
    Section(
        "IV.3.2",
        "The soil model over time",
        Clause("IV.3.2", survey.regular, climate.recorded),
        Ours(
            "Pace of the change",
            Exhibit(path.paths, uses_rothc),
            says="Equation (6) credits the whole difference between two equilibria within D "
            "years. RothC itself takes centuries to get there. The plot changes no result.",
        ),
        Ours(
            "Gain from revised climate",
            *climate.apart,
            says="The baseline keeps its first climate, so a revised one changes the gain without "
            "any change of practice. That part is included in equation (5), and shown apart here.",
        ),
    ),
)
READINGS = (
    Reading(
        "revised climate",
        "IV.3.3",
        climate.any_is_revised,
        (SOC_P.equals(climate.SOC_first, when=climate.is_revised),),
    ),
)
