"""A load plan in names alone. A truck is known by its stops, as its number says nothing."""

from crossdock_gui.planners.consolidation.reports import Loaded
from crossdock_gui.planners.outline import Choices, Haul
from solvers.consolidation.plan import DIRECT, LTL


def _stops(loaded: Loaded, truck: int) -> tuple[str, ...]:
    return tuple(loaded.inputs.places[place] for place in loaded.plan.trucks[truck].stops)


def choices_of(loaded: Loaded) -> Choices:
    inputs, found = loaded.inputs, {}
    for n, (name, way) in enumerate(zip(inputs.names, loaded.evaluation.way.tolist(), strict=True)):
        by = {LTL: "LTL", DIRECT: "direct truck"}.get(way)
        found[name, "Way"] = by or f"via {inputs.places[way]}"
        trucks = sorted(" → ".join(_stops(loaded, t)) for t in loaded.trucks_of.get(n, ()))
        found[name, "Truck's stops"] = "; ".join(trucks) or "none"
    return found


def hauls_of(loaded: Loaded) -> list[Haul]:
    inputs, orders, evaluation = loaded.inputs, loaded.inputs.problem.orders, loaded.evaluation
    hauls = [
        Haul(
            "Trucks",
            loaded.names[n],
            _stops(loaded, n),
            {
                "Weight": float(orders.weight[list(truck.orders)].sum()),
                "Price": float(evaluation.prices[n]),
            },
        )
        for n, truck in enumerate(loaded.plan.trucks)
    ]
    for n in (evaluation.way == LTL).nonzero()[0].tolist():
        ends = inputs.places[orders.origin[n]], inputs.places[orders.destination[n]]
        facts = {"Weight": float(orders.weight[n]), "Price": float(evaluation.ltl[n])}
        hauls.append(Haul("LTL orders", inputs.names[n], ends, facts))
    return hauls
