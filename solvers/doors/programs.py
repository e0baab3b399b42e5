"""The whole problem as one integer program.

With routes it is the paper's flow formulation F1, with `either` doors and limits on trucks added.
With direct delivery it is the linearisation of Nassief, Contreras and As'ad (2016), which is F1's
part for the doors with a store's consignments kept together.
"""

from itertools import combinations, pairwise, permutations

import numpy as np

from solvers.arrays import Floats
from solvers.doors.plan import Plan
from solvers.doors.problem import INBOUND, OUTBOUND, SLACK, Problem
from solvers.doors.room import Fleet
from solvers.doors.tours import Tour, leg_costs, plan_of, tours_of
from solvers.mip import Program

_HOME = -1
_MOST_CUTS = 400


class DoorsProgram(Program):
    def __init__(self, problem: Problem, *, strengthened: bool = True) -> None:
        """`strengthened` adds rows that the paper lacks, and that no plan breaks."""
        super().__init__("doors")
        self._problem, loads = problem, problem.loads
        self._sizes = (
            problem.supplier_pallets,
            loads.pallets if problem.delivery else problem.store_pallets,
        )
        self._doors = [np.flatnonzero(takes).tolist() for takes in problem.door_takes]
        self._at = [self._docking(direction) for direction in (INBOUND, OUTBOUND)]
        self._legs: dict[tuple[int, int], dict[int, int]] = {}  # by ends, and then door
        self._add_directions()
        self._add_crossings()
        if problem.delivery:
            self._add_routes(problem.delivery.capacity + SLACK, problem.delivery.most_routes)
            self._add_flows(problem.delivery.capacity + SLACK, strengthened)
            if strengthened:
                self._add_cuts(problem.delivery.capacity + SLACK)

    def _docking(self, direction: int) -> list[dict[int, int]]:
        """For each supplier, or each store or load, a variable by door."""
        problem, side, sizes = self._problem, ("in", "out")[direction], self._sizes[direction]
        doors = self._doors[direction]
        at = [{d: self.variable(f"{side}_{n}_at_{d}") for d in doors} for n in range(len(sizes))]
        for n, own in enumerate(at):
            self.require(f"{side}_{n}_docks", dict.fromkeys(own.values(), 1), 1, 1)
        for door in doors:
            pallets = {own[door]: size for own, size in zip(at, sizes, strict=True)}
            self.require(
                f"{side}_pallets_{door}", pallets, most=problem.door_capacity[door] + SLACK
            )
            if direction == INBOUND or problem.delivery is None:
                trucks = dict.fromkeys(pallets, 1)
                self.require(f"{side}_trucks_{door}", trucks, most=problem.door_most_trucks[door])
        return at

    def _add_directions(self) -> None:
        for door in np.flatnonzero(self._problem.door_takes.all(axis=0)).tolist():
            inbound = self.variable(f"inbound_{door}")
            for n, own in enumerate(self._at[INBOUND]):
                self.require(f"in_{n}_may_use_{door}", {own[door]: 1, inbound: -1}, most=0)
            for n, own in enumerate(self._at[OUTBOUND]):
                self.require(f"out_{n}_may_use_{door}", {own[door]: 1, inbound: 1}, most=1)

    def _add_crossings(self) -> None:
        problem = self._problem
        for k, (consignment, pallets) in enumerate(zip(*problem.loads, strict=True)):
            costs = problem.handling_rate * pallets * problem.door_distance
            ways = {
                (i, j): self.variable(f"cross_{k}_{i}_{j}", costs[i, j], whole=False)
                for i in self._doors[INBOUND]
                for j in self._doors[OUTBOUND]
                if i != j
            }
            trucks = (
                problem.supplier[consignment],
                k if problem.delivery else problem.store[consignment],
            )
            for direction, truck in enumerate(trucks):
                rows = {door: {docks: -1.0} for door, docks in self._at[direction][truck].items()}
                for ends, way in ways.items():
                    rows[ends[direction]][way] = 1
                for door, terms in rows.items():
                    self.require(f"passes_{k}_{direction}_{door}", terms, 0, 0)

    def _add_routes(self, capacity: float, most_routes: float) -> None:
        costs, doors = leg_costs(self._problem), self._doors[OUTBOUND]
        sizes, places = np.append(self._sizes[OUTBOUND], 0), range(_HOME, len(costs) - 1)
        for a, b in permutations(places, 2):
            if sizes[a] + sizes[b] <= capacity:
                name = f"drive_{a + 1}_{b + 1}"
                self._legs[a, b] = {
                    j: self.variable(f"{name}_from_{j}", costs[a, b]) for j in doors
                }
        for j in doors:
            for k, own in enumerate(self._at[OUTBOUND]):
                for end in range(2):
                    terms = {legs[j]: 1.0 for ends, legs in self._legs.items() if ends[end] == k}
                    self.require(f"visits_{k}_{j}_{end}", terms | {own[j]: -1}, 0, 0)
            self.require(
                f"out_trucks_{j}", self._departures(j), most=self._problem.door_most_trucks[j]
            )
        self.require("vehicles", self._departures(*doors), most=most_routes)

    def _departures(self, *doors: int) -> dict[int, float]:
        return {legs[j]: 1 for (a, _), legs in self._legs.items() if a == _HOME for j in doors}

    def _add_flows(self, capacity: float, by_leg: bool) -> None:
        """The share of each load that rides each leg. They rule out subtours and overloads."""
        sizes = np.append(self._sizes[OUTBOUND], 0)
        loads = range(len(sizes) - 1)
        kept: dict[tuple[int, int], dict[int, float]] = {(k, n): {} for k in loads for n in loads}
        aboard: dict[tuple[int, ...], dict[int, float]] = {}
        for (a, b), legs in self._legs.items():
            room = aboard.setdefault((a, b) if by_leg else (a,), {})
            room |= dict.fromkeys(legs.values(), sizes[a] - capacity)
            for k in loads if b != _HOME else ():
                if k != a:
                    name = f"{k}_on_{a + 1}_{b + 1}"
                    ride = self.variable(f"ride_{name}", whole=False)
                    self.require(
                        f"driven_{name}", {ride: 1, **dict.fromkeys(legs.values(), -1)}, most=0
                    )
                    room[ride], kept[k, b][ride] = sizes[k], 1
                    if a != _HOME:
                        kept[k, a][ride] = -1
        for (k, place), terms in kept.items():
            self.require(f"kept_{k}_{place}", terms, k == place, k == place)
        for n, terms in enumerate(aboard.values()):
            self.require(f"vehicle_{n}", terms, most=0)

    def _add_cuts(self, capacity: float) -> None:
        """Whole routes: for each door's pallets, and into the largest sets of loads."""
        sizes, fleet, doors = self._sizes[OUTBOUND], Fleet(self._problem), self._doors[OUTBOUND]
        for j in doors:
            routes = self.variable(f"routes_{j}", most=len(sizes))
            self.require(f"counted_{j}", self._departures(j) | {routes: -1}, 0, 0)
            pallets = {own[j]: size for own, size in zip(self._at[OUTBOUND], sizes, strict=True)}
            self.require(f"routes_for_{j}", pallets | {routes: -capacity}, most=0)
        left_out = (out for size in range(4) for out in combinations(range(len(sizes)), size))
        for n, out in zip(range(_MOST_CUTS), left_out, strict=False):
            if inside := set(range(len(sizes))).difference(out):
                entering = (
                    legs for (a, b), legs in self._legs.items() if a not in inside and b in inside
                )
                terms = {leg: 1 for legs in entering for leg in legs.values()}
                self.require(
                    f"entered_{n}", terms, float(fleet.routes_for(sizes[list(inside)].sum()))
                )

    def start_from(self, plan: Plan) -> dict[int, float]:
        start = {
            own[door]: 1.0 for own, door in zip(self._at[INBOUND], plan.supplier_door, strict=True)
        }
        start |= {self._at[OUTBOUND][n][door]: 1 for n, door in enumerate(plan.store_door)}
        for door, stops, _ in tours_of(self._problem, plan):
            start |= {
                self._legs[ends][door]: 1
                for ends in pairwise((_HOME, *stops, _HOME))
                if ends in self._legs
            }
        return start

    def plan_of(self, values: Floats) -> Plan:
        suppliers, others = (
            tuple(max(own, key=lambda door: values[own[door]]) for own in at) for at in self._at
        )
        if self._problem.delivery is None:
            return Plan(suppliers, store_door=others)
        driven = [
            ends for ends, legs in self._legs.items() if values[list(legs.values())].sum() > 0.5
        ]
        after, tours = dict(driven), []
        for stops in ([b] for a, b in driven if a == _HOME):
            while after[stops[-1]] != _HOME:
                stops.append(after[stops[-1]])
            tours.append(Tour(others[stops[0]], tuple(stops)))
        return plan_of(self._problem, suppliers, tours)
