"""A load plan's broken rules, in the study's words and with their numbers."""

from crossdock_gui.planners.consolidation.inputs import Inputs
from crossdock_gui.planners.consolidation.plan_tables import truck_names
from crossdock_gui.study import settings
from crossdock_gui.study.cells import amount
from crossdock_gui.study.findings import Finding, Severity, quoted
from crossdock_gui.study.tables import LOAD_PLAN
from solvers.consolidation.plan import Plan, Rule, Violation


def _journey(inputs: Inputs, piece: int) -> str:
    origin, destination = (quoted(inputs.places[end[piece]]) for end in inputs.problem.orders[:2])
    return f"from {origin} to {destination}"


def above_last_band(inputs: Inputs, piece: int) -> str:
    """A sentence, if its weight is why an order has no LTL price."""
    if piece not in inputs.too_heavy:
        return ""
    weight, last = (
        f"{amount(round(value, 2))} {inputs.study.text(settings.WEIGHT_UNIT)}"
        for value in (inputs.problem.orders.weight.item(piece), inputs.too_heavy[piece])
    )
    what = f"Its part {inputs.part[piece]}" if inputs.part[piece] else "It"
    return f"{what} weighs {weight}, and its LTL rates end at {last}. "


def explain_no_rate(inputs: Inputs, piece: int, why: str) -> Finding:
    message = (
        f"{quoted(inputs.names[piece])} {_journey(inputs, piece)} has no LTL price, and {why}. "
        f"{above_last_band(inputs, piece)}Fill in its LTL cost, or add a row to LTL rates or Lane "
        "rates."
    )
    return inputs.orders.finding(int(inputs.order_of[piece]), "LTL cost", message)


def explain_violation(
    inputs: Inputs,
    plan: Plan,
    violation: Violation,
    remedy: str = "Change its rows, or solve again",
) -> Finding:
    rule, n = violation[:2]
    if rule is Rule.NO_PRICE:
        return explain_no_rate(inputs, n, "no truck carries it")
    if rule is Rule.BROKEN_JOURNEY:
        fault = (
            f"{quoted(inputs.names[n])} must go {_journey(inputs, n)} on one truck, or on two "
            "that meet at a cross-dock"
        )
    elif rule is Rule.CLOSED_DOCK:
        fault = f"{quoted(inputs.names[n])} changes trucks at a place that is no usable cross-dock"
    else:
        fault = f"{quoted(truck_names(plan)[n])} {_truck_fault(inputs, plan, violation)}"
    return Finding(f"{fault}. {remedy}.", LOAD_PLAN.name, severity=Severity.BROKEN_RULE)


def _truck_fault(inputs: Inputs, plan: Plan, violation: Violation) -> str:
    value, limit = amount(violation.amount), amount(violation.limit)
    match violation.rule:
        case Rule.WEIGHT:
            return (
                f"carries {value} {inputs.study.text(settings.WEIGHT_UNIT)}, and the limit is "
                f"{limit}"
            )
        case Rule.VOLUME:
            return f"carries a volume of {value}, and the limit is {limit}"
        case Rule.PICKUPS | Rule.DROPS:
            return (
                f"{'loads' if violation.rule is Rule.PICKUPS else 'unloads'} at {value} places, "
                f"and the limit is {limit}"
            )
        case Rule.MIXED_WAVES:
            return f"carries orders of {value} waves"
        case Rule.MIXED_KINDS:
            return (
                "must go from suppliers to warehouses, from suppliers to one cross-dock, or from "
                "one cross-dock to warehouses"
            )
    stops = " → ".join(
        quoted(inputs.places[place]) for place in plan.trucks[violation.number].stops
    )
    return f"has no price, as no chain of lanes covers {stops} within the out-of-route ratio"
