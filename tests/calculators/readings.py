"""Which readings a report names, each with what the other reading would change, in tonnes."""

from sitegen.results.readings import applied_readings

CO2 = 44 / 12
AR4 = 'gwp = "AR4"'


def effects(folder):
    applied = applied_readings(folder.results()[-1])
    return {one.reading.key: one.effect and float(one.effect) for one in applied}


def named(*keys):
    return dict.fromkeys(keys)
