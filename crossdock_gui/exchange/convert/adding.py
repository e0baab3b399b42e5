"""Adding up the lines of an order, and other rows that differ only in their quantities."""

import math
from collections import defaultdict
from collections.abc import Sequence

from crossdock_gui.exchange.convert.questions import Inquiry, Question
from crossdock_gui.exchange.mapping.targets import NUMBERED
from crossdock_gui.study.cells import cell_text, counted, number_text
from crossdock_gui.study.findings import listed, quoted
from crossdock_gui.study.names import name_key
from crossdock_gui.study.schema import Cell, Column
from crossdock_gui.study.table import Table

QUANTITIES = ("Pallets", "Weight", "Volume", "LTL cost")
ADD, DROP, APART, ONCE = "add up", "drop repeats", "keep apart", "once"
_ROUNDING, _MOST_BAD_CELLS = 1e-9, 5


def row_keys(table: Table, names: Sequence[str]) -> list[tuple[str, ...]]:
    """For each filled row, what it says in these columns, whatever the case and outer spaces."""
    columns = []
    for name in names:
        column, cells = table.spec.column(name), table[name]
        keys = {cell: name_key(cell_text(column, cell)) for cell in set(cells)}
        columns.append([keys[cells[row]] for row in table.filled])
    return list(zip(*columns, strict=True))


def with_repeats_settled(
    table: Table, inquiry: Inquiry, *, add_up: bool, may_assume: bool
) -> Table:
    """Rows with one name are an order's lines if some column of the file tells them apart.

    Rows that are alike in everything may be lines or may be repeats, so the user is asked.
    """
    if add_up:
        return added_up(table, inquiry)
    if table.spec.key != ("Name",) or table.has_unique_names:
        return table
    names = [name for name in table.texts("Name") if name]
    if len(set(map(name_key, names))) == len(names):
        return table
    used = [name for name in table.columns if table.has_values(name)]
    whole = row_keys(table, used)
    repeats = len(whole) - len(set(whole))
    options = {DROP: "Drop exact repeats"} if repeats else {}
    if table.name in NUMBERED and len(_groups(table)) < len(table.filled):
        options = {ADD: "Add them up as lines of one order", **options}
    if not options:
        return table
    has_lines = any(not table.spec.declares(name) for name in used) and not repeats
    sure = ADD if table.name in NUMBERED and has_lines else DROP * (table.name not in NUMBERED)
    extra = len(names) - len(set(map(name_key, names)))
    exact = f", and {repeats:,} the same cells too" * bool(repeats)
    question = Question(
        "Repeated names",
        f"{counted(extra, 'row')} {'has' if extra == 1 else 'have'} the same name as an earlier "
        f"one{exact}. What should become of them?",
        options | {APART: "Keep them apart"},
        required=not (may_assume and sure),
        default=sure * may_assume,
        column="Name",
    )
    answer = inquiry.ask(question)
    if answer == DROP:
        first: dict[object, int] = {}
        for row, key in zip(table.filled, whole, strict=True):
            first.setdefault(key, row)
        return table.with_rows(list(first.values()))
    return added_up(table, inquiry) if answer == ADD else table


def _summed(table: Table) -> list[str]:
    return [name for name in QUANTITIES if table.spec.declares(name) and table.has_values(name)]


def _groups(table: Table) -> list[list[int]]:
    """The rows that become one. Own columns keep rows apart only where there are no names."""
    summed = _summed(table)
    named = table.spec.declares("Name") and table.has_values("Name")
    names = [
        name
        for name in table.columns
        if name not in summed
        and table.has_values(name)
        and (table.spec.declares(name) or not named)
    ]
    if not (summed and names):
        return [[row] for row in table.filled]
    groups: dict[object, list[int]] = defaultdict(list)
    for row, key in zip(table.filled, row_keys(table, names), strict=True):
        groups[key].append(row)
    return list(groups.values())


def added_up(table: Table, inquiry: Inquiry) -> Table:
    groups, summed = _groups(table), _summed(table)
    if not (several := [rows for rows in groups if len(rows) > 1]):
        return table.with_rows(table.filled)
    columns: dict[str, list[Cell]] = {}
    lost = []
    for name, cells in table.columns.items():
        is_alike = all(cells[row] == cells[rows[0]] for rows in several for row in rows)
        if name in summed and not (is_alike and _counts_once(table, name, several, inquiry)):
            column = table.spec.column(name)
            columns[name] = [_sum(column, [cells[row] for row in rows]) for rows in groups]
        elif is_alike or table.spec.declares(name):
            columns[name] = [cells[rows[0]] for rows in groups]
        else:
            lost.append(quoted(name))
    inquiry.note(
        f"{counted(len(table.filled), 'line')} were added up to {counted(len(groups), 'row')}."
        + (f" Left out, as the lines differ in it: {listed(lost, 'and')}." if lost else "")
    )
    return Table.of(table.spec, columns)


def _sum(column: Column, cells: Sequence[Cell]) -> Cell:
    """With a bad cell among them, a text such as "400 + blank", which the checks then name."""
    if len(cells) == 1:
        return cells[0]
    numbers = [cell for cell in cells if isinstance(cell, float) and cell >= 0]
    total = float(f"{math.fsum(numbers):.15g}") if numbers else None
    others = (cell for cell in cells if not (isinstance(cell, float) and cell >= 0))
    bad = [cell_text(column, cell) or "blank" for cell in others if cell or column.required]
    if not bad:
        return total
    more = ["…"] * (len(bad) > _MOST_BAD_CELLS)
    return " + ".join([*([number_text(total)] if total else []), *bad[:_MOST_BAD_CELLS], *more])


def _counts_once(table: Table, name: str, several: list[list[int]], inquiry: Inquiry) -> bool:
    """A value that is the same on all lines of each order may be the whole order's."""
    values = {table[name][rows[0]] for rows in several} - {None, 0.0}
    is_named = table.spec.declares("Name") and table.has_values("Name")
    if not is_named or not values:
        return False
    question = Question(
        f"{name} of a line",
        f"All lines of an order have the same {name}. Is that each line's, or the whole order's?",
        {ADD: "Add them up", ONCE: "Count it once for the order"},
        required=len(values) > 1 or name == "LTL cost",  # one order's lines may be alike by chance
        default=ADD,
    )
    return inquiry.ask(question) == ONCE


def with_whole_pallets(table: Table) -> Table:
    return table.with_cells(
        {
            (row, "Pallets"): float(math.ceil(cell - _ROUNDING))
            for row, cell in enumerate(table["Pallets"])
            if isinstance(cell, float)
        }
    )
