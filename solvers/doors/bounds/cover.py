"""A bound on routing alone: cover the loads with fractions of ng-routes, by column generation."""

from collections.abc import Iterable, Iterator
from heapq import nsmallest
from itertools import chain

import numpy as np

from solvers.control import Control
from solvers.doors.bounds.box import Box
from solvers.doors.bounds.simple import round_trips
from solvers.doors.pricing import RoutePricer
from solvers.doors.problem import OUTBOUND, Problem
from solvers.doors.room import side_of
from solvers.doors.tours import Stops, cost_of
from solvers.lp import Entries, Linear

MOST_LOADS = 1_000
_MOST_FAILURES = 3
_SMALL_GAIN = 2e-3  # after which the routes are priced exactly, and the box moves


class Cover:
    def __init__(
        self, problem: Problem, pricer: RoutePricer, least_routes: int, routes: Iterable[Stops]
    ) -> None:
        delivery, count = problem.delivery, len(pricer.pallets)
        assert delivery
        self._pricer, self._program = pricer, Linear()
        self._limits = least_routes, min(count, delivery.most_routes)
        self._room = float(side_of(problem, OUTBOUND).pallets.max())
        rows = self._program.add_rows(np.ones(count), 1)
        self._program.add_rows(*self._limits)
        trips = round_trips(delivery)[problem.store[problem.loads.consignment]]
        self.prices = trips * pricer.pallets / delivery.capacity  # of the loads
        self._box = Box(self._program, rows, self.prices)
        self._known: dict[Stops, None] = {}
        self.in_use: list[Stops] = []
        self._add(chain(((load,) for load in range(count)), filter(None, routes)))

    def _add(self, routes: Iterable[Stops]) -> bool:
        if new := [stops for stops in dict.fromkeys(routes) if stops not in self._known]:
            self._known.update(dict.fromkeys(new))
            owners = np.repeat(np.arange(len(new)), [len(stops) for stops in new])
            entries = Entries.of(
                (owners, list(chain(*new)), 1), (np.arange(len(new)), len(self._pricer.pallets), 1)
            )
            self._program.add_columns([cost_of(self._pricer.legs, stops) for stops in new], entries)
        return bool(new)

    def best_routes(self, count: int) -> list[Stops]:
        """Of those met that visit no load twice, by their reduced cost."""
        legs, routes = self._pricer.legs, (own for own in self._known if len(set(own)) == len(own))
        return nsmallest(
            count, routes, lambda own: cost_of(legs, own) - self.prices[list(own)].sum()
        )

    def bounds(self, control: Control) -> Iterator[float]:
        """Lagrangian ones, so each is valid. It gives up on routes too long to price."""
        pricer, box, best, failures = self._pricer, self._box, -np.inf, 0
        before = np.inf
        while failures < _MOST_FAILURES and (optimum := self._program.relax(control)):
            routes, prices, bonus = list(self._known), optimum.prices[:-1], optimum.prices[-1]
            self.in_use = [
                routes[n] for n in np.flatnonzero(optimum.values[len(box.columns) :] > 1e-9)
            ]
            gain, before = before - optimum.cost, optimum.cost
            quick = self._add(pricer.quickly(prices, -bonus, self._room))
            if quick and not 0 <= gain < _SMALL_GAIN * optimum.cost:
                yield best
                continue
            priced = pricer.price(prices, -bonus, self._room)
            fleet = bonus * self._limits[int(bonus < 0)]
            bound, added = (
                float(prices.sum() + fleet + priced.least),
                self._add(priced.routes) or quick,
            )
            failures = failures + 1 if np.isinf(bound) else 0
            self.prices = prices + fleet * pricer.pallets / pricer.pallets.sum()
            box.move_to(optimum, widen=not added)
            yield (best := max(best, bound))
            if not (added or box.binds(optimum)):
                return
