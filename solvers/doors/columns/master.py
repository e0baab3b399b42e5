"""The restricted master program of F2.

The paper's pattern for an inbound door fixes each load's outbound door too. That choice is free for
each load, so here it is a variable of its own. The relaxation is the same, with far fewer patterns.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats
from solvers.doors.problem import INBOUND, OUTBOUND, Problem
from solvers.doors.room import side_of
from solvers.doors.tours import Tour, cost_of, leg_costs
from solvers.lp import Entries, Linear, Optimum


class Pattern(NamedTuple):
    door: int
    suppliers: tuple[int, ...]


class Prices(NamedTuple):
    """By door, as `side_of` lists them."""

    suppliers: Floats  # what each earns a pattern
    pattern_tolls: Floats
    loads: Floats  # what each earns a route
    route_tolls: Floats


class Master:
    def __init__(self, problem: Problem) -> None:
        assert problem.delivery
        self.program, self.legs = Linear(), leg_costs(problem)
        self.inbound, self.outbound = (side_of(problem, way) for way in (INBOUND, OUTBOUND))
        self.patterns: dict[Pattern, int] = {}  # and their columns
        self.tours: dict[Tour, int] = {}
        self._pallets = problem.loads.pallets
        self._supplier = problem.supplier[problem.loads.consignment]
        self._from, self._to = (
            {d: n for n, d in enumerate(side.doors.tolist())}
            for side in (self.inbound, self.outbound)
        )
        add, count = self.program.add_rows, len(self._pallets)
        self._docked = add(np.ones(len(problem.supplier_pallets)), 1)
        self._one_pattern = add(-np.inf, np.ones(len(self._from)))
        self._unloaded, self._loaded = (
            add(np.zeros((len(doors), count)), 0) for doors in (self._from, self._to)
        )
        self._room = add(-np.inf, self.outbound.pallets)
        self._trucks = add(-np.inf, self.outbound.trucks)
        self._fleet = add(-np.inf, min(count, problem.delivery.most_routes))
        i, j = np.nonzero(self.inbound.doors[:, None] != self.outbound.doors)
        distance = problem.door_distance[self.inbound.doors[i], self.outbound.doors[j]]
        costs = problem.handling_rate * np.outer(distance, self._pallets)
        ways = np.arange(costs.size).reshape(costs.shape)
        self.program.add_columns(
            costs, Entries.of((ways, self._unloaded[i], 1), (ways, self._loaded[j], 1))
        )
        dear = np.bincount(self._supplier, 4 * self.legs.max() + 2 * costs.max(axis=0) + 1)
        own = np.arange(len(dear))
        self._undocked = self.program.add_columns(dear, Entries.of((own, self._docked, 1)))

    def add_patterns(self, patterns: Iterable[Pattern]) -> bool:
        new, parts = [p for p in dict.fromkeys(patterns) if p not in self.patterns], []
        for n, (door, suppliers) in enumerate(new):
            at, loads = self._from[door], np.isin(self._supplier, suppliers)
            parts += [
                (n, [*self._docked[list(suppliers)], self._one_pattern[at]], 1),
                (n, self._unloaded[at, loads], -1),
            ]
            if door in self._to:  # an `either` door that unloads has no room for routes
                parts.append((n, self._room[self._to[door]], self.outbound.pallets[self._to[door]]))
        if new:
            columns = self.program.add_columns(np.zeros(len(new)), Entries.of(*parts), whole=True)
            self.patterns.update(zip(new, columns.tolist(), strict=True))
        return bool(new)

    def add_tours(self, tours: Iterable[Tour]) -> bool:
        new, parts = [t for t in dict.fromkeys(tours) if t.stops and t not in self.tours], []
        for n, (door, stops, _) in enumerate(new):
            at, loads = self._to[door], list(stops)
            rows = self._room[at], self._trucks[at], self._fleet
            parts += [
                (n, self._loaded[at, loads], -1),
                (n, rows, (self._pallets[loads].sum(), 1, 1)),
            ]
        if new:
            costs = [cost_of(self.legs, tour.stops) for tour in new]
            columns = self.program.add_columns(costs, Entries.of(*parts), whole=True)
            self.tours.update(zip(new, columns.tolist(), strict=True))
        return bool(new)

    def prices(self, optimum: Optimum) -> Prices:
        prices = optimum.prices
        brought = [np.bincount(self._supplier, row) for row in prices[self._unloaded]]
        lost = dict(zip(self._to, self.outbound.pallets * prices[self._room], strict=True))
        return Prices(
            prices[self._docked] - brought,
            -prices[self._one_pattern] - [lost.get(door, 0) for door in self._from],
            np.outer(prices[self._room], self._pallets) - prices[self._loaded],
            -prices[self._trucks] - prices[self._fleet],
        )

    def chosen(self, values: Floats) -> tuple[list[int], list[Tour]] | None:
        """Each supplier's door and the routes of a whole solution, if it docks everyone."""
        if values[self._undocked].max() > 0.5:
            return None
        doors = {
            m: p.door for p, n in self.patterns.items() if values[n] > 0.5 for m in p.suppliers
        }
        tours = [tour for tour, n in self.tours.items() if values[n] > 0.5]
        return [doors[m] for m in sorted(doors)], tours
