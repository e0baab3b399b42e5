"""The paper's route set, from lists of orders that are near each other.

The paper doesn't say in which order neighbours join a cross-dock's list. Here each neighbour in
turn is the second place, and those next in distance follow it, one at a time.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.consolidation.kernels.packing import Bins, pack
from solvers.consolidation.kernels.routes import GROUP
from solvers.consolidation.market import (
    groups_per_truck,
    market_of,
    new_scratch,
    orders_of,
    room_of,
)
from solvers.consolidation.partitioning import Routes
from solvers.consolidation.plan import Kind
from solvers.consolidation.problem import Problem
from solvers.control import Control

_MOST_LOADS = 6_000_000  # over all routes, beyond which the program would not fit in memory


class Recipe(NamedTuple):
    docks: int  # tau
    radius: float  # rho
    by_cost: bool  # insertion by price, or else by distance


class _List(NamedTuple):
    kind: Kind
    dock: int
    orders: Ints


def _neighbours(problem: Problem, place: int, places: Ints, radius: float) -> list[int]:
    """The nearest first."""
    apart = problem.distance[place, places]
    return [
        n
        for n in places[np.argsort(apart, kind="stable")][: (apart <= radius).sum()].tolist()
        if n != place
    ]


def _bearings(problem: Problem, start: int, ends: Ints) -> Floats:
    if problem.points is None:
        return problem.distance[start, ends]  # without positions, the nearest thing to a sweep
    east, north = (problem.points[ends] - problem.points[start]).T
    return np.arctan2(north, east)


def _direct_lists(problem: Problem, radius: float) -> Iterator[_List]:
    orders = problem.orders
    for own, other in ((orders.origin, orders.destination), (orders.destination, orders.origin)):
        places = np.unique(own)
        at = {place: np.flatnonzero(own == place) for place in places.tolist()}
        for place in at:
            later = [n for n in _neighbours(problem, place, places, radius) if n > place]
            for members in (at[place], *(np.append(at[place], at[n]) for n in later)):
                heaviest = members[np.argsort(-orders.weight[members], kind="stable")]
                yield _List(Kind.DIRECT, 0, heaviest)
                yield _List(
                    Kind.DIRECT,
                    0,
                    heaviest[
                        np.argsort(-_bearings(problem, place, other[heaviest]), kind="stable")
                    ],
                )


def _dock_lists(problem: Problem, recipe: Recipe) -> Iterator[_List]:
    orders, nearest = problem.orders, problem.nearest_docks(recipe.docks)
    sides = (
        (Kind.TO_DOCK, orders.origin, problem.most_pickups),
        (Kind.FROM_DOCK, orders.destination, problem.most_drops),
    )
    for n, dock in enumerate(problem.dock.tolist()):
        members = np.flatnonzero((nearest == n).any(axis=1))
        members = members[np.argsort(-orders.weight[members], kind="stable")]
        for kind, own, most in sides:
            places, seen = np.unique(own[members]), set()
            for place in places.tolist():
                near = _neighbours(problem, place, places, recipe.radius)
                companies = (
                    near[first : first + size]
                    for first in range(len(near))
                    for size in range(1, most)
                )
                for company in ([], *companies):
                    if (visited := frozenset([place, *company])) not in seen:
                        seen.add(visited)
                        yield _List(kind, dock, members[np.isin(own[members], list(visited))])


def generate(problem: Problem, recipe: Recipe, control: Control) -> Routes:
    """If `control` ends it, or they grow too many, the routes so far."""
    market, scratch, room, orders = (
        market_of(problem),
        new_scratch(18),
        room_of(problem),
        orders_of(problem),
    )
    count = problem.order_count
    bins = Bins(
        np.zeros(count, np.int64),
        np.zeros(count, np.int64),
        np.zeros((count, 2), np.int64),
        np.zeros((count, groups_per_truck(problem)), GROUP),
        np.zeros(count, np.int64),
        np.zeros(count),
    )
    found: dict[tuple[int, int, frozenset[int]], tuple[float, list[int]]] = {}
    singles = (_List(Kind.DIRECT, 0, np.array([order])) for order in range(count))
    loads = 0
    for lists in (singles, _direct_lists(problem, recipe.radius), _dock_lists(problem, recipe)):
        for kind, dock, members in lists:
            if control.should_stop() or loads > _MOST_LOADS:
                break
            legs = orders[members]
            if kind is not Kind.DIRECT:
                legs["destination" if kind is Kind.TO_DOCK else "origin"] = dock
            used, size = pack(market, scratch, legs, room, bins, recipe.by_cost), len(members)
            loading = members[np.lexsort((bins.rank[:size], bins.bin_of[:size]))].tolist()
            ends = np.bincount(bins.bin_of[:size]).cumsum().tolist()
            for price, begin, end in zip(
                bins.price[:used].tolist(), [0, *ends], ends, strict=False
            ):
                key = kind, dock, frozenset(loading[begin:end])
                if price < found.get(key, (np.inf,))[0]:
                    loads += (end - begin) * (key not in found)
                    found[key] = price, loading[begin:end]
    return Routes(
        problem,
        np.array([key[0] for key in found], int),
        np.array([key[1] for key in found], int),
        np.array([price for price, _ in found.values()]),
        np.cumsum([0, *(len(aboard) for _, aboard in found.values())]),
        np.array([order for _, aboard in found.values() for order in aboard], int),
    )
