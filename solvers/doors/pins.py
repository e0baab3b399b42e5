"""Doors and routes that the user has fixed: which a plan breaks, and how a search keeps them."""

from dataclasses import replace

import numpy as np

from solvers.doors.plan import Drop, Plan, Route
from solvers.doors.problem import LEAST_PART, OUTBOUND, Problem, RoutePin
from solvers.doors.splits import without_pallets

LEAST_PINNED = 1e-4  # the pallets that a pin of any part needs


def broken_door_pins(problem: Problem, plan: Plan) -> list[int]:
    doors = plan.supplier_door, plan.store_door
    return [
        n for n, (way, truck, door) in enumerate(problem.door_pins) if doors[way][truck] != door
    ]


def broken_route_pins(problem: Problem, plan: Plan) -> list[int]:
    return [n for n, pin in enumerate(problem.route_pins) if not find_pinned(problem, plan, pin)]


def breaks_pins(problem: Problem, plan: Plan) -> bool:
    return bool(broken_door_pins(problem, plan) or broken_route_pins(problem, plan))


def find_pinned(problem: Problem, plan: Plan, pin: RoutePin) -> tuple[int, list[int]] | None:
    """The route that keeps a pin, and where in it the pinned stops are."""
    for n, route in enumerate(plan.routes):
        if route.name.casefold() != pin.name.casefold():
            continue
        ahead = enumerate(route.drops)
        found = [
            next((k for k, drop in ahead if _holds(problem, drop, pinned, pin.closed)), -1)
            for pinned in zip(pin.consignments, pin.pallets, strict=True)
        ]
        fits = pin.door in (None, route.door) and pin.vehicle in (None, route.vehicle)
        joined = pin.closed and len(found) < len(route.consignments)
        return (n, found) if fits and not joined and -1 not in found else None
    return None


def _holds(problem: Problem, drop: Drop, pinned: Drop, closed: bool) -> bool:
    (n, pallets), (wanted, least) = drop, pinned
    if n != wanted or not problem.oversize[n]:
        return n == wanted
    most = least if closed and least else np.inf
    return max(least - LEAST_PART, LEAST_PART) <= pallets <= most + LEAST_PART


def with_pinned_directions(problem: Problem) -> Problem:
    """A door that a truck is pinned to serves only that truck's direction."""
    pinned = [
        *((way, door) for way, _, door in problem.door_pins),
        *((OUTBOUND, pin.door) for pin in problem.route_pins if pin.door is not None),
    ]
    takes = problem.door_takes.copy()
    for way, door in pinned:
        takes[1 - way, door] = False
    return replace(problem, door_takes=takes) if pinned else problem


def keeping_pins(problem: Problem, plan: Plan) -> Plan:
    """From a plan that delivers everything. The pinned routes come first, to get a vehicle."""
    doors = list(plan.supplier_door), list(plan.store_door)
    for way, truck, door in problem.door_pins:
        doors[way][truck] = door
    routes = _pinned_routes_first(problem, plan) if problem.route_pins else plan.routes
    return Plan(tuple(doors[0]), routes, tuple(doors[1]))


def _pinned_routes_first(problem: Problem, plan: Plan) -> tuple[Route, ...]:
    assert problem.delivery
    door_of = {n: route.door for route in plan.routes for n in route.consignments}
    vehicles = problem.delivery.vehicles
    largest = vehicles.index(max(problem.delivery.usable))
    pinned = [
        Route(
            door_of[pin.consignments[0]] if pin.door is None else pin.door,
            pin.consignments,
            pin.pallets,
            pin.name,
            largest if pin.vehicle is None else pin.vehicle,
        )
        for pin in sorted(problem.route_pins, key=lambda pin: pin.vehicle is None)
    ]
    pinned = _with_sizes(problem, pinned)
    rests = without_pallets(plan, [drop for route in pinned for drop in route.drops])
    return (*pinned, *(route._replace(name="") for route in rests))


def _with_sizes(problem: Problem, routes: list[Route]) -> list[Route]:
    """The parts that are pinned without a size share the room on their route."""
    assert problem.delivery
    consignments, pallets = np.array([drop for route in routes for drop in route.drops]).T
    count, numbers = len(problem.pallets), consignments.astype(int)
    left = problem.pallets - np.bincount(numbers, pallets, count)
    unsized, sized = np.bincount(numbers[pallets == 0], minlength=count), []
    for route in routes:
        vehicle, drops = problem.delivery.vehicles[route.vehicle], route.drops
        room = min(vehicle.capacity, problem.door_capacity[route.door]) - sum(route.pallets)
        waiting = [k for k, (_, size) in enumerate(drops) if not size]
        for done, k in enumerate(waiting):
            n = drops[k][0]
            for_others = (unsized[n] - 1) * min(1, left[n] / unsized[n])
            size = min(left[n] - for_others, _share(room, len(waiting) - done))
            drops[k] = n, (size := float(max(size, LEAST_PINNED)))
            room, left[n], unsized[n] = room - size, left[n] - size, unsized[n] - 1
        sized.append(route.carrying(drops))
    return sized


def _share(pallets: float, sharers: int) -> float:
    """In whole pallets where there are enough."""
    return pallets if sharers == 1 else pallets // sharers or pallets / sharers


def with_pinned_parts_apart(problem: Problem, plan: Plan) -> Plan:
    """Of each pinned part, what the pin doesn't hold becomes a part that a search can move.

    Nothing could return to a closed route, so that keeps its parts as they are.
    """
    routes = list(plan.routes)
    for pin in problem.route_pins:
        if (found := find_pinned(problem, plan, pin)) and not pin.closed:
            drops = routes[found[0]].drops
            for k, least in reversed(list(zip(found[1], pin.pallets, strict=True))):
                n, pallets = drops[k]
                held = least or min(1.0, float(problem.pallets.min()))
                if problem.oversize[n] and pallets > held + LEAST_PART:
                    drops[k : k + 1] = (n, held), (n, pallets - held)
            routes[found[0]] = routes[found[0]].carrying(drops)
    return replace(plan, routes=tuple(routes))
