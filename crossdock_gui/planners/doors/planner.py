"""The doors planner's entry in the registry."""

from collections.abc import Iterator

from crossdock_gui.planners.doors.building import plans_doors, unused_settings
from crossdock_gui.planners.doors.case import DoorsCase
from crossdock_gui.planners.doors.methods import METHODS, TIGHTEN
from crossdock_gui.planners.planner import Planner
from crossdock_gui.study import reports, settings, tables
from crossdock_gui.study.study import Study
from crossdock_gui.study.unread import Unread

_OF_SITES = (
    "Status",
    "Fixed cost",
    "Handling cost per pallet",
    "Handling cost per order",
    "Minimum pallets",
    "Maximum pallets",
)
_OF_THE_BUILDING = (
    tables.DOORS,
    tables.DOOR_DISTANCES,
    tables.FLOOR_OUTLINE,
    tables.STORAGE_ROWS,
    tables.OBSTACLES,
)


def _unread(study: Study) -> Iterator[Unread]:
    yield Unread(tables.CROSS_DOCKS, _OF_SITES)
    yield Unread(tables.STORAGE_ROWS, ("Capacity",), quiet=True)
    direct = study.text(settings.DELIVERY) == "direct"
    yield Unread(tables.VEHICLES, ("CO2 per distance",), quiet=direct)
    if direct:
        when = "With Delivery set to direct"
        yield Unread(tables.STORES, ("Opens", "Closes", "Service minutes"), when)
        yield Unread(tables.VEHICLES, when=when)
        yield Unread(tables.DISTANCES, when=when)
        yield Unread.settings(settings.DELIVERY_VEHICLE, settings.DEPARTURE_TIME, when=when)
    else:
        yield from _unread_by_routes(study)


def _unread_by_routes(study: Study) -> Iterator[Unread]:
    yield Unread.settings(
        settings.TRUCK_WEIGHT, settings.TRUCK_VOLUME, settings.MOST_DROPS, settings.FUEL_SURCHARGE
    )
    if not plans_doors(study):  # `building_notes` warns of doors that are left out
        yield from (Unread(each, when="For routes alone", quiet=True) for each in _OF_THE_BUILDING)
    if study[tables.DISTANCES].has_values("Minutes"):
        return
    # `drive_time_notes` warns of this one.
    yield Unread(tables.VEHICLES, ("Time factor",), "Without Minutes", quiet=True)
    if not (
        study.value(settings.DEPARTURE_TIME) is not None
        or any(map(study[tables.STORES].has_values, ("Opens", "Closes")))
        or study[tables.VEHICLES].has_values("Maximum hours")
    ):
        when = "Without a Departure time, opening hours or Maximum hours"
        yield Unread(tables.STORES, ("Service minutes",), when)
        yield Unread(tables.VEHICLES, ("Speed",), when)


DOORS_PLANNER = Planner(
    name="doors",
    title="Doors",
    purpose="Which door and route each load takes",
    needs=(tables.CONSIGNMENTS, tables.STORES),
    tables=(
        tables.CONSIGNMENTS,
        tables.DOORS,
        tables.SUPPLIERS,
        tables.STORES,
        tables.VEHICLES,
        tables.CROSS_DOCKS,
        tables.DISTANCES,
        tables.DOOR_DISTANCES,
        tables.FLOOR_OUTLINE,
        tables.STORAGE_ROWS,
        tables.OBSTACLES,
    ),
    settings=(
        settings.DELIVERY,
        settings.HANDLING_RATE,
        settings.FORKLIFT_COST,
        settings.FORKLIFT_SPEED,
        settings.HOME_CROSS_DOCK,
        settings.DELIVERY_VEHICLE,
        settings.DEPARTURE_TIME,
        settings.ROAD_FACTOR,
        settings.DISTANCE_UNIT,
        settings.FLOOR_UNIT,
    ),
    plan_tables=(tables.DOOR_PLAN, tables.ROUTE_PLAN),
    pin_tables=(tables.DOOR_PINS, tables.ROUTE_PINS),
    reports=(
        reports.ROUTES,
        reports.STOP_TIMES,
        reports.LOADING_LISTS,
        reports.DOOR_LOADS,
        reports.DOOR_TO_DOOR,
    ),
    methods=METHODS,
    usual_needs=(tables.CROSS_DOCKS, tables.VEHICLES),
    placed=(tables.STORES, tables.CROSS_DOCKS),
    default_seconds=20,
    baseline_help="Doors filled in turn, and routes swept round the cross-dock.",
    build=DoorsCase,
    tighten=TIGHTEN,
    unused_settings=unused_settings,
    unread=_unread,
)
