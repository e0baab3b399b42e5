"""What the drawing tools do. Each edit takes a study and its floor, and gives a new study."""

from collections.abc import Callable, Collection
from typing import NamedTuple

import numpy as np

from crossdock_gui.planners.floor import wall_edits
from crossdock_gui.planners.floor.parts import Part, PartKind, bounds, items_of, numbers
from crossdock_gui.planners.floor.reading import DIAGONAL, POINT, Floor
from crossdock_gui.planners.floor.writing import (
    Values,
    add_rows,
    columns_of,
    delete_rows,
    row_values,
    set_outline,
    set_rows,
    with_fixed_outline,
)
from crossdock_gui.study import tables
from crossdock_gui.study.study import Study
from solvers.arrays import Floats
from solvers.floor.layout import HAIR
from solvers.floor.rows import row_capacity

_OBJECTS: tuple[PartKind, ...] = ("door", "row", "obstacle")
_USUAL_SPACING_OVER_LEAST = 1.1
Transform = Callable[[Floats], Floats]


class Added(NamedTuple):
    study: Study
    parts: set[Part]


def _transformed(
    floor: Floor, kind: PartKind, chosen: list[int], transform: Transform, snap: bool
) -> Values:
    layout = floor.layout
    if kind == "door":
        points = transform(layout.doors[chosen])
        return columns_of(POINT, layout.on_walls(points).point if snap else points)
    diagonals = (layout.aisles if kind == "row" else layout.obstacles)[chosen]
    return columns_of(DIAGONAL, transform(diagonals.reshape(-1, 2)))


def _apply(
    study: Study, floor: Floor, parts: Collection[Part], transform: Transform, snap: bool = True
) -> Study:
    for kind in _OBJECTS:
        items, chosen = items_of(floor, kind), numbers(parts, kind)
        values = _transformed(floor, kind, chosen, transform, snap)
        study = set_rows(study, items.table.spec, [items.rows[n] for n in chosen], values)
    return study


def move(study: Study, floor: Floor, parts: Collection[Part], by: Floats) -> Study:
    """Doors end on the nearest wall, and those on a moving wall go with it."""
    study = with_fixed_outline(study, floor)
    if (moving := wall_edits.moving_walls(floor, parts)).any():
        study = wall_edits.shift_walls(study, floor, moving, by)
        carried = wall_edits.carried_doors(floor, moving)
        parts = [part for part in parts if part.kind != "door" or part.number not in carried]
    return _apply(study, floor, parts, lambda points: points + by)


def rotate(study: Study, floor: Floor, parts: Collection[Part]) -> Study:
    """A quarter turn clockwise about the middle. With any wall, the whole building turns."""
    whole = bool(wall_edits.moving_walls(floor, parts).any())
    if whole:
        walls = (Part("wall", n) for n in range(len(floor.layout.outline)))
        parts = [*walls, *(Part(k, n) for k in _OBJECTS for n in range(len(items_of(floor, k))))]
    middle = bounds(floor, parts).reshape(2, 2).mean(axis=0)

    def turned(points: Floats) -> Floats:
        return middle + (points - middle)[:, ::-1] * (1, -1)

    study = with_fixed_outline(study, floor)
    if whole:
        study = set_outline(study, turned(floor.layout.outline), floor.corners.rows)
    return _apply(study, floor, parts, turned, snap=not whole)


def _beside(floor: Floor, parts: Collection[Part]) -> Floats:
    """The step that puts a copy next to the original: along a door's wall, across a row."""
    layout, size = floor.layout, np.ptp(bounds(floor, parts).reshape(2, 2), axis=0)
    if rows := numbers(parts, "row"):
        return size * np.eye(2)[1 - layout.row_axis[rows[0]]]
    if doors := numbers(parts, "door"):
        along = np.abs(layout.outward[layout.door_walls.wall[doors[0]]])[::-1]
        others = np.linalg.norm(layout.doors - layout.doors[doors[0]], axis=1)
        usual = round(_USUAL_SPACING_OVER_LEAST * floor.yard.door_spacing)
        spacing = others[others > HAIR].min(initial=np.inf)
        return along * (size + (spacing if spacing < 3 * usual else usual))
    return size * (1, 0)


def duplicate(study: Study, floor: Floor, parts: Collection[Part]) -> Added:
    parts = [part for part in parts if part.kind in _OBJECTS]
    if not parts:
        return Added(study, set())
    by, copies = _beside(floor, parts), set()
    for kind in _OBJECTS:
        items, chosen = items_of(floor, kind), numbers(parts, kind)
        cells = {
            name: [column[items.rows[n]] for n in chosen]
            for name, column in items.table.columns.items()
        }
        moved = _transformed(floor, kind, chosen, lambda points: points + by, snap=True)
        study, added = _add(study, floor, kind, {**cells, **moved})
        copies |= added
    return Added(study, copies)


