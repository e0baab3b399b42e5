"""The schedule that a dock makes without the tool: first come, first served."""

import numpy as np

from solvers.arrays import Floats
from solvers.schedule.plan import NO_DOOR, Plan, evaluate
from solvers.schedule.problem import MINUTE, SLACK, Problem
from solvers.schedule.shortfalls import find_shortfalls

_MARGINS = (0, 15, 30, 60, 120, 1e6)  # minutes


def baseline(problem: Problem) -> Plan | None:
    """The rough plan, if it keeps every rule."""
    if find_shortfalls(problem):
        return None
    plan = rough_plan(problem)
    return plan if evaluate(problem, plan).feasible else None


def rough_plan(problem: Problem) -> Plan:
    """It may pass deadlines and the floor's capacity, and breaks no other rule.

    A truck with a deadline waits for its freight as long as it can. Where the doors then can't
    cope, all such trucks stop waiting earlier, by the least margin that works.
    """
    tried = []
    for margin in _MARGINS if np.isfinite(problem.deadline).any() else _MARGINS[:1]:
        plan = _Dispatcher(problem, margin * MINUTE).run()
        if (evaluation := evaluate(problem, plan)).feasible:
            return plan
        tried.append((evaluation.excess, plan))
    return min(tried, key=lambda each: each[0])[1]


class _Dispatcher:
    def __init__(self, problem: Problem, margin: float) -> None:
        self._problem, count = problem, problem.truck_count
        self._door, self._start = np.full(count, NO_DOOR), np.full(count, np.inf)
        self._free = np.full(problem.door_count, -np.inf)
        self._gives_up = problem.deadline - problem.duration - margin
        self._awaited = problem.earliest_ready <= self._gives_up[problem.target]
        self._freight = np.array([self._freight_time(n) for n in range(count)])
        self._unloaded, self._aboard = 0.0, np.zeros(count)
        inbound, outbound = problem.door_takes
        self._remoteness = (
            problem.door_distance[:, outbound].sum(axis=1),
            problem.door_distance[inbound].sum(axis=0),
        )

    def run(self) -> Plan:
        problem, now = self._problem, -np.inf
        for _ in range(problem.truck_count):
            first_free = np.where(problem.door_takes, self._free, np.inf).min(axis=1)
            could = np.maximum(problem.arrival, first_free[problem.outbound.astype(int)])
            could = np.where(self._door == NO_DOOR, np.maximum(could, self._freight), np.inf)
            if np.isfinite(with_room := np.maximum(could, self._room_times())).any():
                could = with_room  # else the floor is jammed, and has to overflow
            now = max(now, could.min())
            self._dock(int(np.where(could <= now, problem.arrival, np.inf).argmin()), now)
        return Plan(self._door, self._start)

    def _freight_time(self, truck: int) -> float:
        """When the trucks that it waits for are empty, as far as that is known."""
        problem = self._problem
        if not problem.outbound[truck]:
            return -np.inf
        transfers = problem.transfers_of[truck]
        sources = problem.source[transfers[self._awaited[transfers]]]
        empty = (self._start + problem.duration)[sources].max(initial=-np.inf)
        return float(min(empty, self._gives_up[truck]))

    def _room_times(self) -> Floats:
        """From when the floor can take each truck's load."""
        problem = self._problem
        if np.isinf(problem.floor_capacity):
            return np.full(1, -np.inf)
        ends = self._start + problem.duration
        leaving = np.flatnonzero(self._aboard)
        leaving = leaving[np.argsort(ends[leaving])]
        over = self._unloaded + problem.truck_pallets - problem.floor_capacity - SLACK
        needed = np.searchsorted(np.append(0, self._aboard[leaving].cumsum()), over)
        times = np.concatenate([[-np.inf], ends[leaving], [np.inf]])[needed]
        return np.where(problem.outbound, -np.inf, times)

    def _dock(self, truck: int, now: float) -> None:
        problem, outbound = self._problem, bool(self._problem.outbound[truck])
        transfers = problem.transfers_of[truck]
        partners = (problem.source if outbound else problem.target)[transfers]
        known = self._door[partners] != NO_DOOR
        pallets, doors = problem.pallets[transfers[known]], self._door[partners[known]]
        ways = (problem.door_distance if outbound else problem.door_distance.T)[doors]
        free = np.flatnonzero(problem.allowed[truck] & (self._free <= now))
        door = free[np.lexsort((self._remoteness[outbound][free], (pallets @ ways)[free]))[0]]
        if outbound:
            ready = (self._start + problem.duration)[partners[known]]
            ready += problem.door_travel[doors, door]
            now = ready[ready <= self._gives_up[truck]].max(initial=now)
            self._aboard[truck] = pallets[ready <= now].sum()
        self._door[truck], self._start[truck] = door, now
        self._free[door] = now + problem.duration[truck]
        if not outbound:
            self._unloaded += problem.truck_pallets[truck]
            self._freight[partners] = [self._freight_time(n) for n in partners.tolist()]
