"""The grid of pallet places during one block."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np

from crossdock_gui.planners.floor.footprints import Trailers, aisle_boxes, location_boxes
from crossdock_gui.planners.storage.inputs import Inputs
from crossdock_gui.ui import theme
from crossdock_gui.ui.canvas import building
from crossdock_gui.ui.canvas.scene import Boxes, LegendEntry, Line, Scene, Symbol
from solvers.arrays import Ints
from solvers.floor.rows import locations
from solvers.storage.plan import Plan

COLOURINGS = ("outbound door", "fill")


class Spot(NamedTuple):
    kind: Literal["location", "door", "row"]
    number: int


class Grid:
    """What the plan's picture and the baseline's have in common."""

    def __init__(self, inputs: Inputs) -> None:
        self.inputs, floor = inputs, inputs.floor
        self.boxes = location_boxes(floor.layout)
        self.keys = [Spot("location", n) for n in range(len(self.boxes))]
        self.row = locations(floor.layout.row_capacity).row
        self.place = np.repeat(np.arange(len(inputs.problem.capacity)), inputs.problem.capacity)
        self.trailers, self._loading = Trailers(floor), set(inputs.problem.to_door.tolist())

    def scene(
        self, plan: Plan | None, parts: Ints, colouring: str, paths: Sequence[Line] = ()
    ) -> Scene:
        """`parts` is the part of the plan at each location, or -1."""
        floor, colours = self.inputs.floor, theme.current()
        doors = [Spot("door", n) for n in range(len(floor.doors))]
        rows = [Spot("row", n) for n in range(len(floor.rows))]
        own, legend = self._by_fill(parts) if colouring == "fill" else self._by_door(plan, parts)
        own = [
            colour if part >= 0 else colours.border
            for colour, part in zip(own, parts.tolist(), strict=True)
        ]
        return Scene(
            patches=[building.ground(floor)],
            boxes=[
                Boxes(rows, floor.layout.row_boxes, None),
                building.obstacles(floor),
                *building.coloured(self.keys, self.boxes, own),
                *building.idle_trailers(floor, self.trailers, doors, self._loading),
            ],
            lines=paths,
            labels=[
                *building.box_labels(self.trailers.boxes(), floor.doors.names, doors),
                *building.box_labels(floor.layout.obstacles, floor.obstacles.names),
                *(
                    []
                    if paths
                    else building.box_labels(aisle_boxes(floor.layout), floor.rows.names, rows)
                ),
            ],
            legend=[LegendEntry(Symbol.SQUARE, colours.border, "Free"), *(legend if plan else ())],
            unit=floor.unit,
            extent=self.trailers.extent,
        )

    def _by_door(self, plan: Plan | None, parts: Ints) -> tuple[list[str], list[LegendEntry]]:
        colours = building.door_colours(self.inputs.floor)
        door = (
            np.append(self.inputs.problem.to_door[plan.flow], 0)[parts]
            if plan
            else np.zeros(len(parts), int)
        )
        return [colours[n] for n in door.tolist()], [
            LegendEntry(Symbol.SQUARE, theme.current().series[0], "In its outbound door's colour")
        ]

    def _by_fill(self, parts: Ints) -> tuple[list[str], list[LegendEntry]]:
        """Of each zone, or at the other details of each row."""
        heat, group = theme.current().heat, self.place if self.inputs.detail == "zone" else self.row
        fill = np.bincount(group, parts >= 0) / np.maximum(1, np.bincount(group))
        level = np.maximum(0, np.ceil(len(heat) * fill - 1e-9).astype(int) - 1)[group]
        legend = [
            LegendEntry(Symbol.SQUARE, colour, f"≤ {(n + 1) / len(heat):.0%}")
            for n, colour in enumerate(heat)
        ]
        return [heat[n] for n in level.tolist()], legend
