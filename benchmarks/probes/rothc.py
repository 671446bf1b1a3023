"""10,000 RothC equilibria of varied invented fields."""

import json
import timeit

import numpy as np

from calculators.rothc.drivers import Drivers
from calculators.rothc.turnover import Equilibrium, equilibrium

CASES, REPEATS = 10_000, 7


def main() -> None:
    random, months = np.random.default_rng(263), (CASES, 12)
    fields = {
        "clay": random.uniform(5, 60, CASES),
        "depth": random.uniform(15, 30, CASES),
        "temperature": random.uniform(-8, 30, months),
        "rain": random.uniform(40, 120, months),
        "evapotranspiration": random.uniform(60, 100, months),
        "plant": random.uniform(0, 0.5, months),
        "manure": random.uniform(0, 0.1, months),
        "cover": random.random(months) < 0.7,
    }

    def solve() -> Equilibrium:
        return equilibrium(Drivers.of(**fields, dpm_rpm=1.44))

    print(json.dumps(timeit.repeat(solve, number=1, repeat=REPEATS)))


if __name__ == "__main__":
    main()
