"""A building to scale: walls, obstacles, storage rows, and a trailer at each door."""

from collections.abc import Sequence

import numpy as np

from crossdock_gui.planners.floor.reading import Floor
from crossdock_gui.planners.floor.travel import Flow
from crossdock_gui.ui import theme
from crossdock_gui.ui.canvas.scene import Boxes, Key, Label, Line, Patch
from solvers.arrays import Floats
from solvers.floor.layout import Layout, boxes_of
from solvers.floor.rows import locations, on_aisles

_PLACE_DEPTH = 0.28  # of a row's width, on each side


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


def _across(layout: Layout) -> Floats:
    return np.eye(2)[1 - layout.row_axis] * layout.row_width[:, None]


def aisle_boxes(layout: Layout) -> Floats:
    half = _across(layout) * (0.5 - _PLACE_DEPTH)
    return boxes_of(layout.aisles) + np.hstack([-half, half])


def rows(floor: Floor, keys: Sequence[Key] = ()) -> list[Boxes]:
    """Each row as two strips of places, with the aisle between them."""
    colours = theme.current()
    return [
        Boxes(keys, floor.layout.row_boxes, colours.border, colours.coast),
        Boxes(keys, aisle_boxes(floor.layout), colours.floor),
    ]


def location_boxes(layout: Layout) -> Floats:
    row, number, share, _ = locations(layout.row_capacity)
    across = _across(layout)[row] * np.where(number % 2, 1, -1)[:, None]
    along = (layout.aisles[row, 2:] - layout.aisles[row, :2]) / (
        (layout.row_capacity[row, None] + 1) // 2
    )
    middle = on_aisles(layout, row, share)
    return boxes_of(
        np.hstack(
            [
                middle - 0.45 * along + across * (0.5 - _PLACE_DEPTH),
                middle + 0.45 * along + 0.48 * across,
            ]
        )
    )


def trailer_size(floor: Floor) -> tuple[float, float]:
    """Length and width as drawn. Trailers shrink where doors are closer than real ones."""
    layout, yard = floor.layout, floor.yard
    in_order = layout.doors[np.lexsort((layout.doors.sum(axis=1), layout.door_walls.wall))]
    gaps = np.abs(np.diff(in_order, axis=0)).sum(axis=1)
    nearest = gaps[gaps > 0]
    usual = float(np.median(nearest)) if len(nearest) > 4 else np.inf
    shrink = 0.8 * usual / yard.trailer_width if usual < yard.trailer_width else 1.0
    return shrink * yard.trailer_length, shrink * yard.trailer_width


class Trailers:
    """Where each door's trailer stands."""

    def __init__(self, floor: Floor) -> None:
        layout = floor.layout
        self._doors, self._outward = layout.doors, layout.outward[layout.door_walls.wall]
        self.length, self.width = trailer_size(floor)
        self.extent = np.vstack(
            [layout.outline, self.boxes().reshape(-1, 2), layout.row_boxes.reshape(-1, 2)]
        )

    def boxes(self, share: Floats | float = 1.0) -> Floats:
        """The whole trailers, or a share of each from the wall outwards."""
        across = self._outward[:, ::-1] * self.width / 2
        far_end = self._doors + self._outward * self.length * np.reshape(share, (-1, 1))
        return boxes_of(np.hstack([self._doors - across, far_end + across]))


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


def idle_trailers(floor: Floor, trailers: Trailers, keys: Sequence[Key]) -> list[Boxes]:
    """Coloured by mode."""
    colours, boxes = theme.current(), trailers.boxes()
    by_mode = {"inbound": colours.neutral, "either": colours.coast}
    own = [
        by_mode.get(mode, colour)
        for mode, colour in zip(floor.modes, door_colours(floor), strict=True)
    ]
    filled = [
        None if mode == "either" else colour for mode, colour in zip(floor.modes, own, strict=True)
    ]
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
