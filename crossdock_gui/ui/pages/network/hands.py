"""Dragging a supplier to a site, or to a warehouse for direct delivery."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtCore import QPointF

from crossdock_gui.planners.handwork import Subject
from crossdock_gui.planners.network.handwork import NO_SITE, VIA
from crossdock_gui.ui.canvas.canvas import Canvas
from crossdock_gui.ui.pages.hands import Aim, Grip, Hands, nearest
from crossdock_gui.ui.pages.network.shown import Item
from solvers.arrays import Floats

if TYPE_CHECKING:
    from crossdock_gui.ui.pages.network.view import NetworkView


class NetworkHands(Hands):
    def __init__(self, view: "NetworkView") -> None:
        self._view = view
        hint = "Drop it on a site, or on a warehouse for direct delivery."
        self.grips = [Grip(view.map, self._grab, self._aim, hint)]

    def subjects(self) -> list[Subject]:
        item = self._view.selection
        return [Subject("supplier", item.number)] if item and item.kind == "supplier" else []

    def select(self, subject: Subject) -> None:
        self._view.select(Item("supplier", subject.number))

    def pin_points(self, pinned: Sequence[Subject]) -> Mapping[Canvas, Sequence[Floats]]:
        shown = self._view.shown
        return {
            self._view.map: [shown.points["supplier"][s.number] for s in pinned] if shown else []
        }

    def _grab(self, pixel: QPointF) -> Subject | None:
        """By its dot, as its lines cover so much of the map that none would be left to pan by."""
        canvas, shown = self._view.map, self._view.shown
        if canvas.adding or not shown or not isinstance(key := canvas.key_at(pixel), Item):
            return None
        if (
            key.kind != "supplier"
            or nearest(canvas, shown.points["supplier"][[key.number]], pixel) is None
        ):
            return None
        return Subject("supplier", key.number)

    def _aim(self, _subject: Subject, _since: QPointF, pixel: QPointF) -> Aim | None:
        shown, canvas = self._view.shown, self._view.map
        assert shown
        sites, warehouses = shown.points["site"], shown.points["warehouse"]
        closed = np.where(shown.inputs.problem.sites.closed[:, None], np.nan, sites)
        if (n := nearest(canvas, sites[shown.open_sites], pixel)) is not None:
            site = shown.open_sites[n]
        elif (n := nearest(canvas, np.vstack([closed, warehouses]), pixel)) is None:
            return None
        elif (site := n) >= len(sites):
            return Aim({VIA: NO_SITE}, "direct", warehouses[[n - len(sites)]])
        name = shown.inputs.sites.names[site]
        return Aim({VIA: name}, f"via {name}", sites[[site]])
