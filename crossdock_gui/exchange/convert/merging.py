"""Putting imported rows into a table: in its place, after its rows, or over matching ones."""

from collections.abc import Iterator

from crossdock_gui.exchange.mapping.step import APPEND, REPLACE
from crossdock_gui.study.cells import cell_text
from crossdock_gui.study.names import name_key
from crossdock_gui.study.schema import Cell, TableSpec
from crossdock_gui.study.table import Table

QUANTITIES = ("Pallets", "Weight", "Volume", "LTL cost")
_VALUES = (*QUANTITIES, "Rate", "Minimum charge", "Stop charge", "Discount", "Basis")


def key_columns(spec: TableSpec) -> list[str]:
    """What tells a table's rows apart."""
    return list(spec.key) or [column.name for column in spec.columns if column.name not in _VALUES]


def _keys(table: Table, names: list[str]) -> Iterator[tuple[str, ...]]:
    columns = list(map(table.spec.column, names))
    return (tuple(map(name_key, map(cell_text, columns, cells))) for cells in table.rows(*names))


def merged(old: Table, new: Table, mode: str) -> Table:
    """An update changes only the cells that the new rows fill."""
    if mode == REPLACE or not old.filled:
        return new
    names, end = key_columns(old.spec), old.filled[-1] + 1
    rows = {} if mode == APPEND else dict(zip(_keys(old, names), old.filled, strict=True))
    targets = []
    for key in _keys(new, names):
        targets.append(rows.pop(key, end))
        end += targets[-1] == end
    columns: dict[str, list[Cell]] = {}
    for name in {**old.columns, **new.columns}:
        cells = columns[name] = [*old.columns.get(name, ())[:end]]
        cells += [None] * (end - len(cells))
        for target, (cell,) in zip(
            targets, new.rows(name) if name in new.columns else (), strict=False
        ):
            if cell is not None and not (name in names and cells[target] is not None):
                cells[target] = cell
    return Table.of(old.spec, columns, old.first_row).with_notes(new.notes)


def added_up(table: Table) -> Table:
    """Rows that differ only in their quantities become one. A row with a bad cell stays apart."""
    summed = [name for name in QUANTITIES if table.spec.declares(name) and table.has_values(name)]
    names = [name for name in table.columns if name not in summed and table.has_values(name)]
    if not (summed and names):
        return table
    columns = {name: list(cells) for name, cells in table.columns.items()}
    firsts: dict[object, int] = {}
    for row, key, amounts in zip(
        table.filled, _keys(table, names), table.rows(*summed), strict=True
    ):
        sound = all(isinstance(amount, float) and amount >= 0 for amount in amounts)
        if (first := firsts.setdefault(key if sound else row, row)) != row:
            for name, amount in zip(summed, amounts, strict=True):
                columns[name][first] += amount  # type: ignore[operator]
    return Table.of(table.spec, columns).with_rows(list(firsts.values())).with_notes(table.notes)
