"""The link between a problem's numbers and a table's rows."""

from crossdock_gui.study.findings import Finding, Severity
from crossdock_gui.study.table import Table
from solvers.arrays import Ints


class Items:
    """The rows of a table that take part, numbered as the problem numbers them."""

    def __init__(self, table: Table, positions: Ints) -> None:
        """`positions` count the table's filled rows."""
        names = table.texts("Name") if table.spec.declares("Name") else [""] * len(table.filled)
        self.table = table
        self.names = [names[n] for n in positions]
        self.rows = [table.filled[n] for n in positions]
        self._numbers = {int(position): n for n, position in enumerate(positions)}

    def __len__(self) -> int:
        return len(self.rows)

    def number(self, name: str) -> int | None:
        position = self.table.position(name)
        return None if position is None else self._numbers.get(position)

    def finding(
        self, n: int, column: str, message: str, severity: Severity = Severity.BROKEN_RULE
    ) -> Finding:
        return self.table.finding(self.rows[n], column, message, severity)
