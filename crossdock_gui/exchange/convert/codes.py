"""References that give a place's number or code, or that write its name in another way."""

import re

from crossdock_gui.exchange.read.sheet import warning
from crossdock_gui.study.cells import cell_text
from crossdock_gui.study.findings import listed, quoted
from crossdock_gui.study.names import name_key
from crossdock_gui.study.schema import Cell, Column
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import PLACE_TABLES

_LEAST_SHARE = 0.8  # of the references, which one column of codes must explain
_WHOLE_NUMBER_WITH_POINT = re.compile(r"\d{2,}\.0")


def with_usual_spellings(study: Study, table: Table) -> Table:
    """Names lose their outer spaces, and a known place is written as the study writes it.

    Programs such as pandas write the number 4501 as "4501.0", and then do so in the whole column.
    """
    places = {name_key(name): name for name in study.names(tuple(PLACE_TABLES))}
    columns = dict(table.columns)
    for column in table.spec.columns:
        is_place = bool(set(column.refers_to) & set(PLACE_TABLES)) or column.name in ("From", "To")
        if column.name not in columns or not (is_place or column.name == "Name"):
            continue
        texts = {cell: cell.strip() for cell in set(table[column.name]) if isinstance(cell, str)}
        if all(map(_WHOLE_NUMBER_WITH_POINT.fullmatch, texts.values())):
            texts = {cell: text.removesuffix(".0") for cell, text in texts.items()}
        if is_place:
            texts = {cell: places.get(name_key(text), text) for cell, text in texts.items()}
        changes: dict[Cell, Cell] = {cell: text for cell, text in texts.items() if cell != text}
        if changes:
            columns[column.name] = tuple(changes.get(cell, cell) for cell in table[column.name])
    return Table.of(table.spec, columns, table.first_row).with_notes(table.notes)


def with_names_for_codes(study: Study, table: Table) -> Table:
    """A column that mostly holds known names is left as it is."""
    for column in table.spec.columns:
        if set(column.refers_to) & set(PLACE_TABLES) and table.has_values(column.name):
            table = _translated(study, table, column)
    return table


def _translated(study: Study, table: Table, column: Column) -> Table:
    places = [study[name] for name in column.refers_to]
    titles = dict.fromkeys(t for each in places for t in each.columns if not each.spec.declares(t))
    if not titles:
        return table
    cells = table[column.name]
    keys = {name_key(cell) for cell in set(cells) if isinstance(cell, str)}
    unknown = keys - set(map(name_key, study.names(column.refers_to)))
    found = {
        title: names
        for title in titles
        if len(unknown & (names := _names_by_code(places, title)).keys())
        >= _LEAST_SHARE * len(keys)
        > 0
    }
    readings = {tuple(names.get(key) for key in unknown) for names in found.values()}
    if len(readings) != 1:
        return table
    title, names = next(iter(found.items()))
    changes: dict[tuple[int, str], Cell] = {
        (row, column.name): names[key]
        for row, cell in enumerate(cells)
        if isinstance(cell, str) and (key := name_key(cell)) in unknown and key in names
    }
    where = listed([each.name for each in places if title in each.columns], "and")
    note = (
        f"{column.name} gives the {quoted(title)} of {where}, so the names were put in their place."
    )
    return table.with_cells(changes).with_notes([*table.notes, warning(table.name, note)])


def _names_by_code(places: list[Table], title: str) -> dict[str, str]:
    """Empty unless each code stands for one place."""
    names: dict[str, str] = {}
    for table in (each for each in places if title in each.columns):
        for name, (code,) in zip(table.texts("Name"), table.rows(title), strict=True):
            key = name_key(cell_text(table.spec.column(title), code))
            if key and name_key(names.setdefault(key, name)) != name_key(name):
                return {}
    return names
