"""What can be selected on the network page, and a plan as its pictures need it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from crossdock_gui.planners.network.inputs import Inputs
from crossdock_gui.planners.network.reports import Priced
from crossdock_gui.ui import theme
from crossdock_gui.ui.canvas.map import projected
from solvers.arrays import Floats, Ints
from solvers.network.problem import DIRECT


class Item(NamedTuple):
    kind: Literal["supplier", "warehouse", "site", "lane"]
    number: int
    warehouse: int = 0  # of a lane, whose number is its site's


@dataclass(frozen=True)
class Shown:
    inputs: Inputs
    priced: Priced | None = None  # without it, everyone delivers direct

    @cached_property
    def points(self) -> dict[str, Floats]:
        """On the map, by kind; NaN where a place has no position."""
        kinds = "supplier", "warehouse", "site"
        return dict(zip(kinds, map(projected, self.inputs.places), strict=True))

    @property
    def geographic(self) -> bool:
        return self.inputs.places[0].geographic

    @cached_property
    def site_of(self) -> Ints:
        return self.priced.plan.site if self.priced else np.full(len(self.inputs.suppliers), DIRECT)

    @cached_property
    def open_sites(self) -> list[int]:
        """The largest first."""
        return [site for _, site, _ in self.priced.sites] if self.priced else []

    def colour(self, site: int) -> str:
        """An open site lends its colour to its suppliers and lanes."""
        colours = theme.current()
        if site in self.open_sites:
            return colours.series_colour(self.open_sites.index(site))
        return colours.neutral

    def flows_of(self, item: Item) -> tuple[Ints, Ints]:
        """The supplier and warehouse of each volume that passes an item."""
        supplier, warehouse = np.nonzero(self.inputs.problem.pallets)
        at_site = self.site_of[supplier] == item.number
        mine = {
            "supplier": supplier == item.number,
            "warehouse": warehouse == item.number,
            "site": at_site,
            "lane": at_site & (warehouse == item.warehouse),
        }[item.kind]
        return supplier[mine], warehouse[mine]

    def related(self, item: Item) -> set[Item]:
        """An item, and all the shapes that its freight passes."""
        suppliers, warehouses = self.flows_of(item)
        lanes = set(zip(self.site_of[suppliers].tolist(), warehouses.tolist(), strict=True))
        return {
            item,
            *(Item("supplier", n) for n in suppliers.tolist()),
            *(Item("warehouse", warehouse) for _, warehouse in lanes),
            *(Item("site", site) for site, _ in lanes if site != DIRECT),
            *(Item("lane", *lane) for lane in lanes),
        }
