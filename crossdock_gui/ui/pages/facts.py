"""Finding the rows that a shape stands for, and reading them out for the side panel."""

from crossdock_gui.study.names import name_key
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.ui import text

Facts = list[tuple[str, str]]
_LISTS = ("Stores", "Used by")


def rows_where(table: Table, **wanted: str) -> list[int]:
    """An underscore in a keyword stands for a space in the column's name."""
    rows = list(range(len(table)))
    for column, name in wanted.items():
        cells, key = table[column.replace("_", " ")], name_key(name)
        rows = [n for n in rows if name_key(str(cells[n])) == key]
    return rows


def row_facts(study: Study, table: Table, row: int, skipped: int) -> Facts:
    """A row's cells, but for the first few, which name it, and the long lists."""
    return [
        (column.name, text.with_unit(text.shown(column, cell), study.unit(column.unit)))
        for column in table.spec.columns[skipped:]
        if (cell := table[column.name][row]) is not None and column.name not in _LISTS
    ]
