"""Dragging a truck to another door on the floor, and a stop to another route on the map."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtCore import QPointF

from crossdock_gui.planners.doors.handwork import DOOR, ROUTE
from crossdock_gui.planners.floor.footprints import Trailers
from crossdock_gui.planners.handwork import Subject
from crossdock_gui.ui.canvas.canvas import Canvas
from crossdock_gui.ui.canvas.map import projected
from crossdock_gui.ui.pages.doors.shown import Item, Shown
from crossdock_gui.ui.pages.hands import Aim, Grip, Hands, frame
from solvers.arrays import Floats
from solvers.doors.plan import NO_DOOR, Plan

if TYPE_CHECKING:
    from crossdock_gui.ui.pages.doors.view import DoorsView


class DoorsHands(Hands):
    def __init__(self, view: "DoorsView") -> None:
        self._view = view
        self.grips = [
            Grip(view.floor, self._grab_truck, self._aim_at_door, "Drop it on another door."),
            Grip(view.map, self._grab_stop, self._aim_at_route, "Drop it on another route."),
        ]

    @property
    def _on_show(self) -> tuple[Shown, Plan]:
        shown = self._view.shown
        assert shown and shown.plan
        return shown, shown.plan

    def _doors(self) -> dict[Subject, int]:
        """Of every truck."""
        plan = self._on_show[1]
        sides = {
            "supplier": plan.supplier_door,
            "store": plan.store_door,
            "route": [r.door for r in plan.routes],
        }
        return {Subject(kind, n): door for kind, own in sides.items() for n, door in enumerate(own)}

    def _routes_to(self, store: int) -> list[int]:
        """The one that brings it most comes first."""
        shown, plan = self._on_show
        stores = shown.inputs.problem.store
        brought = [np.dot(r.pallets, stores[list(r.consignments)] == store) for r in plan.routes]
        return sorted(np.flatnonzero(brought).tolist(), key=lambda n: -brought[n])

    def subjects(self) -> list[Subject]:
        if (item := self._view.selection) is None:
            return []
        routes, (kind, n, _) = self._on_show[1].routes, item
        if kind == "door":
            return [truck for truck, door in self._doors().items() if door == n]
        if kind == "consignment":
            return [
                Subject(kind, n, k) for k, route in enumerate(routes) if n in route.consignments
            ]
        if kind == "store" and routes:
            return [Subject("stop", n, route) for route in sorted(self._routes_to(n))]
        return [truck] if (truck := Subject(kind, n)) in self._doors() else []

    def select(self, subject: Subject) -> None:
        kind = "store" if subject.kind == "stop" else subject.kind
        self._view.select(None if kind == "door" else Item._make((kind, subject.number, 0)))

    def pin_points(self, pinned: Sequence[Subject]) -> Mapping[Canvas, Sequence[Floats]]:
        view = self._view
        if not pinned:
            return {view.floor: [], view.map: []}
        inputs, doors = self._on_show[0].inputs, self._doors()
        boxes = Trailers(inputs.floor).boxes() if inputs.floor else np.zeros((0, 4))
        points = projected(inputs.places)
        return {
            view.floor: [boxes[doors[s], 2:] for s in pinned if doors.get(s, NO_DOOR) != NO_DOOR],
            view.map: [points[s.number] for s in pinned if s.kind == "stop"],
        }

    def _grab_truck(self, pixel: QPointF) -> Subject | None:
        """The selected truck if it stands there, and else all that do."""
        key = self._view.floor.key_at(pixel)
        if not (isinstance(key, Item) and key.kind == "door"):
            return None
        there = [truck for truck, door in self._doors().items() if door == key.number]
        if (item := self._view.selection) and (truck := Subject(item.kind, item.number)) in there:
            return truck
        return Subject("door", key.number) if there else None

    def _aim_at_door(self, subject: Subject, _since: QPointF, pixel: QPointF) -> Aim | None:
        key, floor, doors = (
            self._view.floor.key_at(pixel),
            self._on_show[0].floor,
            self._doors(),
        )
        if not (isinstance(key, Item) and key.kind == "door") or key.number == doors.get(
            subject, subject.number
        ):
            return None
        name = floor.doors.names[key.number]
        trades = subject.kind == "door" and key.number in doors.values()
        words = f"trades its trucks with {name}" if trades else f"to {name}"
        return Aim({DOOR: name}, words, frame(Trailers(floor).boxes()[key.number]))

    def _grab_stop(self, pixel: QPointF) -> Subject | None:
        """Of a store's several stops, the one on the selected route, and else the largest."""
        key, item = self._view.map.key_at(pixel), self._view.selection
        if not (
            isinstance(key, Item)
            and key.kind == "store"
            and (routes := self._routes_to(key.number))
        ):
            return None
        chosen = item and item.kind == "route" and item.number in routes
        return Subject("stop", key.number, item.number if item and chosen else routes[0])

    def _aim_at_route(self, subject: Subject, _since: QPointF, pixel: QPointF) -> Aim | None:
        canvas = self._view.map
        if not isinstance(key := canvas.key_at(pixel), Item) or key == Item(
            "store", subject.number
        ):
            return None
        routes = (
            self._routes_to(key.number)
            if key.kind == "store"
            else [key.number] * (key.kind == "route")
        )
        if (n := next((route for route in routes if route != subject.route), None)) is None:
            return None
        name = self._on_show[1].routes[n].name
        way = next(
            (line.points for line in canvas.shown.lines if line.key == Item("route", n)), None
        )
        return None if way is None else Aim({ROUTE: name}, f"to {name}", way)
