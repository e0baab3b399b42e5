"""The tables that are worked out for a reader. Exports hold them, and imports skip them."""

from crossdock_gui.study.reports.common import GUIDE as GUIDE
from crossdock_gui.study.reports.common import SUMMARY as SUMMARY
from crossdock_gui.study.reports.comparison import COMPARISON as COMPARISON
from crossdock_gui.study.reports.comparison import DATA_THAT_DIFFERS as DATA_THAT_DIFFERS
from crossdock_gui.study.reports.comparison import DECISIONS_THAT_DIFFER as DECISIONS_THAT_DIFFER
from crossdock_gui.study.reports.comparison import PICTURES as PICTURES
from crossdock_gui.study.reports.comparison import SCENARIO_DECISIONS as SCENARIO_DECISIONS
from crossdock_gui.study.reports.doors import DOOR_LOADS as DOOR_LOADS
from crossdock_gui.study.reports.doors import DOOR_TO_DOOR as DOOR_TO_DOOR
from crossdock_gui.study.reports.doors import LOADING_LISTS as LOADING_LISTS
from crossdock_gui.study.reports.doors import PLANNING_TOGETHER as PLANNING_TOGETHER
from crossdock_gui.study.reports.doors import ROUTES as ROUTES
from crossdock_gui.study.reports.doors import STOP_TIMES as STOP_TIMES
from crossdock_gui.study.reports.loads import CROSS_DOCK_VOLUMES as CROSS_DOCK_VOLUMES
from crossdock_gui.study.reports.loads import LANE_PRICES as LANE_PRICES
from crossdock_gui.study.reports.loads import LANES_TO_NEGOTIATE as LANES_TO_NEGOTIATE
from crossdock_gui.study.reports.loads import MANIFESTS as MANIFESTS
from crossdock_gui.study.reports.loads import ORDER_COSTS as ORDER_COSTS
from crossdock_gui.study.reports.loads import TRUCKLOADS as TRUCKLOADS
from crossdock_gui.study.reports.loads import WAYS as WAYS
from crossdock_gui.study.reports.network import COST_WATERFALL as COST_WATERFALL
from crossdock_gui.study.reports.network import DAILY_WORKLOAD as DAILY_WORKLOAD
from crossdock_gui.study.reports.network import DELIVERY_CALENDAR as DELIVERY_CALENDAR
from crossdock_gui.study.reports.network import LANES as LANES
from crossdock_gui.study.reports.network import SITES as SITES
from crossdock_gui.study.reports.network import SUPPLIER_COSTS as SUPPLIER_COSTS
from crossdock_gui.study.reports.network import WAREHOUSE_STOCK as WAREHOUSE_STOCK
from crossdock_gui.study.reports.schedule import APPOINTMENTS as APPOINTMENTS
from crossdock_gui.study.reports.schedule import DELAY_CAUSES as DELAY_CAUSES
from crossdock_gui.study.reports.schedule import DOOR_LISTS as DOOR_LISTS
from crossdock_gui.study.reports.schedule import FLOOR_STOCK as FLOOR_STOCK
from crossdock_gui.study.reports.schedule import LATENESS_SPREAD as LATENESS_SPREAD
from crossdock_gui.study.reports.schedule import MISSED_SPREAD as MISSED_SPREAD
from crossdock_gui.study.reports.schedule import TRANSFER_TIMES as TRANSFER_TIMES
from crossdock_gui.study.reports.schedule import TRUCK_TIMES as TRUCK_TIMES
from crossdock_gui.study.reports.storage import ARRIVAL_PATTERN as ARRIVAL_PATTERN
from crossdock_gui.study.reports.storage import FLOOR_SHAPES as FLOOR_SHAPES
from crossdock_gui.study.reports.storage import LEFT_OVER as LEFT_OVER
from crossdock_gui.study.reports.storage import NUMBER_OF_ROWS as NUMBER_OF_ROWS
from crossdock_gui.study.reports.storage import PUT_AWAY as PUT_AWAY
from crossdock_gui.study.reports.storage import ROW_FILL as ROW_FILL
from crossdock_gui.study.reports.storage import SPARE_PLACES as SPARE_PLACES

REPORTS = {
    spec.name: spec
    for spec in (
        SUMMARY,
        GUIDE,
        COMPARISON,
        SCENARIO_DECISIONS,
        PICTURES,
        SITES,
        SUPPLIER_COSTS,
        LANES,
        DELIVERY_CALENDAR,
        DAILY_WORKLOAD,
        COST_WATERFALL,
        WAREHOUSE_STOCK,
        TRUCKLOADS,
        MANIFESTS,
        LANE_PRICES,
        ORDER_COSTS,
        WAYS,
        CROSS_DOCK_VOLUMES,
        LANES_TO_NEGOTIATE,
        ROUTES,
        STOP_TIMES,
        LOADING_LISTS,
        DOOR_LOADS,
        DOOR_TO_DOOR,
        PUT_AWAY,
        ROW_FILL,
        LEFT_OVER,
        APPOINTMENTS,
        DOOR_LISTS,
        TRUCK_TIMES,
        TRANSFER_TIMES,
        FLOOR_STOCK,
    )
}
