"""The ground that aisles, pallet places and trailers cover, as boxes."""

import numpy as np

from crossdock_gui.planners.floor.reading import Floor
from solvers.arrays import Floats
from solvers.floor.layout import Layout, boxes_of
from solvers.floor.rows import locations, on_aisles

_PLACE_DEPTH = 0.28  # of a row's width, on each side


def _across(layout: Layout) -> Floats:
    return np.eye(2)[1 - layout.row_axis] * layout.row_width[:, None]


def aisle_boxes(layout: Layout) -> Floats:
    half = _across(layout) * (0.5 - _PLACE_DEPTH)
    return boxes_of(layout.aisles) + np.hstack([-half, half])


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
