"""Dragging an order, from its trailer or by its line, to another truck on the map."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtCore import QPointF

from crossdock_gui.planners.consolidation.handwork import TRUCK
from crossdock_gui.planners.handwork import Subject
from crossdock_gui.ui.canvas.canvas import Canvas
from crossdock_gui.ui.canvas.painting import gaps_to_lines
from crossdock_gui.ui.pages.hands import REACH, Aim, Grip, Hands, middle
from crossdock_gui.ui.pages.loads.shown import Item
from solvers.arrays import Floats

if TYPE_CHECKING:
    from crossdock_gui.ui.pages.loads.view import LoadsView


class LoadsHands(Hands):
    def __init__(self, view: "LoadsView") -> None:
        self._view, trailer, hint = (
            view,
            view.truck.trailer,
            "Drop it on a truck's line on the map.",
        )
        self.grips = [
            Grip(trailer, partial(self._grab, trailer), self._aim, hint, view.map),
            Grip(view.map, partial(self._grab, view.map), self._aim, hint),
        ]

    def subjects(self) -> list[Subject]:
        item = self._view.selection
        return [Subject(item.kind, item.number)] if item and item.kind in ("order", "truck") else []

    def select(self, subject: Subject) -> None:
        self._view.select(Item("order", subject.number))

    def pin_points(self, pinned: Sequence[Subject]) -> Mapping[Canvas, Sequence[Floats]]:
        view, orders = self._view, {Item("order", subject.number) for subject in pinned}
        aboard = (each for each in view.truck.trailer.shown.boxes if orders.intersection(each.keys))
        shown = view.shown
        origins = (
            {int(shown.inputs.problem.orders.origin[n.number]) for n in orders} if shown else ()
        )
        return {
            view.truck.trailer: [np.array([middle(each.boxes[0])[0], 0.08]) for each in aboard],
            view.map: [shown.points[place] for place in origins] if shown else [],
        }

    def _grab(self, canvas: Canvas, pixel: QPointF) -> Subject | None:
        key = canvas.key_at(pixel)
        return (
            Subject("order", key.number) if isinstance(key, Item) and key.kind == "order" else None
        )

    def _aim(self, subject: Subject, _since: QPointF, pixel: QPointF) -> Aim | None:
        """Where lines overlap, a truck with room for it comes first."""
        shown = self._view.shown
        assert shown and shown.loaded
        loaded, known = shown.loaded, shown.inputs.positions.known
        ways = {
            n: way
            for n, truck in enumerate(shown.trucks)
            if len(way := shown.points[[place for place in truck.stops if known[place]]]) > 1
            if subject.number not in truck.orders
        }
        if not ways:
            return None
        gaps = gaps_to_lines(self._view.map.screen_mapping(), list(ways.values()), pixel)
        full = (loaded.fill[list(ways)] + shown.inputs.problem.shares[subject.number]).max(
            axis=1
        ) > 1
        if gaps[best := int((gaps + 3 * full).argmin())] > REACH:
            return None
        n = list(ways)[best]
        return Aim({TRUCK: loaded.names[n]}, f"to {loaded.names[n]}", ways[n])
