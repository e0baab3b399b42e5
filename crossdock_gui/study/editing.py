"""What a spreadsheet user does to tables. A rename follows through to every table."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from crossdock_gui.study.cells import cell_text, to_cell
from crossdock_gui.study.findings import InputError, quoted
from crossdock_gui.study.locating import outdated_positions
from crossdock_gui.study.names import header_key, name_key
from crossdock_gui.study.scenarios.changes import after_renames
from crossdock_gui.study.schema import Cell, Column, TableSpec
from crossdock_gui.study.settings import ALL_SETTINGS, DELIVERY, find_setting
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import (
    DOOR_PLAN,
    PLACE_TABLES,
    SCENARIOS,
    SETTINGS,
    STORES,
    SUPPLIERS,
    TABLES,
    TODAY,
)


def sorted_rows(table: Table, name: str, descending: bool) -> list[int]:
    """Numbers, then text with "Door 2" before "Door 10". Blanks come last either way."""
    cells, column = table[name], table.spec.column(name)

    def key(cell: Cell) -> tuple[float, str]:
        if isinstance(cell, float):
            return cell, ""
        return float("inf"), re.sub(
            r"\d+", lambda n: n[0].zfill(20), name_key(cell_text(column, cell))
        )

    keys = {cell: key(cell) for cell in set(cells)}
    filled = [n for n, cell in enumerate(cells) if cell is not None]
    blank = [n for n, cell in enumerate(cells) if cell is None]
    return sorted(filled, key=lambda n: keys[cells[n]], reverse=descending) + blank


def rows_containing(table: Table, column: Column, words: str, decimal: str) -> list[int]:
    cells, words = table[column.name], words.casefold()
    hits = {cell for cell in set(cells) if words in cell_text(column, cell, decimal).casefold()}
    return [n for n, cell in enumerate(cells) if cell in hits]


def rename_column(table: Table, old: str, new: str) -> Table:
    """Move a column's values under another name. A declared column stays behind, empty."""
    new = next(
        (name for name in table.columns if header_key(name) == header_key(new) and name != old), new
    )
    if new in table.columns and table.has_values(new):
        raise InputError(
            f"{table.name} has values under {quoted(new)} already. Delete them, or choose another "
            "name."
        )
    source, target = table.spec.column(old), table.spec.column(new)
    columns = {name: cells for name, cells in table.columns.items() if name != old}
    moved = [
        to_cell(target, cell_text(source, cell) if source.kind.is_clock else cell)
        for cell in table[old]
    ]
    return Table.of(table.spec, {**columns, new: moved}, table.first_row)


def merge_tables(study: Study, imported: Study) -> Study:
    """Imported tables replace those of the same name; settings are taken over one by one."""
    kept = list(study[SETTINGS].rows("Setting", "Value"))
    merged = study.with_tables(*imported.tables.values())
    given = {header_key(name) for name in imported[SETTINGS].texts("Setting")}
    if SETTINGS.name not in imported.tables:
        return merged
    table = merged[SETTINGS]
    cells: dict[tuple[int, str], Cell] = {}
    for n, (name, value) in enumerate(
        (r for r in kept if header_key(str(r[0])) not in given), len(table)
    ):
        cells |= {(n, "Setting"): name, (n, "Value"): value}
    return merged.with_tables(table.with_cells(cells))


def without_unread_settings(study: Study) -> Study:
    """Drop the rows of Settings that no planner reads, and repeats of those that one does."""
    table, first_rows = study[SETTINGS], dict[Column, int]()
    for row, name in enumerate(table["Setting"]):
        if setting := find_setting(name):
            first_rows.setdefault(setting, row)
    return study.with_tables(table.with_rows(list(first_rows.values())))


def edit_cells(study: Study, name: str, cells: Mapping[tuple[int, str], Cell]) -> Study:
    before = study[name]
    after = before.with_cells({**dict.fromkeys(outdated_positions(before, cells)), **cells})
    study = study.with_tables(after)
    renames = _renames(before, after) if before.spec.key == ("Name",) else {}
    if not renames:
        return study
    # One name on two sheets of places is one place, so it is renamed on both.
    renamed = set(PLACE_TABLES) if name in PLACE_TABLES else {name}
    plans = {
        key: _following(own, study, name, renamed, renames) for key, own in study.plans.items()
    }
    return replace(_following(study, study, name, renamed, renames), plans=plans)


def _following(
    part: Study, study: Study, edited: str, renamed: set[str], renames: Mapping[str, str]
) -> Study:
    """The study, or a scenario's plans, after names were changed in one table."""
    tables = dict(part.tables)
    for name, table in part.tables.items():
        if table.spec is SCENARIOS:
            tables[name] = after_renames(table, partial(_holds_names, renamed), renames)
        elif name in TABLES and name != edited:
            tables[name] = _follow(study, table, renamed, renames)
    part = replace(part, tables=tables)
    for setting in ALL_SETTINGS:
        new = renames.get(name_key(part.text(setting)))
        if new and renamed.intersection(setting.refers_to):
            part = part.with_setting(setting, new)
    return part


def _holds_names(renamed: set[str], spec: TableSpec, column: Column) -> bool:
    own = column.name == "Name" and spec.name in renamed
    return own or not renamed.isdisjoint(column.refers_to)


def _renames(before: Table, after: Table) -> dict[str, str]:
    """Old keys to new names. Where a name is or was on two rows, references stay as they are."""
    if before["Name"] is after["Name"]:
        return {}
    was, now = (Counter(map(name_key, table.texts("Name"))) for table in (before, after))
    return {
        name_key(old): new
        for old, new in zip(before["Name"], after["Name"], strict=False)
        if isinstance(old, str) and isinstance(new, str) and old != new
        if was[name_key(old)] == now[name_key(new)] == 1
        if name_key(old) == name_key(new) or not (now[name_key(old)] or was[name_key(new)])
    }


def _follow(study: Study, table: Table, renamed: set[str], renames: Mapping[str, str]) -> Table:
    changes: dict[tuple[int, str], Cell] = {}
    for column in table.spec.columns:
        rows: range | list[int] = []
        if _holds_names(renamed, table.spec, column):
            rows = range(len(table))
        elif (
            table.spec in (DOOR_PLAN, TODAY[DOOR_PLAN.name])
            and column.name == "Name"
            and {SUPPLIERS.name, STORES.name} <= renamed
        ):
            direct = study.text(DELIVERY) == "direct"
            rows = [n for n, way in enumerate(table["Direction"]) if direct or way == "inbound"]
        cells = table[column.name]
        for row in rows:
            if isinstance(cell := cells[row], str) and name_key(cell) in renames:
                changes[row, column.name] = renames[name_key(cell)]
    return table.with_cells(changes) if changes else table


def with_unknown_names(study: Study, table: Table) -> tuple[Study, Counter[str]]:
    """With a row for each name that the table refers to in vain; and how many each table got."""
    added = Counter[str]()
    for column in (each for each in table.spec.columns if len(each.refers_to) == 1):
        target, known = (
            study[column.refers_to[0]],
            set(map(name_key, study.names(column.refers_to))),
        )
        named = {name_key(name): name for name in table.texts(column.name) if name}
        new = (name for key, name in named.items() if key not in known)
        if cells := {(row, "Name"): name for row, name in enumerate(new, len(target))}:
            study = study.with_tables(target.with_cells(cells))
            added[target.name] += len(cells)
    return study, added
