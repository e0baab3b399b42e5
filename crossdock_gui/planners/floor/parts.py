"""The things on a floor that can be selected."""

from collections.abc import Collection, Iterable
from typing import Literal, NamedTuple

import numpy as np

from crossdock_gui.planners.floor.reading import Floor
from crossdock_gui.planners.items import Items
from solvers.arrays import Floats
from solvers.floor.layout import boxes_of

PartKind = Literal["door", "row", "obstacle", "wall", "corner"]
KINDS: tuple[PartKind, ...] = ("door", "row", "obstacle", "corner", "wall")


class Part(NamedTuple):
    kind: PartKind
    number: int


def numbers(parts: Iterable[Part], kind: PartKind) -> list[int]:
    return sorted(part.number for part in parts if part.kind == kind)


def items_of(floor: Floor, kind: PartKind) -> Items:
    """A wall has the row of its first corner."""
    return {"door": floor.doors, "row": floor.rows, "obstacle": floor.obstacles}.get(
        kind, floor.corners
    )


def boxes(floor: Floor, kind: PartKind) -> Floats:
    layout = floor.layout
    return {
        "door": np.tile(layout.doors, 2),
        "row": layout.row_boxes,
        "obstacle": layout.obstacles,
        "wall": boxes_of(np.hstack([layout.outline, layout.outline + layout.walls])),
        "corner": np.tile(layout.outline, 2),
    }[kind]


def bounds(floor: Floor, parts: Collection[Part]) -> Floats:
    each = np.vstack([boxes(floor, kind)[numbers(parts, kind)] for kind in KINDS])
    return np.concatenate([each[:, :2].min(axis=0), each[:, 2:].max(axis=0)])


def within(floor: Floor, box: Floats) -> set[Part]:
    """All that lies wholly in a box. Corners come with their walls."""
    found: set[Part] = set()
    for kind in set(KINDS) - {"corner"}:
        each = boxes(floor, kind)
        inside = ((each[:, :2] >= box[:2]) & (each[:, 2:] <= box[2:])).all(axis=1)
        found |= {Part(kind, n) for n in np.flatnonzero(inside).tolist()}
    return found


def exists(floor: Floor | None, part: Part) -> bool:
    return floor is not None and part.number < len(boxes(floor, part.kind))


def anchor(floor: Floor, part: Part) -> Floats:
    """The point of a part that snaps to the grid."""
    return (
        floor.layout.aisles[part.number, :2]
        if part.kind == "row"
        else boxes(floor, part.kind)[part.number, :2]
    )
