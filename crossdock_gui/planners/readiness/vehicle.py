"""The truck, which the network and the routes both need."""

from collections.abc import Iterator
from dataclasses import replace

from crossdock_gui.planners.readiness.question import Value, fill_column
from crossdock_gui.study.schema import Column
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import VEHICLES


def vehicle_value(name: str, column: str, help_: str, stand_in: float = 1.0) -> Value:
    """A column of Vehicles. A study that has no vehicle gets one."""

    def store(study: Study, cell: float | str) -> Study:
        if not study[VEHICLES].filled:
            study = study.with_tables(Table.from_rows(VEHICLES, [("Truck",)]))
        return fill_column(study, VEHICLES, column, cell)

    declared = VEHICLES.column(column)
    asked = replace(declared, name=name, help=help_, required=False, default=None, spellings=())
    return Value(asked, store, stand_in)


CAPACITY = vehicle_value(
    "Truck capacity", "Capacity", "What one truck holds, such as 33 for a semi-trailer.", 33.0
)
COST_PER_DISTANCE = vehicle_value(
    "Cost per distance", "Cost per distance", "Type 0 if you pay by the trip alone."
)
COST_PER_TRIP = vehicle_value("Cost per trip", "Cost per trip", "Paid once for each trip or route.")
TRUCK_VALUES = (CAPACITY, COST_PER_DISTANCE, COST_PER_TRIP)


def missing_truck_values(study: Study, needs_costs: bool = True) -> Iterator[Column]:
    table = study[VEHICLES]
    if not table.filled or any(cell is None for (cell,) in table.rows("Capacity")):
        yield CAPACITY.asked(required=True)
    if needs_costs and not any(map(table.has_values, ("Cost per distance", "Cost per trip"))):
        yield COST_PER_DISTANCE.asked(required=True)
        yield COST_PER_TRIP.asked(blank="None")
