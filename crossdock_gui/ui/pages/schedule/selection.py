"""Linking the schedule page's items with the rows of its tables, and describing them."""

import numpy as np

from crossdock_gui.study import reports, tables
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.ui import text
from crossdock_gui.ui.pages.facts import row_facts, rows_where
from crossdock_gui.ui.pages.schedule.shown import Item, Shown
from crossdock_gui.ui.widgets.details import Details
from solvers.schedule.problem import MINUTE


class Linker:
    def __init__(self, shown: Shown, study: Study, made: list[Table]) -> None:
        self._shown, self._inputs, self._study = shown, shown.inputs, study
        self._reports = {table.spec.name: table for table in made}
        self._listed = np.flatnonzero(shown.linked).tolist()  # the rows of Transfer times

    def item_of(self, table: Table, row: int) -> Item | None:
        inputs = self._inputs
        if table.spec is reports.TRANSFER_TIMES:
            return Item("transfer", self._listed[row])
        if table.spec is tables.TRANSFERS:
            rows = inputs.transfers.rows
            return Item("transfer", rows.index(row)) if row in rows else None
        if table.spec is tables.DOORS:
            door = inputs.floor.doors.number(str(table["Name"][row]))
            return None if door is None else Item("door", door)
        column = "Name" if table.spec is tables.TRUCKS else "Truck"
        truck = inputs.trucks.number(str(table[column][row])) if column in table.columns else None
        return None if truck is None else Item("truck", truck)

    def details(self, item: Item) -> Details | None:
        """None if this plan has no such item."""
        n = item.number
        if item.kind == "truck":
            return self._truck(item) if n in self._shown.docked else None
        if item.kind == "transfer":
            return self._transfer(n) if n in self._listed else None
        return self._door(n) if n < len(self._inputs.floor.doors) else None

    def _truck(self, item: Item) -> Details:
        inputs, problem, shown = self._inputs, self._inputs.problem, self._shown
        name, outbound = inputs.trucks.names[item.number], problem.outbound[item.number]
        own = reports.TRUCK_TIMES, reports.APPOINTMENTS, reports.DOOR_LISTS
        rows = {spec.name: rows_where(self._reports[spec.name], Truck=name) for spec in own}
        transfers = shown.transfers_of(item).tolist()
        rows[reports.TRANSFER_TIMES.name] = [self._listed.index(k) for k in transfers]
        rows[tables.TRANSFERS.name] = [inputs.transfers.rows[k] for k in transfers]
        rows[tables.TRUCKS.name] = [inputs.trucks.rows[item.number]]
        lines = []
        for k in sorted(transfers, key=shown.evaluation.ready.item):
            partner = (problem.source if outbound else problem.target)[k]
            note = f"{inputs.floor.doors.names[shown.plan.door[partner]]}, {self._outcome(k)}"
            lines.append((inputs.trucks.names[partner], text.number(problem.pallets[k]), note))
        times = self._reports[reports.TRUCK_TIMES.name]
        facts = row_facts(self._study, times, rows[times.name][0], 1)
        return Details(name, facts, ("From" if outbound else "For", "Pallets"), lines, rows)

    def _outcome(self, transfer: int) -> str:
        start = self._shown.plan.start[self._inputs.problem.target[transfer]]
        spare = (start - self._shown.evaluation.ready[transfer]) / MINUTE
        if spare < 0:
            return f"misses by {text.number(-spare)} min"
        return f"{text.number(spare)} min to spare" if spare else "just in time"

    def _transfer(self, k: int) -> Details:
        table, row = self._reports[reports.TRANSFER_TIMES.name], self._listed.index(k)
        rows = {table.name: [row], tables.TRANSFERS.name: [self._inputs.transfers.rows[k]]}
        title = f"{table['From truck'][row]} → {table['To truck'][row]}"
        return Details(title, row_facts(self._study, table, row, 2), rows=rows)

    def _door(self, door: int) -> Details:
        inputs, problem, plan = self._inputs, self._inputs.problem, self._shown.plan
        name, (first, last) = inputs.floor.doors.names[door], self._shown.span
        trucks = sorted(np.flatnonzero(plan.door == door).tolist(), key=plan.start.item)
        facts = [
            ("Mode", inputs.floor.modes[door]),
            ("Trucks", text.number(len(trucks))),
            ("In use", f"{text.number(100 * problem.duration[trucks].sum() / (last - first), 0)}%"),
        ]
        lines = [
            (
                inputs.trucks.names[n],
                text.number(problem.truck_pallets[n]),
                f"{inputs.direction(n)}, from {inputs.clock.text(plan.start[n])}",
            )
            for n in trucks
        ]
        lists = self._reports[reports.DOOR_LISTS.name]
        rows = {
            lists.name: rows_where(lists, Door=name),
            tables.DOORS.name: [inputs.floor.doors.rows[door]],
        }
        return Details(name, facts, ("In turn", "Pallets"), lines, rows)
