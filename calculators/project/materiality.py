"""The share of the result from which a verifier treats an error as material."""

from fractions import Fraction

from calculators.engine import Input

DEFAULT_MATERIALITY = Fraction(5, 100)

materiality = Input(
    "materiality", "%", "Materiality threshold", supplied=True, positive=True, maximum=Fraction(1)
)
