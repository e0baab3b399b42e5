"""A bound on routing from the roads between stores, with rounded capacity cuts.

Every set of stores is entered and left by as many routes as its pallets need. That holds with
split deliveries, and doesn't mind long routes. Each road counts in its shorter direction.
"""

from collections.abc import Iterator

import numpy as np

from solvers.arrays import Bools, Floats, Ints
from solvers.control import Control
from solvers.doors.problem import Problem
from solvers.doors.room import Fleet
from solvers.lp import Entries, Linear

MOST_STORES = 1_200
_FIRST_ROADS, _SEEDS, _NEW_CUTS = 6, 100, 60
_LEAST_VIOLATION, _NO_GAIN = 0.02, 1e-6
_PATIENCE, _LEAST_GAIN = 6, 3e-4  # it ends when so many rounds have gained less


class _Roads:
    """The cross-dock is the last place, and in no set. Each row is a set's."""

    def __init__(self, problem: Problem) -> None:
        delivery = problem.delivery
        assert delivery
        self.fleet, self.pallets = Fleet(problem), problem.store_pallets
        self._cost = delivery.cost_per_distance * np.minimum(delivery.distance, delivery.distance.T)
        self._cost[-1] += delivery.cost_per_trip / 2
        self._cost[:, -1] += delivery.cost_per_trip / 2
        np.fill_diagonal(self._cost, np.inf)
        # The most visits to each store. An oversize consignment may come in any number of parts.
        self._visits = np.bincount(problem.store, np.where(problem.oversize, np.inf, 1))
        count = len(self.pallets)
        self.program, self._sets = Linear(), np.eye(count, count + 1, dtype=bool)
        self._ends = np.zeros((2, 0), int)
        self.program.add_rows(2 * self.fleet.routes_for(self.pallets), 2 * self._visits)
        near = np.zeros(self._cost.shape, bool)
        np.put_along_axis(near, self._cost.argsort(axis=1)[:, :_FIRST_ROADS], True, axis=1)
        near[:, -1] = True
        self._add_roads(near)
        self.add_cuts(np.ones((1, count), bool))

    def _crossing(self, sets: Bools, ends: Ints) -> Bools:
        return sets[:, ends[0]] != sets[:, ends[1]]

    def _add_roads(self, wanted: Bools) -> bool:
        new = np.triu(wanted | wanted.T, 1)
        new[*self._ends] = False
        if (ends := np.array(np.nonzero(new))).size:
            rows, roads = np.nonzero(self._crossing(self._sets, ends))
            self.program.add_columns(self._cost[*ends], Entries.of((roads, rows, 1)))
            self._ends = np.hstack([self._ends, ends])
        return bool(ends.size)

    def add_cuts(self, stores: Bools) -> None:
        sets = np.pad(stores, ((0, 0), (0, 1)))
        entries = Entries.of((*np.nonzero(self._crossing(sets, self._ends)), 1))
        self.program.add_rows(2 * self.fleet.routes_for(stores @ self.pallets), np.inf, entries)
        self._sets = np.vstack([self._sets, sets])

    def drop_idle_cuts(self, driven: Floats) -> None:
        needed = 2 * self.fleet.routes_for(self._sets[:, :-1] @ self.pallets)
        used = driven > 0
        idle = (
            self._crossing(self._sets, self._ends[:, : len(used)][:, used]) @ driven[used]
            > needed + 0.3
        )
        idle[: len(self.pallets) + 1] = False
        self.program.drop_rows(np.flatnonzero(idle))
        self._sets = self._sets[~idle]

    def price_roads(self, prices: Floats) -> tuple[float, bool]:
        """The most that the roads left out could save, and whether any were added."""
        count = len(self.pallets)
        binding = count + np.flatnonzero(prices[count:])
        sets = self._sets[binding].astype(float)
        alone = np.append(prices[:count], 0) + prices[binding] @ sets
        reduced = self._cost - alone - alone[:, None] + 2 * (sets.T * prices[binding]) @ sets
        best = np.zeros(reduced.shape, bool)
        best[np.arange(count + 1), reduced.argmin(axis=1)] = True
        return self._most_saving(reduced[:-1, :-1]), self._add_roads(best & (reduced < -_NO_GAIN))

    def _most_saving(self, reduced: Floats) -> float:
        """A drive is charged half to each end, or wholly to the end whose visits are limited."""
        limited = np.isfinite(self._visits)
        if (reduced[np.ix_(~limited, ~limited)] < -_NO_GAIN).any():
            return np.inf
        by_visit = (reduced[limited] * np.where(limited, 1, 2)).min(axis=1).clip(max=0)
        return -float(self._visits[limited] @ by_visit)

    def traffic(self, driven: Floats) -> Floats:
        between = np.zeros(self._cost.shape)
        between[*self._ends[:, : len(driven)]] = driven
        return between + between.T


def _violated(
    roads: _Roads, traffic: Floats, random: np.random.Generator, control: Control
) -> Bools:
    """Sets grow from seeds, each by the store that is most tied to it."""
    count, degree = len(roads.pallets), traffic.sum(axis=1)[:-1]
    added = random.permutation(count)[:_SEEDS]
    own = np.arange(len(added))
    ties = 1e-3 * random.random((len(own), count)) - (degree / 2 - 1)
    noise, joined = ties.copy(), np.full((len(own), count), count)
    pallets, border, violations = np.zeros(len(own)), np.zeros(len(own)), []
    for size in range(count):
        border += degree[added] - 2 * (ties[own, added] - noise[own, added])
        pallets += roads.pallets[added]
        violations.append(2 * roads.fleet.routes_for(pallets) - border)
        joined[own, added], ties[own, added] = size, -np.inf
        ties += traffic[added, :-1]
        added = ties.argmax(axis=1)
        if control.should_stop():
            return np.zeros((0, count), bool)
    violation = np.array(violations)
    weighed = np.where(
        violation > _LEAST_VIOLATION, violation / np.arange(1, count + 1)[:, None] ** 0.5, 0
    )
    seeds = np.tile(own, 2)
    sizes = np.concatenate([weighed.argmax(axis=0), violation.argmax(axis=0)])
    ranked = np.argsort(-weighed[sizes, seeds], kind="stable")
    ranked = ranked[weighed[sizes, seeds][ranked] > 0]
    sets = joined[seeds[ranked]] <= sizes[ranked, None]
    distinct = np.sort(np.unique(np.packbits(sets, axis=1), axis=0, return_index=True)[1])
    return sets[np.union1d(distinct[:_NEW_CUTS], distinct[:: max(1, len(distinct) // 10)])]


def cut_bounds(problem: Problem, control: Control) -> Iterator[float]:
    roads, random, history = _Roads(problem), np.random.default_rng(0), list[float]()
    while optimum := roads.program.relax(control):
        saving, grown = roads.price_roads(optimum.prices)
        yield optimum.cost - saving
        history.append(optimum.cost)
        gain = history[-1] - history[-1 - _PATIENCE] if len(history) > _PATIENCE else np.inf
        cuts = _violated(roads, roads.traffic(optimum.values), random, control)
        if not grown and (not len(cuts) or abs(gain) <= _LEAST_GAIN * optimum.cost):
            return
        roads.drop_idle_cuts(optimum.values)
        roads.add_cuts(cuts)
