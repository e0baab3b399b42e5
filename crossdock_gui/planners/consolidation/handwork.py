"""A load plan by hand: each order's truck."""

from collections import defaultdict
from collections.abc import Collection

from crossdock_gui.planners.consolidation import truck_edits
from crossdock_gui.planners.consolidation.inputs import Inputs
from crossdock_gui.planners.consolidation.plan_tables import write_plan
from crossdock_gui.planners.handwork import (
    Decision,
    Handwork,
    Subject,
    Values,
    choice,
    chosen,
    require_kept_pins,
    rewritten,
)
from crossdock_gui.study.schema import Cell, Column, Kind
from crossdock_gui.study.study import Run, Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import LOAD_PINS, YES
from solvers.consolidation.pins import carriers, count_broken_pins
from solvers.consolidation.plan import Plan

NAME = "consolidation"
TRUCK, SECOND_TRUCK, ORDERS = "Truck", "Then", "Orders"
BY_LTL, NEW_TRUCK = "(LTL)", "(new truck)"
_ORDERS = Column(ORDERS, Kind.WHOLE, "Pinned, the truck keeps these orders and takes no others.")


class LoadsHandwork(Handwork[Plan]):
    """Its subjects are orders and trucks."""

    def __init__(self, inputs: Inputs, plan: Plan) -> None:
        self.study, self.plan, self._inputs = inputs.study, plan, inputs
        self._problem = problem = inputs.problem
        self._trucks = [truck.name for truck in plan.trucks]
        pins = list(zip(problem.pinned_trucks, carriers(problem, plan), strict=True))
        self._pinned = {*problem.pinned_ltl, *(load[0] for pin, _ in pins for load in pin.loads)}
        self._closed = {self._trucks[n] for pin, n in pins if pin.closed and n is not None}
        self._riding: dict[int, list[str]] = defaultdict(list)
        for truck in plan.trucks:
            for order, start, _ in truck_edits.loads_of(truck):
                self._riding[order].insert(int(start != problem.orders.origin[order]), truck.name)

    def title(self, subject: Subject) -> str:
        return (self._trucks if subject.kind == "truck" else self._inputs.names)[subject.number]

    def decisions(self, subject: Subject) -> list[Decision]:
        n = subject.number
        if subject.kind == "truck":
            count = float(len(self.plan.trucks[n].orders))
            return [Decision(_ORDERS, count, self._trucks[n] in self._closed, editable=False)]
        first, *others = self._riding.get(n) or [BY_LTL]
        then = choice(SECOND_TRUCK, self._trucks, "The truck from the cross-dock.")
        return [
            Decision(choice(TRUCK, [BY_LTL, NEW_TRUCK, *self._trucks]), first, n in self._pinned),
            *(Decision(then, second) for second in others[:1]),
        ]

    def pinned_subjects(self) -> list[Subject]:
        return [Subject("order", n) for n in sorted(self._pinned)]

    def moved(self, subject: Subject, values: Values) -> Plan:
        (name,), order = values.values(), subject.number
        n = chosen([*self._trucks, BY_LTL, NEW_TRUCK], name, "truck")
        if n < len(self._trucks):
            return truck_edits.to_truck(self._problem, self.plan, order, n)
        if n == len(self._trucks):
            return truck_edits.to_ltl(self.plan, order)
        return truck_edits.to_new_truck(self._problem, self.plan, order)

    def plan_tables(self, plan: Plan) -> list[Table]:
        return [write_plan(self._inputs, plan)]

    def change(self, subject: Subject, values: Values) -> Study:
        """A plan with no truck has no rows, so a run has to say that there is one."""
        study = super().change(subject, values)
        return (
            study if NAME in study.runs else study.with_run(NAME, Run("", "", 0, 0, None, "", ""))
        )

    def pins_after(self, subject: Subject, values: Values, plan: Plan) -> list[Table]:
        if count_broken_pins(self._problem, self.plan):
            return []
        return self._pinning(plan, self._pinned, self._closed)

    def pin_tables(self, subject: Subject, decision: str, pinned: bool) -> list[Table]:
        require_kept_pins(count_broken_pins(self._problem, self.plan), LOAD_PINS.name)
        n, orders, closed = subject.number, {subject.number}, self._closed
        if subject.kind == "truck":
            orders = set(self.plan.trucks[n].orders)
            closed = closed | {self._trucks[n]}
        if pinned:
            return self._pinning(self.plan, self._pinned | orders, closed)
        closed = closed.difference(*(self._riding.get(order, ()) for order in orders))
        return self._pinning(self.plan, self._pinned - orders, closed)

    def _pinning(self, plan: Plan, orders: Collection[int], closed: Collection[str]) -> list[Table]:
        inputs = self._inputs
        orders = {*orders, *(n for t in plan.trucks if t.name in closed for n in t.orders)}

        def named(order: int) -> dict[str, Cell]:
            name = inputs.orders.names[inputs.order_of[order]]
            return {"Order": name, "Part": float(inputs.part[order]) or None}

        rows = [
            named(order)
            | {"Truck": truck.name, "From": inputs.places[start], "To": inputs.places[end]}
            | {"Closed": YES if truck.name in closed else None}
            for truck in plan.trucks
            for order, start, end in truck_edits.loads_of(truck)
            if order in orders
        ]
        rows += map(named, sorted(orders.difference(*(truck.orders for truck in plan.trucks))))
        return [rewritten(self.study[LOAD_PINS], rows, ["Order", "Part"])]
