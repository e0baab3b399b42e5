"""From routes alone to doors and routes: a standard floor, and a supplier for the freight."""

import math

from crossdock_gui.planners.chain.link import Answers, Handover
from crossdock_gui.planners.designs.design import usual
from crossdock_gui.planners.doors.building import rows_without_supplier
from crossdock_gui.planners.doors.inputs import MOST_DOORS
from crossdock_gui.planners.floor.reading import FLOOR_TABLES, read_yard
from crossdock_gui.planners.floor.writing import rebuild, set_rows
from crossdock_gui.planners.result import Prepared
from crossdock_gui.study import settings, tables
from crossdock_gui.study.cells import counted
from crossdock_gui.study.findings import InputError, quoted
from crossdock_gui.study.names import unused_name
from crossdock_gui.study.plausibility.currencies import assumed_units_per_euro
from crossdock_gui.study.schema import Column, Kind
from crossdock_gui.study.study import Study
from solvers.doors.baseline import rough_plan
from solvers.doors.problem import Problem
from solvers.floor.shapes import standard_floor

_TRUCKS_PER_DOOR = Column(
    "Truckloads per door",
    Kind.WHOLE,
    "How many full trucks one outbound door loads in turn. The floor gets enough doors for that.",
    required=True,
    least=1,
)
_SUPPLIER = Column(
    "Supplier",
    Kind.TEXT,
    "Who brings the consignments that have no supplier. They all come in at one door.",
    required=True,
)
_DOCK_WIDTH, _DOOR_SPACING = 24, 4  # metres
_FORKLIFT_EUROS = 40.0  # an hour, with its driver


def title(study: Study) -> str:
    return "Name a supplier" if study[tables.DOORS].filled else "Add a standard floor"


def explanation(study: Study) -> str:
    if study[tables.DOORS].filled:
        what = "Freight needs a supplier to be given an inbound door."
    else:
        what = "A rectangle with inbound doors on one side and outbound doors on the other."
        if any(study[spec].filled for spec in FLOOR_TABLES):
            what += " It replaces the outline, rows and obstacles that the study has."
    return f"{what} The present routes are cleared, as the next solve plans them with the doors."


def questions(study: Study) -> dict[Column, float | str | None]:
    """What has to be asked, with the default answers."""
    asked: dict[Column, float | str | None] = {}
    if not study[tables.DOORS].filled:
        asked[_TRUCKS_PER_DOOR] = 3.0
    if rows_without_supplier(study):
        asked[_SUPPLIER] = unused_name("Inbound freight", study.names(tables.PLACE_TABLES))
    if study.value(settings.HANDLING_RATE) is None:
        usual_cost = _FORKLIFT_EUROS * assumed_units_per_euro(study)  # NaN in an unknown currency
        asked[settings.FORKLIFT_COST] = study.number(settings.FORKLIFT_COST) or (
            usual_cost if usual_cost > 0 else None
        )
    return asked


def with_building(prepared: Prepared, answers: Answers) -> Handover:
    """The study with all that is needed to plan its doors too. Raises `InputError`."""
    study, said = prepared.study.without(tables.DOOR_PLAN, tables.ROUTE_PLAN), []
    if rows := rows_without_supplier(study):
        name = str(answers[_SUPPLIER.name])
        study = _with_supplier(study, rows, name)
        said.append(f"{quoted(name)} brings {counted(len(rows), 'consignment')}.")
    if not study[tables.DOORS].filled:
        study = _with_floor(study, prepared.case.problem, int(answers[_TRUCKS_PER_DOOR.name]))
        said.append(f"The new floor has {counted(len(study[tables.DOORS].filled), 'door')}.")
    if (cost := answers.get(settings.FORKLIFT_COST.name)) is not None:
        study = study.with_setting(settings.FORKLIFT_COST, cost)
    return Handover(study, " ".join([*said, "Solve to plan the doors and routes together."]))


def _with_supplier(study: Study, rows: list[int], name: str) -> Study:
    suppliers = study[tables.SUPPLIERS]
    if suppliers.position(name) is None:
        study = set_rows(study, tables.SUPPLIERS, [len(suppliers)], {"Name": [name]})
    return set_rows(study, tables.CONSIGNMENTS, rows, {"Supplier": [name] * len(rows)})


def _with_floor(study: Study, problem: Problem, trucks_per_door: int) -> Study:
    """Outbound doors are limited in pallets, so that they never limit the number of routes."""
    assert problem.delivery
    routes = len(rough_plan(problem).routes)
    suppliers = len(set(filter(None, study[tables.CONSIGNMENTS].texts("Supplier"))))
    doors = 2 * (math.ceil(max(routes, suppliers) / trucks_per_door) + 1)  # one to spare a side
    if doors > MOST_DOORS:
        raise InputError(
            f"That takes {doors:,} doors, and a floor may have {MOST_DOORS}. Raise "
            f"{_TRUCKS_PER_DOOR.name}."
        )
    yard = read_yard(study)
    yard = yard._replace(door_spacing=max(yard.door_spacing, usual(study, _DOOR_SPACING)))
    shaped = standard_floor("I", doors, usual(study, _DOCK_WIDTH), yard)
    study = rebuild(study, shaped.layout, shaped.inbound)
    pallets, sides = trucks_per_door * problem.delivery.capacity, shaped.inbound.tolist()
    limits = {
        "Most trucks": [float(trucks_per_door) if inbound else None for inbound in sides],
        "Capacity": [None if inbound else pallets for inbound in sides],
    }
    return set_rows(study, tables.DOORS, range(doors), limits)
