"""The storage planner's view of a study: its key figures, and broken rules in words."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from crossdock_gui.planners.floor.travel import Trips
from crossdock_gui.planners.outline import Choices
from crossdock_gui.planners.planner import Assessment, Case, Figure, unkept
from crossdock_gui.planners.storage.handwork import StorageHandwork
from crossdock_gui.planners.storage.inputs import read_inputs
from crossdock_gui.planners.storage.outline import choices_of
from crossdock_gui.planners.storage.pins import pin_conflicts, read_pins
from crossdock_gui.planners.storage.plan_tables import plan_columns, read_parts, write_plan
from crossdock_gui.planners.storage.reports import make_reports
from crossdock_gui.planners.storage.seating import Seating, seat
from crossdock_gui.study import tables
from crossdock_gui.study.cells import counted
from crossdock_gui.study.findings import Finding, Severity, quoted
from crossdock_gui.study.schema import Column, Kind
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from solvers.storage.baseline import nearest_first
from solvers.storage.pins import broken_pins
from solvers.storage.plan import Evaluation, Plan, Rule, Violation, evaluate, held
from solvers.storage.problem import Problem


def _length(name: str, help_: str, decimals: int = 0) -> Column:
    return Column(name, Kind.NUMBER, help_, unit="{floor}", decimals=decimals)


TRAVEL = _length("Travel", "From inbound door to place to outbound door, over all stored pallets.")
_UNLOADING = _length("Putting away", "From inbound door to place.")
_LOADING = _length("Loading", "From place to outbound door.")
_DETOUR = _length("Detour", "The travel that comes on top of going straight across.")
_PER_PALLET = _length("Travel per pallet", "The mean over the stored pallets.", 1)
_STORED = Column("Pallets stored", Kind.WHOLE, "Over all blocks.", decimals=0)
_FILL = Column(
    "Most places taken",
    Kind.SHARE,
    "The share of all places taken in the busiest block.",
    decimals=0,
)


class StorageCase(Case[Plan]):
    problem: Problem

    def __init__(self, study: Study) -> None:
        self._study, inputs = study, read_inputs(study)
        self._pins = read_pins(inputs, study[tables.STORAGE_PINS])
        self.problem = replace(inputs.problem, pins=tuple(self._pins.values()))
        self.inputs = replace(inputs, problem=self.problem)
        self.notes = tuple(self._overflow_warnings())

    @cached_property
    def nearest(self) -> Plan:
        """The baseline's plan, whether or not it stores everything."""
        return nearest_first(self.problem)

    def _overflow_warnings(self) -> Iterator[Finding]:
        problem = self.problem
        places = int(
            problem.capacity[
                np.isfinite(problem.reach[np.unique(problem.from_door)]).any(axis=0)
            ].sum()
        )
        for block in problem.blocks:
            waiting = int(
                problem.pallets[(problem.block <= block) & (problem.leaves >= block)].sum()
            )
            if waiting > places:
                message = (
                    f"{self._when(block)}{counted(waiting, 'pallet')} wait, and forklifts can "
                    f"reach {counted(places, 'place')}, so some are left over. Add places, or let "
                    "pallets leave sooner."
                )
                yield Finding(message, tables.STORAGE_ROWS.name, None, "Capacity", Severity.WARNING)
                return

    def _when(self, block: int) -> str:
        return f"In block {block}, " if len(self.problem.blocks) > 1 else ""

    def impossibilities(self) -> list[Finding]:
        """Only of pins: a floor that is too small still gets a plan for the pallets that fit."""
        return list(pin_conflicts(self.inputs, self._study[tables.STORAGE_PINS], self._pins))

    def baseline(self) -> Plan | None:
        return self.nearest if self.nearest.pallets.sum() == self.problem.pallets.sum() else None

    def assess(self, plan: Plan) -> Assessment:
        evaluation, stored = evaluate(self.problem, plan), float(plan.pallets.sum())
        breakdown = (
            Figure(_UNLOADING, float(evaluation.unloading.sum())),
            Figure(_LOADING, float(evaluation.loading.sum())),
        )
        figures = (
            Figure(_DETOUR, float(evaluation.detour.sum())),
            Figure(_PER_PALLET, evaluation.cost / max(1, stored)),
            *breakdown[1 : 1 + self.problem.loading_first],
            Figure(_STORED, stored),
            Figure(_FILL, evaluation.busiest / float(self.problem.capacity.sum())),
        )
        broken = (
            *self._left_over(plan, evaluation),
            *(self._explain(v) for v in evaluation.violations),
        )
        return Assessment(evaluation.cost, breakdown, figures, broken)

    def _left_over(self, plan: Plan, evaluation: Evaluation) -> Iterator[Finding]:
        problem = self.problem
        for block in np.unique(problem.block[evaluation.left_over > 0]).tolist():
            left, taken = (
                evaluation.left_over[problem.block == block].sum(),
                held(problem, plan, block).sum(),
            )
            message = (
                f"{self._when(block)}{counted(left, 'pallet')} {'is' if left == 1 else 'are'} "
                f"left over, with {taken:,} of {counted(problem.capacity.sum(), 'place')} taken."
            )
            yield Finding(
                f"{message} The table Left over lists them.",
                tables.STORAGE_ROWS.name,
                None,
                "Capacity",
                Severity.BROKEN_RULE,
            )

    def _explain(self, violation: Violation) -> Finding:
        rule, n, amount, limit, block = violation
        inputs, doors = self.inputs, self.inputs.floor.doors.names
        if rule is Rule.ALL_STORED:
            pair = (
                f"from {quoted(doors[self.problem.from_door[n]])} to "
                f"{quoted(doors[self.problem.to_door[n]])}"
            )
            remedy = (
                "Add places, or let pallets leave sooner."
                if amount < limit
                else "Correct the plan, or solve again."
            )
            return inputs.flows.finding(
                n,
                "Pallets",
                f"{self._when(block)}{counted(limit, 'pallet')} {pair} need a place, and the plan "
                f"stores {amount:,}. {remedy}",
            )
        place, row = quoted(inputs.place_name(n)), int(inputs.places.row[n])
        if rule is Rule.REACHABLE:
            return inputs.floor.rows.finding(
                row,
                "X1",
                f"No forklift can bring its pallets to {place}. Clear the way, or solve again.",
            )
        message = (
            f"{self._when(block)}{place} holds {counted(amount, 'pallet')} and has room for "
            f"{limit:,}. Move some, or solve again."
        )
        return inputs.floor.rows.finding(row, "Capacity", message)

    def read_plan(self, study: Study) -> Plan:
        return read_parts(self.inputs, study[tables.STORAGE_PLAN], "solve again")

    def plan_tables(self, plan: Plan) -> list[Table]:
        return write_plan(self.inputs, plan)

    def reports(self, plan: Plan) -> list[Table]:
        return make_reports(self.inputs, plan, evaluate(self.problem, plan))

    def trips(self, plan: Plan) -> Trips:
        columns = plan_columns(self.inputs, plan)
        source, target, row = (
            list(map(str, columns[name])) for name in ("From door", "To door", "Row")
        )
        return Trips(
            tables.STORAGE_PLAN.name,
            source,
            target,
            plan.pallets.astype(float),
            row,
            self.inputs.places.share[plan.place],
        )

    def sketch(self, plan: Plan) -> tuple[Seating, Seating]:
        """The plan, and beside it the baseline."""
        return seat(self.inputs, plan), seat(self.inputs, self.today or self.nearest)

    def broken_pins(self, plan: Plan) -> list[Finding]:
        return unkept(self._study[tables.STORAGE_PINS], self._pins, broken_pins(self.problem, plan))

    def handwork(self, plan: Plan) -> StorageHandwork:
        return StorageHandwork(self._study, self.inputs, plan)

    def choices(self, plan: Plan) -> Choices:
        return choices_of(self.inputs, plan)
