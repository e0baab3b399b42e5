"""From a checked study to the doors problem, with the names that its numbers stand for."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from crossdock_gui.planners.floor.checks import door_distances
from crossdock_gui.planners.floor.reading import Floor, read_floor
from crossdock_gui.planners.items import Items, chosen_row, referred_to
from crossdock_gui.study import settings, tables
from crossdock_gui.study.cells import amount, counted
from crossdock_gui.study.findings import Finding, Severity, quoted, raise_errors
from crossdock_gui.study.places import Positions, positions, road_distances
from crossdock_gui.study.schema import TableSpec
from crossdock_gui.study.study import Study
from solvers.arrays import Floats
from solvers.doors.problem import Delivery, Problem

MOST_DOORS, MOST_SUPPLIERS, MOST_STORES = 600, 3_000, 3_000
MOST_ROUTED_LOADS, MOST_CONSIGNMENTS = 10_000, 100_000


@dataclass(frozen=True)
class Inputs:
    problem: Problem
    consignments: Items
    suppliers: Items
    stores: Items
    doors: Items
    vehicle: Items  # the one that drives the routes; none with direct delivery
    home: str
    floor: Floor
    places: Positions  # of the stores, and last of the cross-dock


def read_inputs(study: Study) -> Inputs:
    routed = study.text(settings.DELIVERY) == "routes"
    raise_errors([*_missing_values(study), *(_unfit_for_routes(study) if routed else ())])
    freight, doors = study[tables.CONSIGNMENTS], study[tables.DOORS]
    shipped = np.flatnonzero(freight.numbers("Pallets") > 0)
    pallets = freight.numbers("Pallets")[shipped]
    suppliers, supplier = referred_to(study[tables.SUPPLIERS], freight.texts("Supplier"), shipped)
    stores, store = referred_to(study[tables.STORES], freight.texts("Store"), shipped)
    vehicle = Items(
        study[tables.VEHICLES], chosen_row(study, settings.DELIVERY_VEHICLE)[: int(routed)]
    )
    raise_errors(_too_large(study, suppliers, stores, vehicle, pallets))

    floor = read_floor(study)
    assert floor is not None  # the planner needs doors
    home = next(
        iter(Items(study[tables.CROSS_DOCKS], chosen_row(study, settings.HOME_CROSS_DOCK)).names),
        "",
    )
    places = positions(study, [*stores.names, home])
    takes = np.array([np.isin(doors.texts("Mode"), (way, "either")) for way in tables.DIRECTIONS])
    usable = (doors.numbers("Capacity", 1) > 0) & (doors.numbers("Most trucks", 1) > 0)
    problem = Problem(
        supplier=supplier,
        store=store,
        pallets=pallets,
        door_takes=takes,
        door_capacity=doors.numbers("Capacity", np.inf),
        door_most_trucks=doors.numbers("Most trucks", np.inf),
        door_distance=door_distances(study, floor, np.outer(*(takes & usable))),
        handling_rate=study.number(settings.HANDLING_RATE),
        delivery=_delivery(study, vehicle, [*stores.names, home], places) if routed else None,
    )
    return Inputs(
        problem,
        Items(freight, shipped),
        suppliers,
        stores,
        floor.doors,
        vehicle,
        home,
        floor,
        places,
    )


def _vehicle_value(vehicle: Items, column: str) -> float:
    return float(vehicle.numbers(column, np.inf)[0])


def _delivery(study: Study, vehicle: Items, names: list[str], places: Positions) -> Delivery:
    east, north = (places.points[:-1] - places.points[-1]).T
    return Delivery(
        distance=road_distances(study, names),
        capacity=_vehicle_value(vehicle, "Capacity"),
        cost_per_trip=_vehicle_value(vehicle, "Cost per trip"),
        cost_per_distance=_vehicle_value(vehicle, "Cost per distance"),
        most_routes=_vehicle_value(vehicle, "Count"),
        bearing=np.arctan2(north, east) if places.known.all() else None,
    )


def _missing_values(study: Study) -> Iterator[Finding]:
    if study.value(settings.HANDLING_RATE) is None:
        yield study.finding(
            settings.HANDLING_RATE,
            "This setting is blank. Type the cost of moving one pallet one floor unit, such as "
            "0.02, or 0 to plan the routes alone.",
        )
    if not (study[tables.CONSIGNMENTS].numbers("Pallets") > 0).any():
        yield Finding(
            "No consignment has any pallets. Fill them in.",
            tables.CONSIGNMENTS.name,
            None,
            "Pallets",
        )


def _unfit_for_routes(study: Study) -> Iterator[Finding]:
    for setting, reason in (
        (settings.HOME_CROSS_DOCK, "Routes start from one cross-dock"),
        (settings.DELIVERY_VEHICLE, "Routes are planned for one kind of vehicle"),
    ):
        table = study[setting.refers_to[0]]
        if not table.filled:
            yield table.finding(None, "", f"{reason}. Add it here, or set Delivery to direct.")
        elif not len(chosen_row(study, setting)):
            yield study.finding(
                setting, f"{reason}, and {table.name} has {len(table.filled)}. Choose one here."
            )
    untimed = (
        "Routes are planned without clock times, so this could not be kept. Clear the column, or "
        "give it another name to keep it as a note."
    )
    for column in ("Opens", "Closes"):
        if study[tables.STORES].has_values(column):
            yield study[tables.STORES].finding(None, column, untimed)
    vehicles = study[tables.VEHICLES]
    if np.isfinite(
        vehicles.numbers("Maximum hours")[chosen_row(study, settings.DELIVERY_VEHICLE)]
    ).any():
        yield vehicles.finding(None, "Maximum hours", untimed)


def _too_large(
    study: Study, suppliers: Items, stores: Items, vehicle: Items, pallets: Floats
) -> Iterator[Finding]:
    sizes: list[tuple[TableSpec, float, int, str]] = [
        (tables.DOORS, len(study[tables.DOORS].filled), MOST_DOORS, "doors"),
        (tables.SUPPLIERS, len(suppliers.names), MOST_SUPPLIERS, "suppliers with freight"),
        (tables.STORES, len(stores.names), MOST_STORES, "stores with freight"),
    ]
    if vehicle.names:
        loads = np.ceil(pallets / _vehicle_value(vehicle, "Capacity")).sum()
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
    if problem.delivery is None:
        return
    capacity, parts = problem.delivery.capacity, np.bincount(problem.loads.consignment)
    for n in np.flatnonzero(parts > 1).tolist():
        rest = problem.pallets[n] - (parts[n] - 1) * capacity
        pieces = (
            counted(parts[n], "full load")
            if np.isclose(rest, capacity)
            else f"{counted(parts[n] - 1, 'full load')} and a rest of {amount(rest)}"
        )
        message = (
            f"{quoted(inputs.consignments.names[n])} has {amount(problem.pallets[n])} pallets and "
            f"the vehicle takes {amount(capacity)}, so it is split into {pieces}."
        )
        yield inputs.consignments.finding(n, "Pallets", message, Severity.WARNING)
    if not (problem.delivery.cost_per_trip or problem.delivery.cost_per_distance):
        message = (
            "This vehicle costs nothing, so any route is as good as any other. Fill in its costs."
        )
        yield inputs.vehicle.finding(0, "Cost per distance", message, Severity.WARNING)
