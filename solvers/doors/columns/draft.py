"""A plan that keeps every rule while the paper's local searches change it, and their moves."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.doors.plan import Plan
from solvers.doors.problem import INBOUND, OUTBOUND, SLACK, Problem
from solvers.doors.room import Side, side_of
from solvers.doors.tours import Stops, Tour, leg_costs, plan_of

Move = Mapping[int, Tour]  # new routes in the places of old ones


class Draft:
    def __init__(
        self, problem: Problem, supplier_door: Sequence[int], tours: Sequence[Tour]
    ) -> None:
        assert problem.delivery
        self.problem, self.supplier_door, self.tours = problem, np.array(supplier_door), list(tours)
        self._legs: list[list[float]] = leg_costs(problem).tolist()
        self._pallets: list[float] = problem.loads.pallets.tolist()
        self._vehicle = problem.delivery.capacity + SLACK
        self._supplier = problem.supplier[problem.loads.consignment]
        taken = np.isin(np.arange(problem.door_count), supplier_door)
        inbound = problem.door_takes[INBOUND] & (taken | ~problem.door_takes[OUTBOUND])
        doors, pallets, trucks = side_of(problem, INBOUND)
        kept = inbound[doors]
        self.inbound = Side(doors[kept], pallets[kept], trucks[kept])
        self._outbound = np.flatnonzero(problem.door_takes[OUTBOUND] & ~inbound).tolist()
        self.apply({})

    @property
    def plan(self) -> Plan:
        return plan_of(self.problem, self.supplier_door, self.tours)

    def apply(self, move: Move) -> None:
        self.tours = [own for n, old in enumerate(self.tours) if (own := move.get(n, old)).stops]
        self._door_of, count = np.zeros(len(self._pallets), int), self.problem.door_count
        for door, stops, _ in self.tours:
            self._door_of[list(stops)] = door
        self._free = (
            self.problem.door_capacity + SLACK - np.bincount(self._door_of, self._pallets, count)
        )
        self._places = self.problem.door_most_trucks - np.bincount(
            [t.door for t in self.tours], minlength=count
        )

    def _length(self, stops: Stops) -> float:
        return sum(self._legs[a][b] for a, b in zip((-1, *stops), (*stops, -1), strict=True))

    def _load(self, stops: Stops) -> float:
        return sum(self._pallets[k] for k in stops)

    def allows(self, move: Move) -> bool:
        free, places = self._free.copy(), self._places.copy()
        for n, tour in move.items():
            for sign, (door, stops, _) in ((1, self.tours[n]), (-1, tour)):
                free[door] += sign * self._load(stops)
                places[door] += sign * bool(stops)
        fits = all(self._load(tour.stops) <= self._vehicle for tour in move.values())
        return bool(fits and free.min() >= 0 and places.min() >= 0)

    def driving(self, move: Move) -> float:
        """What the move adds."""
        return sum(
            self._length(t.stops) - self._length(self.tours[n].stops) for n, t in move.items()
        )

    def handling(self, move: Move) -> Floats:
        """After the move: each supplier's cost at each of the inbound doors."""
        problem, door_of = self.problem, self._door_of.copy()
        for door, stops, _ in move.values():
            door_of[list(stops)] = door
        freight = np.zeros((len(self.supplier_door), problem.door_count))
        np.add.at(freight, (self._supplier, door_of), problem.loads.pallets)
        return problem.handling_rate * freight @ problem.door_distance[self.inbound.doors].T

    @property
    def seats(self) -> Ints:
        """Each supplier's door, as a position among the inbound ones."""
        return np.searchsorted(self.inbound.doors, self.supplier_door)

    def reinsertions(self) -> Iterator[Move]:
        """A load to its best position in another route."""
        for n, (door, stops, _) in enumerate(self.tours):
            for at, load in enumerate(stops):
                for other, (its_door, its, _) in enumerate(self.tours):
                    if other != n and self._load(its) + self._pallets[load] <= self._vehicle:
                        ways = ((*its[:k], load, *its[k:]) for k in range(len(its) + 1))
                        longer = Tour(its_door, min(ways, key=self._length))
                        yield {n: Tour(door, stops[:at] + stops[at + 1 :]), other: longer}

    def exchanges(self) -> Iterator[Move]:
        """Two loads trade places."""
        places = [(n, load) for n, tour in enumerate(self.tours) for load in tour.stops]
        for (first, one), (second, other) in combinations(places, 2):
            trade = {one: other, other: one}
            yield {
                n: Tour(self.tours[n].door, tuple(trade.get(k, k) for k in self.tours[n].stops))
                for n in (first, second)
            }

    def door_trades(self) -> Iterator[Move]:
        for (n, one), (k, other) in combinations(enumerate(self.tours), 2):
            if one.door != other.door:
                yield {n: Tour(other.door, one.stops), k: Tour(one.door, other.stops)}

    def door_shifts(self) -> Iterator[Move]:
        for n, tour in enumerate(self.tours):
            yield from ({n: Tour(door, tour.stops)} for door in self._outbound if door != tour.door)
