"""The table Load pins: reading it, and the pins that no plan can keep."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from crossdock_gui.planners.consolidation.inputs import Inputs
from crossdock_gui.planners.consolidation.plan_tables import read_loads
from crossdock_gui.planners.consolidation.wording import explain_violation
from crossdock_gui.study.findings import Finding, Severity, quoted, raise_errors
from crossdock_gui.study.names import name_key
from crossdock_gui.study.tables import LOAD_PINS, YES
from solvers.consolidation.pins import can_try_every_loading, only_pinned, with_pinned_names
from solvers.consolidation.plan import Rule, evaluate
from solvers.consolidation.problem import PinnedTruck

_OF_ORDERS = (Rule.BROKEN_JOURNEY, Rule.CLOSED_DOCK)


class Pins(NamedTuple):
    """By row; a truck's is its first."""

    trucks: dict[int, PinnedTruck]
    ltl: dict[int, int]


def read_pins(inputs: Inputs) -> Pins:
    table, rows_of = inputs.study[LOAD_PINS], defaultdict(list)
    loads = dict(zip(table.filled, read_loads(inputs, table, "delete the pin"), strict=True))
    for row, name in zip(table.filled, table.texts("Truck"), strict=True):
        rows_of[name_key(name)].append(row)
    ltl = {row: loads[row][0] for row in rows_of.pop("", ())}
    trucks = {
        rows[0]: PinnedTruck(
            str(table["Truck"][rows[0]]),
            tuple(dict.fromkeys(loads[row] for row in rows)),
            any(table["Closed"][row] == YES for row in rows),
        )
        for rows in rows_of.values()
    }
    raise_errors(_half_journeys(inputs, {row: loads[row] for row in loads if row not in ltl}))
    return Pins(trucks, ltl)


def _half_journeys(inputs: Inputs, loads: dict[int, tuple[int, int, int]]) -> Iterator[Finding]:
    """A plan could keep such a pin, but the search keeps both of an order's trucks or neither."""
    problem, legs = inputs.problem, Counter(order for order, _, _ in set(loads.values()))
    for row, (order, start, end) in loads.items():
        origin, destination = (own.item(order) for own in problem.orders[:2])
        via = end if start == origin else start
        changes = via in problem.handling_at and via not in (origin, destination)
        if changes and legs[order] == 1 and (start == origin or end == destination):
            message = (
                f"{quoted(inputs.names[order])} changes trucks at {quoted(inputs.places[via])}, so "
                "it needs a second row, for its other truck. Add that, or delete this pin."
            )
            yield inputs.study[LOAD_PINS].finding(row, "Order", message)


def pin_conflicts(inputs: Inputs, pins: Pins) -> Iterator[Finding]:
    problem, table, rows = inputs.problem, inputs.study[LOAD_PINS], list(pins.trucks)
    row_of = {order: row for row, pin in pins.trucks.items() for order, _, _ in pin.loads}
    for row, order in pins.ltl.items():
        if order in row_of or np.isinf(problem.orders.ltl_price[order]):
            fault = "is pinned to a truck too" if order in row_of else "has no LTL price"
            message = f"{quoted(inputs.names[order])} {fault}. Delete this pin."
            yield table.finding(row, "Truck", message, Severity.BROKEN_RULE)
    if not rows:
        return
    plan = with_pinned_names(problem, only_pinned(problem))
    for violation in evaluate(problem, plan).violations:
        rule, n = violation[:2]
        # Lanes may cover a truck once other orders join it, or once it is loaded in another order.
        if rule is Rule.NO_PRICE or (
            rule is Rule.UNCOVERED and not can_try_every_loading(pins.trucks[rows[n]])
        ):
            continue
        found = explain_violation(inputs, plan, violation, "Change or delete its pins")
        row = table.first_row + (row_of[n] if rule in _OF_ORDERS else rows[n])
        yield replace(found, sheet=table.name, row=row, column="Truck")
