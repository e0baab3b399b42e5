"""Linking the loads page's items with the rows of its tables, and describing them."""

from crossdock_gui.study import reports, settings, tables
from crossdock_gui.study.names import name_key
from crossdock_gui.study.table import Table
from crossdock_gui.ui import text
from crossdock_gui.ui.pages.facts import row_facts, rows_where
from crossdock_gui.ui.pages.loads.shown import Item, Shown
from crossdock_gui.ui.widgets.details import Details


class Linker:
    def __init__(self, shown: Shown, made: list[Table]) -> None:
        self._shown, self._inputs, self._study = shown, shown.inputs, shown.inputs.study
        self._reports = {table.name: table for table in made}

    def exists(self, item: Item) -> bool:
        inputs = self._inputs
        count = {"truck": len(self._shown.trucks), "order": len(inputs.names)}.get(
            item.kind, len(inputs.places)
        )
        return max(item.number, item.to) < count

    def _place(self, name: object) -> int | None:
        return self._inputs.place_numbers.get(name_key(str(name)))

    def item_of(self, table: Table, row: int) -> Item | None:
        spec, loaded = table.spec, self._shown.loaded
        if row >= len(table):
            return None
        if spec is reports.ORDER_COSTS:
            return Item("order", row)
        if (
            spec is tables.ORDERS
            and (order := self._inputs.orders.number(str(table["Name"][row]))) is not None
        ):
            return Item("order", int(self._inputs.order_of.searchsorted(order)))
        if loaded and spec.declares("Truck"):
            return Item("truck", loaded.names.index(str(table["Truck"][row])))
        if spec.declares("From") and spec.declares("To"):
            start, end = (self._place(table[column][row]) for column in ("From", "To"))
            return None if start is None or end is None else Item("lane", start, end)
        place = self._place(table[spec.columns[0].name][row])
        return None if place is None or spec is reports.WAYS else Item("place", place)

    def _rows(self, **wanted: str) -> dict[str, list[int]]:
        columns = [column.replace("_", " ") for column in wanted]
        fitting = (
            table for table in self._reports.values() if all(map(table.spec.declares, columns))
        )
        return {table.name: rows_where(table, **wanted) for table in fitting}

    def details(self, item: Item) -> Details:
        inputs, loaded, n = self._inputs, self._shown.loaded, item.number
        if item.kind == "truck" and loaded:
            facts = row_facts(self._study, self._reports[reports.TRUCKLOADS.name], n, 1)
            lines = self._order_lines(list(loaded.plan.trucks[n].orders))
            return Details(
                loaded.names[n],
                facts[:-1],
                self._heading("Loading order"),
                lines,
                self._rows(Truck=loaded.names[n]),
            )
        if item.kind == "order":
            own = {tables.ORDERS.name: [inputs.orders.rows[inputs.order_of[n]]]}
            table, row = (
                (self._reports[reports.ORDER_COSTS.name], n)
                if loaded
                else (inputs.orders.table, own[tables.ORDERS.name][0])
            )
            rows = {table.name: [row], **self._rows(Order=inputs.names[n]), **own}
            return Details(inputs.names[n], row_facts(self._study, table, row, 1), rows=rows)
        if item.kind == "lane":
            start, end = inputs.places[n], inputs.places[item.to]
            lanes = self._reports.get(reports.LANES_TO_NEGOTIATE.name)
            found = rows_where(lanes, From=start, To=end) if lanes else []
            facts = row_facts(self._study, lanes, found[0], 2) if lanes and found else []
            return Details(
                f"{start} → {end}",
                facts or [("Trucks", text.number(len(self._shown.trucks_of(item))))],
            )
        name, orders = inputs.places[n], self._shown.orders_at(n)
        rows = self._rows(**{"Cross-dock": name})
        rows |= {sheet: rows_where(self._study[sheet], Name=name) for sheet in tables.PLACE_TABLES}
        weight = text.number(inputs.problem.orders.weight[orders].sum(), 0)
        facts = [
            ("Orders", text.number(len(orders))),
            ("Weight", text.with_unit(weight, self._study.text(settings.WEIGHT_UNIT))),
            ("Trucks", text.number(len(self._shown.trucks_of(item)))),
        ]
        return Details(name, facts, self._heading("Orders"), self._order_lines(orders), rows)

    def _heading(self, words: str) -> tuple[str, str]:
        return words, self._study.text(settings.WEIGHT_UNIT)

    def _order_lines(self, pieces: list[int]) -> list[tuple[str, str, str]]:
        inputs, orders = self._inputs, self._inputs.problem.orders
        return [
            (
                inputs.names[n],
                text.number(orders.weight[n], 0),
                f"{inputs.places[orders.origin[n]]} → {inputs.places[orders.destination[n]]}",
            )
            for n in pieces
        ]
