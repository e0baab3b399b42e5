"""Delivery by routes as a model for annealing: plans to kernel arrays and back."""

from itertools import chain, takewhile
from operator import itemgetter

import numpy as np

from solvers.annealing import Cooling
from solvers.doors.kernels.dock import Dock, new_dock
from solvers.doors.kernels.freight import (
    CLOSED,
    KEEPS_DOOR,
    KEEPS_VEHICLE,
    STAYS,
    Freight,
    new_freight,
)
from solvers.doors.kernels.tours import Tours, new_tours
from solvers.doors.kernels.walks import load_routes, save_routes, walk_routes
from solvers.doors.pins import find_pinned, with_pinned_parts_apart
from solvers.doors.plan import Plan, Route
from solvers.doors.problem import Delivery, Problem
from solvers.doors.splits import split_as, with_parts_joined, with_spare_parts, without_empty_parts
from solvers.doors.tours import tours_of
from solvers.doors.walker import DockWalker, State, crossing_spread, new_penalty, new_snapshot

_NEAR_PLACES = 5
# Temperatures, as shares of the cost of a small change.
_HOT, _COLD = 0.55, 0.03


def _as_searched(problem: Problem, plan: Plan) -> Plan:
    if not problem.has_oversize:
        return plan
    return with_pinned_parts_apart(problem, without_empty_parts(problem, plan))


