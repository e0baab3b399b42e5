"""What a change calls a row, and which rows of two versions of a table are the same."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import lru_cache

from crossdock_gui.study.cells import cell_text, to_cell
from crossdock_gui.study.names import name_key
from crossdock_gui.study.schema import Cell, TableSpec
from crossdock_gui.study.table import Table

_BETWEEN, _BLANK = " | ", "(blank)"


def joined(parts: Sequence[str]) -> str:
    return _BETWEEN.join(part.strip().replace("|", "||") or _BLANK for part in parts)


def parts_of(label: str) -> list[str]:
    return ["" if part == _BLANK else part.replace("||", "|") for part in label.split(_BETWEEN)]


def cells_named(spec: TableSpec, label: str) -> dict[str, Cell]:
    """Those of a row's cells that its label gives away."""
    pairs = zip(spec.identity, parts_of(label), strict=False)
    return {name: to_cell(spec.column(name), part) for name, part in pairs}


def labels(table: Table) -> dict[int, str]:
    """By filled row: the cells that name it, and a number where an earlier row has the same."""
    return _labels(table.spec, tuple(table[name] for name in table.spec.identity), table.filled)


@lru_cache(maxsize=16)  # most edits leave these columns as they are
def _labels(
    spec: TableSpec, columns: tuple[tuple[Cell, ...], ...], rows: tuple[int, ...]
) -> dict[int, str]:
    declared, seen, found = list(map(spec.column, spec.identity)), Counter[str](), {}
    for row in rows:
        label = joined(
            [cell_text(c, cells[row]) for c, cells in zip(declared, columns, strict=True)]
        )
        seen[key := name_key(label)] += 1
        number = str(seen[key]) if seen[key] > 1 or not columns else ""
        found[row] = _BETWEEN.join(filter(None, (label, number)))
    return found


def rows_by_key(table: Table) -> dict[str, int]:
    return {name_key(label): row for row, label in labels(table).items()}


def same_rows(old: Table, new: Table) -> dict[int, int]:
    """The old row of each new one that has any. A row that was only renamed is the same row."""
    if old.filled == new.filled and all(old[name] == new[name] for name in new.spec.identity):
        return dict(zip(new.filled, old.filled, strict=True))
    known = rows_by_key(old)
    same = {row: known[key] for key, row in rows_by_key(new).items() if key in known}
    others = [name for name in old.columns if name in new.columns and name not in new.spec.identity]
    kept, gone = set(same.values()), defaultdict(list)
    for row in old.filled:
        if row not in kept:
            gone[tuple(old[name][row] for name in others)].append(row)
    for row in new.filled:
        if row not in same and (alike := gone.get(tuple(new[name][row] for name in others))):
            same[row] = alike.pop(0)
    return same
