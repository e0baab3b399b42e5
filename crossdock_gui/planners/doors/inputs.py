"""From a checked study to the doors problem, with the names that its numbers stand for."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from crossdock_gui.planners.doors.building import building_errors, handling_rate, plans_doors
from crossdock_gui.planners.doors.hours import read_drive_times, read_hours
from crossdock_gui.planners.floor.checks import door_distances
from crossdock_gui.planners.floor.reading import Floor, read_floor
from crossdock_gui.planners.items import Items, chosen_row, referred_to
from crossdock_gui.study import settings, tables
from crossdock_gui.study.cells import amount
from crossdock_gui.study.findings import Finding, Severity, quoted, raise_errors
from crossdock_gui.study.names import name_key
from crossdock_gui.study.places import Positions, positions, road_distances
from crossdock_gui.study.plausibility.closed_roads import ClosedRoads, closed_roads
from crossdock_gui.study.schema import TableSpec
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from solvers.arrays import Floats, Ints
from solvers.doors.plan import NO_DOOR
from solvers.doors.problem import Delivery, Problem, Vehicle, routes_alone

MOST_DOORS, MOST_SUPPLIERS, MOST_STORES = 600, 3_000, 3_000
MOST_ROUTED_LOADS, MOST_CONSIGNMENTS, MOST_VEHICLES = 10_000, 100_000, 200


@dataclass(frozen=True)
class Inputs:
    """Where only the routes are planned there is no floor, and `suppliers` and `doors` are empty.

    The problem then has a stand-in supplier and two stand-in doors, which must never be shown.
    """

    problem: Problem
    consignments: Items
    suppliers: Items
    stores: Items
    doors: Items
    vehicles: Items  # that may drive the routes; none with direct delivery
    home: str
    floor: Floor | None
    places: Positions  # of the stores, and last of the cross-dock
    distance_unit: str
    closed_roads: ClosedRoads  # none with direct delivery, which prices no road

    def door_name(self, door: int) -> str | None:
        """None for a truck that has no door, and where the doors are not planned."""
        return None if door == NO_DOOR or self.floor is None else self.doors.names[door]


def read_inputs(study: Study) -> Inputs:
    routed = study.text(settings.DELIVERY) == "routes"
    raise_errors(
        [
            *_missing_pallets(study),
            *building_errors(study, routed),
            *(_unfit_for_routes(study) if routed else ()),
        ]
    )
    freight = study[tables.CONSIGNMENTS]
    consignments = Items(freight, np.flatnonzero(freight.numbers("Pallets") > 0))
    pallets = consignments.numbers("Pallets")
    stores, store = _named_by(consignments, "Store", study[tables.STORES])
    nothing: Ints = np.zeros(0, int)
    suppliers, supplier = Items(study[tables.SUPPLIERS], nothing), nothing
    if plans_doors(study):
        suppliers, supplier = _named_by(consignments, "Supplier", study[tables.SUPPLIERS])
    kinds: Ints = np.arange(routed * len(study[tables.VEHICLES].filled))
    if routed and study.text(settings.DELIVERY_VEHICLE):
        kinds = chosen_row(study, settings.DELIVERY_VEHICLE)
    vehicles = Items(study[tables.VEHICLES], kinds)
    raise_errors(_too_large(study, suppliers, stores, vehicles, pallets))

    docks = Items(study[tables.CROSS_DOCKS], chosen_row(study, settings.HOME_CROSS_DOCK))
    home = next(iter(docks.names), "")
    places = positions(study, [*stores.names, home])
    closed = closed_roads(study, study[tables.DISTANCES]) if routed else {}
    delivery = _delivery(study, vehicles, stores, home, places, closed) if routed else None
    floor = read_floor(study) if plans_doors(study) else None
    if floor is None:
        assert delivery  # direct delivery without doors is an error
        problem = routes_alone(store, pallets, delivery)
    else:
        doors = study[tables.DOORS]
        modes = doors.texts("Mode")
        takes = np.array([np.isin(modes, (way, "either")) for way in tables.DIRECTIONS])
        usable = (doors.numbers("Capacity", 1) > 0) & (doors.numbers("Most trucks", 1) > 0)
        problem = Problem(
            supplier=supplier,
            store=store,
            pallets=pallets,
            door_takes=takes,
            door_capacity=doors.numbers("Capacity", np.inf),
            door_most_trucks=doors.numbers("Most trucks", np.inf),
            door_distance=door_distances(study, floor, np.outer(*(takes & usable))),
            handling_rate=handling_rate(study),
            delivery=delivery,
        )
    return Inputs(
        problem,
        consignments,
        suppliers,
        stores,
        floor.doors if floor else Items(study[tables.DOORS], nothing),
        vehicles,
        home,
        floor,
        places,
        study.text(settings.DISTANCE_UNIT),
        closed,
    )


def _named_by(consignments: Items, column: str, table: Table) -> tuple[Items, Ints]:
    """The rows of `table` that the consignments name, and each consignment's number among them."""
    names = consignments.table.texts(column)
    return referred_to(
        table, [names[n] for n in consignments.positions], np.arange(len(consignments))
    )


