"""Where a plan uses a road that is closed. Its cost then holds a distance that nobody drives."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Any

from crossdock_gui.planners.planner import Case, Planner
from crossdock_gui.study.cells import amount, counted
from crossdock_gui.study.findings import Finding, Severity, quoted
from crossdock_gui.study.names import name_key
from crossdock_gui.study.plausibility.closed_roads import closed_roads
from crossdock_gui.study.study import Study
from crossdock_gui.study.tables import DISTANCES, DOOR_DISTANCES


class ClosedRoadCheck:
    """For the roads, and the ways across the floor, that one planner reads."""

    def __init__(self, planner: Planner, study: Study, case: Case[Any]) -> None:
        self._study, self._case = study, case
        found = {DISTANCES.name: case.closed_roads}
        if DOOR_DISTANCES in planner.tables:
            found[DOOR_DISTANCES.name] = closed_roads(study, study[DOOR_DISTANCES])
        self._closed = {name: roads for name, roads in found.items() if roads}

    def __bool__(self) -> bool:
        return bool(self._closed)

    def warnings(self, plan: Any, user: str, consequence: str) -> list[Finding]:
        """One for each table. `user` names the plan."""
        found = []
        for name, roads in self._closed.items():
            keyed = {(name_key(a), name_key(b)): (a, b) for a, b in self._legs(name, plan)}
            if used := sorted((roads[key], ends) for key, ends in keyed.items() if key in roads):
                (row, (start, end)), table = used[0], self._study[name]
                unit = self._study.unit(table.spec.column("Distance").unit)
                what = "a closed road" if name == DISTANCES.name else "a blocked way"
                others = f", and uses {counted(len(used) - 1, 'more such way')}" * (len(used) > 1)
                distance = table.numbers("Distance")[table.filled.index(row)]
                message = (
                    f"{user} goes from {quoted(start)} to {quoted(end)}, whose {amount(distance)} "
                    f"{unit} look like {what}{others}. {consequence}"
                )
                found.append(table.finding(row, "Distance", message, Severity.WARNING))
        return found

    def _legs(self, table: str, plan: Any) -> Iterable[tuple[str, str]]:
        if table == DISTANCES.name:
            return (leg for haul in self._case.hauls(plan) for leg in pairwise(haul.places))
        trips = self._case.trips(plan)
        return zip(trips.from_door, trips.to_door, strict=True) if trips else ()
