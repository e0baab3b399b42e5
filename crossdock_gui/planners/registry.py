"""Every planner. One entry here puts it on the command line and into exports."""

from crossdock_gui.planners.consolidation.planner import LOADS_PLANNER
from crossdock_gui.planners.doors.planner import DOORS_PLANNER
from crossdock_gui.planners.network.planner import NETWORK_PLANNER
from crossdock_gui.planners.planner import Planner
from crossdock_gui.planners.schedule.planner import SCHEDULE_PLANNER
from crossdock_gui.planners.storage.planner import STORAGE_PLANNER
from crossdock_gui.study.findings import InputError, listed, quoted

PLANNERS = {
    planner.name: planner
    for planner in (
        NETWORK_PLANNER,
        LOADS_PLANNER,
        DOORS_PLANNER,
        STORAGE_PLANNER,
        SCHEDULE_PLANNER,
    )
}


def find_planner(name: str) -> Planner:
    if name not in PLANNERS:
        raise InputError(f"There is no planner {quoted(name)}. Use {listed(PLANNERS)}.")
    return PLANNERS[name]
