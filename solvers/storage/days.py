"""Random days on a floor, for the design studies and for the paper's experiments."""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Bools, Floats, Ints
from solvers.floor.distances import distances_on
from solvers.floor.layout import Layout
from solvers.floor.rows import locations, on_aisles
from solvers.storage.baseline import by_nearness, nearest_locations
from solvers.storage.flow import best_places
from solvers.storage.plan import Plan, evaluate
from solvers.storage.problem import NEVER, Problem


class Day(NamedTuple):
    pallets: int
    middle_share: float | None = None  # arriving at the middle third of the doors; None: evenly
    door_by_door: bool = True  # doors are emptied one after another, else pallets come mixed


class Travel(NamedTuple):
    optimal: float
    nearest: float


def _arrival_odds(positions: Floats, middle_share: float | None) -> Floats:
    odds, middle = np.ones(len(positions)), round(len(positions) / 3)
    if middle_share is not None and middle:
        off_centre = np.abs(positions - positions.mean(axis=0)).sum(axis=1).round(6)
        odds *= (1 - middle_share) / (len(positions) - middle)
        odds[np.argsort(off_centre, kind="stable")[:middle]] = middle_share / middle
    return odds / odds.sum()


def mean_travel(layout: Layout, inbound: Bools, day: Day, days: int, seed: int) -> Travel:
    """The optimum chooses rows, and the drivers single locations. Both are priced by row.

    The same seed gives the same days on floors with the same doors.
    """
    distances, rows = distances_on(layout), np.arange(len(layout.aisles))
    reach = distances.to_places(rows, on_aisles(layout, rows, np.full(len(rows), 0.5)))
    places = locations(layout.row_capacity)
    points = on_aisles(layout, places.row, places.share)
    ranked = {  # door by door, as a table of all doors and locations can take gigabytes
        door: by_nearness(distances.to_places(places.row, points, [door])[0])[: day.pallets].copy()
        for door in np.flatnonzero(inbound).tolist()
    }
    each = np.arange(day.pallets)
    odds = _arrival_odds(layout.doors[inbound], day.middle_share)
    random, ones, totals = np.random.default_rng(seed), np.ones(day.pallets, int), np.zeros(2)
    for _ in range(days):
        source: Ints = random.choice(np.flatnonzero(inbound), day.pallets, p=odds)
        target = random.choice(np.flatnonzero(~inbound), day.pallets)
        source = np.sort(source) if day.door_by_door else source
        problem = Problem(
            source,
            target,
            ones,
            ones,
            ones * NEVER,
            layout.row_capacity,
            reach,
            distances.between_doors,
        )
        plans = (
            best_places(problem, each, problem.capacity),
            Plan(each, places.row[nearest_locations(source, ranked)], ones),
        )
        totals += [evaluate(problem, plan).cost for plan in plans]
    return Travel(*(totals / days).tolist())
