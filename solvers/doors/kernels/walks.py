"""The kernels that Python calls: so many annealing steps at one temperature."""

import math
from typing import NamedTuple

from solvers.arrays import Floats, Ints
from solvers.doors.kernels.dock import (
    Dock,
    adapt_weights,
    adapted,
    recount,
    total_excess,
    total_penalty,
)
from solvers.doors.kernels.door_moves import try_door_move
from solvers.doors.kernels.fleet import refit, shake_vehicles, survey
from solvers.doors.kernels.freight import KEEPS_DOOR, Freight
from solvers.doors.kernels.parts import settle_parts
from solvers.doors.kernels.recreate import reinsert
from solvers.doors.kernels.ruin import remove_strings
from solvers.doors.kernels.tours import (
    UNROUTED,
    Tours,
    clear,
    keep,
    own_overload,
    reprice,
    route_cost,
    take_back,
)
from solvers.jit import Random, inner, kernel, signed, uniform

_DOOR_MOVES_PER_STEP = 100
_STEPS_BETWEEN_DOOR_MOVES = 32
_DOOR_MOVES_PER_TRUCK = 10
_WHOLE_VISIT_SHARE = 0.6
_OVERLOADED_VEHICLE_SHARE, _LATE_SHARE = 0.15, 0.15


class Snapshot(NamedTuple):
    """A plan in the kernels' terms."""

    doors: Ints  # of the suppliers, then of the stores or routes
    sizes: Ints  # of the routes, up to the first that is 0
    vehicles: Ints
    stops: Ints  # the routes' loads, one route after another
    pallets: Floats  # of each load; empty unless the split can change
    score: Floats  # excess, cost


@inner
def _beats(best: Snapshot, excess: float, cost: float) -> bool:
    if abs(excess - best.score[0]) > 1e-9:
        return bool(excess < best.score[0])
    return bool(cost < best.score[1] - 1e-9)


@kernel
def walk_doors(dock: Dock, best: Snapshot, random: Random, steps: int, temperature: float) -> None:
    """Anneal a plan with direct delivery."""
    recount(dock)
    _note_doors_if_best(dock, best)
    for _ in range(steps):
        kind = uniform(random)
        for _ in range(_DOOR_MOVES_PER_STEP):
            if try_door_move(dock, random, kind, temperature):
                _note_doors_if_best(dock, best)
        adapt_weights(dock)


@inner
def _note_doors_if_best(dock: Dock, best: Snapshot) -> None:
    cost = dock.tally[0].handling
    if best.score[0] == 0 and cost >= best.score[1]:
        return
    excess = total_excess(dock)
    if _beats(best, excess, cost):
        best.score[0], best.score[1] = excess, cost
        for truck in range(len(dock.trucks)):
            best.doors[truck] = dock.trucks[truck].door


@kernel
def walk_routes(
    freight: Freight,
    tours: Tours,
    dock: Dock,
    best: Snapshot,
    random: Random,
    steps: int,
    temperature: float,
) -> None:
    """Anneal a plan with routes. Routes and doors take turns, at the same temperature."""
    tally = tours.tally[0]
    for _ in range(steps):
        if tally.steps % min(_STEPS_BETWEEN_DOOR_MOVES, 1 + len(freight.loads)) == 0:
            _reassign_doors(freight, tours, dock, random, temperature)
            _adapt_all_weights(freight, tours, dock)
            changed = True
        else:
            changed = _ruin_and_recreate(freight, tours, dock, random, temperature)
        if changed:
            _note_routes_if_best(freight, tours, dock, best)
        tally.steps += 1


@inner
def _ruin_and_recreate(
    freight: Freight, tours: Tours, dock: Dock, random: Random, temperature: float
) -> bool:
    # Drawing the threshold first lets a hopeless repair be given up half way.
    allowance = total_penalty(dock) - temperature * math.log(1 - uniform(random))
    whole = freight.loads_per_store > 1 and uniform(random) < _WHOLE_VISIT_SHARE
    remove_strings(freight, tours, dock, random, whole)
    if freight.terms[0].mixed:
        shake_vehicles(freight, tours, dock, random)
    allowance += _saved_by_removal(freight, tours, dock) - total_penalty(dock)
    accepted = reinsert(freight, tours, dock, random, whole, allowance)
    if freight.terms[0].splits:
        settle_parts(freight, tours, accepted)
    if accepted:
        for k in range(tours.tally[0].changed if freight.terms[0].mixed else 0):
            refit(freight, tours, dock, signed(tours.changed[k]))
        keep(freight, tours, dock)
        return True
    take_back(tours, dock)
    return False


@inner
def _saved_by_removal(freight: Freight, tours: Tours, dock: Dock) -> float:
    saved, tally = 0.0, tours.tally[0]
    for k in range(tally.changed):
        n, old = signed(tours.changed[k]), tours.old_routes[k]
        relief = own_overload(freight, dock, old) - own_overload(freight, dock, tours.routes[n])
        saved += old.cost - route_cost(freight, tours, dock, n) + tally.weight * relief
        saved += tally.time_weight * (old.lateness - tours.routes[n].lateness)
    return saved


@inner
def _suppliers(tours: Tours, dock: Dock) -> int:
    return len(dock.trucks) - len(tours.routes)


