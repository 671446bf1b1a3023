"""The tables, plots and lines that a period's report shows."""

from calculators.engine import Exhibit
from calculators.engine.marks import plain
from calculators.engine.notation import notation
from calculators.engine.rounding import with_digits
from calculators.engine.trace import trace_value


def exhibits(result):
    run = result.parts[0].results.evaluation.fork()
    shown = (one for one in run.methodology.statements if isinstance(one, Exhibit))
    return [
        made for one in shown if one.when is None or run.value(one.when) for made in one.make(run)
    ]


def line(results, name):
    """The formula of a value, with the numbers put in."""
    (entry,) = (one for id, one in results.entries.items() if id.endswith(f"/{name}"))
    return plain(notation(with_digits(trace_value(entry).working, entry.value)))
