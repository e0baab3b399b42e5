"""What the loads need beyond their orders: a truck's limits, its price, and waves."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime

from crossdock_gui.planners.consolidation.planner import LOADS_PLANNER
from crossdock_gui.planners.readiness.question import Question, Value, setting_value
from crossdock_gui.study import settings
from crossdock_gui.study.schema import Column
from crossdock_gui.study.study import Study
from crossdock_gui.study.tables import LANE_RATES, ORDERS

_WEEK = 7


def _store_rate(study: Study, rate: float | str) -> Study:
    """As the row of Lane rates that holds from anywhere to anywhere."""
    table = study[LANE_RATES]
    rows = zip(table.filled, table.rows("From", "To", "Price per load"), strict=True)
    general = (row for row, cells in rows if cells == (None, None, None))
    return study.with_tables(table.with_cells({(next(general, len(table)), "Rate"): rate}))


WEIGHT_LIMIT = setting_value(settings.TRUCK_WEIGHT, stand_in=1e12)
VOLUME_LIMIT = setting_value(settings.TRUCK_VOLUME, "In the unit of the orders' volumes.")
RATE = Value(
    replace(
        LANE_RATES.column("Rate"),
        name="Truckload rate",
        help="The price of a whole truck, on any lane.",
        required=False,
    ),
    _store_rate,
)
WAVE = setting_value(settings.DAYS_PER_WAVE)


def _missing(study: Study) -> Iterator[Column]:
    if study.typed(settings.TRUCK_WEIGHT) is None:
        yield WEIGHT_LIMIT.asked(required=True)
    if study[ORDERS].has_values("Volume") and study.typed(settings.TRUCK_VOLUME) is None:
        yield VOLUME_LIMIT.asked(blank="No limit")
    if not study[LANE_RATES].filled:
        yield RATE.asked(required=True)
    cells = [cell for (cell,) in study[ORDERS].rows("Ship date")]
    dates = [cell.toordinal() for cell in cells if isinstance(cell, datetime)]
    days = max(dates, default=0) - min(dates, default=0) + 1
    if days > 1 and len(dates) == len(cells) and study.typed(settings.DAYS_PER_WAVE) is None:
        help_ = f"Only orders of one wave share a truck. The ship dates span {days:,} days."
        yield WAVE.asked(help=help_, default=float(_WEEK) if days > _WEEK else None)


QUESTION = Question(
    LOADS_PLANNER,
    "Which orders should share a truck?",
    "Plan the loads",
    (WEIGHT_LIMIT, VOLUME_LIMIT, RATE, WAVE),
    _missing,
)
