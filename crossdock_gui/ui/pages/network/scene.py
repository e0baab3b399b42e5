"""Suppliers, sites, warehouses and their flows on the map."""

from collections.abc import Iterator

import numpy as np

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
from crossdock_gui.ui.pages.network.shown import Item, Shown
from solvers.arrays import Bools, Floats, Ints
from solvers.network.problem import DIRECT

# A wide line is slow to draw, so the smaller flows are hair-thin and the smallest are left out.
_MOST_WIDE_LINES, _MOST_THREADS = 70, 1500
_FEW_SITES = 60
_WIDEST = 5.0


def network_scene(shown: Shown, selection: Item | None, *, with_sites: bool) -> Scene:
    inputs, points, colours = shown.inputs, shown.points, theme.current()
    known = {kind: np.isfinite(at.sum(axis=1)) for kind, at in points.items()}
    if not any(each.any() for each in known.values()):
        return Scene(note="To see a map, give the places a latitude and longitude, or X and Y.")
    markers = [
        *(_marker(shown, "site", n, shown.colour(n), 19, Symbol.DIAMOND) for n in shown.open_sites),
        *(
            _marker(shown, "warehouse", n, colours.text, 10, Symbol.SQUARE)
            for n in range(len(inputs.warehouses))
        ),
    ]
    markers = [marker for marker in markers if np.isfinite(marker.at).all()]
    idle = known["site"] & with_sites
    idle[shown.open_sites] = False
    limits = inputs.problem.sites
    forced = np.flatnonzero(known["site"] & limits.forced & with_sites).tolist()
    rings = [_marker(shown, "site", n, colours.accent, 25, Symbol.FRAME) for n in forced]
    size: float = 9 if idle.sum() <= _FEW_SITES else 5
    candidates = [
        _spots(shown, "site", idle & ~limits.closed, colours.accent, size, Symbol.PLUS),
        _spots(shown, "site", idle & limits.closed, colours.error, size + 2, Symbol.CROSS),
    ]
    size = float(np.clip(60 / np.sqrt(len(inputs.suppliers)), 2.5, 7))
    suppliers = [
        _spots(
            shown, "supplier", known["supplier"] & (shown.site_of == site), shown.colour(site), size
        )
        for site in (DIRECT, *shown.open_sites)
    ]
    threads, lines = _flows(shown, selection)
    few = [_label(shown, Item("site", n)) for n in np.flatnonzero(idle).tolist()]
    named = {
        (label := _label(shown, m.key)).text: label for m in markers if isinstance(m.key, Item)
    }
    return Scene(
        threads=threads,
        lines=lines,
        spots=[*candidates, *suppliers],
        markers=[*rings, *markers],
        labels=list(named.values()),
        close_labels=[
            *(label for label in few if label.text not in named),
            *(
                _label(shown, Item("supplier", n))
                for n in np.flatnonzero(known["supplier"]).tolist()
            ),
        ],
        legend=list(
            _legend(shown, candidates, bool(rings), sum((~k).sum() for k in known.values()))
        ),
        unit=inputs.study.text(settings.DISTANCE_UNIT),
        extent=np.vstack([at[known[kind]] for kind, at in points.items()]),
    )


def _marker(shown: Shown, kind: str, n: int, colour: str, size: float, symbol: Symbol) -> Marker:
    return Marker(Item._make((kind, n, 0)), tuple(shown.points[kind][n]), colour, size, symbol)


def _spots(
    shown: Shown, kind: str, chosen: Bools, colour: str, size: float, symbol: Symbol = Symbol.DOT
) -> Spots:
    keys = [Item._make((kind, n, 0)) for n in np.flatnonzero(chosen).tolist()]
    return Spots(keys, shown.points[kind][chosen], colour, size, symbol)


def _label(shown: Shown, item: Item) -> Label:
    inputs = shown.inputs
    names = {"supplier": inputs.suppliers, "warehouse": inputs.warehouses, "site": inputs.sites}
    return Label(
        item, tuple(shown.points[item.kind][item.number]), names[item.kind].names[item.number]
    )


