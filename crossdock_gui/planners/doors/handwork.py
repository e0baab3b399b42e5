"""A door plan by hand: each truck's door, each route's vehicle, and each stop's route and turn."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from crossdock_gui.planners.doors import route_edits
from crossdock_gui.planners.doors.inputs import Inputs
from crossdock_gui.planners.doors.plan_tables import write_plan
from crossdock_gui.planners.handwork import (
    Decision,
    Handwork,
    Subject,
    Values,
    choice,
    chosen,
    counted_from_one,
    numbered_names,
    require_kept_pins,
    rewritten,
    with_pin,
)
from crossdock_gui.study.schema import Cell, Column, Kind
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import DOOR_PINS, ROUTE_PINS, YES
from solvers.doors.pins import broken_route_pins, find_pinned
from solvers.doors.plan import NO_DOOR, Plan
from solvers.doors.problem import INBOUND, OUTBOUND

DOOR, VEHICLE, STOPS, ROUTE, STOP = "Door", "Vehicle", "Stops", "Route", "Stop"
NEW_ROUTE = "(new route)"
_TRUCKS = "supplier", "store"  # by direction
_STOPS = Column(STOPS, Kind.WHOLE, "Pinned, the route keeps these stops and takes no others.")
_STOP = Column(STOP, Kind.WHOLE, "Its turn on the route, counted from 1.")


class _Held(NamedTuple):
    """What is pinned about one route."""

    consignments: frozenset[int] = frozenset()
    decisions: frozenset[str] = frozenset()


class DoorsHandwork(Handwork[Plan]):
    """Its subjects are suppliers and routes, stores, and a stop or a consignment on a route.

    A store has a door with direct delivery. A door as a subject trades all its trucks with another.
    """

    def __init__(self, study: Study, inputs: Inputs, plan: Plan) -> None:
        self.study, self.plan, self._inputs, self._problem = study, plan, inputs, inputs.problem
        self._routes = [route.name for route in plan.routes]
        self._doors = {(pin.direction, pin.truck): pin.door for pin in self._problem.door_pins}
        self._held: dict[str, _Held] = {}
        for pin in self._problem.route_pins:
            if found := find_pinned(self._problem, plan, pin):
                route = plan.routes[found[0]]
                fixed = {
                    DOOR: pin.door is not None,
                    VEHICLE: pin.vehicle is not None,
                    STOPS: pin.closed,
                }
                self._held[route.name] = _Held(
                    frozenset(route.consignments[k] for k in found[1]),
                    frozenset(name for name, pinned in fixed.items() if pinned),
                )

    def title(self, subject: Subject) -> str:
        inputs = self._inputs
        names = {
            "supplier": inputs.suppliers.names,
            "route": self._routes,
            "consignment": inputs.consignments.names,
            "door": inputs.doors.names,
        }
        return names.get(subject.kind, inputs.stores.names)[subject.number]

    def _freight(self, subject: Subject) -> set[int]:
        aboard = self.plan.routes[subject.route].consignments
        if subject.kind == "consignment":
            return {subject.number}
        return {n for n in aboard if self._problem.store[n] == subject.number}

    def _door(self, direction: int, door: int, pinned: bool) -> Decision:
        names = self._inputs.doors.names
        usable = (name for n, name in enumerate(names) if self._problem.door_takes[direction, n])
        return Decision(choice(DOOR, usable), None if door == NO_DOOR else names[door], pinned)

    def decisions(self, subject: Subject) -> list[Decision]:
        kind, n, on = subject
        if kind in _TRUCKS:
            way = _TRUCKS.index(kind)
            return [self._door(way, _truck_doors(self.plan)[way][n], (way, n) in self._doors)]
        route = self.plan.routes[n if kind == "route" else on]
        held, visits = (
            self._held.get(route.name, _Held()),
            route_edits.visits_of(self._problem, route),
        )
        if kind == "route":
            vehicles = self._inputs.vehicles.names
            doors = [route.door] if self._problem.has_doors else []
            return [
                *(self._door(OUTBOUND, door, DOOR in held.decisions) for door in doors),
                Decision(
                    choice(VEHICLE, vehicles), vehicles[route.vehicle], VEHICLE in held.decisions
                ),
                Decision(_STOPS, float(len(visits)), STOPS in held.decisions, editable=False),
            ]
        freight = self._freight(subject)
        stop = next(k for k, visit in enumerate(visits, 1) if freight & dict(visit).keys())
        return [
            Decision(
                choice(ROUTE, [*self._routes, NEW_ROUTE]),
                route.name,
                bool(freight & held.consignments),
            ),
            Decision(_STOP, float(stop)),
        ]

    def pinned_subjects(self) -> list[Subject]:
        found = [Subject(_TRUCKS[way], truck) for way, truck in self._doors]
        for name, held in self._held.items():
            route = self._routes.index(name)
            stores = sorted({int(self._problem.store[n]) for n in held.consignments})
            found += [Subject("route", route)] * (DOOR in held.decisions)
            found += [Subject("stop", store, route) for store in stores]
        return found

    def _target(self, cell: Cell) -> int | str:
        """A route's number, or the name of a new one."""
        n = chosen([*self._routes, NEW_ROUTE], cell, "route")
        return n if n < len(self._routes) else numbered_names([*self._routes, ""], "Route")[-1]

    def moved(self, subject: Subject, values: Values) -> Plan:
        (kind, n, on), plan, problem = subject, self.plan, self._problem
        door = chosen(self._inputs.doors.names, values[DOOR], "door") if DOOR in values else None
        if kind == "door" and door is not None:
            return route_edits.with_doors_traded(plan, n, door)
        if kind in _TRUCKS and door is not None:
            doors = [list(side) for side in _truck_doors(plan)]
            doors[_TRUCKS.index(kind)][n] = door
            return replace(
                plan, supplier_door=tuple(doors[INBOUND]), store_door=tuple(doors[OUTBOUND])
            )
        if kind == "route":
            route = plan.routes[n] if door is None else plan.routes[n]._replace(door=door)
            if VEHICLE in values:
                vehicle = chosen(self._inputs.vehicles.names, values[VEHICLE], "vehicle")
                route = route._replace(vehicle=vehicle, departure=None)
            return route_edits.with_route(plan, n, route)
        if ROUTE in values:
            target = self._target(values[ROUTE])
            return route_edits.to_route(problem, plan, self._freight(subject), on, target)
        stops = len(route_edits.visits_of(problem, plan.routes[on]))
        stop = counted_from_one(values[STOP], stops, "The stop")
        return route_edits.to_stop(problem, plan, self._freight(subject), on, stop)

    def plan_tables(self, plan: Plan) -> list[Table]:
        return write_plan(self._inputs, plan)

    def pins_after(self, subject: Subject, values: Values, plan: Plan) -> list[Table]:
        table, before, after = self.study[DOOR_PINS], _truck_doors(self.plan), _truck_doors(plan)
        for way, truck in self._doors:
            if before[way][truck] != after[way][truck]:
                table = self._with_door_pin(table, Subject(_TRUCKS[way], truck), after[way][truck])
        if broken_route_pins(self._problem, self.plan):
            return [table]
        held = dict(self._held)
        if ROUTE in values and (source := held.get(self._routes[subject.route])):
            target, freight = self._target(values[ROUTE]), self._freight(subject)
            name = target if isinstance(target, str) else self._routes[target]
            held[self._routes[subject.route]] = source._replace(
                consignments=source.consignments - freight
            )
            own = held.get(name, _Held())
            held[name] = own._replace(
                consignments=own.consignments | (source.consignments & freight)
            )
        return [table, self._route_pins(plan, held)]

    def pin_tables(self, subject: Subject, decision: str, pinned: bool) -> list[Table]:
        kind, n, on = subject
        if kind in _TRUCKS:
            door = _truck_doors(self.plan)[_TRUCKS.index(kind)][n] if pinned else NO_DOOR
            return [self._with_door_pin(self.study[DOOR_PINS], subject, door)]
        require_kept_pins(broken_route_pins(self._problem, self.plan), ROUTE_PINS.name)
        name = self._routes[n if kind == "route" else on]
        freight, decisions = self._held.get(name, _Held())
        if kind != "route":
            own = self._freight(subject)
            if pinned:  # a route is known only by its stops, so the first brings its neighbour
                held = _Held((freight or self._neighbour(subject)) | own, decisions)
            else:
                held = _Held(freight - own, decisions - {STOPS})
        elif pinned:  # and likewise its door or vehicle brings them all
            held = _Held(freight, decisions | {decision, *([] if freight else [STOPS])})
        else:
            held = _Held() if decision == STOPS else _Held(freight, decisions - {decision})
        return [self._route_pins(self.plan, {**self._held, name: held})]

    def _neighbour(self, subject: Subject) -> frozenset[int]:
        """The freight of the stop before, or for the first stop of the one after."""
        route, own = self.plan.routes[subject.route], self._freight(subject)
        stops = [frozenset(dict(each)) for each in route_edits.visits_of(self._problem, route)]
        turn = next(n for n, freight in enumerate(stops) if own & freight)
        return stops[turn - 1] if turn else stops[1] if stops[1:] else frozenset()

    def _with_door_pin(self, table: Table, subject: Subject, door: int) -> Table:
        cells = {DOOR: None if door == NO_DOOR else self._inputs.doors.names[door]}
        return with_pin(table, subject.kind.capitalize(), self.title(subject), cells)

    def _route_pins(self, plan: Plan, held: Mapping[str, _Held]) -> Table:
        return rewritten(self.study[ROUTE_PINS], list(self._pin_rows(plan, held)), ["Consignment"])

    def _pin_rows(self, plan: Plan, held: Mapping[str, _Held]) -> Iterator[dict[str, Cell]]:
        inputs = self._inputs
        for route in plan.routes:
            freight, decisions = held.get(route.name, _Held())
            has_door = DOOR in decisions and route.door != NO_DOOR
            for n, pallets in zip(route.consignments, route.pallets, strict=True):
                if n in freight or STOPS in decisions:
                    yield {
                        "Route": route.name,
                        "Consignment": inputs.consignments.names[n],
                        "Pallets": None if pallets == self._problem.pallets[n] else pallets,
                        "Door": inputs.doors.names[route.door] if has_door else None,
                        "Vehicle": inputs.vehicles.names[route.vehicle]
                        if VEHICLE in decisions
                        else None,
                        "Closed": YES if STOPS in decisions else None,
                    }


def _truck_doors(plan: Plan) -> tuple[tuple[int, ...], tuple[int, ...]]:
    return plan.supplier_door, plan.store_door
