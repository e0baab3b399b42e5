"""A network plan in names alone."""

import numpy as np

from crossdock_gui.planners.network.inputs import Inputs
from crossdock_gui.planners.outline import Choices, Haul
from solvers.network.plan import Plan
from solvers.network.problem import DIRECT


def choices_of(inputs: Inputs, plan: Plan) -> Choices:
    problem, sites = inputs.problem, inputs.sites.names
    opened = np.isin(np.arange(len(sites)), plan.site) | problem.sites.forced
    found = {(name, "Site"): "open" if opened[n] else "not open" for n, name in enumerate(sites)}
    for name, site, mode, day in zip(inputs.suppliers.names, *plan, strict=True):
        found[name, "Way"] = "direct" if site == DIRECT else f"via {sites[site]}"
        days = "" if site == DIRECT else f", from day {day + 1}"
        found[name, "Deliveries"] = f"{problem.frequencies[mode]} a cycle{days}"
    return found


def hauls_of(inputs: Inputs, plan: Plan) -> list[Haul]:
    pallets, totals = inputs.problem.pallets, dict[tuple[str, str, str], float]()
    for n, w in np.argwhere(pallets).tolist():
        supplier, warehouse = inputs.suppliers.names[n], inputs.warehouses.names[w]
        legs = [("Direct deliveries", supplier, warehouse)]
        if plan.site[n] != DIRECT:
            site = inputs.sites.names[plan.site[n]]
            legs = [("Deliveries to sites", supplier, site), ("Lanes", site, warehouse)]
        for leg in legs:
            totals[leg] = totals.get(leg, 0.0) + float(pallets[n, w])
    return [
        Haul(layer, f"{start} → {end}", (start, end), {"Pallets": total})
        for (layer, start, end), total in totals.items()
    ]
