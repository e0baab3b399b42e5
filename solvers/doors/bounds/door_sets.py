"""The bound that links routes and doors: share the loads out among the outbound doors.

A column is all that one door takes. It costs its best routes, plus the least handling that its
loads can have when each supplier docks whole and the near doors hold only a few. The paper's
relaxation knows neither: it spreads every route and every supplier over all the doors.
"""

from collections.abc import Iterator

import numpy as np

from solvers.arrays import Floats, Records
from solvers.control import Control
from solvers.doors.bounds.box import Box
from solvers.doors.bounds.handling import Crossing, rings
from solvers.doors.kernels.door_sets import (
    LOAD,
    PATH,
    RING,
    Ground,
    combine,
    extend,
)
from solvers.doors.kernels.knapsack import PIECE
from solvers.doors.problem import OUTBOUND, Problem
from solvers.doors.room import side_of
from solvers.doors.tours import leg_costs
from solvers.doors.units import Units
from solvers.lp import Entries, Linear

_MOST_LOADS, _MOST_RINGS = 64, 8
_MOST_LOADS_A_DOOR = 9  # on average; with more there are too many sets to list
_FIRST_WIDTH, _MOST_WIDTH = 150, 700_000  # paths kept of each length
_NEW_COLUMNS, _PATHS_AT_ONCE, _MOST_STEPS = 150, 5_000, 60_000_000
_STEPS_A_PATH, _FEW_COLUMNS = 3_000, 10


def suits(problem: Problem) -> bool:
    pallets, room = problem.loads.pallets, side_of(problem, OUTBOUND).pallets.max()
    few = len(pallets) <= _MOST_LOADS and room <= _MOST_LOADS_A_DOOR * pallets.mean()
    return bool(few and Units(problem).usable)


def _least_by_room(by_size: Floats, room: int) -> Floats:
    """Of any routes within each room, from the least value of one route of each size."""
    rest = np.zeros(room + 1)
    for size in range(1, room + 1):
        own = by_size[1 : size + 1]
        rest[size] = min(rest[size - 1], (own + rest[size - 1 :: -1][: len(own)]).min(initial=0))
    return rest


def _cheapest_each(paths: Records) -> Records:
    """Of those with the same loads and the same last one."""
    paths = paths[np.lexsort((paths["cost"], paths["last"], paths["loads"]))]
    first = np.ones(len(paths), bool)
    first[1:] = (np.diff(paths["loads"]) != 0) | (np.diff(paths["last"]) != 0)
    return paths[first]