def _legend(
    shown: Shown, candidates: list[Spots], forced: bool, lost: int
) -> Iterator[LegendEntry]:
    colours = theme.current()
    if lost:
        yield LegendEntry(Symbol.DOT, colours.warning, f"{lost:,} without a position")
    if shown.open_sites:
        yield LegendEntry(Symbol.DIAMOND, colours.series[0], "Open site")
    for spots, name in zip(candidates, ("Candidate", "Closed"), strict=True):
        if spots.keys:
            yield LegendEntry(spots.symbol, spots.colour, name)
    if forced:
        yield LegendEntry(Symbol.FRAME, colours.accent, "Forced")
    if not shown.open_sites:
        yield LegendEntry(Symbol.SQUARE, colours.text, "Warehouse")
    yield LegendEntry(Symbol.DOT, colours.neutral, "Direct" if shown.open_sites else "Supplier")
    yield LegendEntry(Symbol.LINE, colours.neutral, "Width shows pallets")


def _legs(shown: Shown, supplier: Ints, warehouse: Ints) -> tuple[Ints, Floats, Floats]:
    """Each leg's supplier, site and warehouse (-1 if it has none), its ends and its pallets."""
    site, none = shown.site_of[supplier], np.full(len(supplier), -1)
    via, pallets = site != DIRECT, shown.inputs.problem.pallets[supplier, warehouse]
    first = np.column_stack([supplier, site, np.where(via, none, warehouse)])
    second = np.column_stack([none, site, warehouse])[via]
    legs, leg = np.unique(np.vstack([first, second]), axis=0, return_inverse=True)
    at = [
        np.vstack([shown.points[kind], [np.nan] * 2])[legs[:, n]]
        for n, kind in enumerate(("supplier", "site", "warehouse"))
    ]
    ends = np.stack(
        [np.where(legs[:, :1] < 0, at[1], at[0]), np.where(legs[:, 2:] < 0, at[1], at[2])], axis=1
    )
    drawn = np.isfinite(ends).all(axis=(1, 2))
    totals = np.bincount(leg.ravel(), np.append(pallets, pallets[via]), len(legs))
    return legs[drawn], ends[drawn], totals[drawn]


def _flows(shown: Shown, selection: Item | None) -> tuple[list[Threads], list[Line]]:
    """With a selection, only its freight is drawn."""
    pallets = shown.inputs.problem.pallets
    legs, ends, totals = _legs(
        shown, *(shown.flows_of(selection) if selection else np.nonzero(pallets))
    )
    if not len(legs):
        return _flows(shown, None) if selection else ([], [])
    # Both maps share one scale of width, which a warehouse's whole volume would fill.
    widths = (_WIDEST * np.sqrt(2 * totals / pallets.sum(axis=0).max())).clip(1, _WIDEST)
    is_lane = legs[:, 0] < 0
    order = np.lexsort((-totals, ~is_lane))
    wide = order[:_MOST_WIDE_LINES]
    wide = wide if selection else wide[(is_lane | (widths > 1))[wide]]
    thin = order[~np.isin(order, wide)][:_MOST_THREADS]
    lines = []
    for n in wide[::-1].tolist():
        supplier, site, warehouse = legs[n].tolist()
        key = Item("lane", site, warehouse) if is_lane[n] else Item("supplier", supplier)
        lines.append(Line(key, ends[n], shown.colour(site), widths[n], 0.85 if is_lane[n] else 0.4))
    faint = float(np.clip(5 / np.sqrt(max(1, len(thin))), 0.12, 0.45))
    threads = [
        Threads(
            ends[thin[legs[thin, 1] == site]],
            shown.colour(site),
            faint * (1 if site == DIRECT else 1.8),
        )
        for site in (DIRECT, *shown.open_sites)
    ]
    return threads, lines
