"""The simple proofs that no schedule exists, found without solving."""

from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from solvers.schedule.problem import TOLERANCE, Problem


class Lack(Enum):
    DOOR = auto()  # for the truck's direction
    TIME = auto()  # between the truck's arrival and its deadline
    DOOR_TIME = auto()  # for all the trucks that come from `since` and leave by its deadline
    FLOOR = auto()  # for the truck's own pallets
    FLOOR_FOR_FREIGHT = auto()  # for the whole loads of the trucks that bring its freight


class Shortfall(NamedTuple):
    lack: Lack
    truck: int
    needed: float = 0.0
    available: float = 0.0
    since: float = 0.0


def find_shortfalls(problem: Problem) -> list[Shortfall]:
    doorless = np.flatnonzero(~problem.allowed.any(axis=1))
    if len(doorless):
        _, first = np.unique(problem.outbound[doorless], return_index=True)
        return [Shortfall(Lack.DOOR, n) for n in doorless[first].tolist()]
    window = problem.deadline - problem.arrival
    hurried = [
        Shortfall(Lack.TIME, n, float(problem.duration[n]), float(window[n]))
        for n in np.flatnonzero(problem.duration > window).tolist()
    ]
    return [*(hurried or _busiest_stretch(problem)), *_too_many_pallets(problem)]


def _busiest_stretch(problem: Problem) -> list[Shortfall]:
    bound = np.flatnonzero(np.isfinite(problem.deadline))
    bound = bound[np.argsort(problem.deadline[bound], kind="stable")]
    doors, found = problem.door_takes[1].sum(), []
    for since in np.unique(problem.arrival[bound]).tolist():
        inside = bound[problem.arrival[bound] >= since]
        needed = problem.duration[inside].cumsum()
        available = doors * (problem.deadline[inside] - since)
        if (needed > available)[k := (needed - available).argmax()]:
            found.append(Shortfall(Lack.DOOR_TIME, int(inside[k]), needed[k], available[k], since))
    return sorted(found, key=lambda each: each.available - each.needed)[:1]


def _too_many_pallets(problem: Problem) -> list[Shortfall]:
    """Under fixed departures an outbound truck need not have all its freight there at once."""
    capacity, pallets = problem.floor_capacity, problem.truck_pallets
    whole = ~(problem.outbound & problem.fixed_departures)
    own = [
        Shortfall(Lack.FLOOR, n, float(pallets[n]), capacity)
        for n in np.flatnonzero(whole & (pallets.round(9) > capacity + TOLERANCE)).tolist()
    ]
    if own or problem.fixed_departures or not len(problem.pallets):
        return own
    # Nothing leaves the floor until some outbound truck has all its freight.
    pairs = np.unique(np.column_stack([problem.source, problem.target]), axis=0)
    unloaded = np.bincount(pairs[:, 1], pallets[pairs[:, 0]])
    first = int(np.where(unloaded > 0, unloaded, np.inf).argmin())
    if unloaded[first].round(9) > capacity + TOLERANCE:
        return [Shortfall(Lack.FLOOR_FOR_FREIGHT, first, float(unloaded[first]), capacity)]
    return []
