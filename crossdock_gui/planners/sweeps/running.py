"""Solving for each value in turn."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from crossdock_gui.planners import solving
from crossdock_gui.planners.planner import Method, Planner
from crossdock_gui.planners.result import Prepared, Result
from crossdock_gui.planners.sweeps.dials import Dial
from crossdock_gui.study.checks import cell_fault
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.scenarios.applying import apply_changes
from crossdock_gui.study.study import Study
from solvers.control import Status

Options = Mapping[str, float | str]
MOST_VALUES = 100


@dataclass(frozen=True)
class Sweep:
    planner: Planner
    method: Method
    dial: Dial
    values: tuple[float, ...]
    options: Options = field(default_factory=dict)

    def __post_init__(self) -> None:
        if not 0 < len(self.values) <= MOST_VALUES:
            raise InputError(f"A sweep takes 1 to {MOST_VALUES} values. Give fewer.")
        for value in self.values:
            if fault := cell_fault(self.dial.values, value):
                raise InputError(f"{self.dial.name}: {fault}")


class Point(NamedTuple):
    value: float
    result: Result | None
    fault: str = ""  # why the study can't be solved at this value


def run_sweep(
    sweep: Sweep,
    study: Study,
    solve: Callable[[Prepared, Options, Any], Result],
    stopped: Callable[[], bool],
) -> Iterator[list[Point]]:
    """All points so far, after each. `solve` takes a study, the options and a plan to start from.

    Neighbours lend each other their plans, so that the curve shows the change and not the luck.
    """
    solving.check_method(solving.prepare(sweep.planner, study), sweep.method)
    points: list[Point] = []
    for value in sweep.values:
        varied, options = study, {**sweep.options, sweep.dial.name: value}
        if sweep.dial.table:
            varied, options = apply_changes(study, [sweep.dial.change(value)]), dict(sweep.options)
        try:
            prepared = solving.prepare(sweep.planner, varied)
            lent = (_borrowed(prepared, point.result) for point in points[-1:])
            starts = [each for each in (*lent, _borrowed(prepared, None)) if each]
            start = min(starts, key=lambda each: each.cost or 0).plan if starts else None
            points = [*points, Point(value, solve(prepared, options, start))]
        except InputError as error:
            points = [*points, Point(value, None, str(error.findings[0]))]
        if stopped():  # this value has had less time than the others
            return
        if sweep.method is sweep.planner.methods[0]:
            _lend_backwards(points)
        yield points


def _borrowed(prepared: Prepared, lender: Result | None) -> Result | None:
    """Another study's plan, or else its own, if that keeps the rules here."""
    study = prepared.study.with_tables(*lender.plan_tables) if lender else prepared.study
    with suppress(InputError):
        if (priced := solving.price(replace(prepared, study=study))).feasible:
            return priced
    return None


def _lend_backwards(points: list[Point]) -> None:
    for n in reversed(range(len(points) - 1)):
        own, lender = points[n].result, points[n + 1].result
        if not (own and own.run and lender and own.status is not Status.OPTIMAL):
            return
        lent = _borrowed(own.prepared, lender)
        if not lent or (own.feasible and (lent.cost or 0) >= (own.cost or 0)):
            return
        run, status = replace(own.run, status=Status.FEASIBLE.value), Status.FEASIBLE
        better = replace(own, status=status, plan=lent.plan, assessment=lent.assessment, run=run)
        points[n] = points[n]._replace(result=better)
