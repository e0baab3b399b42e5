"""Two plans in one scene: what they share is grey, and the rest has its plan's colour."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from datetime import datetime
from itertools import pairwise
from typing import Literal, NamedTuple, TypeVar

import numpy as np

from crossdock_gui.planners.doors.case import DoorsCase
from crossdock_gui.planners.floor.footprints import Trailers, location_boxes
from crossdock_gui.planners.floor.reading import Floor
from crossdock_gui.planners.floor.travel import flows_of
from crossdock_gui.planners.result import Result
from crossdock_gui.planners.schedule.case import ScheduleCase
from crossdock_gui.planners.storage.case import StorageCase
from crossdock_gui.planners.storage.seating import fullest_block
from crossdock_gui.study import settings, tables
from crossdock_gui.study.places import Positions, positions
from crossdock_gui.ui import theme
from crossdock_gui.ui.canvas import building
from crossdock_gui.ui.canvas.canvas import Canvas
from crossdock_gui.ui.canvas.map import MapCanvas, projected
from crossdock_gui.ui.canvas.scene import (
    Boxes,
    Label,
    LegendEntry,
    Line,
    Marker,
    Scene,
    Spots,
    Symbol,
    Threads,
)
from crossdock_gui.ui.canvas.timeline import Timeline
from solvers.schedule.plan import NO_DOOR

T = TypeVar("T")
BOTH, FIRST, SECOND = range(3)
SIDES = ("In both", "Only in A", "Only in B")
CANVASES = {"Map": MapCanvas, "Floor": Canvas, "Doors over time": Timeline}
_MOST_WIDE_LINES, _MOST_THREADS, _MOST_NAMED = 120, 1500, 60


class Mark(NamedTuple):
    """What a shape stands for."""

    names: tuple[str, ...]
    words: str


class Overlay(NamedTuple):
    kind: Literal["Map", "Floor", "Doors over time"]
    scene: Scene
    geographic: bool = False
    rows: Sequence[str] = ()
    midnight: datetime | None = None

    def show_on(self, canvas: Canvas) -> None:
        if isinstance(canvas, MapCanvas):
            canvas.geographic = self.geographic
        if isinstance(canvas, Timeline):
            canvas.set_rows(self.rows, [None] * len(self.rows), self.midnight)
        canvas.show_scene(self.scene)


def side_colours() -> tuple[str, str, str]:
    colours = theme.current()
    return colours.neutral, colours.series[1], colours.series[0]


def _sides(first: Iterable[T], second: Iterable[T]) -> dict[T, int]:
    own, other = dict.fromkeys(first), dict.fromkeys(second)
    return {
        key: BOTH if key in own and key in other else FIRST if key in own else SECOND
        for key in own | other
    }


def _legend(symbol: Symbol, words: Sequence[str] = SIDES) -> list[LegendEntry]:
    return [LegendEntry(symbol, *pair) for pair in zip(side_colours(), words, strict=True)]


def overlays(first: Result, second: Result) -> list[Overlay]:
    makers: dict[type, Callable[[Result, Result], Overlay | None]] = {
        DoorsCase: _flows,
        StorageCase: _places,
        ScheduleCase: _turns,
    }
    own = makers.get(type(second.prepared.case))
    return list(filter(None, [_map(first, second), own(first, second) if own else None]))


def _legs(result: Result) -> list[tuple[str, str]]:
    """Whichever way they are driven. Without LTL orders, whose lines would hide the trucks'."""
    hauls = [haul for haul in result.prepared.case.hauls(result.plan) if haul.layer != "LTL orders"]
    return [
        (min(leg), max(leg)) for haul in hauls for leg in pairwise(haul.places) if leg[0] != leg[1]
    ]


