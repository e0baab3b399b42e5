"""All the bounds that suit a problem, the quickest first."""

from collections.abc import Iterator, Sequence
from itertools import islice

import numpy as np

from solvers.control import Control
from solvers.doors.bounds import cover, cuts, door_sets
from solvers.doors.bounds.handling import direct_bound, plain_crossing, priced_crossing
from solvers.doors.bounds.simple import least_routing
from solvers.doors.bounds.store_sets import store_set_bounds
from solvers.doors.kernels.knapsack import PIECE, best_fill
from solvers.doors.pricing import RoutePricer
from solvers.doors.problem import Problem
from solvers.doors.room import Fleet
from solvers.doors.tours import Stops

_MOST_STEPS, _COUNTED_STEPS = 1_000, 60  # of each method; the second where the clock has no say
_FIRST_CUTS_SHARE, _COVER_SHARE = 0.15, 0.8


def bounds(problem: Problem, control: Control, routes: Sequence[Stops] = ()) -> Iterator[float]:
    """Each is valid, though not each is better than the last. `routes` are those of a good plan."""
    steps = _COUNTED_STEPS if control.iterations else _MOST_STEPS
    crossing = priced_crossing(problem, control.part(0.3))
    yield crossing.least + least_routing(problem)
    if problem.delivery is None:
        yield direct_bound(problem, crossing, control)
        if crossing.least > (plain := plain_crossing(problem)).least:
            yield direct_bound(problem, plain, control)
        yield from islice(store_set_bounds(problem, crossing, control), steps)
        return

    def routing(source: Iterator[float], share: float) -> Iterator[float]:
        turn = control.part(share)
        while not turn.should_stop() and (bound := next(source, None)) is not None:
            yield crossing.least + bound

    few_stores = len(problem.store_pallets) <= cuts.MOST_STORES
    by_cuts = islice(cuts.cut_bounds(problem, control), steps * few_stores)
    yield from routing(by_cuts, _FIRST_CUTS_SHARE)
    # The bounds that price routes take the loads as given, so they would hold for one split only.
    suits_cover = len(problem.pallets) <= cover.MOST_LOADS and not problem.has_oversize
    if suits_cover and not control.should_stop():
        fewest = int(Fleet(problem).routes_for(problem.pallets.sum()))
        master = cover.Cover(problem, RoutePricer(problem), fewest, routes)
        yield from routing(islice(master.bounds(control), steps), _COVER_SHARE)
        if door_sets.suits(problem):
            linked = door_sets.door_set_bounds(problem, crossing, master.prices, control)
            yield from islice(linked, steps)
    yield from routing(by_cuts, 1)


def warm_up(problem: Problem) -> None:
    """Compile the kernels, or load them from the cache."""
    max(bounds(problem, Control(iterations=1)))
    best_fill(np.zeros(1, PIECE), 1.0, 1.0, 1)
