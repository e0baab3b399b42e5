"""What planning doors and routes together is worth, as handling's share of the cost varies.

This is Enderer, Contardo and Contreras's experiment of figures 3 to 5. Neither sequential plan
depends on the handling rate, so each is made once.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from crossdock_gui.planners import solving
from crossdock_gui.planners.designs.design import Comparison, Design, Options, Progress, whole
from crossdock_gui.planners.doors.planner import DOORS_PLANNER
from crossdock_gui.planners.kernel_cache import make_ready
from crossdock_gui.study import reports
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.schema import Column, Kind
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from solvers.control import Control
from solvers.doors.plan import Plan, evaluate
from solvers.doors.problem import Problem

_STEPS = whole("Steps", "How many handling rates to try, besides the study's own.", 2, 100)
_SECONDS = Column("Seconds", Kind.NUMBER, "For each solve.", required=True, least=0.05, most=3600)
_SEED = whole("Seed", "For the random numbers.", 0, 10**9)
_SEQUENTIAL = {"routes-first": "Routes first", "doors-first": "Doors first"}
_SHARES = 0.1, 0.9


def _problem(study: Study) -> Problem:
    prepared = solving.prepare(DOORS_PLANNER, study)
    if prepared.impossibilities:
        raise InputError(prepared.impossibilities)
    if prepared.case.problem.delivery is None:
        raise InputError(
            "With direct delivery there are no routes to plan. Set Delivery to routes."
        )
    if not prepared.case.problem.has_doors:
        raise InputError(
            "Only the routes are planned, so there are no doors to plan apart from them. Give the "
            "study doors and suppliers, as the Doors page offers."
        )
    return prepared.case.problem


def _conclusion(extras: Sequence[float | None]) -> str:
    parts = (
        f"{name.lower()} gives no plan that keeps the rules"
        if extra is None
        else f"{name.lower()} costs {extra:.1%} more"
        for name, extra in zip(_SEQUENTIAL.values(), extras, strict=True)
    )
    return f"At this study's handling cost, {', and '.join(parts)}."


def _run(study: Study, options: Options) -> Iterator[Progress]:
    problem, steps = _problem(study), int(options[_STEPS.name])
    make_ready(DOORS_PLANNER.method("search"))

    def solve(method: str, own: Problem, start: Plan | None = None) -> Plan | None:
        control = Control(float(options[_SECONDS.name]), seed=int(options[_SEED.name]))
        outcome = DOORS_PLANNER.method(method).run(own, control, start)
        return None if outcome.cost is None else outcome.plan

    apart = [solve(method, problem) for method in _SEQUENTIAL]
    plans = list(filter(None, [*apart, solve("search", problem)]))
    if not plans:
        raise InputError("No plan was found that keeps every rule. Raise Seconds, or ease a limit.")
    usual = evaluate(problem, plans[-1])
    if not usual.pallet_distance or not (driving := usual.cost - usual.handling_cost):
        raise InputError(
            "Driving or crossing the floor costs nothing. Fill in the vehicle's costs."
        )
    shares = np.linspace(*_SHARES, steps)
    rates = [problem.handling_rate, *(shares / (1 - shares) * driving / usual.pallet_distance)]
    priced = [replace(problem, handling_rate=float(rate)) for rate in rates]

    def cheapest(own: Problem) -> Plan:
        return min(plans, key=lambda plan: evaluate(own, plan).cost)

    def row(own: Problem) -> tuple[float | None, ...]:
        best = evaluate(own, cheapest(own))
        extras = (evaluate(own, plan).cost / best.cost - 1 if plan else None for plan in apart)
        return best.handling_cost / best.cost, own.handling_rate, best.cost, *extras

    for done, own in enumerate(priced, start=1):
        plans += filter(None, [solve("search", own, cheapest(own))])
        shown = sorted(priced[:done], key=lambda each: each.handling_rate)
        table = Table.from_rows(reports.PLANNING_TOGETHER, list(map(row, shown)))
        marked = next(n for n, each in enumerate(shown) if each is priced[0])
        comparison = Comparison(table, tuple(_SEQUENTIAL.values()), best=marked, up="Extra cost")
        yield Progress(done / len(priced), [comparison], _conclusion(row(priced[0])[-2:]))


TOGETHER_DESIGN = Design(
    "together",
    "Compare with planning apart",
    "Compares the recommended method with planning routes and then doors, or the other way round, "
    "at a range of handling costs.",
    (_STEPS, _SECONDS, _SEED),
    lambda _study: {_STEPS.name: 9.0, _SECONDS.name: 2.0, _SEED.name: 1.0},
    _run,
    has_best=False,
)
