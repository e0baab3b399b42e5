"""The floor with its door loads and door-to-door flows."""

import numpy as np

from crossdock_gui.planners.floor.footprints import Trailers
from crossdock_gui.planners.floor.travel import MOST_DRAWN, Flow
from crossdock_gui.ui import theme
from crossdock_gui.ui.canvas import building
from crossdock_gui.ui.canvas.scene import Boxes, LegendEntry, Scene, Symbol
from crossdock_gui.ui.pages.doors.shown import Item, Shown
from solvers.doors.plan import Evaluation, Rule
from solvers.doors.problem import OUTBOUND

_DOOR_RULES = (Rule.DOOR_CAPACITY, Rule.DOOR_TRUCKS, Rule.DOOR_MODE, Rule.ONE_DIRECTION)


def floor_scene(shown: Shown, flows: list[Flow]) -> Scene:
    floor, colours, evaluation = shown.floor, theme.current(), shown.evaluation
    trailers, keys = Trailers(floor), [Item("door", n) for n in range(len(floor.doors))]
    legend = [
        LegendEntry(Symbol.SQUARE, colours.neutral, "Inbound"),
        LegendEntry(Symbol.SQUARE, colours.series[0], "Outbound, a colour each"),
    ]
    if evaluation is None and "either" in floor.modes:
        legend.append(LegendEntry(Symbol.FRAME, colours.neutral, "Either"))
    if flows:
        about = (
            "Width shows pallets" if len(flows) < MOST_DRAWN else f"The {MOST_DRAWN} largest flows"
        )
        legend.append(LegendEntry(Symbol.LINE, colours.series[0], about))
    doors = (
        _loaded_trailers(shown, evaluation, trailers, keys)
        if evaluation
        else building.idle_trailers(floor, trailers, keys)
    )
    return Scene(
        patches=[building.ground(floor)],
        boxes=[*building.rows(floor), building.obstacles(floor), *doors],
        lines=building.flow_lines(floor, flows, [Item("flow", *flow[:2]) for flow in flows]),
        labels=[
            *building.box_labels(trailers.boxes(), floor.doors.names, keys),
            *building.box_labels(floor.layout.obstacles, floor.obstacles.names),
        ],
        legend=legend,
        unit=floor.unit,
        extent=trailers.extent,
    )


def _loaded_trailers(
    shown: Shown, evaluation: Evaluation, trailers: Trailers, keys: list[Item]
) -> list[Boxes]:
    """Each is filled by its door's load, against its capacity or else the busiest door."""
    colours, trucks = theme.current(), evaluation.door_trucks
    pallets, capacity = evaluation.door_pallets.sum(axis=0), shown.inputs.problem.door_capacity
    fill = np.minimum(
        1, pallets / np.maximum(np.where(np.isfinite(capacity), capacity, pallets.max()), 1e-9)
    )
    own = [
        shown.colour(n)
        if trucks[OUTBOUND, n]
        else colours.neutral
        if trucks[:, n].any()
        else colours.coast
        for n in range(len(keys))
    ]
    broken = {v.subject for v in evaluation.violations if v.rule in _DOOR_RULES}
    marks = [colours.error if n in broken else None for n in range(len(keys))]
    return [
        *building.coloured(keys, trailers.boxes(fill), own, 0.5),
        *building.coloured(keys, trailers.boxes(), own, edge_width=1.2),
        *building.coloured(keys, trailers.boxes(), marks, edge_width=2.5),
    ]
