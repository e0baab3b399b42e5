"""From a study's floor to the drawing that is handed to a builder."""

import numpy as np

from crossdock_gui.planners.floor.footprints import Trailers, aisle_boxes, location_boxes
from crossdock_gui.planners.floor.reading import read_floor
from crossdock_gui.study.blueprint import Blueprint, Layer, Name
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.study import Study
from solvers.arrays import Floats
from solvers.floor.layout import corners_of

_MOST_PLACES = 50_000  # beyond which only the rows are drawn
_WHITE, _GREEN, _BLUE, _MAGENTA, _GREY, _PALE, _ORANGE = 7, 3, 5, 6, 8, 9, 30


def blueprint_of(study: Study) -> Blueprint:
    if (floor := read_floor(study)) is None:
        raise InputError("The study has no floor. Draw one on the Floor page, or fill in Doors.")
    layout, trailers, modes = floor.layout, Trailers(floor), np.array(floor.modes, str)
    places = (
        location_boxes(layout) if layout.row_capacity.sum() <= _MOST_PLACES else np.zeros((0, 4))
    )
    parts = (
        ("Storage rows", layout.row_boxes, _GREY),
        ("Pallet places", places, _PALE),
        ("Obstacles", layout.obstacles, _ORANGE),
        ("Inbound doors", trailers.boxes()[modes == "inbound"], _GREEN),
        ("Outbound doors", trailers.boxes()[modes == "outbound"], _BLUE),
        ("Doors for either", trailers.boxes()[~np.isin(modes, ("inbound", "outbound"))], _MAGENTA),
    )
    layers = [
        Layer(name, list(map(corners_of, boxes)), c) for name, boxes, c in parts if len(boxes)
    ]
    named = (
        (floor.doors, trailers.boxes()),
        (floor.rows, aisle_boxes(layout)),
        (floor.obstacles, layout.obstacles),
    )
    names = [
        _fitted(name, box, 0.4 * floor.yard.trailer_width)
        for items, boxes in named
        for name, box in zip(items.names, boxes, strict=True)
        if name
    ]
    return Blueprint(floor.unit, [Layer("Walls", [layout.outline], _WHITE), *layers], names)


def _fitted(words: str, box: Floats, tallest: float) -> Name:
    (width, height), (x, y) = (box[2:] - box[:2]).tolist(), ((box[2:] + box[:2]) / 2).tolist()
    size = min(tallest, 0.55 * min(width, height), max(width, height) / (len(words) + 1))
    return Name(words, (x, y), max(size, 0.01 * tallest), height > width)
