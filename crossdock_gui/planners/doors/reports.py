"""The tables that the people on the dock read: routes, loading lists, door loads and flows."""

from collections import defaultdict
from itertools import groupby

import numpy as np

from crossdock_gui.planners.doors.inputs import Inputs
from crossdock_gui.planners.doors.plan_tables import outbound_trucks
from crossdock_gui.study import reports
from crossdock_gui.study.schema import Cell
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import DIRECTIONS
from solvers.doors.plan import NO_DOOR, Evaluation, Plan


def make_reports(inputs: Inputs, plan: Plan, evaluation: Evaluation) -> list[Table]:
    return [
        _routes(inputs, plan, evaluation),
        _loading_lists(inputs, plan),
        _door_loads(inputs, plan, evaluation),
        _door_to_door(inputs, evaluation),
    ]


def _door_name(inputs: Inputs, door: int) -> str | None:
    return None if door == NO_DOOR else inputs.doors.names[door]


def _routes(inputs: Inputs, plan: Plan, evaluation: Evaluation) -> Table:
    problem, crossings = inputs.problem, evaluation.crossings
    if (delivery := problem.delivery) is None:
        return Table.of(reports.ROUTES, {})
    crossed = crossings.pallets * problem.door_distance[crossings.from_door, crossings.to_door]
    handling = problem.handling_rate * np.bincount(crossings.truck, crossed, len(plan.routes))
    rows = []
    for n, (name, door) in enumerate(outbound_trucks(inputs, plan)):
        route, distance = plan.routes[n], evaluation.route_distance[n]
        visits = [
            inputs.stores.names[store]
            for store, _ in groupby(problem.store[list(route.consignments)])
        ]
        transport = delivery.cost_per_trip + delivery.cost_per_distance * distance
        pallets = sum(route.pallets)
        rows.append(
            (
                name,
                _door_name(inputs, door),
                len(visits),
                pallets,
                pallets / delivery.capacity,
                distance,
                transport,
                handling[n],
                " → ".join(visits),
            )
        )
    return Table.from_rows(reports.ROUTES, rows)


def _loading_lists(inputs: Inputs, plan: Plan) -> Table:
    problem = inputs.problem
    store, supplier = problem.store.tolist(), problem.supplier.tolist()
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
                inputs.suppliers.names[supplier[n]],
                _door_name(inputs, plan.supplier_door[supplier[n]]),
            )
            rows.append(
                (
                    name,
                    _door_name(inputs, door),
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
    for name, door in (
        *zip(inputs.suppliers.names, plan.supplier_door, strict=True),
        *outbound_trucks(inputs, plan),
    ):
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
