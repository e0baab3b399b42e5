"""From a load plan or a door plan to a shift of trucks, and from a schedule to door flows."""

import math
from collections import Counter
from collections.abc import Sequence

import numpy as np

from crossdock_gui.planners.chain.first_floor import FLOOR, with_floor
from crossdock_gui.planners.chain.link import Answers, Handover, Link, whole_pallets, without
from crossdock_gui.planners.chain.shift import (
    FIRST_ARRIVAL,
    LEAD_MINUTES,
    TURNAROUND,
    WINDOW,
    with_shift,
)
from crossdock_gui.planners.consolidation.case import LoadsCase
from crossdock_gui.planners.consolidation.plan_tables import truck_names
from crossdock_gui.planners.consolidation.planner import LOADS_PLANNER
from crossdock_gui.planners.doors.case import DoorsCase
from crossdock_gui.planners.doors.plan_tables import outbound_trucks
from crossdock_gui.planners.doors.planner import DOORS_PLANNER
from crossdock_gui.planners.result import Result
from crossdock_gui.planners.schedule.case import ScheduleCase
from crossdock_gui.planners.schedule.planner import SCHEDULE_PLANNER
from crossdock_gui.planners.storage.planner import STORAGE_PLANNER
from crossdock_gui.study import tables
from crossdock_gui.study.cells import MINUTES_PER_DAY, counted
from crossdock_gui.study.findings import InputError, quoted
from crossdock_gui.study.schema import Cell, Column, Kind
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from solvers.consolidation import plan as loads
from solvers.doors import plan as doors
from solvers.schedule import plan as schedule

_BUSIEST, _TRAILER, _TRUCKS_A_DOOR = "busiest", 33.0, 3
_PALLET_WEIGHT = Column(
    "Weight per pallet", Kind.NUMBER, "Turns orders into pallets.", unit="{weight}", above_zero=True
)
_PER_TRUCK = Column("Pallets per truck", Kind.WHOLE, "A supplier with more sends several.", least=1)
_BLOCK = Column(
    "Block length",
    Kind.WHOLE,
    "The parts into which the shift is cut.",
    unit="min",
    least=5,
    most=1440,
)
_DOORS = Column(
    "Doors",
    Kind.CHOICE,
    "Free lets the schedule choose other doors. Pinned keeps this plan's.",
    choices=("free", "pinned"),
)
_NO_PALLETS = "The freight makes up no whole pallet, so there is nothing to hand on."


def _load_questions(result: Result) -> dict[Column, float | str]:
    case = result.prepared.case
    assert isinstance(case, LoadsCase)
    way, orders = loads.evaluate(case.problem, result.plan).way, case.problem.orders
    weights = np.bincount(way[way >= 0], orders.weight[way >= 0] + 1e-9)
    if not (docks := [case.inputs.places[n] for n in np.argsort(-weights) if weights[n]]):
        raise InputError("No order passes a cross-dock, so there are no trucks to schedule.")
    waves = (_BUSIEST, *(str(wave + 1) for wave in np.unique(orders.wave[way >= 0])))
    return {
        Column("Cross-dock", Kind.CHOICE, "The busiest comes first.", choices=tuple(docks)): docks[
            0
        ],
        Column("Wave", Kind.CHOICE, "Whose trucks make the shift.", choices=waves): _BUSIEST,
        _PALLET_WEIGHT: float(f"{case.problem.weight_limit / _TRAILER:.2g}"),
        FIRST_ARRIVAL: 360.0,
        WINDOW: 4.0,
        TURNAROUND: 90.0,
        FLOOR: "new",
    }


def _from_loads(result: Result, answers: Answers) -> Handover:
    case, dock = result.prepared.case, str(answers["Cross-dock"])
    assert isinstance(case, LoadsCase)
    evaluation, orders = loads.evaluate(case.problem, result.plan), case.problem.orders
    through = evaluation.way == case.inputs.places.index(dock)
    busiest = np.bincount(orders.wave, orders.weight * through).argmax()
    pieces = np.flatnonzero(
        through
        & (orders.wave == (busiest if answers["Wave"] == _BUSIEST else int(answers["Wave"]) - 1))
    )
    truck_of = {
        (kind, piece): name
        for name, truck, kind in zip(
            truck_names(result.plan), result.plan.trucks, evaluation.kinds, strict=True
        )
        for piece in truck.orders
    }
    weights: Counter[tuple[str, str]] = Counter()
    for piece in pieces.tolist():
        weights[truck_of[loads.Kind.TO_DOCK, piece], truck_of[loads.Kind.FROM_DOCK, piece]] += (
            orders.weight[piece]
        )
    whole = whole_pallets(
        np.array(list(weights.values()), float) / float(answers[_PALLET_WEIGHT.name])
    )
    if not whole.any():
        raise InputError(f"{_NO_PALLETS} Choose another wave, or check the weight per pallet.")
    pallets = +Counter(dict(zip(weights, whole.tolist(), strict=True)))
    busier = max(len(set(ends)) for ends in zip(*pallets, strict=True))
    study, floor = with_floor(
        result.prepared.study, answers, max(2, math.ceil(busier / _TRUCKS_A_DOOR)), pallets.total()
    )
    study, made = with_shift(study, answers, pallets, {})
    return Handover(study, f"{quoted(dock)} gets {made}.{floor}")


