"""What the routes need beyond stores and their freight: a truck, a start, and times."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from crossdock_gui.planners.doors.inputs import MOST_STORES
from crossdock_gui.planners.doors.planner import DOORS_PLANNER
from crossdock_gui.planners.readiness.question import Question, Value, fill_column, setting_value
from crossdock_gui.planners.readiness.vehicle import (
    TRUCK_VALUES,
    missing_truck_values,
    vehicle_value,
)
from crossdock_gui.study import settings, tables
from crossdock_gui.study.findings import InputError, quoted
from crossdock_gui.study.names import name_key
from crossdock_gui.study.places import drive_minutes, road_distances
from crossdock_gui.study.plausibility.currencies import assumed_units_per_euro
from crossdock_gui.study.plausibility.evidence import km_per_unit
from crossdock_gui.study.schema import Column
from crossdock_gui.study.study import Study

_WORKING_HOURS, _SERVICE_MINUTES, _FORKLIFT_EUROS = 9.0, 15.0, 40.0
_DEPARTURE = 6 * 60.0
_SPEED = {"km": 50.0, "mi": 30.0}
_DAY_TRIP_KM = 150.0  # to a store that is surely served within the working hours


def _store_home(study: Study, name: float | str) -> Study:
    """A place that came in with the stores becomes a cross-dock too, at the same position."""
    docks, name = study[tables.CROSS_DOCKS], str(name)
    if docks.position(name) is None:
        others = (study[each] for each in tables.PLACE_TABLES)
        source = next((table for table in others if table.position(name) is not None), None)
        if source is None:
            raise InputError(f"No place is named {quoted(name)}. Use the name of one.")
        row = source.filled[source.positions([name])[0]]
        shared = (column.name for column in tables.SUPPLIERS.columns)  # those of every place
        cells = {(len(docks), column): source[column][row] for column in shared}
        study = study.with_tables(docks.with_cells(cells))
    return study.with_setting(settings.HOME_CROSS_DOCK, name)


def _store_service(study: Study, minutes: float | str) -> Study:
    return fill_column(study, tables.STORES, "Service minutes", minutes)


HOME = Value(replace(settings.HOME_CROSS_DOCK, help="Where the routes start and end."), _store_home)
MAXIMUM_HOURS = vehicle_value("Maximum hours", "Maximum hours", "The longest a route may last.")
SPEED = vehicle_value("Truck speed", "Speed", "The mean speed, for drives that have no time.")
SERVICE = Value(
    replace(tables.STORES.column("Service minutes"), help="How long a stop at a store takes."),
    _store_service,
)
DEPARTURE = setting_value(settings.DEPARTURE_TIME, "When the routes may leave.")
FORKLIFT_COST = setting_value(
    settings.FORKLIFT_COST, "With its driver. It prices the moves between the doors."
)


def _missing(study: Study) -> Iterator[Column]:
    if study.text(settings.DELIVERY) == "routes":
        truck = list(missing_truck_values(study))
        yield from truck
        yield from _missing_home(study)
        yield from _missing_times(study, with_optional=bool(truck))
    prices = settings.HANDLING_RATE, settings.FORKLIFT_COST
    if study[tables.DOORS].filled and all(study.typed(each) is None for each in prices):
        usual = _FORKLIFT_EUROS * assumed_units_per_euro(study)
        yield FORKLIFT_COST.asked(required=True, default=usual if usual > 0 else None)


def _missing_home(study: Study) -> Iterator[Column]:
    docks = study.names((tables.CROSS_DOCKS.name,))
    if len(docks) == 1 or study.text(settings.HOME_CROSS_DOCK):
        return
    if places := docks or study.names(tables.PLACE_TABLES):
        served = set(map(name_key, _served_stores(study)))
        unserved = [name for name in places if name_key(name) not in served]
        choices = tuple(dict.fromkeys([*unserved, *places]))
        default = unserved[0] if len(unserved) == 1 else None
        yield HOME.asked(required=True, choices=choices, default=default)


def _missing_times(study: Study, with_optional: bool) -> Iterator[Column]:
    vehicles, stores = study[tables.VEHICLES], study[tables.STORES]
    if with_optional and not vehicles.has_values("Maximum hours"):
        default = _WORKING_HOURS if _stores_are_near(study) else None
        yield MAXIMUM_HOURS.asked(default=default, blank="No limit")
    if with_optional and not stores.has_values("Service minutes"):
        yield SERVICE.asked(default=_SERVICE_MINUTES, blank="None")
    if with_optional and study.typed(settings.DEPARTURE_TIME) is None:
        has_hours = stores.has_values("Opens") or stores.has_values("Closes")
        yield DEPARTURE.asked(default=None if has_hours else _DEPARTURE)
    limits = (stores, "Opens"), (stores, "Closes"), (vehicles, "Maximum hours")
    needed = any(table.has_values(column) for table, column in limits)
    if (needed or with_optional) and not (vehicles.has_values("Speed") or _has_all_times(study)):
        yield SPEED.asked(required=needed, default=_SPEED.get(study.text(settings.DISTANCE_UNIT)))


def _served_stores(study: Study) -> list[str]:
    table = study[tables.CONSIGNMENTS]
    rows = zip(table.texts("Store"), table.numbers("Pallets").tolist(), strict=True)
    return list(dict.fromkeys(store for store, pallets in rows if store and pallets > 0))


def _route_places(study: Study) -> list[str]:
    """The cross-dock if it is known, and then the stores with freight."""
    chosen, docks = study.text(settings.HOME_CROSS_DOCK), study.names((tables.CROSS_DOCKS.name,))
    return [*([chosen] if chosen else docks[:1]), *_served_stores(study)]


def _stores_are_near(study: Study) -> bool:
    """Whether a working day is surely enough for every store, so that it can be the default."""
    places = _route_places(study)
    if not places or study.text(settings.DISTANCE_UNIT) not in _SPEED:
        return False
    distances = road_distances(study, places[:1], places, needed=False)
    return bool(0 < distances.max() * km_per_unit(study) <= _DAY_TRIP_KM)


def _has_all_times(study: Study) -> bool:
    """Whether Distances has Minutes between all the stores with freight and the cross-dock."""
    places = _route_places(study)
    minutes = drive_minutes(study, places) if len(places) <= MOST_STORES + 1 else None
    return minutes is not None and bool(np.isfinite(minutes).all())


QUESTION = Question(
    DOORS_PLANNER,
    "Which route and door should each delivery take?",
    "Plan the routes",
    (*TRUCK_VALUES, HOME, MAXIMUM_HOURS, SERVICE, DEPARTURE, SPEED, FORKLIFT_COST),
    _missing,
)
