"""The table Network pins: reading it, and what is wrong with it or with a plan beside it."""

from collections.abc import Iterator

import numpy as np

from crossdock_gui.planners.network.inputs import Inputs
from crossdock_gui.study import settings
from crossdock_gui.study.cells import amount, counted
from crossdock_gui.study.findings import Finding, Severity, listed, quoted, raise_errors
from crossdock_gui.study.tables import NETWORK_PINS, YES
from solvers.network.pins import with_pinned_sites_open
from solvers.network.problem import DIRECT, Pin, Problem


def read_pins(inputs: Inputs) -> dict[int, Pin]:
    """By row. A supplier that has no freight is passed over."""
    table, frequencies = inputs.study[NETWORK_PINS], inputs.problem.frequencies.tolist()
    pins, faults = {}, []
    for row, cells in zip(table.filled, table.rows(), strict=True):
        name, via, direct, frequency, day = cells[:5]
        site = inputs.sites.number(str(via)) if via else DIRECT if direct == YES else None
        mode = frequencies.index(frequency) if frequency in frequencies else None
        first_day = int(day) - 1 if isinstance(day, float) else None
        if via and direct == YES:
            message = "A supplier can't go both direct and via a cross-dock. Clear one of the two."
            faults.append(table.finding(row, "Direct", message))
        elif frequency is not None and mode is None:
            message = f"This is not in Frequencies. Use {listed(map(str, frequencies))}."
            faults.append(table.finding(row, "Deliveries per cycle", message))
        elif first_day is not None and (not via or mode is None):
            message = "A first day needs a cross-dock and a frequency. Fill them in, or clear it."
            faults.append(table.finding(row, "First day", message))
        elif first_day and first_day >= (interval := inputs.problem.days // frequencies[mode or 0]):
            message = f"It delivers every {counted(interval, 'day')}. Type {interval} or less."
            faults.append(table.finding(row, "First day", message))
        elif (supplier := inputs.suppliers.number(str(name))) is not None:
            pins[row] = Pin(supplier, site, mode, first_day)
    raise_errors(faults)
    return pins


def pin_conflicts(inputs: Inputs, pins: dict[int, Pin]) -> Iterator[Finding]:
    problem, table = inputs.problem, inputs.study[NETWORK_PINS]
    sites, through = problem.sites, np.zeros(problem.site_count)
    for row, (supplier, site, *_) in pins.items():
        if site is None or site == DIRECT:
            continue
        name, before = quoted(inputs.sites.names[site]), through[site]
        through[site] += problem.supplier_pallets[supplier]
        if sites.closed[site]:
            message = f"{name} is closed. Clear its Status, or delete this pin."
        elif before <= sites.most[site] + 1e-6 < through[site]:
            message = (
                f"With this row, {amount(through[site])} pallets are pinned to {name}, which "
                f"takes {amount(sites.most[site])}. Raise its maximum, or delete a pin."
            )
        elif sites.least[site] > (everything := problem.pallets.sum()) + 1e-6:
            message = (
                f"{name} needs {amount(sites.least[site])} pallets, and all suppliers bring "
                f"{amount(everything)}. Lower its minimum, or delete this pin."
            )
        else:
            continue
        yield table.finding(row, "Via", message, Severity.BROKEN_RULE)
    if sites.forced.sum() <= problem.most_sites < (needed := _sites_needed(problem)):
        message = (
            f"At most {amount(problem.most_sites)} may be open, and with the pins {needed} must "
            f"be. Raise this limit, or delete rows of {table.name}."
        )
        yield inputs.study.finding(settings.MOST_SITES, message, Severity.BROKEN_RULE)


def _sites_needed(problem: Problem) -> int:
    return int(with_pinned_sites_open(problem).sites.forced.sum())
