"""The network planner's entry in the registry.

The methods are imported when they are run, as neither Numba nor HiGHS should delay the window.
"""

from collections.abc import Iterator, Mapping
from functools import partial
from itertools import compress, product
from typing import TYPE_CHECKING

from crossdock_gui.planners.network.case import NetworkCase
from crossdock_gui.planners.planner import Method, Planner
from crossdock_gui.study import reports, settings, tables
from crossdock_gui.study.names import name_key
from crossdock_gui.study.schema import Column, Kind
from crossdock_gui.study.study import Study
from crossdock_gui.study.unread import Unread
from solvers.control import Control, Outcome
from solvers.network.plan import Plan
from solvers.network.problem import Problem

if TYPE_CHECKING:
    from solvers.mip import Program
    from solvers.network.programs import Model

Options = Mapping[str, float | str]

MOST_EXACT_CHOICES = 150_000
_LEAST_LANE = Column(
    "Minimum lane",
    Kind.NUMBER,
    "The pallets per cycle that this method asks of a lane, so that its trucks fill.",
    default=400.0,
    least=0,
)
_SHORTLIST = Column(
    "Shortlist",
    Kind.WHOLE,
    "About how many of the most promising sites go into the integer program.",
    default=30.0,
    least=1,
)
_BOUND = Column(
    "Bound",
    Kind.CHOICE,
    "Whether the linear model leaves out the workload tolerance (LB2) or keeps it (LB1).",
    default="without days",
    choices=("without days", "with days"),
)


def _search(problem: Problem, control: Control, start: Plan | None) -> Outcome[Plan]:
    from solvers.network.search import search

    return search(problem, control, start)


def _warm_up_search() -> None:
    from solvers.network.search import warm_up

    warm_up()


def _linear_model(options: Options) -> tuple["Model", float, int]:
    from solvers.network.programs import Model

    model = Model.DAILY if options.get(_BOUND.name) == "with days" else Model.LINEAR
    return model, float(options.get(_LEAST_LANE.name, 0)), int(options[_SHORTLIST.name])


def _decompose(problem: Problem, control: Control, _start: Plan | None) -> Outcome[Plan]:
    from solvers.network.decomposition import decompose

    return decompose(problem, control, *_linear_model(control.options))


def _first_program(problem: Problem, options: Options) -> "Program":
    from solvers.network.decomposition import first_program

    return first_program(problem, *_linear_model(options))


def _exact(problem: Problem, control: Control, start: Plan | None) -> Outcome[Plan]:
    from solvers.network.exact import exact

    return exact(problem, control, start)


def _exact_program(problem: Problem, _options: Options) -> "Program":
    from solvers.network.exact import exact_program

    return exact_program(problem)


def _too_large_for_exact(problem: Problem) -> str | None:
    if problem.pattern_choices <= MOST_EXACT_CHOICES:
        return None
    return (
        f"it takes up to {MOST_EXACT_CHOICES:,} combinations of supplier, site and delivery days, "
        f"and there are {problem.pattern_choices:,}"
    )


def _unread(study: Study) -> Iterator[Unread]:
    yield Unread(tables.CROSS_DOCKS, ("Handling cost per order",))
    yield Unread(tables.VEHICLES, ("Count", "Speed", "Maximum hours", "Time factor"))
    yield Unread(tables.DISTANCES, ("Minutes",))
    yield Unread.settings(settings.TRUCK_WEIGHT, settings.TRUCK_VOLUME, settings.FUEL_SURCHARGE)
    if not _has_every_supply_cost(study):
        return
    when, vehicles = "As Supply costs prices every delivery", study[tables.VEHICLES]
    for_co2 = "to estimate CO2" * vehicles.has_values("CO2 per distance")
    yield Unread(tables.CROSS_DOCKS, ("Handling cost per pallet",), when)
    yield Unread(tables.PURCHASING_COSTS, when=when)
    yield Unread(tables.PALLET_RATES, when=when, but=for_co2 and f"except {for_co2}")
    yield Unread.settings(settings.HOLDING_COST, when=when)
    if len(vehicles.filled) > 1:
        but = " and ".join(filter(None, ["except for the Linehaul vehicle", for_co2]))
        yield Unread(tables.VEHICLES, ("Capacity", "Cost per trip", "Cost per distance"), when, but)


