"""What the storage plan needs beyond doors and their flows: rows to put the pallets in."""

from collections.abc import Iterator

import numpy as np

from crossdock_gui.planners.designs.design import usual
from crossdock_gui.planners.floor.reading import read_floor
from crossdock_gui.planners.floor.writing import add_rows, row_values
from crossdock_gui.planners.readiness.question import Question, Value
from crossdock_gui.planners.storage.planner import STORAGE_PLANNER
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.schema import Column, Kind
from crossdock_gui.study.study import Study
from crossdock_gui.study.tables import OBSTACLES, STORAGE_ROWS
from solvers.floor.shapes import Shaped, with_rows

_ROW_METRES, _PLACE_METRES, _LANE_METRES = 5, 1, 4
_LONGEST_FLOOR = 10_000


def _with_standard_rows(study: Study, width: float) -> Study | None:
    """Rows from one wall of doors to the other. None unless the floor is an empty rectangle."""
    study = study.without(STORAGE_ROWS)
    floor = read_floor(study)
    if not floor or not len(floor.doors) or study[OBSTACLES].filled or not width >= 1:
        return None
    layout = floor.layout
    low, high = layout.outline.min(axis=0), layout.outline.max(axis=0)
    if len(layout.outline) != 4 or (high - low).max() > _LONGEST_FLOOR:
        return None
    at_walls = (np.isclose(layout.doors, low) | np.isclose(layout.doors, high)).sum(axis=0)
    across = int(at_walls[1] >= at_walls[0])
    shaped = Shaped(layout, np.zeros(len(layout.doors), bool), [(np.append(low, high), across)])
    layout = with_rows(shaped, width, usual(study, _PLACE_METRES), usual(study, _LANE_METRES))
    if not layout.row_capacity.any():
        return None
    values = row_values(layout.aisles, layout.row_width, layout.row_capacity.astype(float))
    return add_rows(study, STORAGE_ROWS, values)


def _store_rows(study: Study, width: float | str) -> Study:
    rows = study[STORAGE_ROWS]
    if rows.filled:
        if (rows.numbers("Width") == width).all():
            return study
        ours = _with_standard_rows(study, rows.numbers("Width")[0])
        if ours is None or ours[STORAGE_ROWS] != rows:
            raise InputError(
                "The study has storage rows of its own. Change them on the Floor page, and leave "
                "this value out."
            )
    if (filled := _with_standard_rows(study, float(width))) is None:
        raise InputError(
            "Rows of this width don't fit between the doors. Type a smaller one, or draw the rows "
            "on the Floor page."
        )
    return filled


ROW_WIDTH = Value(
    Column(
        "Storage row width",
        Kind.NUMBER,
        "An aisle with pallets on both sides. The floor is filled with such rows.",
        unit="{floor}",
        least=1,
    ),
    _store_rows,
)


def _missing(study: Study) -> Iterator[Column]:
    width = usual(study, _ROW_METRES)
    if not study[STORAGE_ROWS].filled and _with_standard_rows(study, width):
        yield ROW_WIDTH.asked(required=True, default=float(width))


QUESTION = Question(
    STORAGE_PLANNER, "Where should the pallets wait?", "Plan the storage", (ROW_WIDTH,), _missing
)
