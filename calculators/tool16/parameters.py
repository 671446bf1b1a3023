"""What the parameter tables ask of each kind of measurement, in our words."""

from calculators.engine import Monitoring

EMISSIONS, LEAKAGE = "Project emissions", "Leakage"
TONNES = "t CO2e"

AREA = Monitoring(
    frequency="Annual",
    method="Measured by the project with the host country's standard methods for land area",
    qa_qc="Confirm that those standard methods were used",
)
APPLICATION_RATE = Monitoring(
    frequency="Annual",
    method="The project's land management records",
    qa_qc="Compare the amounts applied with purchase receipts and stocks",
)
SAMPLE_PLOTS = Monitoring(
    frequency="Annual",
    method="Measured by the project, for instance on sample plots, or an IPCC default",
    qa_qc="A sampled mean should be within 10 % at 90 % confidence",
)
