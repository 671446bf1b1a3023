"""The baseline keeps the SOC of each practice as it first stood, whatever is revised later."""

from collections.abc import Iterator
from fractions import Fraction

from calculators.engine import Count, Input, Ours, Quantity, Related, Report, Rows
from calculators.engine.evaluation import Evaluation
from calculators.engine.inputs import Elsewhere, Inputs, RowData, Stated
from calculators.salm.parameters import SOIL
from calculators.salm.practices import SOC_P, practices

# Every practice is remembered. Only those that have since changed enter the calculation.
_remembered = Rows("remembered", "m", "practices as they first stood", supplied=True)
revised = Rows("revised_practices", "m", "practices whose SOC has changed", supplied=True)

SOC_first = Input(
    "SOC",
    "t C/ha",
    "Soil organic carbon at equilibrium, from the practice's inputs as they first stood",
    symbol="SOC_first,m",
    per=revised,
    supplied=True,
    purpose=SOIL,
)
SOC_B = Quantity(
    "SOC_baseline", "t C/ha", "The baseline's SOC at equilibrium", symbol="SOC_m", per=practices
)

is_revised = Count(revised, matching=(revised.id, practices.id)) > 0

BASELINE_DENSITY = Ours(
    "The baseline's SOC",
    SOC_B.equals(SOC_P),
    SOC_B.equals(Related(SOC_first, practices.id), when=is_revised),
    Report(SOC_B),
    says="The baseline keeps each practice's first value, whatever is revised later.",
)


def recall(run: Evaluation) -> Inputs:
    """A practice first stands in project.toml, or in the revision or the year that adds it."""
    carried = run.inputs.rows(_remembered)
    first = dict(zip(carried.ids, carried.columns.get(SOC_first.name, ()), strict=True))
    facts = Inputs.of(*(one for one in run.inputs.values.values() if one.input.supplied))
    for state in run.inputs.states:
        first.update(_new_densities(run, state.joined(facts), set(first)))
    now = zip(run.inputs.rows(practices).ids, run.column(SOC_P, run.scope(practices)), strict=True)
    rows = {name: [stated] for name, stated in first.items() if stated}
    changed = {name: rows[name] for name, SOC in now if name in rows and rows[name][0].value != SOC}
    return Inputs(tables={_remembered.key: RowData.of(rows), revised.key: RowData.of(changed)})


def carry(run: Evaluation) -> Inputs:
    return Inputs(tables={_remembered.key: run.inputs.rows(_remembered)})


def _new_densities(run: Evaluation, state: Inputs, known: set[str]) -> Iterator[tuple[str, Stated]]:
    """Each practice is computed alone, so that one that a later table completes spoils no other."""
    rows = state.rows(practices)
    for position, name in enumerate(rows.ids):
        if name not in known:
            SOC = Evaluation(run.methodology, state, run.prefix).value(SOC_P, practices, position)
            if isinstance(SOC, Fraction):
                place = Elsewhere(f"The practice as it stood in {state.place.file}")
                yield name, Stated(SOC_first, SOC, place)
