"""A storage plan by hand: where each flow's pallets wait."""

import numpy as np

from crossdock_gui.planners.handwork import (
    Decision,
    Handwork,
    Subject,
    Values,
    choice,
    chosen,
    counted_from_one,
    rewritten,
)
from crossdock_gui.planners.storage.inputs import Inputs
from crossdock_gui.planners.storage.plan_tables import plan_columns, write_plan
from crossdock_gui.study.cells import counted
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.schema import Cell
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import STORAGE_PINS, STORAGE_PLAN
from solvers.storage.plan import Plan

ROW = "Row"


def values_at(inputs: Inputs, place: int) -> Values:
    values: dict[str, Cell] = {ROW: inputs.floor.rows.names[inputs.places.row[place]]}
    if inputs.place_column:
        values[inputs.place_column] = float(inputs.places.number[place] + 1)
    return values


class StorageHandwork(Handwork[Plan]):
    """Its subjects are the plan's parts: the pallets of one flow at one place."""

    def __init__(self, study: Study, inputs: Inputs, plan: Plan) -> None:
        self.study, self.plan, self._inputs = study, plan, inputs
        self._pinned = {(flow, place) for flow, place, _ in inputs.problem.pins}

    def _key(self, plan: Plan, part: int) -> tuple[int, int]:
        return int(self._inputs.problem.first_alike[plan.flow[part]]), int(plan.place[part])

    def title(self, subject: Subject) -> str:
        door = self._inputs.problem.to_door[self.plan.flow[subject.number]]
        pallets = counted(self.plan.pallets[subject.number], "pallet")
        return f"{pallets} for {self._inputs.floor.doors.names[door]}"

    def decisions(self, subject: Subject) -> list[Decision]:
        inputs, key = self._inputs, self._key(self.plan, subject.number)
        values = values_at(inputs, key[1])
        found = [Decision(choice(ROW, inputs.floor.rows.names), values[ROW], key in self._pinned)]
        if column := inputs.place_column:
            found.append(Decision(STORAGE_PLAN.column(column), values[column]))
        return found

    def pinned_subjects(self) -> list[Subject]:
        parts = range(len(self.plan.flow) if self._pinned else 0)
        return [Subject("part", n) for n in parts if self._key(self.plan, n) in self._pinned]

    def moved(self, subject: Subject, values: Values) -> Plan:
        inputs, place, n = self._inputs, self.plan.place.copy(), subject.number
        row, number = inputs.places.row[place[n]], inputs.places.number[place[n]]
        if ROW in values:
            row = chosen(inputs.floor.rows.names, values[ROW], "row")
        if not len(within := np.flatnonzero(inputs.places.row == row)):
            raise InputError("This row has no places. Choose another.")
        if (column := inputs.place_column) and column in values:
            number = counted_from_one(values[column], len(within), f"The {inputs.detail}")
        place[n] = within[min(number, len(within) - 1)]
        return self.plan._replace(place=place)

    def plan_tables(self, plan: Plan) -> list[Table]:
        return write_plan(self._inputs, plan)

    def pins_after(self, subject: Subject, values: Values, plan: Plan) -> list[Table]:
        return self._pinning(plan, subject, True) if self.pinned_decisions(subject) else []

    def pin_tables(self, subject: Subject, decision: str, pinned: bool) -> list[Table]:
        return self._pinning(self.plan, subject, pinned)

    def _pinning(self, plan: Plan, subject: Subject, pinned: bool) -> list[Table]:
        old, n = self._key(self.plan, subject.number), subject.number
        pins = [pin for pin in self._inputs.problem.pins if pin[:2] != old]
        pins += [(*self._key(plan, n), int(plan.pallets[n]))] * pinned
        columns = plan_columns(self._inputs, Plan(*np.array(pins, int).reshape(-1, 3).T))
        rows = [
            dict(zip(columns, cells, strict=True)) for cells in zip(*columns.values(), strict=True)
        ]
        return [rewritten(self.study[STORAGE_PINS], rows, STORAGE_PINS.identity)]
