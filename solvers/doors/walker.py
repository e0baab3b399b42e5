"""What annealing with routes and with direct delivery have in common."""

from abc import ABC, abstractmethod
from typing import NamedTuple

import numpy as np

from solvers.annealing import Score
from solvers.arrays import Floats, Records
from solvers.doors.kernels.dock import PENALTY, Dock
from solvers.doors.kernels.walks import Snapshot
from solvers.doors.problem import Problem
from solvers.jit import private_zeros

_OVERLOADED_DOORS = 0.7


class State(NamedTuple):
    snapshot: Snapshot
    weights: Floats  # of each door's overload, then of the vehicles' and of lateness


def new_snapshot(trucks: int, routes: int = 0, loads: int = 0, splits: bool = False) -> Snapshot:
    doors, sizes, vehicles, stops = (
        private_zeros(n, np.uint32) for n in (trucks, routes, routes, loads)
    )
    pallets, score = (private_zeros(n, np.float64) for n in (loads * splits, 2))
    return Snapshot(doors, sizes, vehicles, stops, pallets, score)


def crossing_spread(problem: Problem) -> float:
    """How much the handling cost of a pallet depends on its doors."""
    return problem.handling_rate * float(problem.crossing_distances.std())


def new_penalty(problem: Problem, weight: float, piece: float, truck: float) -> Records:
    """From a typical weight, and the pallets of the usual piece that moves and of a truck."""
    share = min(0.3, _OVERLOADED_DOORS / problem.door_count)
    # The walks of a small problem are short, so its weights have to learn faster.
    step = np.clip(1.5 / (len(problem.pallets) + len(problem.supplier_pallets)), 0.02, 0.2)
    return np.array([(0.02 * piece, truck, 0.05 * weight, 1e6 * weight, step, share)], PENALTY)


class DockWalker(ABC):
    """One thread's working memory."""

    def __init__(self, dock: Dock, best_met: Snapshot) -> None:
        self.dock = dock
        self.best_met = best_met
        self.random = private_zeros(1, np.uint64)

    @abstractmethod
    def walk(self, steps: int, temperature: float) -> None: ...

    @abstractmethod
    def load(self, state: State) -> None: ...

    @abstractmethod
    def current(self) -> State: ...

    def resume(self, state: State, seed: int) -> None:
        self.random[0] = seed
        self.dock.doors["weight"] = state.weights[: len(self.dock.doors)]
        self.load(state)
        for mine, given in zip(self.best_met, state.snapshot, strict=True):
            mine[:] = given
        self.best_met.score[:] = np.inf

    def best(self) -> tuple[Score, State]:
        snapshot = Snapshot._make(array.copy() for array in self.best_met)
        return Score(*snapshot.score.tolist()), State(snapshot, self.current().weights)