@inner
def _reassign_doors(
    freight: Freight, tours: Tours, dock: Dock, random: Random, temperature: float
) -> None:
    _routes_to_trucks(freight, tours, dock)
    recount(dock)
    if len(dock.doors) > 2 or dock.doors[0].takes & dock.doors[1].takes:  # else there is no choice
        for _ in range(_DOOR_MOVES_PER_TRUCK):
            kind = uniform(random)
            for _ in range(dock.tally[0].trucks):
                try_door_move(dock, random, kind, temperature)
    for n in range(tours.tally[0].routes):
        tours.routes[n].door = dock.trucks[_suppliers(tours, dock) + n].door
    reprice(freight, tours, dock)


@inner
def _routes_to_trucks(freight: Freight, tours: Tours, dock: Dock) -> None:
    """The first half of the flows is the suppliers' view of the loads, the second the routes'."""
    suppliers, flow = _suppliers(tours, dock), len(freight.loads)
    dock.tally[0].trucks = suppliers + tours.tally[0].routes
    for supplier in range(suppliers):
        dock.trucks[supplier].end_flow = dock.trucks[supplier].first_flow
    for n in range(tours.tally[0].routes):
        route, truck = tours.routes[n], dock.trucks[suppliers + n]
        truck.door, truck.pallets, truck.first_flow = route.door, 0.0, flow
        truck.pinned = route.pins & KEEPS_DOOR != 0
        for position in range(route.size):
            load = freight.loads[tours.stops[n, position]]
            source = dock.trucks[load.supplier]
            outgoing, incoming = dock.flows[source.end_flow], dock.flows[flow]
            outgoing.partner, outgoing.pallets = suppliers + n, load.pallets
            incoming.partner, incoming.pallets = load.supplier, load.pallets
            truck.pallets += load.pallets
            source.end_flow += 1
            flow += 1
        truck.end_flow = flow


@inner
def _excesses(freight: Freight, tours: Tours, dock: Dock) -> tuple[float, float]:
    """Overload and lateness, without the rounding that their running sums have."""
    overload, lateness = tours.tally[0].overload, tours.tally[0].lateness
    return (
        overload if overload > dock.penalty[0].grain / 2 else 0.0,
        lateness if lateness > freight.terms[0].per_minute / 2 else 0.0,
    )


@inner
def _adapt_all_weights(freight: Freight, tours: Tours, dock: Dock) -> None:
    tally, penalty, (overload, lateness) = (
        tours.tally[0],
        dock.penalty[0],
        _excesses(freight, tours, dock),
    )
    tally.weight = adapted(penalty, tally.weight, overload > 0, _OVERLOADED_VEHICLE_SHARE)
    tally.time_weight = adapted(penalty, tally.time_weight, lateness > 0, _LATE_SHARE)
    adapt_weights(dock)


@inner
def _note_routes_if_best(freight: Freight, tours: Tours, dock: Dock, best: Snapshot) -> None:
    tally = tours.tally[0]
    if best.score[0] == 0 and tally.cost >= best.score[1]:
        return
    overload, lateness = _excesses(freight, tours, dock)
    excess = total_excess(dock) + overload + lateness
    if _beats(best, excess, tally.cost):
        best.score[0], best.score[1] = excess, tally.cost
        save_routes(freight, tours, dock, best)


@kernel
def save_routes(freight: Freight, tours: Tours, dock: Dock, snapshot: Snapshot) -> None:
    suppliers, routes, stop = _suppliers(tours, dock), tours.tally[0].routes, 0
    for supplier in range(suppliers):
        snapshot.doors[supplier] = dock.trucks[supplier].door
    for n in range(routes):
        snapshot.doors[suppliers + n] = tours.routes[n].door
        snapshot.sizes[n], snapshot.vehicles[n] = tours.routes[n].size, tours.routes[n].vehicle
        for position in range(tours.routes[n].size):
            snapshot.stops[stop] = tours.stops[n, position]
            stop += 1
    if routes < len(snapshot.sizes):
        snapshot.sizes[routes] = 0
    for load in range(len(snapshot.pallets)):
        snapshot.pallets[load] = freight.loads[load].pallets


@kernel
def load_routes(freight: Freight, tours: Tours, dock: Dock, snapshot: Snapshot) -> None:
    """Loads and costs follow at the next step, which is one for the doors."""
    suppliers, tally, stop = _suppliers(tours, dock), tours.tally[0], 0
    for supplier in range(suppliers):
        dock.trucks[supplier].door = snapshot.doors[supplier]
    for n in range(tally.routes):
        clear(tours.routes[n])
    for vehicle in range(len(tours.in_use)):
        tours.in_use[vehicle] = 0
    tally.routes, tally.steps = 0, 0
    for load in range(len(snapshot.pallets)):
        freight.loads[load].pallets = tours.old_pallets[load] = snapshot.pallets[load]
        tours.route_of[load] = UNROUTED
    while tally.routes < len(snapshot.sizes) and snapshot.sizes[tally.routes]:
        n = tally.routes
        route = tours.routes[n]
        route.door, route.size = snapshot.doors[suppliers + n], snapshot.sizes[n]
        route.vehicle = snapshot.vehicles[n]
        tours.in_use[route.vehicle] += 1
        for position in range(snapshot.sizes[n]):
            tours.stops[n, position] = snapshot.stops[stop]
            tours.route_of[snapshot.stops[stop]] = n
            route.pins |= freight.loads[snapshot.stops[stop]].pins
            stop += 1
        survey(freight, tours, n)
        tally.routes += 1
