"""What a planner's view lets the user do by hand, in the terms that every page shares."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF

from crossdock_gui.planners.handwork import Subject, Values
from crossdock_gui.ui.canvas.canvas import Canvas
from solvers.arrays import Floats
from solvers.floor.layout import corners_of

REACH = 14  # pixels, within which a drop finds its target


class Aim(NamedTuple):
    values: Values
    words: str
    target: Floats  # one point, or a line through several


class Grip(NamedTuple):
    """One kind of drag."""

    source: Canvas
    grab: Callable[[QPointF], Subject | None]
    aim: Callable[[Subject, QPointF, QPointF], Aim | None]  # from where, to where
    hint: str  # while it is over nothing
    target: Canvas | None = None  # if that is another


class Hands:
    """It is asked only while its view shows the plan that the study holds."""

    grips: Sequence[Grip] = ()

    def subjects(self) -> list[Subject]:
        """Those that the selection stands for."""
        raise NotImplementedError

    def select(self, subject: Subject) -> None:
        raise NotImplementedError

    def pin_points(self, pinned: Sequence[Subject]) -> Mapping[Canvas, Sequence[Floats]]:
        """For every canvas that can show a pin."""
        raise NotImplementedError


def nearest(canvas: Canvas, points: Floats, pixel: QPointF) -> int | None:
    gaps = np.hypot(*(canvas.screen_mapping().pixels(points) - (pixel.x(), pixel.y())).T)
    return int(np.nanargmin(gaps)) if (gaps <= REACH).any() else None


def frame(box: Floats) -> Floats:
    return corners_of(box)[[0, 1, 2, 3, 0]]


def middle(box: Floats) -> Floats:
    return (box[:2] + box[2:]) / 2
