"""The tables that the people on the dock read: routes, loading lists, door loads and flows."""

from collections import defaultdict
from dataclasses import replace
from itertools import groupby
from operator import itemgetter

import numpy as np

from crossdock_gui.planners.doors.inputs import Inputs
from crossdock_gui.planners.doors.plan_tables import (
    clock,
    inbound_trucks,
    outbound_trucks,
    route_names,
)
from crossdock_gui.study import reports
from crossdock_gui.study.schema import Cell
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import DIRECTIONS
from solvers.doors.plan import Evaluation, Plan, driving_minutes


def make_reports(inputs: Inputs, plan: Plan, evaluation: Evaluation) -> list[Table]:
    made = [
        _routes(inputs, plan, evaluation),
        _stop_times(inputs, plan, evaluation),
        _loading_lists(inputs, plan),
    ]
    if not inputs.problem.has_doors:
        return list(map(_without_doors, made))
    return [*made, _door_loads(inputs, plan, evaluation), _door_to_door(inputs, evaluation)]


def _without_doors(table: Table) -> Table:
    """The report without its columns about the building. Suppliers stay if the study names any."""
    kept = tuple(
        column
        for column in table.spec.columns
        if column.name not in ("Door", "From door", "Handling cost")
        and (column.name != "Supplier" or table.has_values(column.name))
    )
    return Table.of(replace(table.spec, columns=kept), {c.name: table[c.name] for c in kept})


def _routes(inputs: Inputs, plan: Plan, evaluation: Evaluation) -> Table:
    problem, crossings = inputs.problem, evaluation.crossings
    if (delivery := problem.delivery) is None:
        return Table.of(reports.ROUTES, {})
    crossed = crossings.pallets * problem.door_distance[crossings.from_door, crossings.to_door]
    handling = problem.handling_rate * np.bincount(crossings.truck, crossed, len(plan.routes))
    service = inputs.stores.numbers("Service minutes", 0.0)
    rows = []
    for n, (name, door) in enumerate(outbound_trucks(inputs, plan)):
        route, distance = plan.routes[n], evaluation.route_distance[n]
        visits = [store for store, _ in groupby(problem.store[list(route.consignments)])]
        vehicle = delivery.vehicles[route.vehicle]
        transport = vehicle.cost_per_trip + vehicle.cost_per_distance * distance
        times = evaluation.timetables[n] if delivery.hours else None
        duration = driving = None
        if times or delivery.minutes is not None:
            driving = driving_minutes(problem, delivery, route)
            duration = times.back - times.departure if times else driving + service[visits].sum()
        pallets = sum(route.pallets)
        rows.append(
            (
                name,
                inputs.door_name(door),
                inputs.vehicles.names[route.vehicle],
                len(visits),
                pallets,
                pallets / vehicle.capacity,
                distance,
                times and clock(round(times.departure)),
                times and clock(round(times.back)),
                duration and duration / 60,
                driving and driving / 60,
                transport,
                handling[n],
                " → ".join(inputs.stores.names[store] for store in visits),
            )
        )
    return Table.from_rows(reports.ROUTES, rows)


def _stop_times(inputs: Inputs, plan: Plan, evaluation: Evaluation) -> Table:
    store, stores = inputs.problem.store, inputs.stores
    hours = [[stores.table[column][row] for column in ("Opens", "Closes")] for row in stores.rows]
    rows = []
    for name, route, times in zip(
        route_names(plan), plan.routes, evaluation.timetables, strict=False
    ):
        drops = groupby(
            zip(store[list(route.consignments)], route.pallets, strict=True), itemgetter(0)
        )
        rows += [
            (
                name,
                stop,
                stores.names[visit.store],
                clock(round(visit.arrival)),
                round(visit.start - visit.arrival, 1) or None,
                clock(round(visit.end)),
                *hours[visit.store],
                sum(pallets for _, pallets in loads),
            )
            for stop, (visit, (_, loads)) in enumerate(
                zip(times.visits, drops, strict=True), start=1
            )
        ]
    return Table.from_rows(reports.STOP_TIMES, rows)


def _loading_lists(inputs: Inputs, plan: Plan) -> Table:
    problem = inputs.problem
    store, supplier = problem.store.tolist(), problem.supplier.tolist()
    if problem.has_doors:
        brought_by = [inputs.suppliers.names[n] for n in supplier]
    else:
        named = inputs.consignments.table.texts("Supplier")
        brought_by = [named[n] for n in inputs.consignments.positions]
    aboard: dict[int, list[tuple[int, float]]] = defaultdict(list)
    if problem.delivery is None:
        for n, pallets in enumerate(problem.pallets.tolist()):
            aboard[store[n]].append((n, pallets))
    for truck, route in enumerate(plan.routes):
        aboard[truck] = list(zip(route.consignments, route.pallets, strict=True))
    rows = []
    for truck, (name, door) in enumerate(outbound_trucks(inputs, plan)):
        visits = groupby(aboard[truck], key=lambda load: store[load[0]])
        stops = [(stop, *load) for stop, (_, loads) in enumerate(visits, start=1) for load in loads]
        for order, (stop, n, pallets) in enumerate(reversed(stops), start=1):
            source = (
                brought_by[n] or None,
                inputs.door_name(plan.supplier_door[supplier[n]]),
            )
            rows.append(
                (
                    name,
                    inputs.door_name(door),
                    order,
                    stop,
                    inputs.stores.names[store[n]],
                    inputs.consignments.names[n],
                    pallets,
                    *source,
                )
            )
    return Table.from_rows(reports.LOADING_LISTS, rows)


def _door_loads(inputs: Inputs, plan: Plan, evaluation: Evaluation) -> Table:
    users = defaultdict(list)
    for name, door in (*inbound_trucks(inputs, plan), *outbound_trucks(inputs, plan)):
        users[door].append(name)
    rows: list[tuple[Cell, ...]] = []
    for door, name in enumerate(inputs.doors.names):
        trucks, pallets = evaluation.door_trucks[:, door], evaluation.door_pallets[:, door].sum()
        direction = " and ".join(
            way for way, count in zip(DIRECTIONS, trucks, strict=True) if count
        )
        capacity = inputs.problem.door_capacity[door]
        limits = (
            (capacity, pallets / capacity if capacity else None)
            if np.isfinite(capacity)
            else (None, None)
        )
        rows.append(
            (
                name,
                direction or "unused",
                int(trucks.sum()),
                pallets,
                *limits,
                ", ".join(users[door]) or None,
            )
        )
    return Table.from_rows(reports.DOOR_LOADS, rows)


def _door_to_door(inputs: Inputs, evaluation: Evaluation) -> Table:
    problem, names = inputs.problem, inputs.doors.names
    rows = []
    for source, target, pallets in evaluation.crossings.between_doors():
        distance = problem.door_distance[source, target]
        rows.append(
            (
                names[source],
                names[target],
                pallets,
                distance,
                problem.handling_rate * pallets * distance,
            )
        )
    return Table.from_rows(reports.DOOR_TO_DOOR, rows)
