"""Every input and plan table, declared once. Editors, files, checks and docs derive from this."""

from crossdock_gui.study.schema import Role, TableSpec
from crossdock_gui.study.tables.building import DOOR_DISTANCES as DOOR_DISTANCES
from crossdock_gui.study.tables.building import DOORS as DOORS
from crossdock_gui.study.tables.building import FLOOR_OUTLINE as FLOOR_OUTLINE
from crossdock_gui.study.tables.building import OBSTACLES as OBSTACLES
from crossdock_gui.study.tables.building import STORAGE_ROWS as STORAGE_ROWS
from crossdock_gui.study.tables.columns import DIRECTIONS as DIRECTIONS
from crossdock_gui.study.tables.columns import PLACE_TABLES as PLACE_TABLES
from crossdock_gui.study.tables.common import CROSS_DOCKS as CROSS_DOCKS
from crossdock_gui.study.tables.common import DISTANCES as DISTANCES
from crossdock_gui.study.tables.common import SETTINGS as SETTINGS
from crossdock_gui.study.tables.common import STORES as STORES
from crossdock_gui.study.tables.common import SUPPLIERS as SUPPLIERS
from crossdock_gui.study.tables.common import VEHICLES as VEHICLES
from crossdock_gui.study.tables.common import WAREHOUSES as WAREHOUSES
from crossdock_gui.study.tables.doors import CONSIGNMENTS as CONSIGNMENTS
from crossdock_gui.study.tables.doors import DOOR_PLAN as DOOR_PLAN
from crossdock_gui.study.tables.doors import ROUTE_PLAN as ROUTE_PLAN
from crossdock_gui.study.tables.loads import BASES as BASES
from crossdock_gui.study.tables.loads import LANE_RATES as LANE_RATES
from crossdock_gui.study.tables.loads import LOAD_PLAN as LOAD_PLAN
from crossdock_gui.study.tables.loads import LTL_RATES as LTL_RATES
from crossdock_gui.study.tables.loads import ORDERS as ORDERS
from crossdock_gui.study.tables.loads import TARIFF_ZONES as TARIFF_ZONES
from crossdock_gui.study.tables.network import FREQUENCIES as FREQUENCIES
from crossdock_gui.study.tables.network import NETWORK_PLAN as NETWORK_PLAN
from crossdock_gui.study.tables.network import PALLET_RATES as PALLET_RATES
from crossdock_gui.study.tables.network import PURCHASING_COSTS as PURCHASING_COSTS
from crossdock_gui.study.tables.network import SUPPLY_COSTS as SUPPLY_COSTS
from crossdock_gui.study.tables.network import VOLUMES as VOLUMES
from crossdock_gui.study.tables.schedule import SCHEDULE_PLAN as SCHEDULE_PLAN
from crossdock_gui.study.tables.schedule import TRANSFERS as TRANSFERS
from crossdock_gui.study.tables.schedule import TRUCKS as TRUCKS
from crossdock_gui.study.tables.storage import DOOR_FLOWS as DOOR_FLOWS
from crossdock_gui.study.tables.storage import STORAGE_PLAN as STORAGE_PLAN
from crossdock_gui.study.tables.variants import DOOR_PINS as DOOR_PINS
from crossdock_gui.study.tables.variants import LOAD_PINS as LOAD_PINS
from crossdock_gui.study.tables.variants import NETWORK_PINS as NETWORK_PINS
from crossdock_gui.study.tables.variants import PINS as PINS
from crossdock_gui.study.tables.variants import ROUTE_PINS as ROUTE_PINS
from crossdock_gui.study.tables.variants import SCENARIOS as SCENARIOS
from crossdock_gui.study.tables.variants import SCHEDULE_PINS as SCHEDULE_PINS
from crossdock_gui.study.tables.variants import STORAGE_PINS as STORAGE_PINS
from crossdock_gui.study.tables.variants import TODAY as TODAY
from crossdock_gui.study.tables.variants import YES as YES

TABLES = {
    spec.name: spec
    for spec in (
        SETTINGS,
        SCENARIOS,
        SUPPLIERS,
        WAREHOUSES,
        CROSS_DOCKS,
        STORES,
        DISTANCES,
        VOLUMES,
        FREQUENCIES,
        ORDERS,
        CONSIGNMENTS,
        DOOR_FLOWS,
        TRUCKS,
        TRANSFERS,
        VEHICLES,
        PALLET_RATES,
        PURCHASING_COSTS,
        SUPPLY_COSTS,
        LANE_RATES,
        LTL_RATES,
        TARIFF_ZONES,
        DOORS,
        DOOR_DISTANCES,
        FLOOR_OUTLINE,
        STORAGE_ROWS,
        OBSTACLES,
        NETWORK_PLAN,
        LOAD_PLAN,
        DOOR_PLAN,
        ROUTE_PLAN,
        STORAGE_PLAN,
        SCHEDULE_PLAN,
        *PINS,
        *TODAY.values(),
    )
}


def table_spec(name: str) -> TableSpec:
    """The declared table, or a free one for a sheet of the user's own."""
    help_ = "Your own sheet. It is kept and exported; no planner reads it."
    return TABLES.get(name) or TableSpec(name, help_, (), role=Role.EXTRA, group="Your sheets")
