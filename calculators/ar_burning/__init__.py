"""The A/R tool for non-CO2 emissions from burning biomass."""
