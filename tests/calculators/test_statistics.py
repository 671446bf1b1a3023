from fractions import Fraction

import pytest

from calculators.tools.statistics import standard_deviation, student_t

# Two-sided critical values at 90 % and 95 %, as in any table of Student's t.
TABLE = {
    1: (6.313752, 12.706205),
    2: (2.919986, 4.302653),
    3: (2.353363, 3.182446),
    4: (2.131847, 2.776445),
    9: (1.833113, 2.262157),
    30: (1.697261, 2.042272),
    1000: (1.646379, 1.962339),
}


@pytest.mark.parametrize("freedom", TABLE)
def test_students_t(freedom):
    got = [float(student_t(Fraction(level, 100), Fraction(freedom))) for level in (90, 95)]
    assert got == pytest.approx(TABLE[freedom], abs=1e-6)


def test_a_samples_deviation_has_one_degree_of_freedom_less():
    assert standard_deviation([Fraction(n) for n in (1, 4, 7)]) == 3