def _map(first: Result, second: Result) -> Overlay | None:
    legs, study = (_legs(first), _legs(second)), second.prepared.study
    used = _sides(*((name for leg in own for name in leg) for own in legs))
    new, old = (positions(result.prepared.study, list(used)) for result in (second, first))
    where = Positions(
        np.where(new.known[:, None] | (old.geographic != new.geographic), new.points, old.points),
        new.geographic,
    )
    at = {
        name: point
        for name, point, known in zip(used, projected(where), where.known, strict=True)
        if known
    }
    if len(at) < 2:
        return None
    colours, lines, threads = side_colours(), list[Line](), list[Threads]()
    drawn = {leg: side for leg, side in _sides(*legs).items() if leg[0] in at and leg[1] in at}
    few = sum(side != BOTH for side in drawn.values()) <= _MOST_WIDE_LINES
    for side, colour in enumerate(colours):
        own = [leg for leg, each in drawn.items() if each == side]
        if few and len(own) <= _MOST_WIDE_LINES:
            width, opacity = (1.3, 0.7) if side == BOTH else (1.8, 0.85)
            marks = (Mark(leg, f"{leg[0]} – {leg[1]}\n{SIDES[side]}") for leg in own)
            lines += (
                Line(m, np.array([at[n] for n in m.names]), colour, width, opacity) for m in marks
            )
        elif own:
            ends = np.array([(at[a], at[b]) for a, b in own[:: 1 + len(own) // _MOST_THREADS]])
            threads.append(Threads(ends, colour, float(np.clip(7 / np.sqrt(len(ends)), 0.15, 0.7))))
    docks = [
        n
        for n in at
        if any(
            r.prepared.study[tables.CROSS_DOCKS].position(n) is not None for r in (first, second)
        )
    ]
    docks = [n for n in docks if study[tables.WAREHOUSES].position(n) is None]
    ends_here = [n for n in at if study[tables.WAREHOUSES].position(n) is not None][:_MOST_NAMED]
    marks_of = {name: Mark((name,), f"{name}\n{SIDES[used[name]]}") for name in at}
    rest = [name for name in at if name not in docks and name not in ends_here]
    labels = {name: Label(marks_of[name], tuple(point), name) for name, point in at.items()}
    text = theme.current().text
    scene = Scene(
        threads=threads,
        lines=lines,
        spots=[
            Spots(
                [marks_of[n] for n in rest],
                np.reshape([at[n] for n in rest], (-1, 2)),
                theme.current().muted,
                5,
            )
        ],
        markers=[
            *(Marker(marks_of[n], tuple(at[n]), text, 9, Symbol.SQUARE) for n in ends_here),
            *(
                Marker(marks_of[n], tuple(at[n]), colours[used[n]], 17, Symbol.DIAMOND)
                for n in docks
            ),
        ],
        labels=[
            labels.pop(name)
            for name in (*docks, *ends_here, *rest * (len(rest) <= _MOST_NAMED and not ends_here))
        ],
        close_labels=list(labels.values()),
        legend=[
            *_legend(Symbol.LINE),
            *[LegendEntry(Symbol.DIAMOND, colours[BOTH], "Cross-dock")] * bool(docks),
        ],
        unit=study.text(settings.DISTANCE_UNIT),
        extent=np.array(list(at.values())),
    )
    return Overlay("Map", scene, where.geographic)


def _bare_floor(floor: Floor) -> Scene:
    trailers, colours = Trailers(floor), theme.current()
    keys = [Mark((name,), name) for name in floor.doors.names]
    return Scene(
        patches=[building.ground(floor)],
        boxes=[
            building.obstacles(floor),
            Boxes(keys, trailers.boxes(), colours.raised, colours.coast),
        ],
        labels=building.box_labels(trailers.boxes(), floor.doors.names, keys),
        unit=floor.unit,
        extent=trailers.extent,
    )


def _flows(first: Result, second: Result) -> Overlay | None:
    """On the second plan's floor, if it has one."""
    case = second.prepared.case
    assert isinstance(case, DoorsCase)
    if (floor := case.inputs.floor) is None:
        return None
    names, ways = floor.doors.names, []
    for result in (first, second):
        trips = result.prepared.case.trips(result.plan)
        ways.append({flow[:2]: flow.way for flow in (flows_of(floor, trips) if trips else ())})
    lines = [
        Line(
            Mark((names[a], names[b]), f"{names[a]} → {names[b]}\n{SIDES[side]}"),
            (ways[0] | ways[1])[a, b],
            side_colours()[side],
            1.6,
            0.75,
        )
        for (a, b), side in sorted(_sides(*ways).items(), key=lambda pair: pair[1])
    ]
    bare = _bare_floor(floor)
    return Overlay(
        "Floor",
        replace(
            bare,
            boxes=[*building.rows(floor), *bare.boxes],
            lines=lines,
            legend=_legend(Symbol.LINE),
        ),
    )


def _places(first: Result, second: Result) -> Overlay:
    """In the second plan's fullest block. A place used for two doors has both colours."""
    case = second.prepared.case
    assert isinstance(case, StorageCase)
    floor, block = case.inputs.floor, fullest_block(case.inputs, second.sketch[0])
    waiting = _waiting(first, block), _waiting(second, block)
    sides, groups = _sides(*(own.items() for own in waiting)), []
    for side, colour in enumerate(side_colours()):
        own = [pallet for pallet, each in sides.items() if each == side]
        boxes = np.reshape([box for box, _ in own], (-1, 4))
        shared = np.array(
            [side != BOTH and box in waiting[0] and box in waiting[1] for box, _ in own], bool
        )
        boxes[shared, 2 * (side == FIRST)] = boxes[shared, ::2].mean(axis=1)
        groups.append(
            Boxes([Mark((door,), f"For {door}\n{SIDES[side]}") for _, door in own], boxes, colour)
        )
    bare, free = (
        _bare_floor(floor),
        Boxes((), location_boxes(floor.layout), theme.current().border, opacity=0.5),
    )
    when = f", block {block}" * (len(case.problem.blocks) > 1)
    legend = _legend(Symbol.SQUARE, (f"For the same door{when}", *SIDES[1:]))
    return Overlay("Floor", replace(bare, boxes=[free, *groups, *bare.boxes], legend=legend))


def _waiting(result: Result, block: int) -> dict[tuple[float, ...], str]:
    """The outbound door of the pallet in each box."""
    case = result.prepared.case
    assert isinstance(case, StorageCase)
    floor, parts = case.inputs.floor, result.sketch[0].during(case.inputs, block)
    boxes = location_boxes(floor.layout)[parts >= 0].round(6).tolist()
    doors = case.problem.to_door[result.plan.flow[parts[parts >= 0]]].tolist()
    return {tuple(box): floor.doors.names[door] for box, door in zip(boxes, doors, strict=True)}


def _turns(first: Result, second: Result) -> Overlay:
    """Where they differ, the first plan has the upper half of a door's row."""
    turns, doors = list[list[tuple[str, str, float, float]]](), dict[str, None]()
    for result in (first, second):
        case = result.prepared.case
        assert isinstance(case, ScheduleCase)
        inputs, plan, names = case.inputs, result.plan, case.inputs.floor.doors.names
        each = zip(
            inputs.trucks.names,
            plan.door,
            plan.start,
            plan.start + case.problem.duration,
            strict=True,
        )
        turns.append(
            [(truck, names[door], *span) for truck, door, *span in each if door != NO_DOOR]
        )
        doors |= dict.fromkeys(names)
    rows, lanes = (
        {name: n for n, name in enumerate(doors)},
        ((0.08, 0.92), (0.08, 0.48), (0.52, 0.92)),
    )
    boxes, labels, sides = [], [], _sides(*turns)
    for side, (colour, (top, bottom)) in enumerate(zip(side_colours(), lanes, strict=True)):
        own = [turn for turn, each in sides.items() if each == side]
        spans = np.reshape(
            [(a, -rows[door] - bottom, b, -rows[door] - top) for _, door, a, b in own], (-1, 4)
        )
        keys = [
            Mark((truck,), f"{truck} at {door}, {inputs.clock.text(a)}\n{SIDES[side]}")
            for truck, door, a, _ in own
        ]
        boxes.append(Boxes(keys, spans, colour, theme.current().surface, opacity=0.7))
        labels += building.box_labels(spans, [turn[0] for turn in own], keys)
    times = [time for turn in sides for time in turn[2:]] or [0, 1]
    extent = np.array([[min(times), 0], [max(times), -len(rows)]])
    scene = Scene(boxes=boxes, labels=labels, legend=_legend(Symbol.SQUARE), extent=extent)
    return Overlay("Doors over time", scene, rows=list(rows), midnight=inputs.clock.midnight)
