"""The table Storage pins: reading it, and the pins that no plan can keep."""

from collections.abc import Iterator

from crossdock_gui.planners.storage.inputs import Inputs
from crossdock_gui.planners.storage.plan_tables import read_parts
from crossdock_gui.study.cells import counted
from crossdock_gui.study.findings import Finding, Severity, quoted
from crossdock_gui.study.table import Table
from solvers.storage.pins import pinned_parts
from solvers.storage.plan import Rule, evaluate

Pin = tuple[int, int, int]


def read_pins(inputs: Inputs, table: Table) -> dict[int, Pin]:
    """By row. A pin of no pallets asks for nothing."""
    if not table.filled:
        return {}
    parts = (column.tolist() for column in read_parts(inputs, table, "delete the pin"))
    pins = zip(table.filled, zip(*parts, strict=True), strict=True)
    return {row: pin for row, pin in pins if pin[2]}


def pin_conflicts(inputs: Inputs, table: Table, pins: dict[int, Pin]) -> Iterator[Finding]:
    if not pins:
        return
    for rule, n, amount, limit, _ in evaluate(
        inputs.problem, pinned_parts(inputs.problem)
    ).violations:
        pinned = counted(amount, "pallet")
        if rule is Rule.ALL_STORED:
            if amount < limit:
                continue
            message = f"{pinned} of this flow are pinned, and it has {limit:,}."
        elif rule is Rule.PLACE_CAPACITY:
            message = (
                f"{pinned} are pinned to {quoted(inputs.place_name(n))}, which holds {limit:,}."
            )
        else:
            message = f"No forklift can bring these pallets to {quoted(inputs.place_name(n))}."
        row = max(row for row, pin in pins.items() if pin[rule is not Rule.ALL_STORED] == n)
        yield table.finding(
            row, "Pallets", f"{message} Change or delete a pin.", Severity.BROKEN_RULE
        )
