"""Changing the outline so that it stays rectilinear, and its doors stay on their walls."""

from collections.abc import Collection

import numpy as np

from crossdock_gui.planners.floor.parts import Part, numbers
from crossdock_gui.planners.floor.reading import POINT, Floor
from crossdock_gui.planners.floor.writing import columns_of, set_outline, set_rows
from crossdock_gui.study import tables
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.study import Study
from solvers.arrays import Bools, Floats
from solvers.floor.layout import ON_THE_WALL


def moving_walls(floor: Floor, parts: Collection[Part]) -> Bools:
    """A corner takes both its walls along."""
    moving = np.zeros(len(floor.layout.outline), bool)
    corners = np.array(numbers(parts, "corner"), int)
    moving[[*numbers(parts, "wall"), *corners, *(corners - 1)]] = True
    return moving


def _table_rows(floor: Floor) -> list[int | None]:
    return list(floor.corners.rows) or [None] * len(floor.layout.outline)


def shift_walls(study: Study, floor: Floor, moving: Bools, by: Floats) -> Study:
    """Each wall moves at right angles to itself. Half of a straight wall makes a step."""
    layout = floor.layout
    across = np.abs(layout.outward).round()
    shift = across * by * moving[:, None]
    before = np.roll(shift, 1, axis=0)
    straight = (across == np.roll(across, 1, axis=0)).all(axis=1)[:, None]
    # Each corner is written twice, as the end of one wall and the start of the next.
    ends = layout.outline + before + np.where(straight, 0, shift)
    starts = layout.outline + shift + np.where(straight, 0, before)
    rows = [row for own in _table_rows(floor) for row in (own, None)]
    corners = np.stack([ends, starts], axis=1).reshape(-1, 2)
    if len(np.unique(corners.round(6), axis=0)) < 4:
        return study
    study = set_outline(study, corners, rows)

    wall, carried = layout.door_walls.wall, carried_doors(floor, moving)
    whole = (np.roll(moving, 1) & np.roll(moving, -1))[wall[carried], None]
    doors = layout.doors[carried] + np.where(whole, by, shift[wall[carried]])
    return set_rows(
        study, tables.DOORS, [floor.doors.rows[n] for n in carried], columns_of(POINT, doors)
    )


def carried_doors(floor: Floor, moving: Bools) -> list[int]:
    wall, _, gap = floor.layout.door_walls
    return np.flatnonzero(moving[wall] & (gap <= ON_THE_WALL)).tolist()


def split_wall(study: Study, floor: Floor, near: Floats) -> Study:
    """Add a corner, so that part of a wall can be pulled out or pushed in."""
    [wall], [point], _ = floor.layout.on_walls(near[None])
    rows = _table_rows(floor)
    rows.insert(wall + 1, None)
    return set_outline(study, np.insert(floor.layout.outline, wall + 1, point, axis=0), rows)


def remove_from_outline(study: Study, floor: Floor, part: Part) -> Study:
    """A corner in a straight wall just goes. A step goes by levelling its shorter side."""
    walls, n = floor.layout.walls, part.number
    if part.kind == "corner" and walls[n - 1] @ walls[n] > 0:
        rows = _table_rows(floor)
        del rows[n]
        return set_outline(study, np.delete(floor.layout.outline, n, axis=0), rows)
    for wall in (n, n - 1) if part.kind == "corner" else (n,):
        before, after = wall - 1, (wall + 1) % len(walls)
        if walls[before] @ walls[after] > 0 and walls[wall] @ walls[after] == 0:
            first_is_shorter = np.abs(walls[before]).sum() <= np.abs(walls[after]).sum()
            moving = np.zeros(len(walls), bool)
            moving[before if first_is_shorter else after] = True
            return shift_walls(study, floor, moving, walls[wall] * (1 if first_is_shorter else -1))
    raise InputError("The building needs this wall. Only a step in the outline can be deleted.")


def move_wall_end(study: Study, floor: Floor, corner: int, by: Floats) -> Study:
    """Lengthen the wall that ends at a corner, by `by` along itself."""
    layout = floor.layout
    if layout.walls[corner] @ by:  # the next wall goes straight on, so only the corner slides
        corners = layout.outline.copy()
        corners[corner] += by
        return set_outline(study, corners, _table_rows(floor))
    return shift_walls(study, floor, np.arange(len(layout.outline)) == corner, by)
