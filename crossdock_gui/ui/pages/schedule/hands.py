"""Dragging a truck to another door or time."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtCore import QPointF

from crossdock_gui.planners.handwork import Subject
from crossdock_gui.planners.schedule.handwork import DOOR, START
from crossdock_gui.ui.canvas.canvas import Canvas
from crossdock_gui.ui.pages.hands import Aim, Grip, Hands, frame
from crossdock_gui.ui.pages.schedule.gantt import bar_box
from crossdock_gui.ui.pages.schedule.shown import Item, Shown
from solvers.arrays import Floats
from solvers.schedule.problem import MINUTE

if TYPE_CHECKING:
    from crossdock_gui.ui.pages.schedule.view import ScheduleView

_SNAP_PIXELS = 5


class ScheduleHands(Hands):
    def __init__(self, view: "ScheduleView") -> None:
        self._view = view
        self.grips = [Grip(view.gantt, self._grab, self._aim, "Drop it at another door or time.")]

    def subjects(self) -> list[Subject]:
        item = self._view.selection
        return [Subject("truck", item.number)] if item and item.kind == "truck" else []

    def select(self, subject: Subject) -> None:
        self._view.select(Item("truck", subject.number))

    def pin_points(self, pinned: Sequence[Subject]) -> Mapping[Canvas, Sequence[Floats]]:
        shown, points = self._view.shown, []
        for _, n, _ in pinned:
            if shown and n in shown.docked:
                left, bottom, right, top = bar_box(
                    shown, n, shown.plan.door[n], shown.plan.start[n]
                )
                points.append(np.array([0.05 * left + 0.95 * right, (bottom + top) / 2]))
        return {self._view.gantt: points}

    def _grab(self, pixel: QPointF) -> Subject | None:
        key = self._view.gantt.key_at(pixel)
        return (
            Subject("truck", key.number) if isinstance(key, Item) and key.kind == "truck" else None
        )

    def _aim(self, subject: Subject, since: QPointF, pixel: QPointF) -> Aim | None:
        shown, screen, n = self._view.shown, self._view.gantt.screen_mapping(), subject.number
        assert shown
        inputs, (time, height) = shown.inputs, screen.position(pixel)
        door = int(np.clip(-height, 0, inputs.problem.door_count - 1))
        start = shown.plan.start[n] + time - screen.position(since)[0]
        start = _snapped(shown, n, door, start, _SNAP_PIXELS / screen.scale[0])
        if (door, start) == (shown.plan.door[n], shown.plan.start[n]):
            return None
        name = inputs.floor.doors.names[door]
        values = {DOOR: name, START: inputs.clock.cell(start)}
        return Aim(
            values, f"{name} at {inputs.clock.text(start)}", frame(bar_box(shown, n, door, start))
        )


def _snapped(shown: Shown, truck: int, door: int, start: float, reach: float) -> float:
    """To its present start, its arrival or a neighbour if one is near, and else to a minute."""
    problem, plan = shown.inputs.problem, shown.plan
    others = (plan.door == door) & (np.arange(len(plan.door)) != truck)
    beside = np.append(shown.evaluation.end[others], plan.start[others] - problem.duration[truck])
    marks = np.append([plan.start[truck], problem.arrival[truck]], beside)
    mark = marks[np.abs(marks - start).argmin()]
    return float(mark if abs(mark - start) <= reach else MINUTE * round(start / MINUTE))
