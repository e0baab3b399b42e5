"""What the schedule needs beyond its trucks: doors, and how long a truck holds one."""

from collections.abc import Iterator

from crossdock_gui.planners.designs.design import usual
from crossdock_gui.planners.floor.reading import FLOOR_TABLES, read_yard
from crossdock_gui.planners.floor.writing import rebuild, set_rows
from crossdock_gui.planners.readiness.question import Question, Value, setting_value
from crossdock_gui.planners.schedule.inputs import MOST_DOORS
from crossdock_gui.planners.schedule.planner import SCHEDULE_PLANNER
from crossdock_gui.study import settings
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.schema import Column, Kind
from crossdock_gui.study.study import Study
from crossdock_gui.study.tables import DOOR_DISTANCES, DOORS
from solvers.floor.shapes import standard_floor

_DOCK_METRES = 24
_BUILDING = (*FLOOR_TABLES, DOOR_DISTANCES)


def _with_standard_floor(study: Study, doors: int) -> Study:
    shaped = standard_floor("I", doors, usual(study, _DOCK_METRES), read_yard(study))
    study = rebuild(study.without(*_BUILDING), shaped.layout, shaped.inbound)
    return set_rows(study, DOORS, range(doors), {"Mode": ["either"] * doors})


def _has_own_floor(study: Study) -> bool:
    """Whether it has any part of a building, other than the standard floor that we gave it."""
    doors = len(study[DOORS].filled)
    ours = _with_standard_floor(study, doors) if 2 <= doors <= MOST_DOORS else Study()
    return any(study[spec] != ours[spec] for spec in _BUILDING)


def _store_doors(study: Study, number: float | str) -> Study:
    if len(study[DOORS].filled) == number:
        return study
    if _has_own_floor(study):
        raise InputError(
            "The study has a floor of its own. Change its doors on the Floor page, and leave this "
            "value out."
        )
    return _with_standard_floor(study, int(number))


DOOR_COUNT = Value(
    Column(
        "Number of doors",
        Kind.WHOLE,
        "They go on a straight dock, and each takes any truck. The Floor page can change that.",
        least=2,
        most=MOST_DOORS,
    ),
    _store_doors,
    2.0,
)
_TIMES = (settings.CHANGEOVER, settings.MINUTES_PER_PALLET)


def _missing(study: Study) -> Iterator[Column]:
    if not any(study[spec].filled for spec in _BUILDING):
        yield DOOR_COUNT.asked(required=True)
        yield from (setting for setting in _TIMES if study.typed(setting) is None)


QUESTION = Question(
    SCHEDULE_PLANNER,
    "When should each truck dock, and where?",
    "Plan the schedule",
    (DOOR_COUNT, *map(setting_value, _TIMES)),
    _missing,
)
