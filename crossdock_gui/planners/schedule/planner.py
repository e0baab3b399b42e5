"""The schedule planner's entry in the registry. A method is imported when it is run."""

from collections.abc import Iterator

from crossdock_gui.planners.planner import Method, Planner
from crossdock_gui.planners.schedule.case import ScheduleCase
from crossdock_gui.study import reports, settings, tables
from crossdock_gui.study.study import Study
from crossdock_gui.study.unread import Unread
from solvers.control import Control, Outcome
from solvers.schedule.plan import Plan
from solvers.schedule.problem import Problem

_MOST_FOR_EXACT = 60_000


def _search(problem: Problem, control: Control, start: Plan | None) -> Outcome[Plan]:
    from solvers.schedule.search import search

    return search(problem, control, start)


def _warm_up() -> None:
    from solvers.schedule.search import warm_up

    warm_up()


def _exact(problem: Problem, control: Control, start: Plan | None) -> Outcome[Plan]:
    from solvers.schedule.exact import exact

    return exact(problem, control, start)


def _refuse_exact(problem: Problem) -> str | None:
    size = (len(problem.pallets) + problem.truck_count) * problem.door_count
    if size <= _MOST_FOR_EXACT:
        return None
    return (
        f"it takes up to {_MOST_FOR_EXACT:,} combinations of a truck or transfer with a door, and "
        f"there are {size:,}"
    )


def _unread(_study: Study) -> Iterator[Unread]:
    yield Unread(tables.DOORS, ("Capacity", "Most trucks"))
    # A schedule that puts more pallets on the floor than the rows hold has its own warning.
    yield Unread(tables.STORAGE_ROWS, ("Capacity",), quiet=True)


SCHEDULE_PLANNER = Planner(
    name="schedule",
    title="Schedule",
    purpose="When each truck docks, and at which door",
    needs=(tables.TRUCKS, tables.TRANSFERS, tables.DOORS),
    tables=(
        tables.TRUCKS,
        tables.TRANSFERS,
        tables.DOORS,
        tables.DOOR_DISTANCES,
        tables.FLOOR_OUTLINE,
        tables.STORAGE_ROWS,
        tables.OBSTACLES,
    ),
    settings=(*settings.GROUPS["Schedule"], settings.HANDLING_RATE, settings.FLOOR_UNIT),
    plan_tables=(tables.SCHEDULE_PLAN,),
    pin_tables=(tables.SCHEDULE_PINS,),
    reports=(
        reports.TRUCK_TIMES,
        reports.APPOINTMENTS,
        reports.DOOR_LISTS,
        reports.TRANSFER_TIMES,
        reports.FLOOR_STOCK,
    ),
    methods=(
        Method(
            "search",
            "Recommended",
            "Improves the trucks' doors and order together, on every core.",
            _search,
            _warm_up,
        ),
        Method(
            "exact",
            "Exact",
            "Proves the best schedule, for a handful of trucks and doors.",
            _exact,
            holds_interpreter=True,
            refusal=_refuse_exact,
        ),
    ),
    default_seconds=20,
    baseline_help="First come, first served, at the free door nearest the truck's freight.",
    build=ScheduleCase,
    unread=_unread,
)
