"""Every place of a study on the map, to check where they are."""

from collections.abc import Collection

import numpy as np

from crossdock_gui.study import settings
from crossdock_gui.study.places import EARTH_RADIUS, positions
from crossdock_gui.study.study import Study
from crossdock_gui.study.tables import PLACE_TABLES
from crossdock_gui.ui import text, theme
from crossdock_gui.ui.canvas.map import MapCanvas, projected
from crossdock_gui.ui.canvas.scene import Key, Label, LegendEntry, Scene, Spots, Symbol

_LABELLED = 400


class PlacesMap(MapCanvas):
    """A place's key is its table and its name."""

    def __init__(self) -> None:
        super().__init__("Places")
        self.describe = _describe

    def show_places(self, study: Study, doubted: Collection[Key] = ()) -> None:
        keys = [
            (table, name) for table in PLACE_TABLES for name in study[table].texts("Name") if name
        ]
        where, colours = positions(study, [name for _, name in keys]), theme.current()
        known = (
            where.known & (np.abs(where.points) <= (180, 90)).all(axis=1)
            if where.geographic
            else where.known
        )
        if not known.any():
            self.show_scene(Scene(note="No place has a position, a town or a postcode."))
            return
        points, spots, legend = projected(where), [], []
        for table, colour in zip(
            PLACE_TABLES, (colours.series[n] for n in (0, 1, 3, 2)), strict=True
        ):
            if own := [n for n, key in enumerate(keys) if key[0] == table and known[n]]:
                spots.append(Spots([keys[n] for n in own], points[own], colour, 8))
                legend.append(
                    LegendEntry(Symbol.DOT, colour, f"{table} ({text.number(len(own), 0)})")
                )
        if own := [n for n, key in enumerate(keys) if key in doubted and known[n]]:
            spots.append(
                Spots([keys[n] for n in own], points[own], colours.error, 14, Symbol.CROSS)
            )
            legend.append(LegendEntry(Symbol.CROSS, colours.error, "Looks wrong"))
        if missing := int((~known).sum()):
            legend.insert(
                0, LegendEntry(Symbol.FRAME, colours.warning, f"{missing:,} without a position")
            )
        labels = [
            Label(keys[n], tuple(points[n]), keys[n][1]) for n in np.flatnonzero(known).tolist()
        ]
        unit, margin = (
            study.text(settings.DISTANCE_UNIT),
            0.08 * np.ptp(points[known], axis=0).max() or 1,
        )
        self.geographic = where.geographic
        self.show_scene(
            Scene(
                spots=spots,
                labels=labels if len(labels) <= _LABELLED else (),
                close_labels=labels if len(labels) > _LABELLED else (),
                legend=legend,
                unit=unit if unit in EARTH_RADIUS else "km",
                extent=np.vstack([points[known] - margin, points[known] + margin]),
            )
        )


def _describe(key: Key) -> str:
    return text.fact_tooltip(key[1], [("Table", key[0])]) if isinstance(key, tuple) else ""
