"""Linking the doors page's items with the rows of its tables, and describing them."""

from collections import Counter
from collections.abc import Mapping

from crossdock_gui.planners.items import Items
from crossdock_gui.study import reports, tables
from crossdock_gui.study.schema import TableSpec
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.ui import text
from crossdock_gui.ui.pages.doors.shown import Item, Shown
from crossdock_gui.ui.pages.facts import Facts, row_facts, rows_where
from crossdock_gui.ui.widgets.details import Details


class Linker:
    def __init__(self, shown: Shown, study: Study, made: list[Table]) -> None:
        self._shown, self._inputs, self._study = shown, shown.inputs, study
        self._reports = {table.name: table for table in made}
        inputs = shown.inputs
        self._lists: Mapping[str, Items] = {
            "door": inputs.doors,
            "store": inputs.stores,
            "supplier": inputs.suppliers,
            "consignment": inputs.consignments,
        }

    def name(self, item: Item) -> str | None:
        """None if this plan has no such item."""
        doors = self._inputs.doors.names
        if item.kind == "home":
            return self._inputs.home
        if item.kind == "flow":
            exists = max(item.number, item.to_door) < len(doors)
            return f"{doors[item.number]} → {doors[item.to_door]}" if exists else None
        names = (
            [name for name, _ in self._shown.trucks]
            if item.kind == "route"
            else self._lists[item.kind].names
        )
        return names[item.number] if item.number < len(names) else None

    def item_of(self, table: Table, row: int) -> Item | None:
        def named(kind: str, column: str) -> int | None:
            return self._lists[kind].number(str(table[column][row]))

        if table.name == reports.ROUTES.name:
            return Item("route", row)
        if table.spec is reports.DOOR_TO_DOOR:
            return Item("flow", named("door", "From door") or 0, named("door", "To door") or 0)
        if table.name in (reports.LOADING_LISTS.name, reports.STOP_TIMES.name):
            own = table[table.spec.columns[0].name][row]
            truck = [name for name, _ in self._shown.trucks].index(str(own))
            return Item("route" if self._inputs.problem.delivery else "store", truck)
        if table.spec is reports.DOOR_LOADS:
            return Item("door", row)
        for kind, items in self._lists.items():
            if items.table.spec is table.spec and (number := named(kind, "Name")) is not None:
                return Item(kind, number)  # type: ignore[arg-type]
        return None

    def details(self, item: Item) -> Details | None:
        if (name := self.name(item)) is None:
            return None
        rows = self._rows(item, name)
        facts = self._facts(item, rows)
        if item.kind == "route":
            return Details(
                name,
                facts,
                ("Loading list, in order", "Pallets"),
                self._loading_list(rows[reports.LOADING_LISTS.name]),
                rows,
            )
        heading, lines = self._freight(item)
        return Details(name, facts, (heading, "Pallets"), lines, rows)

    def _where(self, spec: TableSpec, **wanted: str) -> list[int]:
        return rows_where(self._reports.get(spec.name) or self._study[spec], **wanted)

    def _rows(self, item: Item, name: str) -> dict[str, list[int]]:
        lists, times, doors = reports.LOADING_LISTS, reports.STOP_TIMES, self._inputs.doors.names
        match item.kind:
            case "route":
                found = {
                    reports.ROUTES: [item.number],
                    times: self._where(times, Route=name),
                    lists: self._where(lists, Truck=name),
                }
            case "flow":
                ends = {"From_door": doors[item.number], "To_door": doors[item.to_door]}
                found = {reports.DOOR_TO_DOOR: self._where(reports.DOOR_TO_DOOR, **ends)}
            case "door":
                found = {
                    reports.DOOR_LOADS: self._where(reports.DOOR_LOADS, Door=name),
                    reports.ROUTES: self._where(reports.ROUTES, Door=name),
                    tables.DOORS: self._where(tables.DOORS, Name=name),
                }
            case "home":
                found = {tables.CROSS_DOCKS: self._where(tables.CROSS_DOCKS, Name=name)}
            case _:
                column, own = item.kind.capitalize(), self._lists[item.kind].table.spec
                found = {
                    lists: self._where(lists, **{column: name}),
                    own: self._where(own, Name=name),
                }
                if own is tables.STORES:
                    found = {times: self._where(times, Store=name), **found}
                if own is not tables.CONSIGNMENTS:
                    found[tables.CONSIGNMENTS] = self._where(tables.CONSIGNMENTS, **{column: name})
        return {spec.name: rows for spec, rows in found.items()}

    def _facts(self, item: Item, rows: Mapping[str, list[int]]) -> Facts:
        problem = self._inputs.problem
        if item.kind in ("route", "flow", "door"):
            own, numbers = next(iter(rows.items()))
            if numbers and own in self._reports:
                return row_facts(
                    self._study, self._reports[own], numbers[0], 2 if item.kind == "flow" else 1
                )
            doors = rows.get(tables.DOORS.name)
            return (
                row_facts(self._study, self._study[tables.DOORS], doors[0], 1)
                if doors
                else [("Pallets", "0")]
            )
        mine = {
            "store": problem.pallets[problem.store == item.number],
            "supplier": problem.pallets[problem.supplier == item.number],
            "consignment": problem.pallets[item.number : item.number + 1],
        }.get(item.kind, problem.pallets)
        count = [] if item.kind == "consignment" else [("Consignments", text.number(len(mine)))]
        return [("Pallets", text.number(mine.sum())), *count, *self._visits(rows)]

    def _visits(self, rows: Mapping[str, list[int]]) -> Facts:
        """A store's hours, and when each route comes."""
        if not (visits := rows.get(reports.STOP_TIMES.name)):
            return []
        table = self._reports[reports.STOP_TIMES.name]

        def shown(column: str, row: int) -> str:
            return text.shown(table.spec.column(column), table[column][row])

        hours = [
            (column, time) for column in ("Opens", "Closes") if (time := shown(column, visits[0]))
        ]
        return [*hours, *((f"{shown('Route', n)} arrives", shown("Arrival", n)) for n in visits)]

    def _loading_list(self, rows: list[int]) -> list[tuple[str, str, str]]:
        table = self._reports[reports.LOADING_LISTS.name]

        def shown(column: str, row: int) -> str:
            return text.shown(table.spec.column(column), table[column][row])

        return [
            (
                f"{shown('Load order', n)}. {shown('Store', n)}",
                shown("Pallets", n),
                f"{shown('Consignment', n)} from {shown('From door', n)}"
                if self._inputs.problem.has_doors
                else shown("Consignment", n),
            )
            for n in rows
        ]

    def _freight(self, item: Item) -> tuple[str, list[tuple[str, str, str]]]:
        """An item's pallets by supplier or by outbound truck, whichever says more about it."""
        if (evaluation := self._shown.evaluation) is None or item.kind == "home":
            return "", []
        inputs, mine = self._inputs, self._shown.freight_of(item, evaluation)
        consignments, trucks, pallets, sources, targets = (
            a[mine].tolist() for a in evaluation.crossings
        )
        if not inputs.problem.has_doors:
            by_route: Counter[str] = Counter()
            for truck, amount in zip(trucks, pallets, strict=True):
                by_route[self._shown.trucks[truck][0]] += amount
            return "On", [(name, text.number(total), "") for name, total in by_route.most_common()]
        by_supplier = item.kind in ("flow", "store") or (
            item.kind == "door" and item.number in sources
        )
        totals: Counter[tuple[str, str]] = Counter()
        for n, truck, amount, source, target in zip(
            consignments, trucks, pallets, sources, targets, strict=True
        ):
            supplier, (outbound, _) = (
                inputs.suppliers.names[inputs.problem.supplier[n]],
                self._shown.trucks[truck],
            )
            way = f"{inputs.doors.names[source]} → {inputs.doors.names[target]}, {outbound}"
            if item.kind == "door":
                totals[supplier if by_supplier else outbound, ""] += amount
            else:
                totals[
                    supplier if by_supplier else inputs.stores.names[inputs.problem.store[n]], way
                ] += amount
        return "From" if by_supplier else "For", [
            (what, text.number(total), note) for (what, note), total in totals.most_common()
        ]
