"""The doors planner's entry in the registry."""

from crossdock_gui.planners.doors.building import unused_settings
from crossdock_gui.planners.doors.case import DoorsCase
from crossdock_gui.planners.doors.methods import METHODS, TIGHTEN
from crossdock_gui.planners.planner import Planner
from crossdock_gui.study import reports, settings, tables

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
)
