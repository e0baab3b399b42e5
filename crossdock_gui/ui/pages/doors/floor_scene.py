"""The floor with its door loads and door-to-door flows."""

import numpy as np

from crossdock_gui.ui import theme
from crossdock_gui.ui.canvas.building import Trailers, walls
from crossdock_gui.ui.canvas.scene import LegendEntry, Line, Patch, Scene, Symbol
from crossdock_gui.ui.pages.doors.shown import Item, Shown
from solvers.arrays import Floats
from solvers.doors.plan import Evaluation, Rule
from solvers.doors.problem import OUTBOUND

_ALONG = np.linspace(0, 1, 17)[:, None]
_BEZIER = np.hstack(
    [(1 - _ALONG) ** 3, 3 * (1 - _ALONG) ** 2 * _ALONG, 3 * (1 - _ALONG) * _ALONG**2, _ALONG**3]
)
_DOOR_RULES = (Rule.DOOR_CAPACITY, Rule.DOOR_TRUCKS, Rule.DOOR_MODE, Rule.ONE_DIRECTION)
_MOST_FLOWS = 500


def floor_scene(shown: Shown, unit: str) -> Scene:
    floor, colours, evaluation = shown.inputs.floor, theme.current(), shown.evaluation
    trailers = Trailers(floor, unit)
    patches = [
        patch for door in range(len(floor.door_names)) for patch in _trailer(shown, trailers, door)
    ]
    flows = (
        sorted(evaluation.crossings.between_doors(), key=lambda flow: -flow[2])
        if evaluation
        else []
    )
    legend = [
        LegendEntry(Symbol.SQUARE, colours.neutral, "Inbound"),
        LegendEntry(Symbol.SQUARE, colours.series[0], "Outbound"),
    ]
    if not evaluation and shown.inputs.problem.door_takes.all(axis=0).any():
        legend.append(LegendEntry(Symbol.SQUARE, colours.border, "Either"))
    if flows:
        about = (
            "Width shows pallets"
            if len(flows) <= _MOST_FLOWS
            else f"The {_MOST_FLOWS} largest flows"
        )
        legend.append(LegendEntry(Symbol.LINE, colours.series[0], about))
    return Scene(
        patches=[*patches, walls(floor)],
        lines=_flows(shown, trailers, flows[:_MOST_FLOWS]),
        labels=[
            trailers.label(Item("door", n), n, name) for n, name in enumerate(floor.door_names)
        ],
        legend=legend,
        unit=unit,
        extent=np.concatenate([floor.outline, trailers.extent()]),
    )


def _trailer(shown: Shown, trailers: Trailers, door: int) -> list[Patch]:
    """A trailer fills up with its door's load."""
    colours, key, evaluation = theme.current(), Item("door", door), shown.evaluation
    whole, takes = trailers.corners(door), shown.inputs.problem.door_takes[:, door]
    if evaluation is None:
        colour = (
            colours.coast
            if takes.all()
            else shown.colour(door)
            if takes[OUTBOUND]
            else colours.neutral
        )
        return [Patch(key, whole, colour, opacity=0.3), Patch(key, whole, None, colour)]
    if not evaluation.door_trucks[:, door].any():
        return [Patch(key, whole, None, colours.coast)]
    colour = shown.colour(door) if evaluation.door_trucks[OUTBOUND, door] else colours.neutral
    broken = any(v.rule in _DOOR_RULES and v.subject == door for v in evaluation.violations)
    load = Patch(key, trailers.corners(door, _fill(shown, evaluation, door)), colour, opacity=0.5)
    return [load, Patch(key, whole, None, *((colours.error, 2.5) if broken else (colour, 1.2)))]


def _fill(shown: Shown, evaluation: Evaluation, door: int) -> float:
    """Of the door's capacity, or where it has none, of the busiest door's load."""
    pallets, capacity = (
        evaluation.door_pallets.sum(axis=0),
        shown.inputs.problem.door_capacity[door],
    )
    full = capacity if np.isfinite(capacity) else pallets.max()
    return float(min(1.0, pallets[door] / full)) if full else 1.0


def _flows(shown: Shown, trailers: Trailers, flows: list[tuple[int, int, float]]) -> list[Line]:
    if not flows:
        return []
    widest = float(np.clip(170 / len(shown.inputs.floor.door_names), 3.5, 11))
    opacity = float(np.clip(7 / np.sqrt(len(flows)), 0.35, 0.8))
    return [
        Line(
            Item("flow", source, target),
            _curve(shown, trailers, source, target),
            shown.colour(target),
            max(1.0, widest * pallets / flows[0][2]),
            opacity,
        )
        for source, target, pallets in flows
    ]


def _curve(shown: Shown, trailers: Trailers, source: int, target: int) -> Floats:
    """Leaves and enters at right angles to the wall. It shows the link, not the forklift's way."""
    floor = shown.inputs.floor
    ends, inward = floor.door_points[[source, target]], -trailers.outward[[source, target]]
    depth = np.abs(inward) @ np.ptp(floor.outline, axis=0)
    reach = np.minimum(depth, np.abs(ends[1] - ends[0]).sum())[:, None] / 2
    controls = ends + inward * reach
    return _BEZIER @ np.array([ends[0], *controls, ends[1]])
