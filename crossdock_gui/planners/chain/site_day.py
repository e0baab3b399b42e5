"""From a network plan: one site's consignments on one day."""

import math

import numpy as np

from crossdock_gui.planners.chain.first_floor import FLOOR, with_floor
from crossdock_gui.planners.chain.link import Answers, Handover, Link, whole_pallets, without
from crossdock_gui.planners.doors.building import handling_rate
from crossdock_gui.planners.doors.planner import DOORS_PLANNER
from crossdock_gui.planners.network.case import NetworkCase
from crossdock_gui.planners.network.planner import NETWORK_PLANNER
from crossdock_gui.planners.result import Result
from crossdock_gui.study import settings, tables
from crossdock_gui.study.cells import counted
from crossdock_gui.study.findings import InputError, quoted
from crossdock_gui.study.schema import Cell, Column, Kind
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from solvers.network.plan import delivery_days, evaluate

_BUSIEST, _SPARE = "busiest", 1.25
_PER_DOOR = Column("Pallets per door", Kind.WHOLE, "What a new door handles in the day.", least=1)
_RATE = Column(
    "Handling cost",
    Kind.NUMBER,
    "Of moving one pallet one floor unit.",
    unit="{currency}/{floor}",
    least=0,
)


def _questions(result: Result) -> dict[Column, float | str]:
    case, study = result.prepared.case, result.prepared.study
    assert isinstance(case, NetworkCase)
    evaluation = evaluate(case.problem, result.plan)
    peaks = evaluation.loads.sum(axis=1).max(axis=1, initial=0)
    sites = [
        case.inputs.sites.names[evaluation.open_sites[n]] for n in np.argsort(-peaks) if peaks[n]
    ]
    if not sites:
        raise InputError("Every supplier delivers direct, so no cross-dock has freight to plan.")
    days = (_BUSIEST, *map(str, range(1, case.problem.days + 1)))
    return {
        Column("Site", Kind.CHOICE, "The busiest comes first.", choices=tuple(sites)): sites[0],
        Column("Day", Kind.CHOICE, "Of the cycle.", choices=days): _BUSIEST,
        FLOOR: "new",
        _PER_DOOR: 100.0,
        _RATE: study.number(settings.HANDLING_RATE, round(handling_rate(study), 6) or 0.05),
    }


def _hand_on(result: Result, answers: Answers) -> Handover:
    case, study, plan = result.prepared.case, result.prepared.study, result.plan
    assert isinstance(case, NetworkCase)
    inputs, problem, site = case.inputs, case.problem, str(answers["Site"])
    delivers = delivery_days(problem, plan) & (plan.site == inputs.sites.number(site))[:, None]
    each = problem.pallets / problem.frequencies[plan.mode, None]
    day = (
        int((each.sum(axis=1) @ delivers).argmax())
        if answers["Day"] == _BUSIEST
        else int(answers["Day"]) - 1
    )
    freight = each * delivers[:, day, None]
    whole = whole_pallets(freight.ravel()).reshape(freight.shape)
    if not whole.any():
        raise InputError(
            f"No whole pallet reaches {quoted(site)} on day {day + 1}. Choose another day."
        )
    rows = [
        (
            f"C{n}",
            inputs.suppliers.names[supplier],
            inputs.warehouses.names[warehouse],
            int(whole[supplier, warehouse]),
        )
        for n, (supplier, warehouse) in enumerate(np.argwhere(whole).tolist(), start=1)
    ]
    study = without(study, tables.DOOR_PLAN, tables.ROUTE_PLAN).with_tables(
        Table.from_rows(tables.CONSIGNMENTS, rows)
    )
    study = _as_stores(study, [row[2] for row in rows])
    vehicle = study[tables.VEHICLES].texts("Name")[problem.linehaul]
    for setting, value in (
        (settings.HOME_CROSS_DOCK, site),
        (settings.DELIVERY, "routes"),
        (settings.DELIVERY_VEHICLE, vehicle),
        (settings.HANDLING_RATE, answers[_RATE.name]),
    ):
        study = study.with_setting(setting, value)
    capacity = max(
        float(answers[_PER_DOOR.name]), float(whole.sum(axis=1).max()), problem.truck_capacity
    )
    large = int((whole.sum(axis=1) > capacity / 2).sum())  # no two of them share a door
    doors = max(2, math.ceil(_SPARE * max(whole.sum() / capacity, large)))
    study, floor = with_floor(study, answers, doors, int(whole.sum()), capacity)
    made = f"{counted(len(rows), 'consignment')} of {counted(whole.sum(), 'pallet')}"
    return Handover(study, f"Day {day + 1} at {quoted(site)} gives {made}.{floor}")


def _as_stores(study: Study, names: list[str]) -> Study:
    """The other stores stay, as other tables may name them."""
    warehouses, stores = study[tables.WAREHOUSES], study[tables.STORES]
    new = [name for name in dict.fromkeys(names) if stores.position(name) is None]
    shared = [
        column.name for column in warehouses.spec.columns if stores.spec.declares(column.name)
    ]
    cells: dict[tuple[int, str], Cell] = {
        (row, column): warehouses[column][warehouses.filled[position]]
        for row, position in enumerate(warehouses.positions(new).tolist(), start=len(stores))
        for column in shared
    }
    return study.with_tables(stores.with_cells(cells))


NETWORK_LINK = Link(
    NETWORK_PLANNER,
    DOORS_PLANNER,
    "Plan a site's doors",
    "One site's freight on one day replaces the consignments, and its warehouses become stores.",
    _questions,
    _hand_on,
)
