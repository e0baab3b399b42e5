"""A building to scale: walls, obstacles, storage rows, and a trailer at each door."""

from collections.abc import Collection, Sequence

import numpy as np

from crossdock_gui.planners.floor.footprints import Trailers, aisle_boxes
from crossdock_gui.planners.floor.reading import Floor
from crossdock_gui.planners.floor.travel import Flow
from crossdock_gui.ui import theme
from crossdock_gui.ui.canvas.scene import Boxes, Key, Label, Line, Patch
from solvers.arrays import Floats


def ground(floor: Floor) -> Patch:
    return Patch(floor.layout.outline, theme.current().floor, theme.current().wall, 2)


def obstacles(floor: Floor, keys: Sequence[Key] = ()) -> Boxes:
    return Boxes(keys, floor.layout.obstacles, theme.current().coast, theme.current().neutral)


def box_labels(boxes: Floats, names: Sequence[str], keys: Sequence[Key] = ()) -> list[Label]:
    middles, sizes = (
        ((boxes[:, :2] + boxes[:, 2:]) / 2).tolist(),
        (boxes[:, 2:] - boxes[:, :2]).tolist(),
    )
    return [
        Label(keys[n] if keys else None, tuple(middles[n]), name, tuple(sizes[n]))
        for n, name in enumerate(names)
    ]


def rows(floor: Floor, keys: Sequence[Key] = ()) -> list[Boxes]:
    """Each row as two strips of places, with the aisle between them."""
    colours = theme.current()
    return [
        Boxes(keys, floor.layout.row_boxes, colours.border, colours.coast),
        Boxes(keys, aisle_boxes(floor.layout), colours.floor),
    ]


def coloured(
    keys: Sequence[Key],
    boxes: Floats,
    colours: Sequence[str | None],
    opacity: float = 1.0,
    edge_width: float = 0.0,
) -> list[Boxes]:
    """Boxes that each have their own colour, or none. With `edge_width` they are only outlined."""
    groups: dict[str, list[int]] = {}
    for n, colour in enumerate(colours):
        if colour:
            groups.setdefault(colour, []).append(n)
    return [
        Boxes(
            [keys[n] for n in members],
            boxes[members],
            None if edge_width else colour,
            colour if edge_width else None,
            edge_width,
            opacity,
        )
        for colour, members in groups.items()
    ]


def door_colours(floor: Floor) -> list[str]:
    """For when a door loads. Doors that can only load come first, so as to get distinct ones."""
    rank = np.argsort(
        np.argsort([{"outbound": 0, "either": 1}.get(m, 2) for m in floor.modes], kind="stable")
    )
    return [theme.current().series_colour(n) for n in rank.tolist()]


def idle_trailers(
    floor: Floor, trailers: Trailers, keys: Sequence[Key], loading: Collection[int] = ()
) -> list[Boxes]:
    """Coloured by mode. The doors in `loading` count as outbound."""
    modes = ["outbound" if n in loading else mode for n, mode in enumerate(floor.modes)]
    colours, boxes = theme.current(), trailers.boxes()
    by_mode = {"inbound": colours.neutral, "either": colours.coast}
    own = [
        by_mode.get(mode, colour) for mode, colour in zip(modes, door_colours(floor), strict=True)
    ]
    filled = [None if mode == "either" else colour for mode, colour in zip(modes, own, strict=True)]
    return [*coloured(keys, boxes, filled, 0.35), *coloured(keys, boxes, own, edge_width=1.0)]


def flow_lines(floor: Floor, flows: Sequence[Flow], keys: Sequence[Key]) -> list[Line]:
    """In the colour of their outbound door, and as wide as their pallets."""
    if not flows:
        return []
    colours, most = door_colours(floor), max(flow.pallets for flow in flows)
    widest = float(np.clip(130 / len(floor.doors), 2.5, 7))
    opacity = float(np.clip(7 / np.sqrt(len(flows)), 0.45, 0.85))
    return [
        Line(key, flow.way, colours[flow.to_door], max(1.0, widest * flow.pallets / most), opacity)
        for key, flow in zip(keys, flows, strict=True)
    ]
