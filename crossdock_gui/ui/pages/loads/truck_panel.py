"""One truck: its trailer in loading order, its stops, and its price lane by lane."""

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QGridLayout, QWidget

from crossdock_gui.planners.consolidation.reports import KINDS, Loaded, stop_numbers
from crossdock_gui.study import settings
from crossdock_gui.study.cells import counted
from crossdock_gui.ui import text, theme
from crossdock_gui.ui.canvas.canvas import Canvas
from crossdock_gui.ui.canvas.picture import picture_tools
from crossdock_gui.ui.canvas.scene import Boxes, Label, LegendEntry, Scene, Symbol
from crossdock_gui.ui.pages.loads.shown import Item
from crossdock_gui.ui.widgets.parts import clear, column, label, row, scrolling
from solvers.consolidation.plan import Kind
from solvers.consolidation.pricing import Link

_LENGTH, _WIDTH, _CAB = 13.6, 2.5, 1.3  # to look like a trailer


def stop_colour(stop: int) -> str:
    return theme.current().series_colour(stop)


def trailer_scene(loaded: Loaded, n: int) -> Scene:
    """From above, with the nose on the left. An order's length shows the room that it takes."""
    truck, colours = loaded.plan.trucks[n], theme.current()
    measure, (on, off) = int(loaded.fill[n].argmax()), stop_numbers(truck)
    share = loaded.inputs.problem.shares[list(truck.orders), measure] / max(
        1, loaded.fill[n, measure]
    )
    ends = _LENGTH * np.append(0, share.cumsum())
    stops = on if loaded.evaluation.kinds[n] == Kind.TO_DOCK else off
    boxes = [
        Boxes((), np.array([[-_CAB - 0.25, 0.2, -0.25, _WIDTH - 0.2]]), colours.neutral),
        Boxes(
            (),
            np.array([[-0.08, -0.08, _LENGTH + 0.08, _WIDTH + 0.08]]),
            colours.floor,
            colours.wall,
            1.5,
        ),
    ]
    labels = []
    for order, stop, left, right in zip(truck.orders, stops, ends[:-1], ends[1:], strict=True):
        key, box = Item("order", order), np.array([[left, 0, right, _WIDTH]])
        boxes.append(Boxes([key], box, stop_colour(stop), colours.surface, 1, 0.6))
        labels.append(
            Label(
                key,
                ((left + right) / 2, _WIDTH / 2),
                loaded.inputs.names[order],
                (right - left, _WIDTH),
            )
        )
    verb = "loaded" if stops is on else "unloaded"
    about = f"Orders by {('weight', 'volume')[measure]}, coloured by where they are {verb}"
    return Scene(
        boxes=boxes,
        labels=labels,
        legend=[LegendEntry(Symbol.SQUARE, stop_colour(stops[0]), about)],
        extent=np.array([[-_CAB - 0.25, 0], [_LENGTH, _WIDTH]]),
    )


class TruckPanel(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self.title, self._fill, self.trailer = (
            label(role="heading"),
            label(role="muted"),
            Canvas("Trailer"),
        )
        self.trailer.padding = 6
        self._lines = QGridLayout(steps := QWidget())
        self._lines.setContentsMargins(theme.GAP, 2, theme.GAP, theme.GAP)
        self._lines.setVerticalSpacing(1)
        self._lines.setColumnStretch(1, 1)
        self._lines.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._rows: list[tuple[str, str, str, str]] = []
        heading = row(self.title, (self._fill, 1), picture_tools(self.trailer), margin=(8, 1))
        self._fill.setMinimumWidth(1)
        self.setLayout(column(heading, (self.trailer, 2), (scrolling(steps), 4), gap=0, margin=2))

    def show_truck(self, loaded: Loaded, n: int) -> None:
        self.title.setText(loaded.names[n])
        fills = [
            f"{text.number(100 * f, 0)}% {name}"
            for f, name in zip(loaded.fill[n], ("weight", "volume"), strict=True)
            if f
        ]
        self._fill.setText(", ".join([KINDS[loaded.evaluation.kinds[n]], *fills]))
        self.trailer.show_scene(trailer_scene(loaded, n))
        if (rows := [*_stop_rows(loaded, n), *_price_rows(loaded, n)]) != self._rows:
            self._rows = rows
            self._lay_out()

    @property
    def lines(self) -> list[str]:
        return [" ".join(filter(None, line[1:3])) for line in self._rows]

    def _lay_out(self) -> None:
        clear(self._lines)
        for place, (colour, words, value, role) in enumerate(self._rows):
            if colour:
                dot = label("■")
                dot.setStyleSheet(f"color: {colour}")
                self._lines.addWidget(dot, place, 0, Qt.AlignmentFlag.AlignTop)
            self._lines.addWidget(
                label(words, role, wrap=True), place, int(bool(colour)), 1, 2 - bool(colour)
            )
            self._lines.addWidget(
                label(value, role),
                place,
                2,
                Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignTop,
            )


def _stop_rows(loaded: Loaded, n: int) -> list[tuple[str, str, str, str]]:
    truck, inputs = loaded.plan.trucks[n], loaded.inputs
    (on, off), weight = stop_numbers(truck), inputs.problem.orders.weight[list(truck.orders)]
    coloured = on if loaded.evaluation.kinds[n] == Kind.TO_DOCK else off
    rows = []
    for stop, place in enumerate(truck.stops):
        moved = weight[np.equal(on if stop in on else off, stop)].sum()
        what = (
            f"{'load' if stop in on else 'unload'} {text.number(moved, 0)} "
            f"{inputs.study.text(settings.WEIGHT_UNIT)}"
        )
        colour = stop_colour(stop) if stop in coloured else theme.current().border
        rows.append((colour, f"{stop + 1}. {inputs.places[place]}", what, ""))
    return rows


def _price_rows(loaded: Loaded, n: int) -> list[tuple[str, str, str, str]]:
    study, fuel = loaded.inputs.study, loaded.inputs.problem.fuel_surcharge
    if not (chain := loaded.evaluation.chains[n]):
        return [("", "No chain of lanes covers this route.", "", "fault")]
    rows = [
        (
            "",
            _working(link, study.text(settings.DISTANCE_UNIT)),
            text.number(link.price, 2),
            "muted",
        )
        for link in chain
    ]
    if fuel:
        rows.append(
            (
                "",
                f"Fuel, {text.number(100 * fuel)}%",
                text.number(fuel * sum(link.price for link in chain), 2),
                "muted",
            )
        )
    price = text.with_unit(
        text.number(loaded.evaluation.prices[n], 2), study.text(settings.CURRENCY)
    )
    return [*rows, ("", "Price", price, "heading")]


def _working(link: Link, unit: str) -> str:
    parts = [f"{text.number(link.per_load)} per load"] if link.per_load else []
    if link.rate or not link.per_load:
        parts.append(f"{text.number(link.driven, 0)} {unit} × {text.number(link.rate)}")
    if link.stop_charges:
        between = link.last - link.first - 1
        parts.append(f"{counted(between, 'stop')} × {text.number(link.stop_charges / between)}")
    raised = ", raised to its minimum" if link.up_to_minimum > 0 else ""
    return f"Lane {link.first + 1} → {link.last + 1}: {' + '.join(parts)}{raised}"
