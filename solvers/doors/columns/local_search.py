"""The paper's two variable neighbourhood descents.

In the second, a move is judged with the suppliers docked anew. The paper solves that for every move
and takes the best. We skip those that a bound rules out, and take the first that gains, trying them
in the order of their cost with the suppliers left where they are.
"""

from collections.abc import Callable, Iterable

import numpy as np

from solvers.arrays import Floats
from solvers.control import Control
from solvers.doors.columns.draft import Draft, Move
from solvers.doors.columns.seating import Seating


class LocalSearch:
    def __init__(self, draft: Draft, control: Control, on_better: Callable[[Draft], None]) -> None:
        self._draft, self._control, self._on_better = draft, control, on_better
        self._seating = Seating(draft.problem.supplier_pallets, draft.inbound)
        self._tolerance = 1e-5 * (1 + self._seated(draft.handling({})))

    def _seated(self, costs: Floats) -> float:
        return float(costs[np.arange(len(costs)), self._draft.seats].sum())

    def _descend(self, *neighbourhoods: Callable[[], bool]) -> None:
        while any(not self._control.should_stop() and improve() for improve in neighbourhoods):
            self._on_better(self._draft)

    def first(self) -> None:
        self._descend(self._move_suppliers, lambda: self.take_best(self._draft.reinsertions()))

    def second(self) -> None:
        draft = self._draft
        if self._take_reseated([{}]):
            self._on_better(draft)
        self._descend(
            lambda: self._take_reseated(draft.reinsertions()),
            lambda: self._take_reseated(draft.exchanges()),
            lambda: self._take_reseated(draft.door_trades()),
            lambda: self._take_reseated(draft.door_shifts()),
        )

    def _move_suppliers(self) -> bool:
        draft = self._draft
        seats = self._seating.better_nearby(draft.handling({}), draft.seats, self._tolerance)
        if seats is not None:
            draft.supplier_door = draft.inbound.doors[seats]
        return seats is not None

    def _ranked(self, moves: Iterable[Move]) -> list[tuple[float, float, Floats, Move]]:
        """Each one's change of cost and of driving, and the suppliers' costs after it."""
        draft, ranked = self._draft, []
        before = self._seated(draft.handling({}))
        for move in filter(draft.allows, moves):
            driving, costs = draft.driving(move), draft.handling(move)
            ranked.append((driving + self._seated(costs) - before, driving, costs, move))
        return sorted(ranked, key=lambda each: each[0])

    def take_best(self, moves: Iterable[Move]) -> bool:
        ranked = self._ranked(moves)
        if gains := bool(ranked) and ranked[0][0] < -self._tolerance:
            self._draft.apply(ranked[0][-1])
        return gains

    def _take_reseated(self, moves: Iterable[Move]) -> bool:
        draft, control, now = self._draft, self._control, self._draft.handling({})
        tolls, refund = self._seating.tolls(now, control)
        for change, driving, costs, move in self._ranked(moves):
            below = self._seated(now) - driving - self._tolerance
            unchanged = bool(move) and np.array_equal(costs, now)
            hopeful = not unchanged and (costs + tolls).min(axis=1).sum() - refund < below
            seats = self._seating.best(costs, control, below) if hopeful else None
            if seats is not None:
                draft.supplier_door = draft.inbound.doors[seats]
            if seats is not None or change < -self._tolerance:
                draft.apply(move)
                return True
            if control.should_stop():
                break
        return False
