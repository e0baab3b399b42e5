"""Doors and routes that the user has fixed: which a plan breaks, and how a search keeps them."""

from dataclasses import replace

from solvers.doors.plan import Plan, Route
from solvers.doors.problem import OUTBOUND, Problem, RoutePin
from solvers.doors.tours import tours_of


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
        ahead = enumerate(route.consignments)
        found = [
            next((k for k, own in ahead if own == wanted), -1)
            for wanted in problem.loads.consignment[list(pin.loads)].tolist()
        ]
        fits = pin.door in (None, route.door) and pin.vehicle in (None, route.vehicle)
        joined = pin.closed and len(found) < len(route.consignments)
        return (n, found) if fits and not joined and -1 not in found else None
    return None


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
    consignment, pallets = (column.tolist() for column in problem.loads)
    tours, vehicles = tours_of(problem, plan), problem.delivery.vehicles
    door_of = {load: tour.door for tour in tours for load in tour.stops}
    largest = vehicles.index(max(problem.delivery.usable))

    def route(door: int, loads: list[int], vehicle: int, name: str = "") -> Route:
        freight = tuple(consignment[k] for k in loads), tuple(pallets[k] for k in loads)
        return Route(door, *freight, name, vehicle)

    pinned = [
        route(
            door_of[pin.loads[0]] if pin.door is None else pin.door,
            list(pin.loads),
            largest if pin.vehicle is None else pin.vehicle,
            pin.name,
        )
        for pin in sorted(problem.route_pins, key=lambda pin: pin.vehicle is None)
    ]
    taken = {load for pin in problem.route_pins for load in pin.loads}
    rests = ((tour, [load for load in tour.stops if load not in taken]) for tour in tours)
    return (*pinned, *(route(tour.door, rest, tour.vehicle) for tour, rest in rests if rest))
