"""What the network needs beyond its volumes: a truck, the cycle, and the frequencies."""

import re
from collections.abc import Iterator
from dataclasses import replace

from crossdock_gui.planners.network.planner import NETWORK_PLANNER
from crossdock_gui.planners.readiness.question import Question, Value, fill_column, setting_value
from crossdock_gui.planners.readiness.vehicle import TRUCK_VALUES, missing_truck_values
from crossdock_gui.study import settings, tables
from crossdock_gui.study.findings import InputError, listed, quoted
from crossdock_gui.study.names import name_key
from crossdock_gui.study.schema import Column, Kind
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table

_ANY = "any"


def _store_frequencies(study: Study, typed: float | str) -> Study:
    days = int(study.number(settings.DAYS_PER_CYCLE))
    if not 0 < days <= settings.DAYS_PER_CYCLE.most:
        raise InputError("They depend on Days per cycle. Give that too.")
    fitting = [str(n) for n in range(1, days + 1) if not days % n]
    words = fitting if name_key(str(typed)) == _ANY else re.split(r"[\s,;]+", str(typed).strip())
    if unfit := [word for word in words if word not in fitting]:
        raise InputError(
            f"{quoted(unfit[0])} is no number of deliveries that falls evenly on {days} days. "
            f"Type some of {listed(fitting, 'and')}, or {quoted(_ANY)}."
        )
    rows = [(int(word),) for word in dict.fromkeys(words)]
    return study.with_tables(Table.from_rows(tables.FREQUENCIES, rows))


def _store_linehaul(study: Study, name: float | str) -> Study:
    if study[tables.VEHICLES].position(str(name)) is None:
        raise InputError(f"{quoted(name)} is not in Vehicles. Use the name of a row there.")
    return study.with_setting(settings.LINEHAUL_VEHICLE, name)


def _store_site_cost(study: Study, cost: float | str) -> Study:
    return fill_column(study, tables.CROSS_DOCKS, "Fixed cost", cost)


DAYS = setting_value(
    settings.DAYS_PER_CYCLE,
    "The working days that the volumes cover, such as 5 for a week.",
    stand_in=360.0,  # which nearly every frequency divides
)
FREQUENCIES = Value(
    Column(
        "Deliveries per cycle",
        Kind.TEXT,
        f"How often a supplier may deliver, such as “1, 2, 4”, or “{_ANY}”.",
    ),
    _store_frequencies,
)
LINEHAUL = Value(
    replace(settings.LINEHAUL_VEHICLE, help="What drives from cross-docks to warehouses."),
    _store_linehaul,
)
SITE_COST = Value(
    replace(tables.CROSS_DOCKS.column("Fixed cost"), name="Fixed cost per site", default=None),
    _store_site_cost,
)


def _missing(study: Study) -> Iterator[Column]:
    required = list(missing_truck_values(study, needs_costs=not study[tables.SUPPLY_COSTS].filled))
    vehicles = study.names((tables.VEHICLES.name,))
    if len(vehicles) > 1 and not study.text(settings.LINEHAUL_VEHICLE):
        required.append(LINEHAUL.asked(required=True, choices=tuple(vehicles)))
    if study.typed(settings.DAYS_PER_CYCLE) is None:
        required.append(DAYS.asked(required=True))
    if not study[tables.FREQUENCIES].filled:
        required.append(FREQUENCIES.asked(required=True, default=_ANY))
    yield from required
    sites = study[tables.CROSS_DOCKS]
    if required and sites.filled and not sites.has_values("Fixed cost"):
        yield SITE_COST.asked(blank="None")


QUESTION = Question(
    NETWORK_PLANNER,
    "Where should the cross-docks be?",
    "Plan the network",
    (*TRUCK_VALUES, LINEHAUL, DAYS, FREQUENCIES, SITE_COST),
    _missing,
)
