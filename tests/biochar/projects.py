"""Small biochar projects."""

CONDITIONS = ("2", "3.1", "3.2", "3.4", "3.5", "3.7", "3.8", "3.9", "10.1", "15.1")
MET = '{ met = true, basis = "So." }'
DATES = ("02-15", "05-15", "08-15", "11-15", "12-15")
# A fire would have left no carbon, so that the baseline removes nothing.
FEEDSTOCK = 'feedstocks.husks = { baseline = "burning", Q_DOM = 100000, CC_DOM = 0 }'


def samples(*carbon, volatile=10, moisture=0, dates=DATES, masses=None, year=2023):
    """One row for each fixed carbon. `volatile` and `moisture` are for all, or one for each."""

    def of(values, position):
        return values[position] if isinstance(values, tuple) else values

    return "\n".join(
        f"samples.s{at} = {{ date = {year}-{dates[at]}, fixed_carbon = {value}, ash = 10, "
        f"volatile = {of(volatile, at)}, moisture = {of(moisture, at)}"
        + (f", mass = {masses[at]} }}" if masses and masses[at] else " }")
        for at, value in enumerate(carbon)
    )


def table(more="", Q=1000, rows=None, feedstock=FEEDSTOCK, year=2023, common_practice=True):
    """A year's table. As it stands it removes 2,750 t."""
    rows = samples(75, 75, 75, 75, year=year) if rows is None else rows
    declared = f'conditions."16.8" = {MET}' if common_practice else ""
    return f"[biochar.{year}]\nQ_residue = {Q}\n{declared}\n{rows}\n{feedstock}\n{more}"


def fixed_table(fixed="", basis="as received", met=CONDITIONS):
    declared = "\n".join(f'conditions."{one}" = {MET}' for one in met)
    return (
        f'[biochar]\nversion = "2009-07"\nbasis = "{basis}"\nequipment_transferred = false\n'
        f"{declared}\n{fixed}"
    )


def biochar(
    folder, more="", *, fixed=None, start="2023-01-01", end="2023-12-31", settings="", **year
):
    folder.project(fixed or fixed_table(), settings, start=start, years=20)
    return folder.period(table(more, **year), end=end)
