"""The trucks on the map, coloured by kind, over the faint lines of the LTL orders."""

import numpy as np

from crossdock_gui.planners.consolidation.reports import KINDS
from crossdock_gui.study import settings
from crossdock_gui.ui import theme
from crossdock_gui.ui.canvas.scene import (
    Label,
    LegendEntry,
    Line,
    Marker,
    Scene,
    Spots,
    Symbol,
    Threads,
)
from crossdock_gui.ui.pages.loads.shown import Item, Shown, kind_colour
from solvers.consolidation.plan import LTL

# A wide line is slow to draw, so of many trucks only the dearest and the selected get one.
_MOST_WIDE_LINES, _MOST_THREADS, _MOST_MARKED_WAREHOUSES = 60, 1500, 60


def map_scene(shown: Shown, selection: Item | None) -> Scene:
    inputs, points, colours = shown.inputs, shown.points, theme.current()
    known, orders = inputs.positions.known, inputs.problem.orders
    if not known.any():
        return Scene(note="To see a map, give the places a latitude and longitude, or X and Y.")
    way = shown.loaded.evaluation.way if shown.loaded else np.full(len(orders.origin), LTL)
    docks, suppliers, warehouses = (
        [n for n in np.unique(places).tolist() if known[n]]
        for places in (way[way >= 0], *orders[:2])
    )
    idle = [n for n in inputs.problem.dock.tolist() if known[n] and n not in docks]
    marked = warehouses if len(warehouses) <= _MOST_MARKED_WAREHOUSES else []
    size = float(np.clip(45 / np.sqrt(len(suppliers) + len(warehouses)), 3, 7))
    markers = [
        *(
            Marker(Item("place", n), tuple(points[n]), colours.text, size + 2, Symbol.SQUARE)
            for n in marked
        ),
        *(
            Marker(Item("place", n), tuple(points[n]), colours.series[3], 15, Symbol.DIAMOND)
            for n in docks
        ),
    ]
    spots = [
        Spots(
            [Item("place", n) for n in places],
            points[places],
            colour,
            size + 2 * (symbol is Symbol.PLUS),
            symbol,
        )
        for places, colour, symbol in (
            (idle, colours.series[3], Symbol.PLUS),
            (suppliers, colours.muted, Symbol.DOT),
            ([] if marked else warehouses, colours.text, Symbol.DOT),
        )
    ]
    pairs = np.unique(np.column_stack(orders[:2])[way == LTL], axis=0)
    pairs = pairs[known[pairs].all(axis=1)]
    pairs = pairs[:: 1 + len(pairs) // _MOST_THREADS]
    faint = float(np.clip(4 / np.sqrt(max(1, len(pairs))), 0.12, 0.4))
    threads, lines = _trucks(shown, selection)
    if selection and (ends := shown.ends_of(selection)) and known[ends].all():
        lines.append(Line(selection, points[ends], colours.accent, 2, dashed=True))
    labels = {
        n: Label(Item("place", n), tuple(points[n]), inputs.places[n])
        for n in np.flatnonzero(known).tolist()
    }
    kinds = np.unique(shown.loaded.evaluation.kinds).tolist() if shown.loaded else []
    legend = [
        *[LegendEntry(Symbol.DOT, colours.warning, f"{(~known).sum():,} without a position")]
        * (not known.all()),
        *(LegendEntry(Symbol.LINE, kind_colour(kind), KINDS[kind]) for kind in kinds),
        *[LegendEntry(Symbol.LINE, colours.coast, "LTL")] * bool(len(pairs)),
        *[LegendEntry(Symbol.DIAMOND if docks else Symbol.PLUS, colours.series[3], "Cross-dock")]
        * bool(docks or idle),
        LegendEntry(Symbol.SQUARE if marked else Symbol.DOT, colours.text, "Warehouse"),
        LegendEntry(Symbol.DOT, colours.muted, "Supplier"),
    ]
    return Scene(
        threads=[Threads(points[pairs], colours.neutral, faint), *threads],
        lines=lines,
        spots=spots,
        markers=markers,
        labels=[
            labels.pop(n) for n in dict.fromkeys(docks + (marked if len(marked) <= 12 else []))
        ],
        close_labels=list(labels.values()),
        legend=legend,
        unit=inputs.study.text(settings.DISTANCE_UNIT),
        extent=points[known],
    )


def _trucks(shown: Shown, selection: Item | None) -> tuple[list[Threads], list[Line]]:
    if not (loaded := shown.loaded):
        return [], []
    known, kinds = shown.inputs.positions.known, loaded.evaluation.kinds
    ways = [
        shown.points[[place for place in truck.stops if known[place]]] for truck in shown.trucks
    ]
    own = shown.trucks_of(selection)[:_MOST_WIDE_LINES] if selection else []
    ranked = [n for n in np.argsort(-loaded.evaluation.prices).tolist() if len(ways[n]) > 1]
    wide = [n for n in ranked if n in own] if own else ranked[:_MOST_WIDE_LINES]
    widest = float(np.clip(12 / np.sqrt(max(1, len(wide))), 1.5, 3))
    lines = [
        Line(
            Item("truck", n),
            ways[n],
            kind_colour(kinds[n]),
            max(1, widest * loaded.fill[n].max()),
            0.8,
            len(wide) <= 25,
        )
        for n in wide
    ]
    thin = [n for n in ranked if n not in wide][:_MOST_THREADS]
    threads = [
        Threads(np.concatenate(legs), kind_colour(kind), 0.55)
        for kind in range(len(KINDS))
        if (
            legs := [
                np.stack([ways[n][:-1], ways[n][1:]], axis=1) for n in thin if kinds[n] == kind
            ]
        )
    ]
    return threads, lines
