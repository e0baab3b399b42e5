"""Writing geometry into the study's tables, keeping the rows' other cells."""

import re
from collections.abc import Mapping, Sequence
from itertools import count, islice

import numpy as np

from crossdock_gui.planners.floor.reading import (
    DIAGONAL,
    FLOOR_TABLES,
    PER_METRE,
    POINT,
    Floor,
    floor_unit,
    read_floor,
)
from crossdock_gui.study import settings, tables
from crossdock_gui.study.names import name_key
from crossdock_gui.study.schema import Cell, TableSpec
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from solvers.arrays import Bools, Floats
from solvers.floor.layout import Layout

_NEW_NAMES = {
    tables.DOORS.name: "Door",
    tables.STORAGE_ROWS.name: "Row",
    tables.OBSTACLES.name: "Obstacle",
}
Values = Mapping[str, Sequence[Cell]]


def columns_of(names: Sequence[str], numbers: Floats) -> dict[str, list[Cell]]:
    """Rounded, so that dragging leaves no digits behind that nobody typed."""
    rounded = (np.round(numbers, 6) + 0.0).reshape(-1, len(names))
    return {name: list(rounded[:, n].tolist()) for n, name in enumerate(names)}


def set_rows(study: Study, spec: TableSpec, rows: Sequence[int], values: Values) -> Study:
    cells = {
        (row, name): cell
        for name, column in values.items()
        for row, cell in zip(rows, column, strict=True)
    }
    return study.with_tables(study[spec].with_cells(cells)) if cells else study


def _new_names(table: Table, number: int) -> list[Cell]:
    """They go on from the highest number in use."""
    stem, taken = _NEW_NAMES[table.name], set(map(name_key, table.texts("Name")))
    numbered = (re.fullmatch(rf"{stem.lower()} (\d{{1,9}})", name) for name in taken)
    first = max((int(match[1]) for match in numbered if match), default=len(table.filled)) + 1
    return list(
        islice(
            (f"{stem} {n}" for n in count(first) if name_key(f"{stem} {n}") not in taken), number
        )
    )


def add_rows(study: Study, spec: TableSpec, values: Values) -> Study:
    table, number = study[spec], len(next(iter(values.values())))
    return set_rows(
        study,
        spec,
        range(len(table), len(table) + number),
        {**values, "Name": _new_names(table, number)},
    )


def delete_rows(study: Study, spec: TableSpec, rows: Sequence[int]) -> Study:
    table, gone = study[spec], set(rows)
    return study.with_tables(table.with_rows([n for n in range(len(table)) if n not in gone]))


def set_outline(study: Study, corners: Floats, rows: Sequence[int | None] = ()) -> Study:
    """`rows` says which of the table's rows each corner was."""
    kept = np.flatnonzero((np.round(corners - np.roll(corners, 1, axis=0), 6) != 0).any(axis=1))
    table = study[tables.FLOOR_OUTLINE].with_rows(
        [rows[n] if rows else None for n in kept.tolist()]
    )
    return set_rows(
        study.with_tables(table),
        tables.FLOOR_OUTLINE,
        range(len(kept)),
        columns_of(POINT, corners[kept]),
    )


def with_fixed_outline(study: Study, floor: Floor | None) -> Study:
    """An outline that is only implied by the doors would shift as they are edited."""
    if floor is None or study[tables.FLOOR_OUTLINE].filled:
        return study
    return set_outline(study, floor.layout.outline)


def row_values(aisles: Floats, width: Floats, capacity: Floats) -> Values:
    return columns_of((*DIAGONAL, "Width", "Capacity"), np.column_stack([aisles, width, capacity]))


def rebuild(
    study: Study, layout: Layout, inbound: Bools, placed: Mapping[str, int] | None = None
) -> Study:
    """Replace the building. Its doors move to the new one as far as there is room, so that flows
    and plans still name them; `placed` gives some their position."""
    floor = read_floor(study)
    position_of = _positions(floor, inbound, placed or {}) if floor else {}
    for spec in (tables.STORAGE_ROWS, tables.OBSTACLES, tables.STORAGE_PLAN, tables.DOOR_DISTANCES):
        study = study.with_tables(Table.of(spec, {}))
    study = set_outline(study, layout.outline)
    study = study.with_tables(study[tables.DOORS].with_rows(list(position_of)))
    study = set_rows(
        study,
        tables.DOORS,
        range(len(position_of)),
        columns_of(POINT, layout.doors[list(position_of.values())]),
    )
    new = [n for n in range(len(inbound)) if n not in position_of.values()]
    modes: list[Cell] = ["inbound" if inbound[n] else "outbound" for n in new]
    study = add_rows(study, tables.DOORS, {**columns_of(POINT, layout.doors[new]), "Mode": modes})
    return add_rows(
        study,
        tables.STORAGE_ROWS,
        row_values(layout.aisles, layout.row_width, layout.row_capacity.astype(float)),
    )


def _positions(floor: Floor, inbound: Bools, placed: Mapping[str, int]) -> dict[int, int]:
    """For each table row that stays, its new position: on its own side if there is one free."""
    position = {n: placed[name] for n, name in enumerate(floor.doors.names) if name in placed}
    free = [n for n in range(len(inbound)) if n not in position.values()]
    for own_side in (True, False):
        for n, mode in enumerate(floor.modes):
            side = {"inbound": True, "outbound": False}.get(mode)
            fitting = [p for p in free if not own_side or inbound[p] == side]
            if n not in position and fitting:
                position[n] = fitting[0]
                free.remove(fitting[0])
    return {floor.doors.rows[n]: position[n] for n in sorted(position)}


def converted(study: Study, unit: str) -> Study:
    """The same building and costs in another floor unit."""
    factor = PER_METRE[unit] / PER_METRE[floor_unit(study)]
    for spec in (*FLOOR_TABLES, tables.DOOR_DISTANCES):
        table = study[spec]
        values = {
            column.name: [
                round(c * factor, 6) if isinstance(c, float) else c for c in table[column.name]
            ]
            for column in spec.columns
            if column.unit == "{floor}"
        }
        study = set_rows(study, spec, range(len(table)), values)
    for setting in settings.ALL_SETTINGS:
        if "{floor}" in setting.unit and isinstance(value := study.typed(setting), float):
            value = value * factor if setting.unit == "{floor}" else value / factor
            study = study.with_setting(setting, float(f"{value:.9g}"))
    return study.with_setting(settings.FLOOR_UNIT, unit)
