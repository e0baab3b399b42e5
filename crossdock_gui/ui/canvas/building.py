"""A building to scale: its walls, and a trailer at each door."""

import numpy as np

from crossdock_gui.planners.floor import Floor
from crossdock_gui.ui import theme
from crossdock_gui.ui.canvas.scene import Key, Label, Patch
from solvers.arrays import Floats
from solvers.floor.rectangle import nearest_walls

_TRAILER_METRES = np.array([13.6, 2.6])
_PER_METRE = {"m": 1.0, "ft": 1 / 0.3048}


def walls(floor: Floor) -> Patch:
    return Patch(None, floor.outline, theme.current().floor, theme.current().wall, 2)


class Trailers:
    """Where each door's trailer stands. They shrink where doors are closer than real ones."""

    def __init__(self, floor: Floor, unit: str) -> None:
        self._doors = points = floor.door_points
        self.outward = nearest_walls(floor.outline, points)[1]
        gaps = np.linalg.norm(points[:, None] - points[None, :], axis=2)
        size = _TRAILER_METRES * _PER_METRE[unit]
        spacing = np.median(np.where(gaps > 0, gaps, np.inf).min(axis=1)) if len(points) else np.inf
        self.length, self.width = (size * min(1.0, 0.8 * spacing / size[1])).tolist()

    def corners(self, door: int, share: float = 1.0) -> Floats:
        """The whole trailer, or a share of it from the wall outwards."""
        out = self.outward[door]
        start, across = self._doors[door], out[::-1] * (0.5, -0.5) * self.width
        end = start + out * self.length * share
        return np.array([start - across, start + across, end + across, end - across])

    def label(self, key: Key, door: int, name: str) -> Label:
        corners = self.corners(door)
        return Label(key, tuple(corners.mean(axis=0)), name, tuple(np.ptp(corners, axis=0)))

    def extent(self) -> Floats:
        return np.concatenate([self._doors, self._doors + self.outward * self.length])