def delete(study: Study, floor: Floor, parts: Collection[Part]) -> Study:
    """Raises `InputError` for a wall that the building can't do without."""
    outline = [part for part in parts if part.kind not in _OBJECTS]
    if wall_edits.moving_walls(floor, outline).all():
        study = set_outline(study, np.zeros((0, 2)))
    elif outline and len(parts) == len(outline):
        return wall_edits.remove_from_outline(study, floor, min(outline))
    else:
        study = with_fixed_outline(study, floor)
    for kind in _OBJECTS:
        items = items_of(floor, kind)
        study = delete_rows(study, items.table.spec, [items.rows[n] for n in numbers(parts, kind)])
    return study


def resize(study: Study, floor: Floor, part: Part, handle: int, to: Floats) -> Study:
    """Drag a row's end along its aisle, which scales its places, or an obstacle's corner."""
    layout, items, n = floor.layout, items_of(floor, part.kind), part.number
    if part.kind == "obstacle":
        diagonal = layout.obstacles[n].copy()
        diagonal[[[0, 1], [2, 1], [2, 3], [0, 3]][handle]] = to
        values = columns_of(DIAGONAL, diagonal)
        size = np.abs(diagonal[2:] - diagonal[:2]).min()
    else:
        aisle, axis = layout.aisles[n].copy(), layout.row_axis[n]
        was, aisle[2 * handle + axis] = abs(aisle[2 + axis] - aisle[axis]), to[axis]
        size = abs(aisle[2 + axis] - aisle[axis])
        capacity = round(layout.row_capacity[n] * size / max(was, HAIR))
        values = columns_of((*DIAGONAL, "Capacity"), np.append(aisle, capacity))
    return set_rows(study, items.table.spec, [items.rows[n]], values) if size > HAIR else study


def _add(study: Study, floor: Floor, kind: PartKind, values: Values) -> Added:
    items, count = items_of(floor, kind), len(next(iter(values.values())))
    study = add_rows(with_fixed_outline(study, floor), items.table.spec, values)
    return Added(study, {Part(kind, len(items) + n) for n in range(count)})


def add_doors(
    study: Study, floor: Floor, first: Floats, last: Floats, spacing: float, mode: str
) -> Added:
    """An evenly spaced run on the wall nearest `first`, towards `last`. Taken spots are skipped."""
    layout = floor.layout
    [wall], [start], _ = layout.on_walls(first[None])
    length = float(np.hypot(*layout.walls[wall]))
    along = layout.walls[wall] / length
    at, until = (
        float(np.clip((p - layout.outline[wall]) @ along, 0, length)) for p in (start, last)
    )
    steps = np.arange(int((abs(until - at) + HAIR) / spacing) + 1) * spacing * np.sign(until - at)
    points = start + np.outer(steps, along)
    points = points[(np.abs(points[:, None] - layout.doors).sum(axis=2) > HAIR).all(axis=1)]
    return _add(study, floor, "door", {**columns_of(POINT, points), "Mode": [mode] * len(points)})


def add_storage_rows(
    study: Study, floor: Floor, aisles: Floats, width: float, place_width: float
) -> Added:
    lengths = np.abs(aisles[:, 2:] - aisles[:, :2]).sum(axis=1)
    capacity = np.array([row_capacity(length, place_width) for length in lengths], float)
    kept = capacity > 0
    return _add(
        study, floor, "row", row_values(aisles[kept], np.full(kept.sum(), width), capacity[kept])
    )


def add_obstacle(study: Study, floor: Floor, box: Floats) -> Added:
    kept = box[None][: int((box[2:] - box[:2]).min() > HAIR)]
    return _add(study, floor, "obstacle", columns_of(DIAGONAL, kept))


def draw_outline(study: Study, corners: Floats) -> Study:
    """Close a drawn line, with one more corner if its ends aren't level."""
    first, last = corners[0], corners[-1]
    if (first != last).all():
        ended_along_x = last[1] == corners[-2][1]
        corners = np.vstack(
            [corners, (last[0], first[1]) if ended_along_x else (first[0], last[1])]
        )
    drawn = set_outline(study, corners)
    return drawn if len(drawn[tables.FLOOR_OUTLINE]) >= 4 else study
