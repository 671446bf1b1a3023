"""The register of plots (IV.3.1): who is in the agreement, with what land, and on which days."""

from calculators.engine import (
    Check,
    Clause,
    Count,
    Ours,
    Quantity,
    Report,
    Section,
    call,
    declaration,
)
from calculators.project.facts import ex_ante, first_day, last_day
from calculators.salm import register_rows as rows
from calculators.salm.parameters import columns
from calculators.salm.practices import practices
from calculators.salm.register_rows import (
    area,
    baseline,
    farmer,
    joined,
    left,
    plot,
    plots,
    practice,
)

has_register = Count(plots) > 0

rows_read = Quantity("plots_read", "", "Rows read from the register", symbol="n_read")
rows_used = Quantity("plots_used", "", "Rows with a day in this part of the year", symbol="n_used")
rows_outside = Quantity("plots_outside", "", "Rows with no such day", symbol="n_outside")
farmers = Quantity("farmers", "", "Farmers in the register", symbol="n_farmers")
rebased = Quantity("plots_rebased", "", "Plots whose rows differ in baseline", symbol="n_rebased")
area_left = Quantity(
    "area_left", "ha", "Land that has left and not come back, on the last day", symbol="A_left,t"
)
_LEAVERS = "No land has left the agreement, or the carbon credited on it is accounted for."
leavers_answered = declaration("IV.3.1", _LEAVERS)


_everything = columns(plots.id, plot, area, baseline, practice, joined, left)
_named = columns(practices.id, plots.id, baseline, practice, joined, left)
_leavers = columns(plots.id, plot, area, joined, left)
_READ = "number of rows, each checked, in {rows}"
_USED = "number of rows in the agreement on a day from {0} to {1} (read from {rows})"
_FARMERS = "number of different farmers in {rows}"
_LEFT = "area that has left and not come back by {0}, in {rows}"
_REBASED = "number of plots with more than one baseline in {rows}"

SECTION = Section(
    "IV.3.1",
    "The register of plots",
    Ours(
        "Register totals",
        rows_read.equals(call("valid rows", rows.checked_rows, *_everything, says=_READ)),
        rows_used.equals(call("rows", rows.rows_used, *_named, first_day, last_day, says=_USED)),
        rows_outside.equals(rows_read - rows_used),
        farmers.equals(call("distinct", rows.farmers, *columns(plots.id, farmer), says=_FARMERS)),
        area_left.equals(
            call("departed", rows.area_left, *_leavers, last_day, unit="ha", says=_LEFT)
        ),
        rebased.equals(
            call("plots", rows.rebased, *columns(plots.id, plot, baseline, joined), says=_REBASED)
        ),
        Report(rows_outside, has_register),
        says="A row is used if it is in the agreement on any day of the year that this period "
        "covers. The register is among the files, without its private columns.",
    ),
    Clause(
        "Section IV.3.1",
        Check(
            "Each farmer has an id.",
            farmers > 0,
            when=has_register,
            otherwise="warning",
            consequence="The register shows no column farmer. Add it, or let the verifier see it.",
            name="IV.3.1 farmers",
            listed="if not met",
        ),
        Check(
            "All rows of one plot have the same baseline practice.",
            rebased.same_as(0),
            when=has_register,
            otherwise="warning",
            consequence="A change of practice leaves the baseline as it was. Check that column.",
            name="IV.3.1 baselines",
            listed="if not met",
        ),
        Check(
            _LEAVERS,
            area_left.same_as(0) | leavers_answered,
            when=has_register & ~ex_ante,
            otherwise="warning",
            consequence="Equation (6) takes back the gain of such land only over D years. Answer "
            'with "IV.3.1" under conditions, with a basis and evidence.',
            listed="if applicable",
        ),
        Check(
            _LEAVERS,
            leavers_answered,
            when=~has_register & ~ex_ante,
            otherwise="warning",
            consequence='Without plots this cannot be computed. Answer with "IV.3.1" under '
            "conditions, with a basis and evidence.",
            listed="if applicable",
        ),
        key="IV.3.1",
    ),
)
