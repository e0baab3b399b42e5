"""How large a problem each of the slower methods takes."""

from typing import NamedTuple

from solvers.doors.problem import Problem


class Size(NamedTuple):
    loads: int
    crossings: int  # each load's ways from an inbound door to an outbound one

    def holds(self, other: "Size") -> bool:
        return other.loads <= self.loads and other.crossings <= self.crossings


EXACT_ROUTES, EXACT_DIRECT = Size(30, 5_000), Size(1_000, 30_000)
COLUMN_GENERATION = Size(120, 20_000)


def size_of(problem: Problem) -> Size:
    loads = len(problem.loads.pallets)
    return Size(loads, loads * len(problem.crossing_distances))


def most_for_exact(problem: Problem) -> Size:
    return EXACT_ROUTES if problem.delivery else EXACT_DIRECT
