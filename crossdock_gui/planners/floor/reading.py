"""From the study's four tables of the building to a layout."""

from dataclasses import dataclass

import numpy as np

from crossdock_gui.planners.items import Items
from crossdock_gui.study import settings, tables
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from solvers.arrays import Floats
from solvers.floor.faults import Yard
from solvers.floor.layout import Layout, boxes_of, rectangle_around

FLOOR_TABLES = (tables.DOORS, tables.FLOOR_OUTLINE, tables.STORAGE_ROWS, tables.OBSTACLES)
POINT, DIAGONAL = ("X", "Y"), ("X1", "Y1", "X2", "Y2")
PER_METRE = {"m": 1.0, "ft": 1 / 0.3048}
_LEAST_SPACING = {"m": 3.65, "ft": 12.0}
_TRAILER_LENGTH = {"m": 13.6, "ft": 53.0}
_TRAILER_WIDTH = {"m": 2.6, "ft": 8.5}


@dataclass(frozen=True)
class Floor:
    """Rows whose numbers can't be read are left out, so that the rest can still be drawn."""

    layout: Layout
    corners: Items  # empty where the outline is only implied by the doors
    doors: Items
    modes: list[str]
    rows: Items
    obstacles: Items
    unit: str
    yard: Yard


def floor_unit(study: Study) -> str:
    unit = study.text(settings.FLOOR_UNIT)
    return unit if unit in PER_METRE else "m"


def read_yard(study: Study) -> Yard:
    unit = floor_unit(study)
    spacing, length = (
        study.number(s) for s in (settings.LEAST_DOOR_SPACING, settings.TRAILER_LENGTH)
    )
    return Yard(
        spacing if spacing > 0 else _LEAST_SPACING[unit],
        length if length > 0 else _TRAILER_LENGTH[unit],
        _TRAILER_WIDTH[unit],
    )


def _numbers(table: Table, *columns: str) -> Floats:
    return np.column_stack([table.numbers(column) for column in columns])


def _readable(table: Table, *columns: str) -> tuple[Items, Floats]:
    numbers = _numbers(table, *columns)
    sound = np.flatnonzero((np.abs(numbers) <= 1e15).all(axis=1))
    return Items(table, sound), numbers[sound]


def _outline(table: Table) -> tuple[Items, Floats]:
    """A corner that repeats the one before, such as a closing one, is skipped."""
    points = _numbers(table, *POINT)
    sound = np.flatnonzero((np.abs(points) <= 1e15).all(axis=1))
    kept = sound[(points[sound] != np.roll(points[sound], -1, axis=0)).any(axis=1)]
    kept = kept if len(kept) >= 3 else kept[:0]
    return Items(table, kept), points[kept]


def read_floor(study: Study) -> Floor | None:
    """None if there is nothing to draw."""
    corners, outline = _outline(study[tables.FLOOR_OUTLINE])
    doors, points = _readable(study[tables.DOORS], *POINT)
    obstacles, diagonals = _readable(study[tables.OBSTACLES], *DIAGONAL)
    rows, numbers = _readable(study[tables.STORAGE_ROWS], *DIAGONAL, "Width")
    if not len(outline):
        around = points if len(points) else np.vstack([diagonals, numbers[:, :4]]).reshape(-1, 2)
        if not len(around):
            return None
        outline = rectangle_around(around)
    capacity = [
        cell if isinstance(cell := rows.table["Capacity"][n], float) else 0 for n in rows.rows
    ]
    layout = Layout(
        outline,
        points,
        boxes_of(diagonals),
        numbers[:, :4],
        np.abs(numbers[:, 4]),
        np.clip(capacity, 0, 1e15).astype(int),
    )
    modes = [str(doors.table["Mode"][n]) for n in doors.rows]
    return Floor(
        layout, corners, doors, modes, rows, obstacles, floor_unit(study), read_yard(study)
    )
