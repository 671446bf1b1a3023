"""Ratios of molecular mass."""

from calculators.engine import constant

CO2_PER_C = constant("CO2_per_C", "44/12", "t CO2e/t C", "Mass of CO2 for a mass of carbon")
N2O_PER_N = constant("N2O_per_N", "44/28", "t N2O/t N", "Mass of N2O for a mass of nitrogen")
