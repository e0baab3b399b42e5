"""Dragging a flow's pallets from one place to another."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtCore import QPointF

from crossdock_gui.planners.handwork import Subject
from crossdock_gui.planners.storage.handwork import values_at
from crossdock_gui.ui.canvas.canvas import Canvas
from crossdock_gui.ui.pages.hands import Aim, Grip, Hands, frame, middle, nearest
from crossdock_gui.ui.pages.storage.scene import Spot
from crossdock_gui.ui.pages.storage.selection import Snapshot
from solvers.arrays import Floats

if TYPE_CHECKING:
    from crossdock_gui.ui.pages.storage.view import StorageView


class StorageHands(Hands):
    def __init__(self, view: "StorageView") -> None:
        self._view, self._canvas = view, view.canvases[0]
        self.grips = [Grip(self._canvas, self._grab, self._aim, "Drop them on another place.")]

    @property
    def _shown(self) -> Snapshot:
        return self._view.snapshots[0]

    def _waiting_at(self, spot: object) -> Subject | None:
        if (
            isinstance(spot, Spot)
            and spot.kind == "location"
            and (part := self._shown.parts[spot.number]) >= 0
        ):
            return Subject("part", int(part))
        return None

    def subjects(self) -> list[Subject]:
        side, spot = self._view.selection or (1, None)
        return [subject] if not side and (subject := self._waiting_at(spot)) else []

    def select(self, subject: Subject) -> None:
        self._view.follow_part(subject.number)

    def pin_points(self, pinned: Sequence[Subject]) -> Mapping[Canvas, Sequence[Floats]]:
        if not pinned:
            return {self._canvas: []}
        parts, first = np.unique(self._shown.parts, return_index=True)
        there = first[np.isin(parts, [subject.number for subject in pinned])]
        return {self._canvas: list(map(middle, self._shown.grid.boxes[there]))}

    def _grab(self, pixel: QPointF) -> Subject | None:
        return self._waiting_at(self._canvas.key_at(pixel))

    def _aim(self, subject: Subject, _since: QPointF, pixel: QPointF) -> Aim | None:
        grid = self._shown.grid
        if (
            location := nearest(self._canvas, (grid.boxes[:, :2] + grid.boxes[:, 2:]) / 2, pixel)
        ) is None:
            return None
        if (place := int(grid.place[location])) == self._shown.plan.place[subject.number]:
            return None
        boxes = grid.boxes[grid.place == place]
        around = np.append(boxes[:, :2].min(axis=0), boxes[:, 2:].max(axis=0))
        return Aim(
            values_at(grid.inputs, place), f"to {grid.inputs.place_name(place)}", frame(around)
        )
