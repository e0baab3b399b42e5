"""Linking the network page's items with the rows of its tables, and describing them."""

import numpy as np

from crossdock_gui.planners.items import Items
from crossdock_gui.study import reports, tables
from crossdock_gui.study.schema import TableSpec
from crossdock_gui.study.table import Table
from crossdock_gui.ui import text
from crossdock_gui.ui.pages.facts import Facts, row_facts, rows_where
from crossdock_gui.ui.pages.network.shown import Item, Shown
from crossdock_gui.ui.widgets.details import Details
from solvers.network.plan import delivery_days
from solvers.network.problem import DIRECT

_OWN_REPORT = {
    "site": reports.SITES,
    "supplier": reports.SUPPLIER_COSTS,
    "warehouse": reports.WAREHOUSE_STOCK,
    "lane": reports.LANES,
}
_NOT_FACTS = ("Latitude", "Longitude", "X", "Y")


class Linker:
    def __init__(self, shown: Shown, made: list[Table]) -> None:
        self._shown, self._inputs, self._study = shown, shown.inputs, shown.inputs.study
        self._reports = {table.name: table for table in made}
        self._lists: dict[str, Items] = {
            "supplier": shown.inputs.suppliers,
            "warehouse": shown.inputs.warehouses,
            "site": shown.inputs.sites,
        }

    def names(self, item: Item) -> dict[str, str]:
        """What the reports' columns say in an item's rows."""
        if item.kind == "lane":
            return self.names(Item("site", item.number)) | self.names(
                Item("warehouse", item.warehouse)
            )
        return {item.kind.capitalize(): self._lists[item.kind].names[item.number]}

    def find(self, names: dict[str, str]) -> Item | None:
        numbers = [self._lists[column.lower()].number(name) for column, name in names.items()]
        if not numbers or None in numbers:
            return None
        kind = "lane" if len(numbers) == 2 else next(iter(names)).lower()
        return Item._make((kind, *numbers, 0)[:3])

    def item_of(self, table: Table, row: int) -> Item | None:
        if row >= len(table):
            return None
        for kind, items in self._lists.items():
            if items.table.spec is table.spec:
                return self.find({kind.capitalize(): str(table["Name"][row])})
        columns = ["Supplier"] if table.spec.declares("Supplier") else ["Site", "Warehouse"]
        return self.find({c: str(table[c][row]) for c in columns if table.spec.declares(c)})

    def _table(self, spec: TableSpec) -> Table:
        return self._reports.get(spec.name) or self._study[spec]

    def details(self, item: Item) -> Details:
        names, own = self.names(item), _OWN_REPORT[item.kind]
        title = " → ".join(names.values())
        rows = {
            table.name: rows_where(table, **names)
            for table in (self._table(own), *self._reports.values(), self._study[tables.VOLUMES])
            if all(map(table.spec.declares, names))
        }
        facts: Facts = []
        if rows[own.name]:
            facts = row_facts(self._study, self._table(own), rows[own.name][0], len(names))
        if item.kind != "lane":
            items = self._lists[item.kind]
            rows[items.table.name] = [items.rows[item.number]]
            said = {name for name, _ in facts}.union(_NOT_FACTS)
            given = row_facts(self._study, items.table, items.rows[item.number], 1)
            facts += [fact for fact in given if fact[0] not in said]
        heading = "To" if item.kind == "supplier" else "From"
        return Details(
            title, [*facts, *self._days(item)], (heading, "Pallets"), self._freight(item), rows
        )

    def _days(self, item: Item) -> Facts:
        priced = self._shown.priced
        if item.kind != "supplier" or not priced or priced.plan.site[item.number] == DIRECT:
            return []
        days = np.flatnonzero(delivery_days(self._inputs.problem, priced.plan)[item.number]) + 1
        return [("Days", ", ".join(map(str, days)))]

    def _freight(self, item: Item) -> list[tuple[str, str, str]]:
        suppliers, warehouses = self._shown.flows_of(item)
        pallets = self._inputs.problem.pallets[suppliers, warehouses]
        ends, kind = (
            (warehouses, "warehouse") if item.kind == "supplier" else (suppliers, "supplier")
        )
        totals, names = np.bincount(ends, pallets), self._lists[kind].names
        order = np.argsort(-totals, kind="stable")[: np.count_nonzero(totals)]
        return [(names[n], text.number(totals[n]), "") for n in order.tolist()]
