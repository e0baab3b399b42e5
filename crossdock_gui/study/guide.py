"""The help on each column and setting, as the template and the table reference give it."""

from crossdock_gui.study.cells import cell_text
from crossdock_gui.study.findings import listed
from crossdock_gui.study.schema import Column


def holds(column: Column) -> str:
    """What a cell may hold, in a few words."""
    if column.choices:
        return listed(column.choices)
    if column.refers_to:
        return f"a name from {listed(column.refers_to)}"
    unit = column.unit.format(
        distance="distance unit", floor="floor unit", weight="weight unit", currency="currency"
    )
    return f"{column.kind.value} ({unit.replace('/', ' per ')})" if unit else column.kind.value


def needed(column: Column) -> str:
    if column.required:
        return "required"
    return "optional" if column.default is None else f"default {cell_text(column, column.default)}"
