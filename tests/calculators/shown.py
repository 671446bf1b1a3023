"""The tables and plots that a period's report shows."""

from calculators.engine import Exhibit


def exhibits(result):
    run = result.parts[0].results.evaluation.fork()
    shown = (one for one in run.methodology.statements if isinstance(one, Exhibit))
    return [
        made for one in shown if one.when is None or run.value(one.when) for made in one.make(run)
    ]
