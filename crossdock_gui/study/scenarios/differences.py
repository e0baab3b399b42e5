"""From two versions of a table to the changes that lead from one to the other."""

from collections.abc import Iterator

from crossdock_gui.study.cells import cell_text
from crossdock_gui.study.scenarios.changes import ADD, CLEAR, DELETE, SET, Change
from crossdock_gui.study.scenarios.rows import cells_named, labels, same_rows
from crossdock_gui.study.schema import Cell, Column, TableSpec
from crossdock_gui.study.settings import ALL_SETTINGS
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import SETTINGS

_MOST_DELETED = 20  # of a table that keeps no row; a longer one is cleared in one change


def differences(old: Study, new: Study, spec: TableSpec) -> Iterator[tuple[Change, Cell]]:
    """Each with the cell that it replaces."""
    if spec is not SETTINGS:
        yield from _between(old[spec], new[spec])
        return
    for setting in ALL_SETTINGS:
        if (cell := new.typed(setting)) != old.typed(setting):
            change = Change(spec.name, setting.name, "Value", SET, _kept(setting, cell))
            yield change, _kept(setting, old.value(setting))


def _kept(column: Column, cell: Cell) -> Cell:
    """In a column for anything, a time has to be text."""
    return cell_text(column, cell) if column.kind.is_clock and isinstance(cell, float) else cell


def _between(old: Table, new: Table) -> Iterator[tuple[Change, Cell]]:
    if old is new or (list(old.columns) == list(new.columns) and [*old.rows()] == [*new.rows()]):
        return
    spec = new.spec
    # Rows that only their order tells apart can't be mixed with a base that changes.
    same = same_rows(old, new) if spec.identity else {}
    if old.filled and not same and (not spec.identity or len(old.filled) > _MOST_DELETED):
        yield Change(spec.name, action=CLEAR), None
    elif len(same) < len(old.filled):
        kept = set(same.values())
        for row, label in labels(old).items():
            if row not in kept:
                yield Change(spec.name, label, action=DELETE), None
    for name in dict.fromkeys([*new.columns, *old.columns]):
        before, after = (t.columns.get(name) or (None,) * len(t) for t in (old, new))
        column = spec.column(name)
        if changed := [(row, was) for row, was in same.items() if after[row] != before[was]]:
            named = labels(old)
            for row, was in changed:
                change = Change(spec.name, named[was], name, SET, _kept(column, after[row]))
                yield change, _kept(column, before[was])
    if len(same) < len(new.filled):
        for row, label in labels(new).items():
            if row not in same:
                yield from ((change, None) for change in _adding(new, row, label))


def _adding(table: Table, row: int, label: str) -> list[Change]:
    named = cells_named(table.spec, label)
    cells = [
        Change(table.name, label, name, ADD, _kept(table.spec.column(name), cells[row]))
        for name, cells in table.columns.items()
        if cells[row] != named.get(name)
    ]
    return cells or [Change(table.name, label, action=ADD)]
