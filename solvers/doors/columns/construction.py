"""The paper's constructive step: greedy routes, then the suppliers, then the master made whole."""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from solvers.control import Control
from solvers.doors.baseline import with_directions
from solvers.doors.columns.draft import Draft
from solvers.doors.columns.master import Master, Pattern
from solvers.doors.columns.seating import Seating
from solvers.doors.plan import Plan, evaluate
from solvers.doors.problem import INBOUND, OUTBOUND, SLACK, Problem
from solvers.doors.room import side_of
from solvers.doors.tours import Tour, plan_of, tours_of
from solvers.mip import Solution


def add_plan(problem: Problem, master: Master, plan: Plan) -> list[int]:
    """Returns its columns."""
    doors, tours = np.array(plan.supplier_door), tours_of(problem, plan)
    patterns = [
        Pattern(d, tuple(np.flatnonzero(doors == d).tolist())) for d in set(plan.supplier_door)
    ]
    master.add_patterns(patterns)
    master.add_tours(tours)
    return [*(master.patterns[p] for p in patterns), *(master.tours[t] for t in tours if t.stops)]


def _greedy_tours(problem: Problem, master: Master) -> list[Tour] | None:
    """Door by door, along the master's most driven legs. None if loads are left over."""
    assert problem.delivery
    pallets, driven = problem.loads.pallets, -1e-6 * master.legs / (1 + master.legs.max())
    for tour in master.tours:
        for a, b in pairwise((-1, *tour.stops, -1)):
            driven[a, b] += 1
            driven[b, a] += 1
    waiting, tours = np.ones(len(pallets), bool), []
    for door, free, most in zip(*side_of(problem, OUTBOUND), strict=True):
        for _ in range(int(most)):
            stops, room = [-1], min(free, problem.delivery.capacity + SLACK)
            while (fitting := np.flatnonzero(waiting & (pallets <= room))).size:
                stops.append(load := int(fitting[driven[stops[-1], fitting].argmax()]))
                waiting[load], room, free = False, room - pallets[load], free - pallets[load]
            if stops[1:]:
                tours.append(Tour(int(door), tuple(stops[1:])))
    return None if waiting.any() else tours


def _with_suppliers(problem: Problem, tours: Sequence[Tour], control: Control) -> Plan | None:
    draft = Draft(
        problem, [side_of(problem, INBOUND).doors[0]] * len(problem.supplier_pallets), tours
    )
    seats = Seating(problem.supplier_pallets, draft.inbound).best(draft.handling({}), control)
    return None if seats is None else plan_of(problem, draft.inbound.doors[seats], tours)


def construct(
    problem: Problem,
    master: Master,
    start: Plan | None,
    control: Control,
    offer: Callable[[Plan], None],
) -> None:
    """`start` is a feasible plan, if there is one."""
    sided = with_directions(problem)
    tours = _greedy_tours(sided, master)
    greedy = _with_suppliers(sided, tours, control.part(0.3)) if tours else None
    plans = [plan for plan in (start, greedy) if plan and evaluate(problem, plan).feasible]
    columns = []
    for plan in sorted(plans, key=lambda plan: -evaluate(problem, plan).cost):
        offer(plan)
        columns = add_plan(problem, master, plan)

    def note(solution: Solution) -> None:
        if solution.values is not None and (chosen := master.chosen(solution.values)):
            plan = plan_of(problem, *chosen)
            if evaluate(problem, plan).feasible:
                offer(plan)

    note(master.program.solve(control, start=dict.fromkeys(columns, 1), gap=1e-4, on_solution=note))
