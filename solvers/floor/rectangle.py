"""An empty rectangular floor."""

import numpy as np

from solvers.arrays import Floats

_LEAST_SIDE = 10.0


def rectangle_around(doors: Floats) -> Floats:
    """The four corners around the doors' positions, widened where they would enclose no area."""
    low, high = doors.min(axis=0), doors.max(axis=0)
    high = np.where(high > low, high, low + _LEAST_SIDE)
    return np.array([low, (high[0], low[1]), high, (low[0], high[1])])


def is_rectangle(outline: Floats) -> bool:
    """Whether the corners, in order, enclose their whole bounding box."""
    x, y = (outline - outline[0]).T
    area = abs(x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2
    return bool(area > 0 and np.isclose(area, np.ptp(x) * np.ptp(y)))


def forklift_distances(doors: Floats) -> Floats:
    """Door to door along the axes, which is the shortest way across an empty rectangle."""
    distances: Floats = np.abs(doors[:, None] - doors[None, :]).sum(axis=2)
    return distances


def nearest_walls(outline: Floats, points: Floats) -> tuple[Floats, Floats]:
    """For each point, its distance to the nearest wall and that wall's outward unit normal."""
    walls = np.roll(outline, -1, axis=0) - outline
    lengths = np.hypot(*walls.T)
    starts, walls, lengths = outline[lengths > 0], walls[lengths > 0], lengths[lengths > 0]
    offsets = points[:, None] - starts[None, :]
    along = np.clip((offsets * walls).sum(axis=2) / lengths**2, 0, 1)
    gaps = np.linalg.norm(offsets - along[:, :, None] * walls, axis=2)
    anticlockwise = (starts[:, 0] * walls[:, 1] - starts[:, 1] * walls[:, 0]).sum() > 0
    normals = walls[:, ::-1] / lengths[:, None] * ((1, -1) if anticlockwise else (-1, 1))
    return gaps.min(axis=1), normals[gaps.argmin(axis=1)]
