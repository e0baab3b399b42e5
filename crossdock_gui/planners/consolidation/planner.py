"""The loads planner's entry in the registry.

The methods are imported when they are run, as neither Numba nor HiGHS should delay the window.
"""

from collections.abc import Iterator, Mapping
from functools import partial
from typing import TYPE_CHECKING

from crossdock_gui.planners.consolidation.case import LoadsCase
from crossdock_gui.planners.consolidation.handwork import NAME
from crossdock_gui.planners.planner import Method, Planner
from crossdock_gui.study import reports, settings, tables
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.schema import Column, Kind
from crossdock_gui.study.study import Study
from crossdock_gui.study.unread import Unread
from solvers.consolidation.plan import Plan
from solvers.consolidation.problem import Problem
from solvers.control import Control, Outcome

if TYPE_CHECKING:
    from solvers.consolidation.generation import Recipe
    from solvers.mip import Solvable

Options = Mapping[str, float | str]

_TAU = Column(
    "Cross-docks tried",
    Kind.WHOLE,
    "How many of an order's nearest cross-docks it may use; the paper's tau.",
    default=3.0,
    least=0,
    spellings=("tau",),
)
_RHO = Column(
    "Radius",
    Kind.NUMBER,
    "Places within this road distance may share a route; the paper's rho.",
    default=1000.0,
    least=0,
    spellings=("rho",),
)
_INSERTION = Column(
    "Insertion",
    Kind.CHOICE,
    "What decides where a stop goes in a route.",
    default="by cost",
    choices=("by cost", "by distance"),
)


def _search(problem: Problem, control: Control, start: Plan | None) -> Outcome[Plan]:
    from solvers.consolidation.search import search

    return search(problem, control, start)


def _warm_up_search() -> None:
    from solvers.consolidation.search import warm_up

    warm_up()


def _recipe(options: Options) -> "Recipe":
    from solvers.consolidation.generation import Recipe

    return Recipe(
        int(options[_TAU.name]), float(options[_RHO.name]), options[_INSERTION.name] == "by cost"
    )


def _full_ip(problem: Problem, control: Control, _start: Plan | None) -> Outcome[Plan]:
    from solvers.consolidation.integer_methods import full_ip

    return full_ip(problem, control, _recipe(control.options))


def _restricted_ip(problem: Problem, control: Control, _start: Plan | None) -> Outcome[Plan]:
    from solvers.consolidation.integer_methods import restricted_ip

    return restricted_ip(problem, control, _recipe(control.options))


def _warm_up_generation() -> None:
    from solvers.consolidation.integer_methods import warm_up

    warm_up()


def _program(problem: Problem, options: Options) -> "Solvable":
    from solvers.consolidation.generation import generate

    if problem.orders.wave.any() or not len(problem.rates):
        raise InputError(
            "A program is for one wave with lanes. Clear Days per wave, and fill in Lane rates."
        )
    return generate(problem, _recipe(options), Control()).program()


def _unread(study: Study) -> Iterator[Unread]:
    yield Unread(tables.WAREHOUSES, ("Capacity",))
    yield Unread(
        tables.CROSS_DOCKS,
        ("Fixed cost", "Handling cost per pallet", "Minimum pallets", "Maximum pallets"),
    )
    yield Unread(tables.VEHICLES)
    yield Unread(tables.DISTANCES, ("Minutes",))
    yield Unread.settings(settings.MOST_SITES, settings.RAMP_COST)
    orders = study[tables.ORDERS]
    if study.value(settings.DAYS_PER_WAVE) is None:
        one_date = len(set(orders["Ship date"]) - {None}) < 2
        yield Unread(orders.spec, ("Ship date",), "While Days per wave is blank", quiet=one_date)
    if all(orders["LTL cost"][row] is not None for row in orders.filled):
        yield Unread(tables.LTL_RATES, when="As every order has its own LTL cost")


_on_route_set = partial(
    Method,
    warm_up=_warm_up_generation,
    holds_interpreter=True,
    options=(_TAU, _RHO, _INSERTION),
    program=_program,
)

LOADS_PLANNER = Planner(
    name=NAME,
    title="Loads",
    purpose="Which orders share a truck",
    needs=(tables.ORDERS, tables.SUPPLIERS, tables.WAREHOUSES),
    tables=(
        tables.ORDERS,
        tables.LANE_RATES,
        tables.LTL_RATES,
        tables.TARIFF_ZONES,
        tables.SUPPLIERS,
        tables.WAREHOUSES,
        tables.CROSS_DOCKS,
        tables.DISTANCES,
    ),
    settings=(*settings.GROUPS["Loads"], settings.ROAD_FACTOR, settings.DISTANCE_UNIT),
    plan_tables=(tables.LOAD_PLAN,),
    pin_tables=(tables.LOAD_PINS,),
    reports=(
        reports.TRUCKLOADS,
        reports.MANIFESTS,
        reports.LANE_PRICES,
        reports.ORDER_COSTS,
        reports.WAYS,
        reports.CROSS_DOCK_VOLUMES,
        reports.LANES_TO_NEGOTIATE,
    ),
    methods=(
        Method(
            "search",
            "Recommended",
            "Builds and rebuilds the trucks, on every core.",
            _search,
            _warm_up_search,
        ),
        _on_route_set(
            "full-ip",
            "Listed routes",
            "Lists likely routes, and chooses among them all at once.",
            _full_ip,
        ),
        _on_route_set(
            "restricted-ip",
            "Listed routes, in parts",
            "Lists likely routes, and chooses among a part of them at a time.",
            _restricted_ip,
        ),
    ),
    usual_needs=(tables.LANE_RATES, tables.LTL_RATES, settings.TRUCK_WEIGHT),
    placed=(tables.SUPPLIERS, tables.WAREHOUSES),
    default_seconds=60,
    baseline_help="Every order goes by LTL.",
    build=LoadsCase,
    plan_may_be_empty=True,
    unread=_unread,
)
