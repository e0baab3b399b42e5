"""The bar above the maps: adding, moving, forcing and deleting candidate sites."""

from collections.abc import Mapping
from functools import partial

import numpy as np
from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from crossdock_gui.planners.network import site_edits
from crossdock_gui.study import tables
from crossdock_gui.study.cells import counted
from crossdock_gui.study.findings import quoted
from crossdock_gui.study.places import Positions
from crossdock_gui.study.schema import Cell, Column, Kind
from crossdock_gui.study.study import Study
from crossdock_gui.ui import dialogs
from crossdock_gui.ui.canvas.map import outlines, projected
from crossdock_gui.ui.pages.network.shown import Item, Shown
from crossdock_gui.ui.pages.network.site_map import SiteMap
from crossdock_gui.ui.session import Session
from crossdock_gui.ui.widgets import form_dialog
from crossdock_gui.ui.widgets.parts import button, label, panel, row, toggles, tool
from solvers.arrays import Floats

_COSTS = tuple(map(tables.CROSS_DOCKS.column, site_edits.COSTS))
_GRID = tuple(Column(name, Kind.WHOLE, least=1, most=50) for name in ("Sites across", "Sites down"))
_STATUSES = {"": "Plan chooses", "open": "Force open", "closed": "Force closed"}


class SiteTools(QWidget):
    added = Signal(str)  # a site's name

    def __init__(self, session: Session, canvas: SiteMap) -> None:
        super().__init__()
        self._session, self._document, self._canvas = session, session.document, canvas
        self._shown: Shown | None = None
        self._site = ""
        self.add_button = button("Add sites", self._follow_button, "map-marker-plus-outline")
        self.add_button.setCheckable(True)
        self.add_button.setToolTip("Click on the map for each new candidate site. Esc ends it.")
        self.grid_button = button("Grid…", self.lay_grid, "grid")
        self.grid_button.setToolTip(
            "Lay a grid of candidate sites over the suppliers and warehouses"
        )
        self.warehouses_button = button("Warehouses…", self.add_warehouses, "warehouse")
        self.warehouses_button.setToolTip("Make each warehouse a candidate site")
        self.statuses = toggles(_STATUSES, self.set_status)
        self._name, self._hint = label(role="heading"), label(role="muted")
        self._name.setMaximumWidth(170)
        bin_ = tool("delete-outline", "Delete the site", self.delete_site)
        self._for_site = panel(row(self._name, *self.statuses.values(), bin_, gap=4))
        adders = self.add_button, self.grid_button, self.warehouses_button
        self.setLayout(row(*adders, None, self._hint, self._for_site))
        canvas.may_move = self._may_move
        canvas.placed.connect(self._add_site)
        canvas.dropped.connect(self._move_site)
        canvas.deleted.connect(self.delete_site)
        canvas.escaped.connect(partial(self._set_adding, False))
        self.follow(None, None)

    def follow(self, shown: Shown | None, selection: Item | None) -> None:
        self._shown, self._site = shown, _site_at(shown, selection) if shown and selection else ""
        self.setEnabled(shown is not None)
        self._for_site.setVisible(bool(self._site))
        self._hint.setVisible(not self._site)
        self._hint.setText(
            "Click on the map. Esc ends it."
            if self.add_button.isChecked()
            else "Drag a site to move it, or a supplier to another site."
        )
        self._name.setText(self._site)
        sites = self._document.study[tables.CROSS_DOCKS]
        if self._site and (position := sites.position(self._site)) is not None:
            self.statuses.get(sites.texts("Status")[position], self.statuses[""]).setChecked(True)

    def toggle_adding(self) -> None:
        self._set_adding(not self.add_button.isChecked())

    def _follow_button(self) -> None:
        self._set_adding(self.add_button.isChecked())

    def _set_adding(self, adding: bool) -> None:
        self.add_button.setChecked(adding)
        self._canvas.set_adding(adding)
        self._canvas.setFocus()
        self.follow(self._shown, None)

    def _add_site(self, point: Floats) -> None:
        study = self._document.study
        costs = site_edits.usual_costs(study)
        study = site_edits.add_sites(
            study, "Site", Positions(point[None], self._canvas.geographic), costs
        )
        name = study[tables.CROSS_DOCKS].texts("Name")[-1]
        self._document.edit("add a site", study)
        self.added.emit(name)
        advice = (
            "It has the other sites' usual costs." if any(costs.values()) else "Fill in its costs."
        )
        self._session.said.emit(f"Added {name}. {advice}")

    def _may_move(self, site: Item) -> bool:
        assert self._shown
        name = self._shown.inputs.sites.names[site.number]
        if sheet := site_edits.shared_with(self._document.study, name):
            self._session.said.emit(
                f"{quoted(name)} is also in {sheet}. Change its position there."
            )
        return not sheet

    def _move_site(self, site: Item, point: Floats) -> None:
        if self._shown and site.number < len(self._shown.inputs.sites):
            name = self._shown.inputs.sites.names[site.number]
            moved = site_edits.move_site(self._document.study, name, point, self._canvas.geographic)
            self._document.edit("move a site", moved)

    def set_status(self, status: str) -> None:
        self._edit_site(
            "change a site's status",
            site_edits.set_status(self._document.study, self._site, status),
        )

    def delete_site(self) -> None:
        self._edit_site("delete a site", site_edits.delete_site(self._document.study, self._site))

    def _edit_site(self, what: str, study: Study) -> None:
        if self._site:
            self._document.edit(what, study)
        else:
            self._session.said.emit("Select a site on the map first.")

    def _ask(
        self, title: str, about: str, columns: tuple[Column, ...] = ()
    ) -> Mapping[str, Cell] | None:
        study = self._document.study
        costs = {name: cost or 0.0 for name, cost in site_edits.usual_costs(study).items()}
        values = {**{column.name: 10.0 for column in columns}, **costs}
        return form_dialog.ask(self, title, about, study, (*columns, *_COSTS), values)

    def lay_grid(self) -> None:
        places = list(self._shown.inputs.places[:2]) if self._shown else []
        points = np.vstack([np.zeros((0, 2)), *(each.points[each.known] for each in places)])
        if not len(points):
            dialogs.tell(
                self,
                "A grid needs suppliers or warehouses with a position, and no errors in the data.",
            )
            return
        geographic = places[0].geographic
        about = (
            "The grid covers the suppliers and warehouses."
            + " Points at sea are left out." * geographic
        )
        if (values := self._ask("Lay a grid of sites", about, _GRID)) is None:
            return
        across, down = (int(float(str(values[column.name]))) for column in _GRID)
        grid = Positions(site_edits.grid_over(points, across, down), geographic)
        if geographic:
            grid = grid._replace(points=grid.points[outlines("countries").hold(projected(grid))])
        costs = {name: values[name] for name in site_edits.COSTS}
        self._document.edit(
            "lay a grid", site_edits.add_sites(self._document.study, "Grid", grid, costs)
        )
        self._session.said.emit(f"Added {counted(len(grid.points), 'candidate site')}.")

    def add_warehouses(self) -> None:
        if not (count := len(site_edits.warehouses_to_add(self._document.study))):
            dialogs.tell(self, "Every warehouse is a candidate site already.")
            return
        about = f"What would cross-docking cost in a warehouse? This adds {counted(count, 'site')}."
        if (costs := self._ask("Make warehouses candidates", about)) is not None:
            self._document.edit(
                "add warehouses as sites", site_edits.add_warehouses(self._document.study, costs)
            )


def _site_at(shown: Shown, item: Item) -> str:
    """The selected site, or the one that a selected warehouse hides."""
    names = shown.inputs.sites.names
    if item.kind == "warehouse":
        there = (shown.points["site"] == shown.points["warehouse"][item.number]).all(axis=1)
        return names[int(there.argmax())] if there.any() else ""
    return names[item.number] if item.kind == "site" else ""