def _delivery(
    study: Study, vehicles: Items, stores: Items, home: str, places: Positions, closed: ClosedRoads
) -> Delivery:
    east, north = (places.points[:-1] - places.points[-1]).T
    distance = road_distances(study, [*stores.names, home])
    minutes, has_times = read_drive_times(study, stores, home, vehicles)
    *given, speed, hours = (
        vehicles.numbers(column, np.inf)
        for column in (
            "Capacity",
            "Cost per trip",
            "Cost per distance",
            "Count",
            "Speed",
            "Maximum hours",
        )
    )
    factor = np.ones(len(vehicles)) if minutes is None else vehicles.numbers("Time factor")
    fleet = np.column_stack([*given, 60 / speed, 60 * hours, factor])
    delivery = Delivery(
        distance,
        tuple(map(Vehicle._make, fleet.tolist())),
        bearing=np.arctan2(north, east) if places.known.all() else None,
        minutes=minutes,
        closed=_numbered(closed, [*stores.names, home]),
    )
    if not has_times:
        return delivery
    return replace(delivery, hours=read_hours(study, stores, vehicles))


def _numbered(roads: ClosedRoads, places: list[str]) -> frozenset[tuple[int, int]]:
    number = {name_key(name): n for n, name in enumerate(places)}
    return frozenset((number[a], number[b]) for a, b in roads if a in number and b in number)


def _missing_pallets(study: Study) -> Iterator[Finding]:
    if not (study[tables.CONSIGNMENTS].numbers("Pallets") > 0).any():
        yield Finding(
            "No consignment has any pallets. Fill them in.",
            tables.CONSIGNMENTS.name,
            None,
            "Pallets",
        )


def _unfit_for_routes(study: Study) -> Iterator[Finding]:
    docks, warehouses = study[tables.CROSS_DOCKS], study.names((tables.WAREHOUSES.name,))
    remedy = "Add it here, or set Delivery to direct." if plans_doors(study) else "Add it here."
    if not docks.filled and len(warehouses) == 1:
        message = (
            f"Routes start from a cross-dock, and {quoted(warehouses[0])} is listed only in "
            f"Warehouses. To start from there, add a row here with the Name "
            f"{quoted(warehouses[0])}. It keeps its position and its distances."
        )
        yield docks.finding(None, "", message)
    elif not docks.filled:
        yield docks.finding(None, "", f"Routes start from one cross-dock. {remedy}")
    elif not len(chosen_row(study, settings.HOME_CROSS_DOCK)):
        yield study.finding(
            settings.HOME_CROSS_DOCK,
            f"Routes start from one cross-dock, and {docks.name} has {len(docks.filled)}. Choose "
            "one here.",
        )
    if not study[tables.VEHICLES].filled:
        yield study[tables.VEHICLES].finding(None, "", f"Routes need a vehicle. {remedy}")


def _too_large(
    study: Study, suppliers: Items, stores: Items, vehicles: Items, pallets: Floats
) -> Iterator[Finding]:
    sizes: list[tuple[TableSpec, float, int, str]] = [
        (tables.DOORS, len(study[tables.DOORS].filled), MOST_DOORS, "doors"),
        (tables.SUPPLIERS, len(suppliers.names), MOST_SUPPLIERS, "suppliers with freight"),
        (tables.STORES, len(stores.names), MOST_STORES, "stores with freight"),
    ]
    if vehicles.names:
        sizes.append((tables.VEHICLES, len(vehicles), MOST_VEHICLES, "kinds of vehicle"))
        capacity, usable = vehicles.numbers("Capacity"), vehicles.numbers("Count", 1) > 0
        capacity = capacity[usable | ~usable.any()]
        loads = np.where(pallets > capacity.max(), np.ceil(pallets / capacity.min()), 1).sum()
        what = "consignments on routes, counting each part of a split one"
        sizes.append((tables.CONSIGNMENTS, loads, MOST_ROUTED_LOADS, what))
    else:
        sizes.append((tables.CONSIGNMENTS, len(pallets), MOST_CONSIGNMENTS, "consignments"))
    for spec, size, most, what in sizes:
        if size > most:
            yield Finding(
                f"The doors planner takes up to {most:,} {what}, and there are {size:,.0f}. Plan "
                "one day or one site at a time.",
                spec.name,
            )


def input_notes(inputs: Inputs) -> Iterator[Finding]:
    """Where the input was not taken to the letter."""
    freight, problem = inputs.consignments.table, inputs.problem
    for n in np.flatnonzero(freight.numbers("Pallets") == 0).tolist():
        yield freight.finding(
            freight.filled[n],
            "Pallets",
            "This consignment has no pallets, so it is left out of the plan.",
            Severity.WARNING,
        )
    unlimited = np.isinf(problem.door_capacity).all() and np.isinf(problem.door_most_trucks).all()
    if unlimited and problem.door_takes.sum(axis=1).max() > 1:
        message = (
            "No door has a limit, so all trucks may use the same two. To spread them, fill in "
            "Capacity or Most trucks."
        )
        yield Finding(message, tables.DOORS.name, None, "Capacity", Severity.WARNING)
    if problem.delivery is None:
        return
    vehicle = "the largest vehicle" if len(inputs.vehicles) > 1 else "the vehicle"
    for n in np.flatnonzero(problem.oversize).tolist():
        message = (
            f"{quoted(inputs.consignments.names[n])} has {amount(problem.pallets[n])} pallets and "
            f"{vehicle} takes {amount(problem.delivery.capacity)}, so the plan splits it. Its "
            f"parts are in {tables.ROUTE_PLAN.name}."
        )
        yield inputs.consignments.finding(n, "Pallets", message, Severity.WARNING)
    for n, each in enumerate(problem.delivery.vehicles):
        if not (each.cost_per_trip or each.cost_per_distance):
            message = (
                "This vehicle costs nothing, so all its routes are equally good. Fill in its costs."
            )
            yield inputs.vehicles.finding(n, "Cost per distance", message, Severity.WARNING)
