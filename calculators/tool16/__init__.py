"""CDM TOOL16: project and leakage emissions from biomass. A file for each topic and version."""
