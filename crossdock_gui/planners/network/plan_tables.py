"""A network plan to its sheet, and back."""

from collections.abc import Iterator

import numpy as np

from crossdock_gui.planners.network.inputs import Inputs, site_numbers
from crossdock_gui.study.cells import amount, counted
from crossdock_gui.study.findings import Finding, listed, quoted, raise_errors
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import NETWORK_PLAN
from solvers.network.plan import Plan
from solvers.network.problem import DIRECT

_MOST_NAMED = 5


def write_plan(inputs: Inputs, plan: Plan) -> Table:
    frequencies = inputs.problem.frequencies[plan.mode].tolist()
    choices = zip(
        inputs.suppliers.names,
        plan.site.tolist(),
        frequencies,
        plan.first_day.tolist(),
        strict=True,
    )
    return Table.from_rows(
        NETWORK_PLAN,
        (
            (name, None if site == DIRECT else inputs.sites.names[site], frequency, day + 1)
            for name, site, frequency, day in choices
        ),
    )


def read_plan(inputs: Inputs, table: Table) -> Plan:
    """Rows of suppliers that have no freight are passed over."""
    numbers = map(inputs.suppliers.number, table.texts("Supplier"))
    position = {supplier: n for n, supplier in enumerate(numbers) if supplier is not None}
    raise_errors(_faults(inputs, table, position))
    rows = [position[supplier] for supplier in range(len(inputs.suppliers))]
    site = site_numbers(table, inputs.sites)[rows]
    mode = np.searchsorted(inputs.problem.frequencies, table.numbers("Deliveries per cycle")[rows])
    return Plan(site, mode, (table.numbers("First day")[rows].astype(int) - 1) * (site != DIRECT))


def _faults(inputs: Inputs, table: Table, position: dict[int, int]) -> Iterator[Finding]:
    problem = inputs.problem
    if absent := [name for n, name in enumerate(inputs.suppliers.names) if n not in position]:
        names = [*map(quoted, absent[:_MOST_NAMED])]
        names += [f"{len(absent) - _MOST_NAMED:,} more"] * (len(absent) > _MOST_NAMED)
        message = f"There is no row for {listed(names, 'and')}. Add them, or solve again."
        yield table.finding(None, "Supplier", message)
    frequencies, days, via = (
        table.numbers("Deliveries per cycle"),
        table.numbers("First day"),
        table.texts("Via"),
    )
    for n in position.values():
        if frequencies[n] not in problem.frequencies:
            allowed = listed(map(str, problem.frequencies))
            message = (
                f"{amount(frequencies[n])} is not in Frequencies. Use {allowed}, or solve again."
            )
            yield table.finding(table.filled[n], "Deliveries per cycle", message)
        elif via[n] and days[n] > (interval := problem.days // frequencies[n]):
            message = (
                f"This supplier delivers every {counted(interval, 'day')}, so its first day is "
                f"{amount(interval)} at the latest. Change it, or solve again."
            )
            yield table.finding(table.filled[n], "First day", message)
