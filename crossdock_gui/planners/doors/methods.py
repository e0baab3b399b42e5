"""The doors planner's methods. Each is imported when it is run, as that loads Numba or HiGHS."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from crossdock_gui.planners.planner import Method
from solvers.control import Control, Outcome
from solvers.doors.plan import Plan
from solvers.doors.problem import Problem
from solvers.doors.sizes import COLUMN_GENERATION, Size, most_for_exact, size_of

if TYPE_CHECKING:
    from solvers.mip import Program


def _search(problem: Problem, control: Control, start: Plan | None) -> Outcome[Plan]:
    from solvers.doors.search import search

    return search(problem, control, start)


def _warm_up() -> None:
    from solvers.doors.search import warm_up

    warm_up()


def _exact(problem: Problem, control: Control, start: Plan | None) -> Outcome[Plan]:
    from solvers.doors.exact import exact

    return exact(problem, control, start)


def _program(problem: Problem, _options: Mapping[str, float | str]) -> "Program":
    from solvers.doors.programs import DoorsProgram

    return DoorsProgram(problem)


def _column_generation(problem: Problem, control: Control, _start: Plan | None) -> Outcome[Plan]:
    from solvers.doors.columns.method import column_generation

    return column_generation(problem, control)


def _routes_first(problem: Problem, control: Control, _start: Plan | None) -> Outcome[Plan]:
    from solvers.doors.sequential import routes_first

    return routes_first(problem, control)


def _doors_first(problem: Problem, control: Control, _start: Plan | None) -> Outcome[Plan]:
    from solvers.doors.sequential import doors_first

    return doors_first(problem, control)


def _tighten(problem: Problem, control: Control, start: Plan | None) -> Outcome[Plan]:
    from solvers.doors.tightening import tighten

    return tighten(problem, control, start)


def _too_large(problem: Problem, most: Size) -> str | None:
    counted = "consignments", "combinations of consignment, inbound door and outbound door"
    for what, size, limit in zip(counted, size_of(problem), most, strict=True):
        if size > limit:
            return f"it takes up to {limit:,} {what}, and there are {size:,}"
    return None


def _without_routes(problem: Problem) -> str | None:
    return None if problem.delivery else "it plans routes, and Delivery is direct"


def _refuse_sequential(problem: Problem) -> str | None:
    if not problem.has_doors:
        return "it plans doors and routes in turn, and this study has only routes to plan"
    return _without_routes(problem)


def _beyond_the_paper(problem: Problem) -> str | None:
    if problem.delivery is None or problem.delivery.plain:
        return None
    return "it takes one kind of vehicle, and no closing times or Maximum hours"


def _refuse_exact(problem: Problem) -> str | None:
    return _beyond_the_paper(problem) or _too_large(problem, most_for_exact(problem))


def _refuse_columns(problem: Problem) -> str | None:
    return (
        _without_routes(problem)
        or _beyond_the_paper(problem)
        or _too_large(problem, COLUMN_GENERATION)
    )


METHODS = (
    Method(
        "search",
        "Recommended",
        "Improves doors and routes together, on every core, and proves how near the best it is.",
        _search,
        _warm_up,
    ),
    Method(
        "exact",
        "Exact",
        "Proves the best plan. For about a dozen consignments on routes, or a small direct study.",
        _exact,
        _warm_up,
        holds_interpreter=True,
        program=_program,
        refusal=_refuse_exact,
    ),
    Method(
        "column-generation",
        "Bound, then plan",
        "Finds a bound by column generation, and builds a plan from the routes that it met.",
        _column_generation,
        _warm_up,
        holds_interpreter=True,
        refusal=_refuse_columns,
    ),
    Method(
        "routes-first",
        "Routes, then doors",
        "For comparison. The shortest routes often don't fit tight doors.",
        _routes_first,
        _warm_up,
        refusal=_refuse_sequential,
    ),
    Method(
        "doors-first",
        "Doors, then routes",
        "For comparison. Gives each store a door, and then plans each door's routes.",
        _doors_first,
        _warm_up,
        refusal=_refuse_sequential,
    ),
)
TIGHTEN = Method(
    "tighten",
    "Tighten the bound",
    "Spends the time limit on proving that no plan is much cheaper than this one.",
    _tighten,
    _warm_up,
    holds_interpreter=True,
)
