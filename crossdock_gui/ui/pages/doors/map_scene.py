"""The routes on the map, coloured as their doors are if they have any."""

from itertools import groupby

import numpy as np

from crossdock_gui.ui import theme
from crossdock_gui.ui.canvas.map import projected
from crossdock_gui.ui.canvas.scene import Label, LegendEntry, Line, Marker, Scene, Symbol
from crossdock_gui.ui.pages.doors.shown import Item, Shown
from solvers.arrays import Floats

_HOME = -1


def map_scene(shown: Shown, unit: str) -> Scene:
    inputs, colours = shown.inputs, theme.current()
    known, points = inputs.places.known, projected(inputs.places)
    if not known[:_HOME].any():
        return Scene(
            note="To see the routes on a map, give the stores a latitude and longitude, or X and Y."
        )
    pallets, colour_of = inputs.problem.store_pallets, _store_colours(shown)
    stores = [n for n in np.argsort(-pallets, kind="stable").tolist() if known[n]]
    largest = float(np.clip(75 / np.sqrt(len(stores)), 6, 11))
    sizes = largest * (0.5 + 0.5 * np.sqrt(pallets / pallets.max()))
    at = [tuple(point) for point in points.tolist()]
    markers = [
        Marker(Item("store", n), at[n], colour_of.get(n, colours.neutral), sizes[n]) for n in stores
    ]
    labels = [Label(Item("store", n), at[n], inputs.stores.names[n]) for n in stores]
    legend = [
        LegendEntry(Symbol.DOT, colours.series[0] if shown.plan else colours.neutral, "Store")
    ]
    if known[_HOME]:
        markers.append(Marker(Item("home"), at[_HOME], colours.text, 16, Symbol.DIAMOND))
        labels.insert(0, Label(Item("home"), at[_HOME], inputs.home))
        legend.insert(0, LegendEntry(Symbol.DIAMOND, colours.text, "Cross-dock"))
    if lines := _routes(shown, points):
        about = "In its door's colour" if inputs.problem.has_doors else "Route"
        legend.append(LegendEntry(Symbol.LINE, colours.series[0], about))
    if missing := int((~known[:_HOME]).sum()):
        legend.insert(0, LegendEntry(Symbol.DOT, colours.warning, f"{missing} without a position"))
    return Scene(
        lines=lines, markers=markers, labels=labels, legend=legend, unit=unit, extent=points[known]
    )


def _store_colours(shown: Shown) -> dict[int, str]:
    """Each store has the colour of the truck that brings its largest consignment."""
    if shown.evaluation is None:
        return {}
    crossings = shown.evaluation.crossings
    order = np.argsort(crossings.pallets)
    stores = shown.inputs.problem.store[crossings.consignment[order]]
    trucks = dict(zip(stores.tolist(), crossings.truck[order].tolist(), strict=True))
    return {store: shown.truck_colour(truck) for store, truck in trucks.items()}


def _routes(shown: Shown, points: Floats) -> list[Line]:
    if shown.plan is None:
        return []
    problem, known = shown.inputs.problem, shown.inputs.places.known
    if problem.delivery is None:
        ways = [
            ([_HOME, store], problem.store_pallets[store]) for store in range(len(shown.trucks))
        ]
    else:
        ways = [
            (
                [_HOME, *(s for s, _ in groupby(problem.store[list(route.consignments)])), _HOME],
                sum(route.pallets),
            )
            for route in shown.plan.routes
        ]
    widest = float(np.clip(11 / np.sqrt(max(1, len(ways))), 1.3, 2.8))
    fullest = max((pallets for _, pallets in ways), default=1) or 1
    lines = []
    for n, (places, pallets) in enumerate(ways):
        way = points[[place for place in places if known[place]]]
        if len(way) > 1:
            key = Item("route" if problem.delivery else "store", n)
            lines.append(
                Line(
                    key,
                    way,
                    shown.truck_colour(n),
                    max(1.0, widest * pallets / fullest),
                    0.85,
                    arrow=len(ways) <= 40,
                )
            )
    return lines
