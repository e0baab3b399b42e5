"""The schedule as a constraint program."""

import math
from typing import Any

import numpy as np
from ortools.sat.python import cp_model

from solvers.arrays import Floats
from solvers.control import Control
from solvers.schedule.plan import Plan
from solvers.schedule.problem import MINUTE, TOLERANCE, Problem


def _scale(values: Floats) -> int:
    """The least factor that makes them whole, or else a fine one."""
    factors = (1, 2, 10, 100, 1_000, 10_000)
    return next(
        (f for f in factors if np.allclose(f * values, np.rint(f * values), 0, 1e-7)), 10**6
    )


class Program:
    """Time is in ticks, the largest step that divides all the problem's times."""

    def __init__(self, problem: Problem, control: Control) -> None:
        self._problem, self._control, self.model = problem, control, cp_model.CpModel()
        self._origin = problem.arrival.min()
        moments = np.append(problem.arrival, problem.due[np.isfinite(problem.due)]) - self._origin
        times = np.concatenate([moments, problem.duration, problem.door_travel.ravel()])
        self._tick = int(np.gcd.reduce(times.astype(np.int64)))
        self._duration = (problem.duration // self._tick).astype(int).tolist()
        self._horizon = self._ticks(
            problem.arrival.max() + (problem.duration + problem.door_travel.max()).sum()
        )
        self._costs: list[tuple[Any, float]] = []
        self._made: list[Any] = []
        self._add_trucks()
        self._add_doors()
        self._add_transfers()
        if math.isfinite(problem.floor_capacity) and not control.should_stop():
            self._add_floor()
        self.model.minimize(sum(float(rate) * amount for amount, rate in self._costs))

    def _ticks(self, moment: float) -> int:
        return int((moment - self._origin) // self._tick)

    def _end(self, truck: int) -> Any:
        return self._start[truck] + self._duration[truck]

    def _add_trucks(self) -> None:
        problem, model, minutes = self._problem, self.model, self._tick / MINUTE
        self._start = []
        for n, duration in enumerate(self._duration):
            arrival, last = self._ticks(problem.arrival[n]), self._horizon
            if math.isfinite(problem.deadline[n]):
                last = min(last, self._ticks(problem.deadline[n]))
            self._start.append(model.new_int_var(arrival, last - duration, ""))
            self._costs.append((self._start[n] - arrival, problem.rates.waiting * minutes))
            if math.isfinite(problem.due[n]) and (due := self._ticks(problem.due[n])) < last:
                late = model.new_int_var(0, last - due, "")
                model.add_max_equality(late, [0, self._end(n) - due])
                self._costs.append((late, problem.rates.late * minutes))

    def _add_doors(self) -> None:
        problem, model = self._problem, self.model
        self._at = [
            {door: model.new_bool_var("") for door in np.flatnonzero(allowed).tolist()}
            for allowed in problem.allowed
        ]
        turns = list(zip(self._start, self._duration, self._at, strict=True))
        for doors in self._at:
            model.add_exactly_one(doors.values())
        for door in range(problem.door_count):
            model.add_no_overlap(
                model.new_optional_fixed_size_interval_var(start, duration, at[door], "")
                for start, duration, at in turns
                if door in at
            )
        # Implied, but they show a queue before any door is chosen.
        for trucks in (problem.outbound, ~problem.outbound, np.ones(len(turns), bool)):
            spans = [
                model.new_fixed_size_interval_var(*turns[n][:2], "") for n in np.flatnonzero(trucks)
            ]
            doors_for_them = int(problem.allowed[trucks].any(axis=0).sum())
            model.add_cumulative(spans, [1] * len(spans), doors_for_them)

    def _between_doors(self, table: Floats) -> list[Any]:
        """For each transfer, the entry of a table of whole numbers at its two trucks' doors."""
        problem, model, whole = self._problem, self.model, table.astype(np.int64)
        possible = whole[problem.crossings]
        if not len(possible) or np.ptp(possible) == 0:
            return [int(possible.max(initial=0))] * len(problem.pallets)
        entries: dict[int, Any] = {}
        for target in np.unique(problem.target).tolist():
            if self._control.should_stop():
                return [0] * len(problem.pallets)
            doors, there = list(self._at[target]), list(self._at[target].values())
            from_door = {}
            for door in np.flatnonzero(problem.door_takes[0]).tolist():
                row = whole[door, doors].tolist()
                from_door[door] = model.new_int_var(min(row), max(row), "")
                model.add(from_door[door] == cp_model.LinearExpr.weighted_sum(there, row))
            for k in problem.transfers_of[target].tolist():
                entries[k] = model.new_int_var(int(possible.min()), int(possible.max()), "")
                for door, chosen in self._at[problem.source[k]].items():
                    model.add(entries[k] == from_door[door]).only_enforce_if(chosen)
        return [entries[k] for k in range(len(entries))]

    def _add_transfers(self) -> None:
        problem, model, rates = self._problem, self.model, self._problem.rates
        if rates.handling:
            scale = _scale(problem.door_distance)
            distances = self._between_doors(np.floor(scale * problem.door_distance + 1e-6))
            self._costs += zip(distances, rates.handling * problem.pallets / scale, strict=True)
        for k, travel in enumerate(self._between_doors(problem.door_travel // self._tick)):
            ready = model.add(
                self._end(problem.source[k]) + travel <= self._start[problem.target[k]]
            )
            if problem.fixed_departures:
                self._made.append(model.new_bool_var(""))
                ready.only_enforce_if(self._made[k])
                self._costs.append((1 - self._made[k], rates.missed * problem.pallets[k]))

    def _add_floor(self) -> None:
        problem, model, spans = self._problem, self.model, []
        for k, (source, target) in enumerate(zip(problem.source, problem.target, strict=True)):
            leaves = self._end(target)
            if problem.fixed_departures:
                leaves = model.new_int_var(0, self._horizon, "")
                model.add(leaves == self._end(target)).only_enforce_if(self._made[k])
                model.add(leaves == self._horizon).only_enforce_if(~self._made[k])
            length = model.new_int_var(0, self._horizon, "")
            spans.append(model.new_interval_var(self._start[source], length, leaves, ""))
        scale = _scale(problem.pallets)
        pallets = np.floor(scale * problem.pallets + 1e-6).astype(np.int64).tolist()
        room = scale * (problem.floor_capacity + TOLERANCE)
        capacity = min(sum(pallets), math.floor(room + 1e-6))
        model.add_cumulative(spans, pallets, capacity)

    def hint(self, plan: Plan) -> None:
        for n, doors in enumerate(self._at):
            self.model.add_hint(self._start[n], self._ticks(plan.start[n]))
            for door, chosen in doors.items():
                self.model.add_hint(chosen, bool(door == plan.door[n]))

    def plan_of(self, solution: Any) -> Plan:
        doors = [next(d for d, chosen in at.items() if solution.value(chosen)) for at in self._at]
        ticks = np.array([solution.value(start) for start in self._start])
        return Plan(np.array(doors), self._origin + self._tick * ticks)
