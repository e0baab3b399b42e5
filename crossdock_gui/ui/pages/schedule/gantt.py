"""The doors over time, with a bar for each truck."""

import numpy as np

from crossdock_gui.ui import theme
from crossdock_gui.ui.canvas.building import box_labels
from crossdock_gui.ui.canvas.scene import Boxes, LegendEntry, Line, Scene, Spots, Strokes, Symbol
from crossdock_gui.ui.pages.schedule.shown import Item, Shown, direction_colours
from solvers.arrays import Floats, Ints

# From the top of a row, as shares of its height.
_BAR, _WAITING = (0.06, 0.78), (0.84, 0.95)
_MIDDLE = sum(_BAR) / 2


def _keys(trucks: Ints) -> list[Item]:
    return [Item("truck", n) for n in trucks.tolist()]


def _spans(
    shown: Shown, trucks: Ints, since: Floats, until: Floats, lane: tuple[float, float]
) -> Floats:
    row = -shown.plan.door[trucks]
    return np.column_stack([since[trucks], row - lane[1], until[trucks], row - lane[0]])


def bar_box(shown: Shown, truck: int, door: int, start: float) -> Floats:
    end = start + shown.inputs.problem.duration[truck]
    return np.array([start, -door - _BAR[1], end, -door - _BAR[0]])


def gantt_scene(shown: Shown, selection: Item | None) -> Scene:
    problem, start, docked = shown.inputs.problem, shown.plan.start, shown.docked
    colours, evaluation, end = theme.current(), shown.evaluation, shown.evaluation.end
    boxes, legend = [], []

    def add(
        name: str, trucks: Ints, spans: Floats, colour: str, opacity: float, symbol: Symbol
    ) -> None:
        if len(trucks):
            boxes.append(Boxes(_keys(trucks), spans, colour, opacity=opacity))
            legend.append(LegendEntry(symbol, colour, name))

    for way, (name, colour) in enumerate(
        zip(("Inbound", "Outbound"), direction_colours(), strict=True)
    ):
        trucks = docked[problem.outbound[docked] == way]
        add(name, trucks, _spans(shown, trucks, start, end, _BAR), colour, 0.65, Symbol.SQUARE)
    waited, late = (
        docked[minutes[docked] > 0] for minutes in (evaluation.waiting, evaluation.late)
    )
    waits = _spans(shown, waited, problem.arrival, start, _WAITING)
    add("Waiting", waited, waits, colours.series[1], 0.9, Symbol.LINE)
    overdue = _spans(shown, late, np.maximum(start, problem.due), end, _BAR)
    add("Past due", late, overdue, colours.error, 0.65, Symbol.SQUARE)
    bars = _spans(shown, docked, start, end, _BAR)
    if len(
        broken := np.intersect1d([each.truck for each in evaluation.violations], docked).astype(int)
    ):
        boxes.append(
            Boxes(_keys(broken), _spans(shown, broken, start, end, _BAR), None, colours.error, 2)
        )
        legend.append(LegendEntry(Symbol.FRAME, colours.error, "Breaks a rule"))
    short = np.unique(problem.target[evaluation.missed])
    if len(short):
        legend.append(LegendEntry(Symbol.CROSS, colours.error, "Leaves freight"))
    at_start = np.column_stack([start[short], -shown.plan.door[short] - _MIDDLE])
    return Scene(
        boxes=boxes,
        strokes=[Strokes(bars[:, [0, 1, 0, 3]].reshape(-1, 2, 2), colours.surface, 1.5)],
        lines=_transfer_lines(shown, selection) if selection else (),
        spots=[Spots(_keys(short), at_start, colours.error, 8, Symbol.CROSS)],
        labels=box_labels(bars, [shown.inputs.trucks.names[n] for n in docked], _keys(docked)),
        legend=legend,
        extent=np.column_stack([shown.span, (0, -problem.door_count)]),
    )


def _transfer_lines(shown: Shown, item: Item) -> list[Line]:
    """From the end of unloading to the start of loading."""
    problem, plan, colours, lines = shown.inputs.problem, shown.plan, theme.current(), []
    for k in shown.transfers_of(item).tolist():
        trucks, left = [problem.source[k], problem.target[k]], bool(shown.left_behind[k])
        times = shown.evaluation.end[trucks[0]], plan.start[trucks[1]]
        points = np.column_stack([times, -plan.door[trucks] - _MIDDLE])
        colour = colours.error if left else colours.text
        lines.append(Line(Item("transfer", k), points, colour, 1.3, arrow=True, dashed=left))
    return lines
