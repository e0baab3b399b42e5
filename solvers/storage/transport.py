"""The transportation problem, by OR-Tools' minimum-cost flow.

Thousands of sources times thousands of sinks are too many arcs. A large problem starts with a few
for each source, and gains those that its duals show to be worth having, until there are none: the
answer is then optimal over all arcs.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

from solvers.arrays import Ints

BARRED = 2**58
# The costs from some sources to every sink; `BARRED` where there is no arc.
Costs = Callable[[Ints], Ints]

ARCS_SOLVED_WHOLE = 60_000
_ARCS_ADDED, _RANDOM_ARCS = 6, 8
_NUMBERS_AT_ONCE = 500_000


class Shipment(NamedTuple):
    source: Ints
    sink: Ints
    amount: Ints


class _Arcs(NamedTuple):
    source: Ints
    sink: Ints
    cost: Ints


class _Duals(NamedTuple):
    """An arc's reduced cost is its cost + `source` - `sink`."""

    source: Ints
    sink: Ints


class StoppedError(Exception):
    """The caller asked to stop before the answer was proved."""


def in_chunks(sources: int, sinks: int) -> Iterator[Ints]:
    at_once = max(1, _NUMBERS_AT_ONCE // sinks)
    for first in range(0, sources, at_once):
        yield np.arange(first, min(sources, first + at_once))


class Transport:
    """Supply and demand have the same sum."""

    def __init__(self, supply: Ints, demand: Ints, should_stop: Callable[[], bool]) -> None:
        self._supply, self._demand, self._should_stop = supply, demand, should_stop
        self._random = np.random.default_rng(0)

    def solve(self, goals: list[Costs], start: tuple[Ints, Ints], tie: int) -> Shipment:
        """The best shipment by the first goal, with ties settled by the next.

        `start` is the sources and sinks of arcs over which everything can be shipped. `tie` is
        the most reduced cost that an arc can owe to the rounding of the costs.
        """
        costs = goals[0]
        for later in goals[1:]:
            shipment, duals = self._optimal(costs, start)
            start, costs = shipment[:2], _among_ties(costs, later, duals(), tie)
        return self._optimal(costs, start)[0]

    def _chunks(self) -> Iterator[Ints]:
        for sources in in_chunks(len(self._supply), len(self._demand)):
            if self._should_stop():
                raise StoppedError
            yield sources

    def _optimal(
        self, costs: Costs, start: tuple[Ints, Ints]
    ) -> tuple[Shipment, Callable[[], _Duals]]:
        """The duals come as a function, as a problem that is solved whole seldom needs them."""
        whole = len(self._supply) * len(self._demand) <= ARCS_SOLVED_WHOLE
        arcs = self._first_arcs(costs, start, whole)
        amount = self._flow(arcs)
        duals = _Duals(np.zeros(len(self._supply), np.int64), np.zeros(len(self._demand), np.int64))
        while not whole:
            duals = _duals(arcs, amount, duals)
            better = self._better_arcs(costs, duals)
            if not len(better.cost):
                break
            arcs = _joined([arcs, better])
            amount = self._flow(arcs)
        used = amount > 0
        shipment = Shipment(arcs.source[used], arcs.sink[used], amount[used])
        return shipment, lambda: _duals(arcs, amount, duals)

    def _first_arcs(self, costs: Costs, start: tuple[Ints, Ints], whole: bool) -> _Arcs:
        """Those of `start`, the cheapest, and some at random, which make the duals sensible."""
        found = []
        for sources in self._chunks():
            block = costs(sources)
            chosen = np.full(block.shape, whole)
            if not whole:
                rows = np.arange(len(sources))[:, None]
                chosen[rows, self._least(block)] = True
                chosen[
                    rows, self._random.integers(block.shape[1], size=(len(rows), _RANDOM_ARCS))
                ] = True
                given = (start[0] >= sources[0]) & (start[0] <= sources[-1])
                chosen[start[0][given] - sources[0], start[1][given]] = True
            row, sink = np.nonzero(chosen & (block < BARRED))
            found.append(_Arcs(sources[row], sink, block[row, sink]))
        return _joined(found)

    def _least(self, block: Ints) -> Ints:
        """Each row's least few, with ties broken at random so that rows don't all choose alike."""
        count = min(_ARCS_ADDED, block.shape[1])
        jitter = self._random.random(block.shape, np.float32)
        return np.argpartition(block + jitter, count - 1, axis=1)[:, :count]

    def _better_arcs(self, costs: Costs, duals: _Duals) -> _Arcs:
        """The most promising arcs from each source, and the most promising into each sink."""
        found = []
        for sources in self._chunks():
            block = costs(sources)
            reduced = block + (duals.source[sources, None] - duals.sink)
            chosen = np.zeros(block.shape, bool)
            rows = np.flatnonzero(reduced.min(axis=1) < 0)
            chosen[rows[:, None], self._least(reduced[rows])] = True
            chosen[reduced.argmin(axis=0), np.arange(block.shape[1])] = True
            row, sink = np.nonzero(chosen & (reduced < 0))
            found.append(_Arcs(sources[row], sink, block[row, sink]))
        return _joined(found)

    def _flow(self, arcs: _Arcs) -> Ints:
        if self._should_stop():
            raise StoppedError
        sources, solver = len(self._supply), SimpleMinCostFlow()
        capacity = np.minimum(self._supply[arcs.source], self._demand[arcs.sink])
        unit = max(1, int(np.gcd.reduce(arcs.cost)))  # its time grows with the costs' digits
        numbers = solver.add_arcs_with_capacity_and_unit_cost(
            arcs.source, sources + arcs.sink, capacity, arcs.cost // unit
        )
        solver.set_nodes_supplies(
            np.arange(sources + len(self._demand)), np.concatenate([self._supply, -self._demand])
        )
        if (status := solver.solve()) != solver.OPTIMAL:
            raise ArithmeticError(f"the minimum-cost flow ended with {status}")
        return solver.flows(numbers)


def _joined(parts: list[_Arcs]) -> _Arcs:
    return _Arcs(*map(np.concatenate, zip(*parts, strict=True)))


def _duals(arcs: _Arcs, amount: Ints, guess: _Duals) -> _Duals:
    """OR-Tools gives none, so they are found as shortest paths over the arcs (Bellman and Ford)."""
    of_source, of_sink = guess.source.copy(), guess.sink.copy()
    used = _Arcs(*(array[amount > 0] for array in arcs))
    changed = np.ones(len(of_source), bool)
    while changed.any():
        live = np.flatnonzero(changed[arcs.source])
        np.minimum.at(of_sink, arcs.sink[live], of_source[arcs.source[live]] + arcs.cost[live])
        before = of_source.copy()
        np.minimum.at(of_source, used.source, of_sink[used.sink] - used.cost)
        changed = of_source < before
    return _Duals(of_source, of_sink)


def _among_ties(earlier: Costs, later: Costs, duals: _Duals, tie: int) -> Costs:
    """The optimal shipments use only arcs whose reduced cost is 0, but for rounding."""

    def costs(sources: Ints) -> Ints:
        tight = earlier(sources) + duals.source[sources, None] <= duals.sink + tie
        return np.where(tight, later(sources), BARRED)

    return costs