def _has_every_supply_cost(study: Study) -> bool:
    """For each supplier with freight, each way that is not closed, and each frequency."""
    costs, volumes, sites = (
        study[spec] for spec in (tables.SUPPLY_COSTS, tables.VOLUMES, tables.CROSS_DOCKS)
    )
    if not costs.filled:
        return False
    given = set(
        zip(
            map(name_key, costs.texts("Supplier")),
            map(name_key, costs.texts("Via")),
            costs.numbers("Deliveries per cycle").tolist(),
            strict=True,
        )
    )
    suppliers = compress(volumes.texts("Supplier"), volumes.numbers("Pallets") > 0)
    usable = compress(sites.texts("Name"), (each != "closed" for each in sites.texts("Status")))
    frequencies = study[tables.FREQUENCIES].numbers("Deliveries per cycle").tolist()
    choices = product(set(map(name_key, suppliers)), ["", *map(name_key, usable)], frequencies)
    return all(choice in given for choice in choices)


_decomposing = partial(Method, run=_decompose, holds_interpreter=True, program=_first_program)

NETWORK_PLANNER = Planner(
    name="network",
    title="Network",
    purpose="Where the cross-docks go, and how each supplier delivers",
    needs=(
        tables.VOLUMES,
        tables.SUPPLIERS,
        tables.WAREHOUSES,
        tables.VEHICLES,
        tables.FREQUENCIES,
    ),
    tables=(
        tables.CROSS_DOCKS,
        tables.VOLUMES,
        tables.SUPPLIERS,
        tables.WAREHOUSES,
        tables.FREQUENCIES,
        tables.VEHICLES,
        tables.PALLET_RATES,
        tables.PURCHASING_COSTS,
        tables.SUPPLY_COSTS,
        tables.DISTANCES,
    ),
    settings=(*settings.GROUPS["Network"], settings.ROAD_FACTOR, settings.DISTANCE_UNIT),
    plan_tables=(tables.NETWORK_PLAN,),
    pin_tables=(tables.NETWORK_PINS,),
    reports=(
        reports.SITES,
        reports.SUPPLIER_COSTS,
        reports.LANES,
        reports.DELIVERY_CALENDAR,
        reports.DAILY_WORKLOAD,
        reports.COST_WATERFALL,
        reports.WAREHOUSE_STOCK,
    ),
    methods=(
        Method(
            "search",
            "Recommended",
            "Improves sites, frequencies and days together at their true cost, on every core.",
            _search,
            _warm_up_search,
        ),
        _decomposing(
            "decomposition",
            "Sites, then days",
            "Chooses sites as if trucks ran full, with a minimum on each lane; then the days.",
            options=(_LEAST_LANE, _SHORTLIST),
        ),
        _decomposing(
            "linear",
            "Linear model",
            "Chooses sites as if trucks ran full. It often saves less than it promises.",
            options=(_SHORTLIST, _BOUND),
        ),
        Method(
            "exact",
            "Exact",
            "Proves the best plan. For small studies.",
            _exact,
            holds_interpreter=True,
            program=_exact_program,
            refusal=_too_large_for_exact,
        ),
    ),
    usual_needs=(tables.CROSS_DOCKS, settings.DAYS_PER_CYCLE),
    placed=(tables.SUPPLIERS, tables.WAREHOUSES, tables.CROSS_DOCKS),
    default_seconds=60,
    baseline_help=(
        "Every supplier delivers direct, at the best frequencies that fit the warehouses. Sites "
        "that are forced open are paid for."
    ),
    build=NetworkCase,
    unread=_unread,
)