class RoutesModel:
    def __init__(self, problem: Problem, delivery: Delivery, start: Plan | None = None) -> None:
        """With pins or splits it needs the plan that it will start from, which keeps the pins."""
        if start:
            start = _as_searched(problem, start)
        problem = with_spare_parts(split_as(problem, start) if start else problem)
        self._problem, self._delivery = problem, delivery
        self._suppliers = len(problem.supplier_pallets)
        self._freight = new_freight(problem, delivery)
        self._names = self._mark_pinned(start) if start and problem.route_pins else {}
        self._room = new_tours(problem, delivery).stops.shape
        loads = np.count_nonzero(problem.loads.pallets)
        piece = float(problem.pallets.sum() / loads)
        scale = self._cost_of_a_small_change(piece) or 1.0
        size = int(loads) + self._suppliers
        self.cooling = Cooling(
            _HOT * scale, _COLD * scale, 40 * size**2, 300 * size**3, ample_replicas=20
        )
        self._weight = scale / piece
        self._penalty = new_penalty(problem, self._weight, piece, piece)

    def _mark_pinned(self, plan: Plan) -> dict[int, str]:
        """Returns the name of each pinned load's route."""
        tours, names = tours_of(self._problem, plan), dict[int, str]()
        for pin in self._problem.route_pins:
            found = find_pinned(self._problem, plan, pin)
            assert found
            loads = [tours[found[0]].stops[position] for position in found[1]]
            self._freight.loads["pins"][loads] = (
                STAYS
                | KEEPS_DOOR * (pin.door is not None)
                | KEEPS_VEHICLE * (pin.vehicle is not None)
                | CLOSED * pin.closed
            )
            names |= dict.fromkeys(loads, pin.name)
        return names

    def _cost_of_a_small_change(self, piece: float) -> float:
        delivery = self._delivery
        near = min(_NEAR_PLACES, delivery.home)
        legs = [np.partition(row, near)[: near + 1].sum() / near for row in self._freight.leaving]
        usual = max(delivery.usable, key=lambda vehicle: vehicle.capacity)
        share_of_trip = usual.cost_per_trip * piece / usual.capacity
        driving = usual.cost_per_distance * float(np.mean(legs))
        return driving + piece * crossing_spread(self._problem) + 0.1 * share_of_trip

    def new_walker(self) -> DockWalker:
        problem, loads = self._problem, self._freight.loads
        tours = new_tours(problem, self._delivery)
        dock = new_dock(problem, len(tours.routes), len(loads), self._penalty)
        dock.trucks["pallets"][: self._suppliers] = problem.supplier_pallets
        dock.trucks["first_flow"][1 : self._suppliers] = np.bincount(loads["supplier"]).cumsum()[
            :-1
        ]
        return _RoutesWalker(self._freight, tours, dock)

    def state_of(self, plan: Plan) -> State:
        """The state of a plan that delivers everything, in the split that the model began with."""
        problem, plan = self._problem, _as_searched(self._problem, plan)
        routes = self._fitted([list(tour.stops) for tour in tours_of(problem, plan)])
        most_routes, loads = self._room[0], len(self._freight.loads)
        snapshot = new_snapshot(
            self._suppliers + most_routes, most_routes, loads, problem.has_oversize
        )
        snapshot.pallets[:] = problem.loads.pallets[: len(snapshot.pallets)]
        doors = plan.supplier_door + tuple(route.door for route in plan.routes[: len(routes)])
        snapshot.doors[: len(doors)] = doors
        snapshot.sizes[: len(routes)] = [len(route) for route in routes]
        snapshot.vehicles[: len(routes)] = self._within_counts(plan.routes[: len(routes)])
        snapshot.stops[: snapshot.sizes.sum()] = list(chain(*routes))
        return State(snapshot, np.full(self._problem.door_count + 2, self._weight))

    def _fitted(self, routes: list[list[int]]) -> list[list[int]]:
        """Spread the loads of routes for which there is no vehicle over the others."""
        most_routes = self._room[0]
        kept = routes[:most_routes]
        open_ = [route for route in kept if not self._freight.loads["pins"][route[0]] & CLOSED]
        for load in chain(*routes[most_routes:]):
            min(open_ or kept, key=len).append(load)
        return kept

    def _within_counts(self, routes: tuple[Route, ...]) -> list[int]:
        """Their vehicles, with a spare kind for each one too many."""
        spare, kinds = np.array([each.number for each in self._delivery.vehicles], float), []
        for route in routes:
            kinds.append(route.vehicle if spare[route.vehicle] >= 1 else int(spare.argmax()))
            spare[kinds[-1]] -= 1
        return kinds

    def plan_of(self, state: State) -> Plan:
        snapshot, problem = state.snapshot, self._problem
        doors, stops = snapshot.doors.tolist(), snapshot.stops.tolist()
        sizes = snapshot.pallets if problem.has_oversize else problem.loads.pallets
        consignments = problem.loads.consignment[snapshot.stops].tolist()
        pallets = sizes[snapshot.stops].tolist()
        routes, first = [], 0
        each = doors[self._suppliers :], snapshot.sizes.tolist(), snapshot.vehicles.tolist()
        for door, size, vehicle in takewhile(itemgetter(1), zip(*each, strict=True)):
            aboard = slice(first, first := first + size)
            names = [self._names.get(load, "") for load in stops[aboard]]
            freight = tuple(consignments[aboard]), tuple(pallets[aboard])
            route = Route(door, *freight, max(names), vehicle)
            if problem.has_oversize:
                route = with_parts_joined(problem, route, apart=list(map(bool, names)))
            routes.append(route)
        return Plan(tuple(doors[: self._suppliers]), tuple(sorted(routes)))


class _RoutesWalker(DockWalker):
    def __init__(self, freight: Freight, tours: Tours, dock: Dock) -> None:
        if splits := bool(freight.terms[0]["splits"]):
            freight = freight._replace(loads=freight.loads.copy())
        self._freight, self._tours = freight, tours
        self._shape = len(dock.trucks), len(tours.routes), len(freight.loads), splits
        super().__init__(dock, new_snapshot(*self._shape))

    def walk(self, steps: int, temperature: float) -> None:
        walk_routes(
            self._freight, self._tours, self.dock, self.best_met, self.random, steps, temperature
        )

    def load(self, state: State) -> None:
        load_routes(self._freight, self._tours, self.dock, state.snapshot)
        self._tours.tally["weight"], self._tours.tally["time_weight"] = state.weights[-2:]

    def current(self) -> State:
        snapshot = new_snapshot(*self._shape)
        save_routes(self._freight, self._tours, self.dock, snapshot)
        tally = self._tours.tally
        weights = np.concatenate([self.dock.doors["weight"], tally["weight"], tally["time_weight"]])
        return State(snapshot, weights)
