"""The link between a problem's numbers and a table's rows."""

import numpy as np

from crossdock_gui.study.findings import Finding, Severity
from crossdock_gui.study.schema import Column
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from solvers.arrays import Floats, Ints


class Items:
    """The rows of a table that take part, numbered as the problem numbers them."""

    def __init__(self, table: Table, positions: Ints) -> None:
        """`positions` count the table's filled rows."""
        names = table.texts("Name") if table.spec.declares("Name") else [""] * len(table.filled)
        self.table, self.positions = table, positions
        self.names = [names[n] for n in positions]
        self.rows = [table.filled[n] for n in positions]
        self._numbers = {int(position): n for n, position in enumerate(positions)}

    def __len__(self) -> int:
        return len(self.rows)

    def number(self, name: str) -> int | None:
        position = self.table.position(name)
        return None if position is None else self._numbers.get(position)

    def numbers(self, column: str, blank: float = np.nan) -> Floats:
        return self.table.numbers(column, blank)[self.positions]

    def finding(
        self, n: int, column: str, message: str, severity: Severity = Severity.BROKEN_RULE
    ) -> Finding:
        return self.table.finding(self.rows[n], column, message, severity)


def referred_to(table: Table, references: list[str], taking_part: Ints) -> tuple[Items, Ints]:
    """The rows that some of a column's references name, and each such reference's number."""
    used, numbers = np.unique(table.positions(references)[taking_part], return_inverse=True)
    return Items(table, used), numbers


def chosen_row(study: Study, setting: Column) -> Ints:
    """The row that a setting names, else the table's only row, else none."""
    table = study[setting.refers_to[0]]
    if name := study.text(setting):
        return table.positions([name])
    return np.arange(int(len(table.filled) == 1))
