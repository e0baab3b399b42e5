"""Putting imported rows into a table: in its place, after its rows, or over matching ones."""

from crossdock_gui.exchange.convert.adding import QUANTITIES, row_keys
from crossdock_gui.exchange.mapping.step import APPEND, REPLACE, UPDATE
from crossdock_gui.study.editing import merge_tables
from crossdock_gui.study.locating import ADDRESS, outdated_positions
from crossdock_gui.study.names import name_key
from crossdock_gui.study.schema import Cell, TableSpec
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import DISTANCES, PLACE_TABLES

_VALUES = (*QUANTITIES, "Rate", "Minimum charge", "Stop charge", "Discount", "Basis")
_POSITION = ("Latitude", "Longitude", "X", "Y")


def key_columns(spec: TableSpec) -> list[str]:
    """What tells a table's rows apart."""
    return list(spec.identity) or [c.name for c in spec.columns if c.name not in _VALUES]


def merged(old: Table, new: Table, mode: str) -> Table:
    """An update changes only the cells that the new rows fill."""
    if not old.filled:
        return new
    if mode == REPLACE:
        return _replaced(old, new)
    names, end = key_columns(old.spec), old.filled[-1] + 1
    rows = {} if mode == APPEND else dict(zip(row_keys(old, names), old.filled, strict=True))
    targets = []
    for key in row_keys(new, names):
        targets.append(rows.pop(key, end))
        end += targets[-1] == end
    changes: dict[tuple[int, str], Cell] = {}
    for name in filter(new.has_values, new.columns):
        before = old.columns.get(name, ())
        for target, (cell,) in zip(targets, new.rows(name), strict=True):
            if cell is not None and not (name in names and target < len(before) and before[target]):
                changes[target, name] = cell
    blank = {name: () for name in new.columns if name not in old.columns}
    table = Table.of(old.spec, {**old.columns, **blank}, old.first_row)
    moved = dict.fromkeys(outdated_positions(table, changes))
    return table.with_cells({**moved, **changes}).with_notes(new.notes)


def merged_study(study: Study, imported: Study) -> Study:
    """For a file of our own sheets, whose tables replace those of the same name."""
    tables = (merged(study[name], table, REPLACE) for name, table in imported.tables.items())
    return merge_tables(study, imported.with_tables(*tables))


def _replaced(old: Table, new: Table) -> Table:
    if old.name in PLACE_TABLES:
        return _with_old_positions(old, new)
    if old.spec is DISTANCES:
        # Distances and drive times often come in files of their own, and each replaces its kind.
        for name in DISTANCES.one_of:
            if old.has_values(name) and not new.has_values(name):
                rows = [row for row in old.filled if old[name][row] is not None]
                kept = {title: old.with_rows(rows)[title] for title in (*DISTANCES.key, name)}
                return merged(Table.of(DISTANCES, kept), new, UPDATE)
    return new


def _with_old_positions(old: Table, new: Table) -> Table:
    """A known place that comes with no position keeps its own, unless its address changes."""
    changes: dict[tuple[int, str], Cell] = {}
    for row, name in zip(new.filled, new.texts("Name"), strict=True):
        known = old.position(name)
        if known is None or any(new[axis][row] is not None for axis in _POSITION):
            continue
        was = old.filled[known]
        parts = ((old[part][was], new[part][row]) for part in ADDRESS)
        if all(None in pair or name_key(str(pair[0])) == name_key(str(pair[1])) for pair in parts):
            blanks = (part for part in (*_POSITION, *ADDRESS) if new[part][row] is None)
            changes |= {(row, part): old[part][was] for part in blanks}
    return new.with_cells(changes).with_notes(new.notes) if changes else new
