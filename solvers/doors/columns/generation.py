"""Solving F2's relaxation: knapsacks for the inbound doors, and ng-routes for the outbound ones.

Fractions of routes and suppliers can be spread over the doors at will, so the relaxation is nearly
always the routing bound plus the transportation bound. Both are quick, and they give the master
its first routes and a Lagrangian bound that it then only has to meet.
"""

from collections.abc import Iterator
from itertools import count

import numpy as np

from solvers.control import Control
from solvers.doors.bounds.cover import Cover
from solvers.doors.bounds.handling import priced_crossing
from solvers.doors.columns.master import Master, Pattern, Prices
from solvers.doors.kernels.knapsack import PIECE, best_fill
from solvers.doors.pricing import RoutePricer
from solvers.doors.problem import SLACK, Problem
from solvers.doors.tours import Stops, Tour, cost_of

_KNAPSACK_STEPS, _ROUTES_A_DOOR = 2_000_000, 10
_FULL_PRICING_EVERY = 5
_CONVERGED = 1e-6
_ROUTES_FOR_PLANS = 1_500


class Generation:
    def __init__(self, problem: Problem, master: Master) -> None:
        self._problem, self._master, self._pricer = problem, master, RoutePricer(problem)
        self._cover = Cover(problem, self._pricer, 0, (tour.stops for tour in master.tours))
        self.converged = False

    def bounds(self, control: Control) -> Iterator[float]:
        """Lagrangian ones, so it may be left at any time."""
        problem, master, cover = self._problem, self._master, self._cover
        best = handling = priced_crossing(problem, control).least
        for routing in cover.bounds(control.part(0.5)):
            yield (best := max(best, handling + routing))
        master.add_tours(tour for stops in cover.in_use for tour in self._at_each_door(stops))
        for turn in count():
            if (optimum := master.program.relax(control)) is None:
                return
            if optimum.cost <= best * (1 + _CONVERGED):
                break
            prices = master.prices(optimum)
            patterns, by_patterns = self._price_patterns(prices)
            tours, by_tours = self._price_routes(prices, turn % _FULL_PRICING_EVERY > 0, control)
            yield (best := max(best, optimum.cost + by_patterns + by_tours))
            if not master.add_patterns(patterns) | master.add_tours(tours):
                if np.isinf(by_tours):
                    return
                break
        self.converged = True

    def widen(self) -> None:
        """Give the master more of the routes met, to make whole plans from."""
        most = _ROUTES_FOR_PLANS // len(self._master.outbound.doors)
        routes = self._cover.best_routes(most)
        self._master.add_tours(tour for stops in routes for tour in self._at_each_door(stops))

    def _at_each_door(self, stops: Stops) -> list[Tour]:
        outbound, pallets = self._master.outbound, self._pricer.pallets[list(stops)].sum()
        return [Tour(door, stops) for door in outbound.doors[outbound.pallets >= pallets].tolist()]

    def _price_patterns(self, prices: Prices) -> tuple[list[Pattern], float]:
        """With the most that patterns could gain. Each is offered to every door that it fits."""
        inbound, sizes, patterns, gain = (
            self._master.inbound,
            self._problem.supplier_pallets,
            [],
            0.0,
        )
        for n, (prizes, toll) in enumerate(
            zip(prices.suppliers, prices.pattern_tolls, strict=True)
        ):
            wanted = np.flatnonzero(prizes > 0)
            pieces = np.zeros(len(wanted), PIECE)
            pieces["value"], pieces["weight"], pieces["number"] = (
                prizes[wanted],
                sizes[wanted],
                wanted,
            )
            most = best_fill(
                pieces, float(inbound.pallets[n]), float(inbound.trucks[n]), _KNAPSACK_STEPS
            )
            gain += min(0.0, toll - most)
            taken = np.sort(pieces["number"][pieces["taken"] > 0])
            if len(taken) and toll - prizes[taken].sum() < -self._pricer.tolerance:
                fits = (inbound.pallets + SLACK / 2 >= sizes[taken].sum()) & (
                    inbound.trucks >= len(taken)
                )
                patterns += [
                    Pattern(door, tuple(taken.tolist())) for door in inbound.doors[fits].tolist()
                ]
        return patterns, gain

    def _price_routes(
        self, prices: Prices, reuse: bool, control: Control
    ) -> tuple[list[Tour], float]:
        """With `reuse`, a door that gains by another's route is not priced, as in the paper."""
        outbound, pricer = self._master.outbound, self._pricer
        found: dict[Stops, float] = {}
        tours, gain = [], 0.0
        for door, room, prizes, toll in zip(
            outbound.doors.tolist(), outbound.pallets, prices.loads, prices.route_tolls, strict=True
        ):
            own = [
                stops
                for stops, cost in found.items()
                if reuse
                and cost + toll - prizes[list(stops)].sum() < -pricer.tolerance
                and pricer.pallets[list(stops)].sum() <= room
            ]
            if own or control.should_stop():
                gain = -np.inf
            else:
                priced = pricer.price(prizes, toll, room)
                own, gain = priced.routes, min(gain, priced.least)
                found |= {stops: cost_of(pricer.legs, stops) for stops in own[:_ROUTES_A_DOOR]}
            tours += [Tour(door, stops) for stops in own[:_ROUTES_A_DOOR]]
        return tours, gain
