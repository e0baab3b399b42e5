"""Whether the doors are planned along with the routes, and what handling costs if they are."""

from collections.abc import Iterator

from crossdock_gui.planners.floor.reading import floor_unit
from crossdock_gui.study import settings, tables
from crossdock_gui.study.cells import counted
from crossdock_gui.study.findings import Finding, Severity
from crossdock_gui.study.schema import Column
from crossdock_gui.study.study import Study

_USUAL_FORKLIFT_SPEED = {"m": 100.0, "ft": 328.0}  # a minute
_FORKLIFT_SETTINGS = (settings.FORKLIFT_COST, settings.FORKLIFT_SPEED)


def plans_doors(study: Study) -> bool:
    """Doors can be planned only if the study has some, and says who brings the freight."""
    return bool(study[tables.DOORS].filled) and study[tables.CONSIGNMENTS].has_values("Supplier")


def handling_rate(study: Study) -> float:
    """The cost of moving one pallet one floor unit: as typed, else from the forklift's cost.

    A forklift carries one pallet and returns empty, so it drives each floor unit twice.
    """
    speed = study.number(settings.FORKLIFT_SPEED, _USUAL_FORKLIFT_SPEED[floor_unit(study)])
    per_minute = study.number(settings.FORKLIFT_COST) / 60
    return study.number(settings.HANDLING_RATE, 2 * per_minute / speed if speed > 0 else 0.0)


def unused_settings(study: Study) -> tuple[Column, ...]:
    if not plans_doors(study):
        return (settings.HANDLING_RATE, *_FORKLIFT_SETTINGS, settings.FLOOR_UNIT)
    return () if study.value(settings.HANDLING_RATE) is None else _FORKLIFT_SETTINGS


def rows_without_supplier(study: Study) -> list[int]:
    """The rows of Consignments that have pallets, and no supplier to bring them."""
    freight = study[tables.CONSIGNMENTS]
    cells = zip(freight.filled, freight.texts("Supplier"), freight.numbers("Pallets"), strict=True)
    return [row for row, supplier, pallets in cells if pallets > 0 and not supplier]


def building_errors(study: Study, routed: bool) -> Iterator[Finding]:
    freight, doors = study[tables.CONSIGNMENTS], study[tables.DOORS]
    if not (routed or doors.filled):
        message = (
            "With direct delivery only the doors are planned, and there are none. Add their rows, "
            "or set Delivery to routes."
        )
        yield doors.finding(None, "", message)
    if (plans_doors(study) or not routed) and (rows := rows_without_supplier(study)):
        others = f" It is blank in {counted(len(rows), 'row')}." if len(rows) > 1 else ""
        message = (
            f"This cell is blank, so the consignment has no inbound door.{others} Fill in who "
            "brings it; one name for all such freight will do."
        )
        yield freight.finding(rows[0], "Supplier", message)


def building_notes(study: Study) -> Iterator[Finding]:
    if not plans_doors(study):
        if study[tables.DOORS].filled:
            message = (
                "No consignment has a supplier, so the routes are planned without the doors. To "
                "plan both, fill in who brings the freight; one name for all of it will do."
            )
            yield study[tables.CONSIGNMENTS].finding(None, "Supplier", message, Severity.WARNING)
    elif study.value(settings.HANDLING_RATE) is None and not handling_rate(study):
        message = (
            "Handling is free, so any door is as good as another. Fill in this setting, or "
            f"{settings.HANDLING_RATE.name}."
        )
        yield study.finding(settings.FORKLIFT_COST, message, Severity.WARNING)