def _door_questions(result: Result) -> dict[Column, float | str]:
    if not result.prepared.case.problem.has_doors:
        raise InputError(
            "Only the routes are planned, and a schedule needs doors and inbound trucks. Give the "
            "study doors and suppliers, as the Doors page offers, and solve again."
        )
    times = doors.evaluate(result.prepared.case.problem, result.plan).timetables
    first = (min(each.departure for each in times) - LEAD_MINUTES) // 15 * 15 if times else 360.0
    return {
        FIRST_ARRIVAL: first % MINUTES_PER_DAY,
        WINDOW: 4.0,
        TURNAROUND: 90.0,
        _PER_TRUCK: _TRAILER,
        _DOORS: "free",
    }


def _from_doors(result: Result, answers: Answers) -> Handover:
    case = result.prepared.case
    assert isinstance(case, DoorsCase)
    inputs, evaluation = case.inputs, doors.evaluate(case.problem, result.plan)
    crossings, room = evaluation.crossings, int(answers[_PER_TRUCK.name])
    whole, supplier = whole_pallets(crossings.pallets), case.problem.supplier[crossings.consignment]
    if not whole.any():
        raise InputError(_NO_PALLETS)
    if whole.sum() > 2_500 * room:
        raise InputError(
            f"{whole.sum():,} pallets need over 2,500 trucks. Check Pallets per truck."
        )
    outbound, outbound_doors = zip(*outbound_trucks(inputs, result.plan), strict=True)
    inbound_doors: dict[str, int] = {}
    totals, loaded = np.bincount(supplier, whole), Counter[int]()
    pallets: Counter[tuple[str, str]] = Counter()
    for n, truck, left in zip(
        supplier.tolist(), crossings.truck.tolist(), whole.tolist(), strict=True
    ):
        while left:
            turn, aboard = divmod(loaded[n], room)
            part, name = min(left, room - aboard), inputs.suppliers.names[n]
            name = f"{name}, truck {turn + 1}" if totals[n] > room else name
            pallets[name, outbound[truck]] += part
            inbound_doors[name] = result.plan.supplier_door[n]
            loaded[n], left = loaded[n] + part, left - part
    leaves = {
        name: times.departure for name, times in zip(outbound, evaluation.timetables, strict=False)
    }
    pinned = [
        {
            truck: inputs.doors.names[door]
            for truck, door in side
            if answers[_DOORS.name] == "pinned"
        }
        for side in (inbound_doors.items(), zip(outbound, outbound_doors, strict=True))
    ]
    study, made = with_shift(result.prepared.study, answers, pallets, leaves, pinned)
    flows = crossings._replace(pallets=whole.astype(float)).between_doors()
    rows = [(inputs.doors.names[a], inputs.doors.names[b], count) for a, b, count in flows if count]
    return Handover(
        _with_flows(study, rows),
        f"The door plan gives {made}, and {counted(len(rows), 'door flow')}.",
    )


def _with_flows(study: Study, rows: Sequence[Sequence[Cell]]) -> Study:
    return without(study, tables.STORAGE_PLAN).with_tables(Table.from_rows(tables.DOOR_FLOWS, rows))


def _from_schedule(result: Result, answers: Answers) -> Handover:
    case, plan = result.prepared.case, result.plan
    assert isinstance(case, ScheduleCase)
    problem, evaluation, length = (
        case.problem,
        schedule.evaluate(case.problem, plan),
        60 * float(answers[_BLOCK.name]),
    )
    begins = plan.start[problem.source].min(initial=np.inf)
    arrives = 1 + (plan.start[problem.source] - begins) // length
    leaves = np.ceil((evaluation.end[problem.target] - begins) / length) * ~evaluation.missed
    keys = np.column_stack(
        [arrives, plan.door[problem.source], plan.door[problem.target], leaves]
    ).astype(int)
    flows, flow = np.unique(keys, axis=0, return_inverse=True)
    whole, names = (
        whole_pallets(np.bincount(flow.ravel(), problem.pallets).astype(float)),
        case.inputs.floor.doors.names,
    )
    rows = [
        (names[source], names[target], count, block, gone or None)
        for (block, source, target, gone), count in zip(flows.tolist(), whole.tolist(), strict=True)
        if count
    ]
    if not rows:
        raise InputError(_NO_PALLETS)
    made = f"{counted(len(rows), 'door flow')} of {counted(whole.sum(), 'pallet')}"
    words = f"The schedule gives {made}. Block 1 begins at {case.inputs.clock.text(begins)}."
    return Handover(_with_flows(result.prepared.study, rows), words)


LOADS_LINK = Link(
    LOADS_PLANNER,
    SCHEDULE_PLANNER,
    "Schedule a cross-dock",
    "The trucks that call at one cross-dock replace the study's trucks and transfers.",
    _load_questions,
    _from_loads,
)
DOORS_LINK = Link(
    DOORS_PLANNER,
    SCHEDULE_PLANNER,
    "Schedule these trucks",
    "The plan's suppliers and routes replace the study's trucks, transfers and door flows.",
    _door_questions,
    _from_doors,
    also_feeds=STORAGE_PLANNER,
)
SCHEDULE_LINK = Link(
    SCHEDULE_PLANNER,
    STORAGE_PLANNER,
    "Plan the storage",
    "The schedule's transfers replace the door flows, block by block.",
    lambda _result: {_BLOCK: 60.0},
    _from_schedule,
)
