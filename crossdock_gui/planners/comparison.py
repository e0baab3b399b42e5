"""Plans side by side: their figures, the decisions that differ, and the data that differs."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from crossdock_gui.planners import solving
from crossdock_gui.planners.planner import Planner
from crossdock_gui.planners.registry import PLANNERS
from crossdock_gui.planners.result import Prepared, Result
from crossdock_gui.planners.summary import GAP, SAVING, verdict
from crossdock_gui.study import reports
from crossdock_gui.study.cells import cell_text
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.scenarios.changes import ADD, BASE, CLEAR, DELETE
from crossdock_gui.study.scenarios.differences import differences
from crossdock_gui.study.scenarios.viewing import in_scenario, names_in, whole
from crossdock_gui.study.schema import Cell, Column, Kind
from crossdock_gui.study.study import Study
from crossdock_gui.study.summary import Compared, ComparedLine
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import SETTINGS
from solvers.control import Status

STATUS = Column("Status", Kind.TEXT)
ABSENT = "–"
_MOST_DATA_ROWS = 20_000


class Contender(NamedTuple):
    name: str
    result: Result


def held_result(planner: Planner, study: Study) -> Result | None:
    """None unless the study has a plan that can be priced."""
    with suppress(InputError):
        if planner.applies_to(study) and planner.has_plan(study):
            return solving.price(solving.prepare(planner, study))
    return None


def baseline_of(prepared: Prepared) -> Result | None:
    plan = prepared.baseline_plan
    return None if plan is None else Result(prepared, Status.FEASIBLE, plan, prepared.baseline)


def baseline_result(planner: Planner, study: Study) -> Result | None:
    with suppress(InputError):
        if planner.applies_to(study):
            return baseline_of(solving.prepare(planner, study))
    return None


def standing_of(result: Result) -> str:
    if result.out_of_date:
        return "Not solved for this data" if result.feasible else "Not solved; breaks rules"
    return verdict(result) if result.feasible else "Breaks rules"


def compared_lines(results: Sequence[Result]) -> list[ComparedLine]:
    """The cost and its parts, then the key figures. A status that is a warning comes first."""
    planner, study = results[0].prepared.planner, results[0].prepared.study
    own: list[dict[Column, Cell]] = []
    for result in results:
        assert result.assessment
        own.append({planner.cost: result.cost, **dict(result.assessment.breakdown)})
        own[-1] |= {SAVING: result.saving, GAP: result.gap, **dict(result.assessment.figures)}
    parts = {
        item for result in results if result.assessment for item, _ in result.assessment.breakdown
    }
    items = sorted(
        dict.fromkeys(item for figures in own for item in figures),
        key=lambda item: (item is not planner.cost, item not in parts),
    )
    lines = [
        ComparedLine(
            item, study.unit(item.unit), [figures.get(item) for figures in own], item in parts
        )
        for item in items
    ]
    status = ComparedLine(STATUS, "", [standing_of(result) for result in results])
    lines = [line for line in lines if any(line.values) or line.item is planner.cost]
    sound = all(result.feasible and not result.out_of_date for result in results)
    return [*lines, status] if sound else [status, *lines]


def differing_choices(first: Result, second: Result) -> Table:
    before, after = (result.prepared.case.choices(result.plan) for result in (first, second))
    rows = (
        (*key, before.get(key, ABSENT), after.get(key, ABSENT))
        for key in before | after
        if before.get(key) != after.get(key)
    )
    return Table.from_rows(reports.DECISIONS_THAT_DIFFER, rows)


def differing_data(first: Result, second: Result) -> Table:
    rows = _data_rows(first.prepared.planner, first.prepared.study, second.prepared.study)
    return Table.from_rows(reports.DATA_THAT_DIFFERS, islice(rows, _MOST_DATA_ROWS))


def _data_rows(planner: Planner, old: Study, new: Study) -> Iterator[tuple[Cell, ...]]:
    for spec in (SETTINGS, *planner.tables, *planner.pin_tables):
        for change, was in differences(old, new, spec):
            target = change.target or Column("")
            if spec is SETTINGS and target not in planner.settings:
                continue
            before, after = (cell_text(target, cell) or "blank" for cell in (was, change.value))
            if change.action in (DELETE, CLEAR):
                before, after = "in the table", ABSENT
            elif change.action == ADD:
                before, after = ABSENT, after if change.column else "in the table"
            column = None if spec is SETTINGS else change.column or None
            yield spec.name, change.row or "Every row", column, before, after


def scenarios_that_differ(planner: Planner, study: Study) -> list[str]:
    """The base, and each scenario that has other data or another plan for this planner."""
    base, read = whole(study), (*planner.tables, *planner.pin_tables, *planner.plan_tables)

    def differs(other: Study) -> bool:
        settings = any(other.value(each) != base.value(each) for each in planner.settings)
        return settings or any(other[spec] != base[spec] for spec in read)

    return [name for name in names_in(base) if name == BASE or differs(in_scenario(base, name))]


def scenario_contenders(planner: Planner, study: Study) -> list[Contender]:
    names = scenarios_that_differ(planner, study)
    priced = ((name, held_result(planner, in_scenario(study, name))) for name in names)
    return [Contender(name, result) for name, result in priced if result]


def compare_scenarios(study: Study) -> list[tuple[Compared, list[Contender]]]:
    """For each planner whose figures are not the same in every scenario that has a plan."""
    if len(names_in(study)) < 2:
        return []
    varied = (p for p in PLANNERS.values() if len(scenarios_that_differ(p, study)) > 1)
    fields = ((p, scenario_contenders(p, study)) for p in varied)
    return [
        (Compared(p.title, [name for name, _ in each], compared_lines([r for _, r in each])), each)
        for p, each in fields
        if len({(result.cost, result.baseline, result.feasible) for _, result in each}) > 1
    ]


def scenario_decisions(fields: Sequence[Sequence[Contender]]) -> Table:
    """What each scenario decides otherwise than the first."""
    rows = (
        (first.result.prepared.planner.title, other.name, *row)
        for first, *others in fields
        for other in others
        for row in differing_choices(first.result, other.result).rows()
    )
    return Table.from_rows(reports.SCENARIO_DECISIONS, rows)
