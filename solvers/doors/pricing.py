"""Finding the routes that a linear program would gain by."""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.doors.kernels.ng_routes import (
    ENDING,
    LABEL,
    NEIGHBOURS,
    WAITING,
    Labels,
    Roads,
    find_routes,
)
from solvers.doors.problem import SLACK, Problem
from solvers.doors.tours import Stops, leg_costs
from solvers.doors.units import Units

_MOST_LABELS, _MOST_STEPS = 2_000_000, 50_000_000  # so that Stop answers soon
_QUICK_SUCCESSORS = 14


class Priced(NamedTuple):
    routes: list[Stops]  # those with a reduced cost below 0, the best first
    least: float  # no plan's routes have less reduced cost together; -inf if that is unknown


class RoutePricer:
    def __init__(self, problem: Problem) -> None:
        assert problem.delivery
        self.legs, self.pallets = leg_costs(problem), problem.loads.pallets.astype(float)
        count, self._vehicle = len(self.pallets), problem.delivery.capacity
        self._most_routes = min(count, problem.delivery.most_routes)
        self.tolerance = 1e-7 * float(self.legs.max()) + 1e-7
        apart = (self.legs + self.legs.T)[:-1, :-1] + np.diag(np.full(count, np.inf))
        others = np.argsort(apart, axis=1, kind="stable")[:, :-1].astype(np.uint16, order="C")
        self._all, self._nearest = others, others[:, :_QUICK_SUCCESSORS].copy()
        near = others[:, :NEIGHBOURS].copy()
        bit = np.zeros((count, count), np.uint8)
        np.put_along_axis(bit, near, 1 << np.arange(near.shape[1]), axis=1)
        self._units = Units(problem)
        self._roads = Roads(self.legs, self.pallets, near, self._units.a_pallet, bit)
        self._work = Labels(
            np.empty(_MOST_LABELS, LABEL),
            np.empty(_MOST_LABELS, WAITING),
            np.empty((count, 1 << near.shape[1])),
            np.full((1, count), -np.inf),
            np.empty(count, ENDING),
        )

    def price(self, prizes: Floats, toll: float, capacity: float = np.inf) -> Priced:
        work, prizes = self._work, np.ascontiguousarray(prizes, float)
        if self._units.usable:
            hopes = np.minimum.accumulate(self._units.ways_home(self.legs, prizes))
            work = work._replace(hopes=np.ascontiguousarray(hopes))
        return self._price(work, self._all, prizes, toll, capacity)

    def quickly(self, prizes: Floats, toll: float, capacity: float = np.inf) -> list[Stops]:
        """Some good routes, from neighbour to neighbour."""
        work = self._work._replace(least=np.empty((len(prizes), 1)))
        return self._price(work, self._nearest, prizes, toll, capacity).routes

    def _price(
        self, work: Labels, successors: Ints, prizes: Floats, toll: float, capacity: float
    ) -> Priced:
        room = float(min(capacity, self._vehicle, self.pallets.sum()) + SLACK)
        work.least[:], work.endings[:] = np.inf, (0, 0, 0)
        prizes = np.ascontiguousarray(prizes, float)
        whole = find_routes(self._roads, work, successors, prizes, float(toll), room, _MOST_STEPS)
        endings = np.sort(work.endings[work.endings["cost"] < -self.tolerance], order="cost")
        least = max(
            self.pallets.sum() * work.endings["ratio"].min(),
            self._most_routes * work.endings["cost"].min(),
        )
        routes = [self._stops(label) for label in endings["label"].tolist()]
        return Priced(routes, float(least) if whole else -np.inf)

    def _stops(self, label: int) -> Stops:
        stops = []
        while label:
            _, label, at, _ = self._work.labels[label].tolist()
            stops.append(at)
        return tuple(reversed(stops))
