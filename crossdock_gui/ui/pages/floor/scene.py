"""The floor as the drawing tool shows it, with flows or traffic and with its faults marked."""

from collections.abc import Collection, Sequence
from functools import lru_cache

import numpy as np

from crossdock_gui.planners.floor.footprints import Trailers, aisle_boxes
from crossdock_gui.planners.floor.parts import Part, PartKind, items_of, numbers
from crossdock_gui.planners.floor.reading import Floor
from crossdock_gui.planners.floor.travel import Traffic
from crossdock_gui.study.findings import Finding
from crossdock_gui.ui import text, theme
from crossdock_gui.ui.canvas import building
from crossdock_gui.ui.canvas.scene import Boxes, LegendEntry, Line, Marker, Scene, Strokes, Symbol
from solvers.arrays import Floats

OVERLAYS = ("flows", "traffic", "nothing")
_KINDS_WITH_BOXES: tuple[PartKind, ...] = ("door", "row", "obstacle")


def parts_of(floor: Floor, sheet: str, rows: Collection[int]) -> set[Part]:
    """What some rows of a table stand for."""
    kinds: tuple[PartKind, ...] = (*_KINDS_WITH_BOXES, "corner")
    wanted = set(rows)
    return {
        Part(kind, n)
        for kind in kinds
        if (items := items_of(floor, kind)).table.name == sheet
        for n, row in enumerate(items.rows)
        if row in wanted
    }


def faulty_parts(floor: Floor, findings: Sequence[Finding]) -> dict[Part, list[str]]:
    messages: dict[tuple[str, int | None], list[str]] = {}
    for finding in findings:
        messages.setdefault((finding.sheet, finding.row), []).append(finding.message)
    kinds: tuple[PartKind, ...] = ("door", "row", "wall") if findings else ()
    return {
        Part(kind, n): found
        for kind in kinds
        for items in [items_of(floor, kind)]
        for n, row in enumerate(items.rows)
        if (found := messages.get((items.table.name, items.table.first_row + row)))
    }


@lru_cache(maxsize=len(_KINDS_WITH_BOXES))
def _all_parts(kind: PartKind, count: int) -> tuple[Part, ...]:
    return tuple(Part(kind, n) for n in range(count))


def drawing_scene(
    floor: Floor,
    selection: Collection[Part],
    faulty: Collection[Part],
    overlay: str,
    traffic: Traffic | None,
) -> Scene:
    colours, layout, trailers = theme.current(), floor.layout, Trailers(floor)
    boxes: dict[PartKind, Floats] = {
        "door": trailers.boxes(),
        "row": layout.row_boxes,
        "obstacle": layout.obstacles,
    }
    keys = {kind: _all_parts(kind, len(each)) for kind, each in boxes.items()}

    def marked(parts: Collection[Part], colour: str) -> list[Boxes]:
        chosen = np.vstack(
            [
                each[[n for n in numbers(parts, kind) if n < len(each)]]
                for kind, each in boxes.items()
            ]
        )
        return [Boxes((), chosen, colour, opacity=0.18), Boxes((), chosen, None, colour, 2)]

    lines, strokes, legend = _overlay(floor, selection, overlay, traffic)
    return Scene(
        patches=[building.ground(floor)],
        boxes=[
            *building.rows(floor, keys["row"]),
            building.obstacles(floor, keys["obstacle"]),
            *building.idle_trailers(floor, trailers, keys["door"]),
            *marked(faulty, colours.error),
            *marked(selection, colours.accent),
        ],
        strokes=strokes,
        lines=[*lines, *_walls(floor, selection, faulty)],
        markers=[
            Marker(
                Part("corner", n),
                tuple(at),
                colours.accent if Part("corner", n) in selection else colours.wall,
                8,
                Symbol.SQUARE,
            )
            for n, at in enumerate(layout.outline.tolist())
        ],
        labels=[
            *building.box_labels(boxes["door"], floor.doors.names),
            *building.box_labels(layout.obstacles, floor.obstacles.names),
            *(
                []
                if lines or strokes
                else building.box_labels(aisle_boxes(layout), floor.rows.names)
            ),
        ],
        legend=[
            LegendEntry(Symbol.SQUARE, colours.neutral, "Inbound"),
            LegendEntry(Symbol.SQUARE, colours.series[0], "Outbound, a colour each"),
            LegendEntry(Symbol.FRAME, colours.neutral, "Either"),
            *([LegendEntry(Symbol.FRAME, colours.error, "Has a problem")] if faulty else []),
            *legend,
        ],
        unit=floor.unit,
        extent=trailers.extent,
    )


def _walls(floor: Floor, selection: Collection[Part], faulty: Collection[Part]) -> list[Line]:
    colours, layout, lines = theme.current(), floor.layout, []
    for n, ends in enumerate(np.stack([layout.outline, layout.outline + layout.walls], axis=1)):
        part = Part("wall", n)
        colour = (
            colours.accent
            if part in selection
            else colours.error
            if part in faulty
            else colours.wall
        )
        lines.append(Line(part, ends, colour, 2 if colour == colours.wall else 4))
    return lines


def _overlay(
    floor: Floor, selection: Collection[Part], overlay: str, traffic: Traffic | None
) -> tuple[list[Line], list[Strokes], list[LegendEntry]]:
    colours = theme.current()
    if traffic is None or not len(traffic.pallets) or overlay == "nothing":
        return [], [], []
    if overlay == "flows":
        doors = set(numbers(selection, "door"))
        flows = [flow for flow in traffic.flows if doors.intersection(flow[:2])] or traffic.flows
        about = LegendEntry(Symbol.LINE, colours.series[0], "Flow; width shows pallets")
        return building.flow_lines(floor, flows, [None] * len(flows)), [], [about]
    most, steps = traffic.pallets.max(), len(colours.heat)
    level = np.ceil(steps * traffic.pallets / most - 1e-9).astype(int) - 1
    strokes = [
        Strokes(traffic.stretches[level == n], colour, 2.5 + 1.5 * n)
        for n, colour in enumerate(colours.heat)
    ]
    limits = [f"≤ {text.number(np.ceil(most * (n + 1) / steps), 0)}" for n in range(steps)]
    limits[-1] += " pallets pass"
    return (
        [],
        strokes,
        [LegendEntry(Symbol.LINE, *pair) for pair in zip(colours.heat, limits, strict=True)],
    )
