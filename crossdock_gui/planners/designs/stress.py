"""How a schedule stands up to trucks that arrive late."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from crossdock_gui.planners import solving
from crossdock_gui.planners.designs.design import Comparison, Design, Options, Progress, whole
from crossdock_gui.planners.schedule.case import ScheduleCase
from crossdock_gui.planners.schedule.inputs import Inputs
from crossdock_gui.planners.schedule.planner import SCHEDULE_PLANNER
from crossdock_gui.study import reports
from crossdock_gui.study.cells import amount
from crossdock_gui.study.findings import InputError, quoted
from crossdock_gui.study.schema import Column, Kind, TableSpec
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from solvers.arrays import Floats
from solvers.schedule.problem import MINUTE
from solvers.schedule.stress import draw_delays, replay

_SHARE = Column(
    "Late arrivals", Kind.SHARE, "The share of trucks that come late.", True, least=0, most=1
)
_DELAY = Column("Mean delay", Kind.NUMBER, "Of those trucks.", True, unit="min", least=0, most=1440)
_SHIFTS = whole("Shifts", "How often the schedule is replayed.", 1, 100_000)
_SEED = whole("Seed", "The same seed gives the same delays.", 0, 10**9)
_BATCH, _BARS, _CULPRITS = 500, 8, 10


def _run(study: Study, options: Options) -> Iterator[Progress]:
    held = solving.price(solving.prepare(SCHEDULE_PLANNER, study))
    if not held.feasible:
        raise InputError("The schedule breaks rules even without delays. Solve the study first.")
    assert isinstance(held.prepared.case, ScheduleCase)
    inputs, shifts = held.prepared.case.inputs, int(options[_SHIFTS.name])
    problem, random = inputs.problem, np.random.default_rng(int(options[_SEED.name]))
    share, mean = float(options[_SHARE.name]), MINUTE * float(options[_DELAY.name])
    late, missed, by_truck = np.zeros(0), np.zeros(0), np.zeros((2, problem.truck_count))
    while len(late) < shifts:
        shape = problem.truck_count, min(_BATCH, shifts - len(late))
        batch = replay(problem, held.plan, draw_delays(random, shape, share, mean))
        late, missed = np.append(late, batch.late.sum(axis=0)), np.append(missed, batch.missed)
        by_truck += [batch.late_caused, batch.missed_caused]
        causes = _causes(inputs, by_truck / len(late))
        comparisons = [_spread(reports.LATENESS_SPREAD, late)]
        words = [_outlook("Trucks leave {} minutes late in all", late)]
        if problem.fixed_departures:
            comparisons.append(_spread(reports.MISSED_SPREAD, missed))
            words.append(_outlook("{} pallets stay behind", missed))
        if len(causes):
            comparisons.append(Comparison(causes, ("Cost",)))
            words.append(f"Delays of {quoted(causes['Truck'][0])} do the most harm.")
        yield Progress(len(late) / shifts, comparisons, " ".join(words))


def _outlook(sentence: str, values: Floats) -> str:
    usual, bad = (
        amount(round(float(x), int(x < 10))) for x in (values.mean(), np.quantile(values, 0.95))
    )
    return f"{sentence.format(usual)} on average, and at most {bad} in 19 of 20 shifts."


def _spread(spec: TableSpec, values: Floats) -> Comparison:
    """In round steps, with the long tail in the last."""
    rough = max(1.0, float(np.quantile(values, 0.98) - values.min()) / _BARS)
    power = 10 ** int(np.log10(rough))
    step = next(power * each for each in (1, 2, 5, 10) if power * each >= rough)
    first = max(0, int(np.ceil(values.min() / step)) - 1)
    edges = step * np.arange(first, min(first + _BARS, int(np.ceil(values.max() / step))) + 1)
    names = ["0", *(f"{low:,}–{high:,}" for low, high in pairwise(edges)), f"over {edges[-1]:,}"]
    shares = np.bincount(np.searchsorted(edges, values)) / len(values)
    rows = list(zip(names, shares, strict=False))[int(not shares[0]) :]
    return Comparison(Table.from_rows(spec, rows), ("Share of shifts",))


def _causes(inputs: Inputs, means: Floats) -> Table:
    rates, (late, missed) = inputs.problem.rates, means
    cost = rates.late * late + rates.missed * missed
    worst = np.lexsort((-late - missed, -cost))[:_CULPRITS]
    rows = [
        (inputs.trucks.names[n], cost[n], late[n], missed[n] or None)
        for n in worst.tolist()
        if late[n] + missed[n] > 1e-9
    ]
    return Table.from_rows(reports.DELAY_CAUSES, rows)


STRESS_DESIGN = Design(
    "stress",
    "Stress test",
    "Replays the schedule with trucks that arrive late at random. Each keeps its door and turn.",
    (_SHARE, _DELAY, _SHIFTS, _SEED),
    lambda _study: {_SHARE.name: 0.3, _DELAY.name: 20.0, _SHIFTS.name: 2000.0, _SEED.name: 1.0},
    _run,
    has_best=False,
)
