"""The floor at one moment of a schedule."""

from collections.abc import Sequence

import numpy as np

from crossdock_gui.planners.floor.footprints import Trailers
from crossdock_gui.planners.floor.reading import Floor
from crossdock_gui.planners.floor.travel import Flow
from crossdock_gui.ui import theme
from crossdock_gui.ui.canvas import building
from crossdock_gui.ui.canvas.scene import Boxes, Label, LegendEntry, Scene, Spots, Symbol
from crossdock_gui.ui.pages.schedule.pallets import DOCKING, Pallets
from crossdock_gui.ui.pages.schedule.shown import Item, Shown, direction_colours

_BLOCK = 1.45, 0.8  # in front of a door: in trailers' widths, and in their lengths


class Replay:
    """Without a plan it shows the empty floor."""

    def __init__(self, floor: Floor, shown: Shown | None, flows: Sequence[Flow]) -> None:
        self._floor, self._shown, self._trailers = floor, shown, Trailers(floor)
        self._pallets = Pallets(shown, flows) if shown else None
        self._doors = [Item("door", n) for n in range(len(floor.doors))]
        self._bays = self._trailers.boxes()
        self._fixtures = [
            *(each._replace(opacity=0.45) for each in building.rows(floor)),
            building.obstacles(floor),
            Boxes(self._doors, self._bays, None, theme.current().border),
        ]

    def scene(self, now: float) -> Scene:
        floor, colours = self._floor, theme.current()
        boxes, labels = self._docked(now)
        spots, legend = [], []
        if self._shown and (pallets := self._pallets):
            width, depth = np.multiply(_BLOCK, (self._trailers.width, self._trailers.length))
            transfers, places = pallets.waiting(now, width, depth)
            left = self._shown.left_behind[transfers].tolist()
            own = [colours.error if stays else colours.series[1] for stays in left]
            boxes += building.coloured(
                [Item("transfer", k) for k in transfers.tolist()], places, own
            )
            transfers, places = pallets.moving(now)
            spots = [
                Spots([Item("transfer", k) for k in transfers.tolist()], places, colours.text, 5)
            ]
            mark = "Pallet" if pallets.each == 1 else f"{pallets.each:,} pallets"
            legend = [
                LegendEntry(Symbol.DOT, colours.text, f"{mark} moving"),
                LegendEntry(Symbol.SQUARE, colours.series[1], "Waiting"),
                *[LegendEntry(Symbol.SQUARE, colours.error, "Missed")] * any(left),
            ]
        return Scene(
            patches=[building.ground(floor)],
            boxes=[*self._fixtures, *boxes],
            spots=spots,
            labels=[*labels, *building.box_labels(floor.layout.obstacles, floor.obstacles.names)],
            legend=legend,
            unit=floor.unit,
            extent=self._trailers.extent,
        )

    def _docked(self, now: float) -> tuple[list[Boxes], list[Label]]:
        """The trailers, each as full as it is and backing in or pulling out."""
        if not (shown := self._shown):
            return [], building.box_labels(self._bays, self._floor.doors.names, self._doors)
        problem, layout = shown.inputs.problem, self._floor.layout
        through = ((now - shown.plan.start) / problem.duration)[shown.docked]
        present = (through >= 0) & (through < 1)
        trucks, through = shown.docked[present], through[present]
        doors, outbound = shown.plan.door[trucks], problem.outbound[trucks]
        done = np.clip((through - DOCKING) / (1 - 2 * DOCKING), 0, 1)
        fill = np.zeros(len(self._doors))
        fill[doors] = np.where(outbound, done, 1 - done)
        away = np.clip(1 - np.minimum(through, 1 - through) / DOCKING, 0, 1) ** 2
        shift = np.tile(layout.outward[layout.door_walls.wall[doors]] * away[:, None], 2)
        shift = 0.6 * self._trailers.length * shift
        whole, load = self._bays[doors] + shift, self._trailers.boxes(fill)[doors] + shift
        keys = [Item("truck", n) for n in trucks.tolist()]
        own = [direction_colours()[way] for way in outbound.tolist()]
        boxes = [
            *building.coloured(keys, whole, own, 0.15),
            *building.coloured(keys, load, own, 0.55),
            *building.coloured(keys, whole, own, edge_width=1.2),
        ]
        names = [shown.inputs.trucks.names[n] for n in trucks]
        return boxes, building.box_labels(whole, names, keys)
