"""The study's building as arrays, for every planner that works on the floor."""

from dataclasses import dataclass

import numpy as np

from crossdock_gui.study.findings import Finding, InputError
from crossdock_gui.study.names import header_key
from crossdock_gui.study.places import apply_given
from crossdock_gui.study.study import Study
from crossdock_gui.study.tables import DOOR_DISTANCES, DOORS, FLOOR_OUTLINE
from solvers.arrays import Floats
from solvers.floor.rectangle import forklift_distances, is_rectangle, rectangle_around

_IN_THE_WAY = {header_key(name) for name in ("Obstacles", "Storage rows")}


@dataclass(frozen=True)
class Floor:
    outline: Floats
    door_names: list[str]
    door_points: Floats


def read_floor(study: Study) -> Floor:
    doors, outline = study[DOORS], study[FLOOR_OUTLINE]
    points = np.column_stack([doors.numbers("X"), doors.numbers("Y")])
    corners = np.column_stack([outline.numbers("X"), outline.numbers("Y")])
    if len(corners) and len(np.unique(corners, axis=0)) < 4:
        raise InputError(
            [
                outline.finding(
                    None,
                    "",
                    "An outline needs four corners or more. Add the rest, or delete them all.",
                )
            ]
        )
    return Floor(corners if len(corners) else rectangle_around(points), doors.texts("Name"), points)


def door_distances(study: Study, floor: Floor, needed: np.ndarray) -> Floats:
    """The given distances, else the floor's own. `needed` marks the pairs that freight may use."""
    distances = np.full(needed.shape, np.nan)
    apply_given(distances, floor.door_names, study[DOOR_DISTANCES])
    missing = np.isnan(distances)
    if (missing & needed).any():
        sheets = [name for name in study.tables if header_key(name) in _IN_THE_WAY]
        sheets += [] if is_rectangle(floor.outline) else [FLOOR_OUTLINE.name]
        message = (
            "Forklift distances can be worked out only on an empty rectangular floor. Give every "
            "pair of doors in Door distances, or empty this sheet."
        )
        if sheets:
            raise InputError(Finding(message, sheet) for sheet in sheets)
    return np.where(missing, forklift_distances(floor.door_points), distances)