class DoorPricer:
    def __init__(self, problem: Problem, extra: Floats) -> None:
        self._units, pallets = Units(problem), problem.loads.pallets
        supplier = problem.supplier[problem.loads.consignment]
        loads = np.zeros(len(pallets), LOAD)
        loads["pallets"], loads["size"] = pallets, self._units.sizes
        loads["supplier"], loads["supplier_pallets"] = supplier, problem.supplier_pallets[supplier]
        pieces = np.zeros(len(pallets), PIECE)
        self._ground = Ground(
            leg_costs(problem), loads, np.array(rings(problem, extra)[:_MOST_RINGS], RING), pieces
        )
        self._room = self._units.within(side_of(problem, OUTBOUND).pallets.max())
        self._vehicle = min(self._room, self._units.vehicle)
        self._longer = np.empty(_PATHS_AT_ONCE * len(pallets), PATH)
        self.tolerance = 1e-8 * float(self._ground.legs.max() + pallets.max() * extra.max() + 1)

    def _hopes(self, prizes: Floats) -> tuple[Floats, Floats]:
        """The least change still to come: by a path's size and last load, and by room."""
        ground, sizes = self._ground, np.arange(self._vehicle + 1)
        home = self._units.ways_home(ground.legs, prizes)[: len(sizes)]
        after = sizes[:, None] - ground.loads["size"]
        whole = ground.legs[-1, :-1] - prizes + np.take_along_axis(home, after.clip(0), axis=0)
        rest = _least_by_room(np.where(after < 0, np.inf, whole).min(axis=1), self._room)
        left = rest[self._room - sizes, None]
        return np.array([(home[: len(sizes) - n] + left[n:]).min(axis=0) for n in sizes]), rest

    def _routes(
        self, prizes: Floats, limit: float, width: int, control: Control
    ) -> tuple[Records, float]:
        """Every route of any door whose value is below the limit, which a narrow width lowers."""
        (hopes, rest), count = self._hopes(prizes), len(prizes)
        paths, routes = np.array([(0, 0, 0, 0, 0, 0, count)], PATH), [np.zeros(0, PATH)]
        while len(paths):
            kept = [paths[:0]]
            for first in range(0, len(paths), _PATHS_AT_ONCE):
                if control.should_stop():
                    return paths[:0], -np.inf
                some = paths[first : first + _PATHS_AT_ONCE]
                made = extend(self._ground, prizes, hopes, some, limit, self._longer)
                kept.append(_cheapest_each(self._longer[:made]))
                if sum(map(len, kept)) > 2 * width or first + _PATHS_AT_ONCE >= len(paths):
                    longer = _cheapest_each(np.concatenate(kept)) if len(kept) > 2 else kept[1]
                    if len(longer) > width:
                        limit = min(limit, float(np.partition(longer["hope"], width)[width]))
                    kept = [longer[longer["hope"] < limit]]
            paths, closed = kept[0], kept[0].copy()
            for field in ("cost", "value"):
                closed[field] += self._ground.legs[paths["last"], count]
            closed["hope"] = closed["value"] + closed["handling"] + rest[self._room - paths["size"]]
            closed["last"] = 0
            routes.append(_cheapest_each(closed[closed["hope"] < limit]))
        return np.concatenate(routes), limit

    def price(self, prices: Floats, width: int, control: Control) -> tuple[Records, float]:
        """Doors below 0, and the least value of any. The last price is that of a door."""
        toll = -float(prices[-1])
        routes, limit = self._routes(np.ascontiguousarray(prices[:-1]), -toll, width, control)
        worth = routes["value"] + routes["handling"]
        routes, by_size = (
            routes[np.lexsort((worth, routes["size"]))],
            np.full(self._vehicle + 1, np.inf),
        )
        np.minimum.at(by_size, routes["size"], routes["value"] + routes["handling"])
        first = np.searchsorted(routes["size"], np.arange(self._vehicle + 2))
        found, stack = np.zeros(_NEW_COLUMNS, PATH), np.zeros(len(prices) + 1, PATH)
        rest = _least_by_room(by_size, self._room)
        steps = min(_MOST_STEPS, _STEPS_A_PATH * width)
        whole = combine(self._ground, routes, first, rest, toll, stack, found, 0.0, steps)
        least = min(limit + toll, float(found["hope"].min())) if whole else -np.inf
        return found[found["hope"] < -self.tolerance], least


def door_set_bounds(
    problem: Problem, crossing: Crossing, guess: Floats, control: Control
) -> Iterator[float]:
    """On the whole cost, from a guess at the loads' prices.

    The lists grow longer only when short ones find no better column.
    """
    pricer, program = DoorPricer(problem, crossing.extra), Linear()
    count, doors = len(problem.loads.pallets), len(side_of(problem, OUTBOUND).doors)
    rows = program.add_rows(np.ones(count), 1)
    program.add_rows(-np.inf, doors)
    box, known, width = Box(program, rows, guess), dict[int, float](), _FIRST_WIDTH
    while width <= _MOST_WIDTH and (optimum := program.relax(control)):
        prices = optimum.prices
        found, least = pricer.price(prices, width, control)
        yield crossing.least + float(prices[:-1].sum() + doors * (prices[-1] + least))
        costs = found["cost"] + found["handling"]
        new = costs < [known.get(loads, np.inf) for loads in found["loads"].tolist()]
        known.update(zip(found["loads"][new].tolist(), costs[new].tolist(), strict=True))
        members = found["loads"][new, None] >> np.arange(count, dtype=np.uint64) & np.uint64(1)
        entries = Entries.of((*np.nonzero(members), 1), (np.arange(new.sum()), count, 1))
        program.add_columns(costs[new], entries)
        if new.sum() >= _FEW_COLUMNS:
            continue
        if least < found["hope"].min(initial=0) - pricer.tolerance:
            width *= 3
        elif not (new.any() or box.binds(optimum)):
            return
        box.move_to(optimum, widen=not new.any())
