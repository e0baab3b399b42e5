"""From a checked study to the storage problem, with the names that its numbers stand for."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from crossdock_gui.planners.floor.checks import require_ways, unmeasurable
from crossdock_gui.planners.floor.reading import Floor, read_floor
from crossdock_gui.planners.items import Items
from crossdock_gui.study import settings, tables
from crossdock_gui.study.findings import Finding, raise_errors
from crossdock_gui.study.study import Study
from solvers.floor.distances import distances_on
from solvers.floor.rows import Places, locations, on_aisles, zones
from solvers.storage.problem import NEVER, Problem

MOST_FLOWS, MOST_PALLETS, MOST_BLOCKS = 50_000, 1_000_000, 1_000
MOST_DOORS_TIMES_PLACES = 30_000_000


@dataclass(frozen=True)
class Inputs:
    problem: Problem
    floor: Floor
    flows: Items
    places: Places
    detail: str

    @property
    def place_column(self) -> str | None:
        """The plan's column that says where in a row."""
        return {"zone": "Zone", "location": "Location"}.get(self.detail)

    def place_name(self, place: int) -> str:
        row = self.floor.rows.names[self.places.row[place]]
        return f"{row}, {self.detail} {self.places.number[place] + 1}" if self.place_column else row


def read_inputs(study: Study) -> Inputs:
    floor, table = read_floor(study), study[tables.DOOR_FLOWS]
    assert floor is not None  # the planner needs doors
    raise_errors(unmeasurable(floor))
    layout, detail = floor.layout, study.text(settings.STORAGE_DETAIL)
    if detail == "location":
        places = locations(layout.row_capacity)
    else:
        places = zones(
            layout.row_capacity,
            int(study.number(settings.ZONES_PER_ROW)) if detail == "zone" else 1,
        )
    raise_errors([*_unfit_flows(study), *_too_large(study, floor, places)])

    used = np.flatnonzero(table.numbers("Pallets") > 0)
    source, target = (
        floor.doors.table.positions(table.texts(c))[used] for c in ("From door", "To door")
    )
    distances = distances_on(layout)
    needed = np.zeros(distances.between_doors.shape, bool)
    needed[source, target] = True
    require_ways(floor, needed & np.isinf(distances.between_doors))
    leaves = table.numbers("Leaves in block", 0)[used].astype(np.int64)
    problem = Problem(
        from_door=source,
        to_door=target,
        pallets=table.numbers("Pallets")[used].astype(np.int64),
        block=table.numbers("Block")[used].astype(np.int64),
        leaves=np.where(leaves > 0, leaves, NEVER),
        capacity=places.capacity,
        reach=distances.to_places(places.row, on_aisles(layout, places.row, places.share)),
        door_distance=distances.between_doors,
        loading_first=study.text(settings.STORAGE_GOAL) == "loading first",
    )
    return Inputs(problem, floor, Items(table, used), places, detail)


def _unfit_flows(study: Study) -> Iterator[Finding]:
    table = study[tables.DOOR_FLOWS]
    block, leaves = table.numbers("Block"), table.numbers("Leaves in block", np.inf)
    for n in np.flatnonzero(leaves < block).tolist():
        message = (
            f"These pallets would leave in block {leaves[n]:.0f}, before they arrive in block "
            f"{block[n]:.0f}. Correct one of the two."
        )
        yield table.finding(table.filled[n], "Leaves in block", message)
    if not table.numbers("Pallets").any():
        yield table.finding(None, "Pallets", "No flow has any pallets. Fill them in.")
    if not study[tables.STORAGE_ROWS].numbers("Capacity").any():
        yield Finding(
            "No row has any places. Fill them in.", tables.STORAGE_ROWS.name, None, "Capacity"
        )


def _too_large(study: Study, floor: Floor, places: Places) -> Iterator[Finding]:
    table = study[tables.DOOR_FLOWS]
    for size, most, what in (
        (len(table.filled), MOST_FLOWS, "flows"),
        (table.numbers("Pallets").sum(), MOST_PALLETS, "pallets"),
        (len(np.unique(table.numbers("Block"))), MOST_BLOCKS, "blocks"),
    ):
        if size > most:
            yield Finding(
                f"The storage planner takes up to {most:,} {what}, and there are {size:,.0f}. "
                "Plan one day at a time.",
                table.name,
            )
    if len(floor.doors) * len(places.row) > MOST_DOORS_TIMES_PLACES:
        message = (
            f"{len(floor.doors):,} doors and {len(places.row):,} places are too many for this "
            "detail. Choose a coarser one."
        )
        yield study.finding(settings.STORAGE_DETAIL, message)
