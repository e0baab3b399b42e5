"""A door plan in names alone. A route is known by its stops, as its number says nothing."""

from collections import defaultdict
from itertools import groupby

from crossdock_gui.planners.doors.inputs import Inputs
from crossdock_gui.planners.doors.plan_tables import inbound_trucks, route_names
from crossdock_gui.planners.outline import Choices, Haul
from solvers.doors.plan import Plan, Route


def _stops(inputs: Inputs, route: Route) -> list[str]:
    stores = inputs.problem.store[list(route.consignments)].tolist()
    return [inputs.stores.names[store] for store, _ in groupby(stores)]


def choices_of(inputs: Inputs, plan: Plan) -> Choices:
    doors, found = [*inputs.doors.names, "none"], defaultdict(set)
    for name, door in inbound_trucks(inputs, plan):
        found[name, "Inbound door"].add(doors[door])
    for name, door in zip(inputs.stores.names, plan.store_door, strict=False):
        found[name, "Outbound door"].add(doors[door])
    for route in plan.routes:
        for store in (stops := _stops(inputs, route)):
            if inputs.problem.has_doors:
                found[store, "Outbound door"].add(doors[route.door])
            found[store, "Route"].add(" → ".join(stops))
            found[store, "Vehicle"].add(inputs.vehicles.names[route.vehicle])
    return {key: "; ".join(sorted(each)) for key, each in found.items()}


def hauls_of(inputs: Inputs, plan: Plan) -> list[Haul]:
    home = inputs.home

    def facts(pallets: float, door: int) -> dict[str, float | str | None]:
        if not inputs.problem.has_doors:
            return {"Pallets": pallets}
        return {"Pallets": pallets, "Door": inputs.door_name(door)}

    direct = zip(
        inputs.stores.names, inputs.problem.store_pallets.tolist(), plan.store_door, strict=False
    )
    return [
        *(Haul("Deliveries", store, (home, store), facts(p, d)) for store, p, d in direct),
        *(
            Haul(
                "Routes",
                name,
                (home, *_stops(inputs, route), home),
                facts(float(sum(route.pallets)), route.door),
            )
            for name, route in zip(route_names(plan), plan.routes, strict=True)
        ),
    ]
