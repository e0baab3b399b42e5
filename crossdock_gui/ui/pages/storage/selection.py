"""What a place, door or row of the storage page holds, and the way of a pallet."""

from collections import Counter
from typing import NamedTuple

import numpy as np

from crossdock_gui.planners.storage.inputs import Inputs
from crossdock_gui.planners.storage.reports import put_away_order
from crossdock_gui.study import reports, tables
from crossdock_gui.ui import text, theme
from crossdock_gui.ui.canvas.scene import Line
from crossdock_gui.ui.pages.storage.scene import Grid, Spot
from crossdock_gui.ui.widgets.details import Details
from solvers.arrays import Bools, Ints
from solvers.floor.rows import on_aisles
from solvers.storage.plan import Plan
from solvers.storage.problem import NEVER


class Snapshot(NamedTuple):
    """One plan during one block."""

    grid: Grid
    plan: Plan
    parts: Ints  # at each location, or -1
    is_baseline: bool

    @property
    def inputs(self) -> Inputs:
        return self.grid.inputs

    def _flows(self, array: Ints) -> Ints:
        """A value of the flow at each location, or -1."""
        return np.append(array[self.plan.flow], -1)[self.parts]

    def locations_of(self, spot: Spot) -> Bools:
        problem = self.inputs.problem
        if spot.kind == "door":
            return (self._flows(problem.from_door) == spot.number) | (
                self._flows(problem.to_door) == spot.number
            )
        return (self.grid.row if spot.kind == "row" else np.arange(len(self.parts))) == spot.number

    def related(self, spot: Spot) -> set[Spot]:
        problem, mine = self.inputs.problem, self.locations_of(spot)
        doors = {
            *self._flows(problem.from_door)[mine].tolist(),
            *self._flows(problem.to_door)[mine].tolist(),
        }
        return {
            spot,
            *(self.grid.keys[n] for n in np.flatnonzero(mine)),
            *(Spot("door", n) for n in doors),
        }

    def details(self, spot: Spot) -> Details:
        inputs, floor = self.inputs, self.inputs.floor
        if spot.kind == "location":
            return self._pallet(spot.number)
        mine = self.locations_of(spot)
        unloads = spot.kind == "row" or spot.number in inputs.problem.from_door
        others = self._flows(inputs.problem.to_door if unloads else inputs.problem.from_door)[mine]
        counts = Counter(floor.doors.names[n] for n in others[others >= 0].tolist())
        lines = [(name, text.number(count), "") for name, count in counts.most_common()]
        facts = [("Pallets waiting", text.number(counts.total()))]
        if spot.kind == "door":
            name, rows = (
                floor.doors.names[spot.number],
                {tables.DOORS.name: [floor.doors.rows[spot.number]]},
            )
        else:
            name = floor.rows.names[spot.number]
            rows = {
                reports.ROW_FILL.name: [spot.number],
                tables.STORAGE_ROWS.name: [floor.rows.rows[spot.number]],
            }
            facts.append(("Places", text.number(mine.sum())))
        return Details(
            name, [*facts, *self._side()], ("For" if unloads else "From", "Pallets"), lines, rows
        )

    def _side(self) -> list[tuple[str, str]]:
        return [("In", "the baseline")] if self.is_baseline else []

    def _pallet(self, location: int) -> Details:
        inputs, problem, part, place = (
            self.inputs,
            self.inputs.problem,
            self.parts[location],
            self.grid.place[location],
        )
        if part < 0:
            return Details(inputs.place_name(place), [("This place", "is free"), *self._side()])
        flow, doors = self.plan.flow[part], inputs.floor.doors.names
        source, target = problem.from_door[flow], problem.to_door[flow]
        there, on = problem.reach[[source, target], place]
        lengths = {
            "Putting away": there,
            "Loading": on,
            "Detour": there + on - problem.door_distance[source, target],
        }
        facts = [
            ("From", doors[source]),
            ("For", doors[target]),
            ("Arrives in block", str(problem.block[flow])),
        ]
        if problem.leaves[flow] != NEVER:
            facts.append(("Leaves in block", str(problem.leaves[flow])))
        facts += [
            (name, f"{text.number(length, 1)} {inputs.floor.unit}")
            for name, length in lengths.items()
            if np.isfinite(length)
        ]
        listed = (
            []
            if self.is_baseline
            else np.flatnonzero(put_away_order(inputs, self.plan) == part).tolist()
        )
        rows = {reports.PUT_AWAY.name: listed, tables.DOOR_FLOWS.name: [inputs.flows.rows[flow]]}
        return Details(inputs.place_name(place), [*facts, *self._side()], rows=rows)

    def path(self, spot: Spot) -> list[Line]:
        """The way in, and dashed the way out, of the pallet at a location."""
        from solvers.floor.ways import Ways  # NetworkX is slow to import

        if spot.kind != "location" or (part := self.parts[spot.number]) < 0:
            return []
        inputs, flow, place = self.inputs, self.plan.flow[part], self.plan.place[part : part + 1]
        ways = Ways(
            inputs.floor.layout,
            on_aisles(inputs.floor.layout, inputs.places.row[place], inputs.places.share[place]),
        )
        there, on = (
            ways.way(int(doors[flow]), -1)
            for doors in (inputs.problem.from_door, inputs.problem.to_door)
        )
        legs = (there, 0.35, False), (on[::-1], 0.65, True)
        return [
            Line(None, ways.drawn(way, lane), theme.current().text, 2, arrow=True, dashed=out)
            for way, lane, out in legs
            if way
        ]
