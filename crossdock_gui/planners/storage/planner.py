"""The storage planner's entry in the registry."""

from collections.abc import Iterator

from crossdock_gui.planners.planner import Method, Planner
from crossdock_gui.planners.storage.case import TRAVEL, StorageCase
from crossdock_gui.study import reports, settings, tables
from crossdock_gui.study.names import name_key
from crossdock_gui.study.study import Study
from crossdock_gui.study.unread import Unread
from solvers.control import Control, Outcome
from solvers.storage.plan import Plan
from solvers.storage.problem import Problem


def _min_cost_flow(problem: Problem, control: Control, start: Plan | None) -> Outcome[Plan]:
    from solvers.storage.flow import min_cost_flow  # loads OR-Tools

    return min_cost_flow(problem, control, start)


def _unread(study: Study) -> Iterator[Unread]:
    yield Unread(tables.DOORS, ("Capacity", "Most trucks"))
    yield Unread(tables.DOORS, ("Mode",), quiet=_flows_keep_to_modes(study))
    yield Unread(tables.DOOR_DISTANCES)
    yield Unread.settings(settings.FLOOR_CAPACITY)


def _flows_keep_to_modes(study: Study) -> bool:
    doors, flows = study[tables.DOORS], study[tables.DOOR_FLOWS]
    modes = dict(zip(map(name_key, doors.texts("Name")), doors.texts("Mode"), strict=True))
    return not any(
        modes.get(name_key(door)) == wrong
        for column, wrong in (("From door", "outbound"), ("To door", "inbound"))
        for door in set(flows.texts(column))
    )


STORAGE_PLANNER = Planner(
    name="storage",
    title="Storage",
    purpose="Where pallets wait between their doors",
    needs=(tables.DOOR_FLOWS, tables.DOORS, tables.STORAGE_ROWS),
    tables=(
        tables.DOOR_FLOWS,
        tables.STORAGE_ROWS,
        tables.DOORS,
        tables.FLOOR_OUTLINE,
        tables.OBSTACLES,
    ),
    settings=(*settings.GROUPS["Storage"], settings.FLOOR_UNIT),
    plan_tables=(tables.STORAGE_PLAN,),
    pin_tables=(tables.STORAGE_PINS,),
    reports=(reports.PUT_AWAY, reports.ROW_FILL, reports.LEFT_OVER),
    methods=(
        Method(
            "flow",
            "Recommended",
            "Finds the best places for each block's pallets.",
            _min_cost_flow,
            holds_interpreter=True,
        ),
    ),
    default_seconds=60,
    baseline_help=(
        "Each pallet to the free place nearest its inbound door, in the order of Door flows."
    ),
    build=StorageCase,
    cost=TRAVEL,
    unread=_unread,
)
