"""Direct delivery as a model for annealing: plans to kernel arrays and back."""

import numpy as np

from solvers.annealing import Cooling
from solvers.doors.kernels.dock import new_dock
from solvers.doors.kernels.walks import walk_doors
from solvers.doors.plan import Plan
from solvers.doors.problem import Problem
from solvers.doors.walker import DockWalker, State, crossing_spread, new_penalty, new_snapshot

# Temperatures, as shares of the cost of moving a truck.
_HOT, _COLD = 0.22, 0.009


class DirectModel:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._suppliers = len(problem.supplier_pallets)
        self._pallets = np.concatenate([problem.supplier_pallets, problem.store_pallets])
        trucks, truck_pallets = len(self._pallets), float(self._pallets.mean())
        # A truck with many partners feels their average, which differs less from door to door.
        partners = 2 * len(problem.pallets) / trucks
        scale = truck_pallets * crossing_spread(problem) / np.sqrt(partners) or 1.0
        self.cooling = Cooling(_HOT * scale, _COLD * scale, 10 * trucks**2, 200 * trucks**3)
        self._weight = scale / truck_pallets
        self._penalty = new_penalty(problem, self._weight, truck_pallets, truck_pallets)

    def new_walker(self) -> DockWalker:
        problem, stores = self._problem, self._problem.store + self._suppliers
        dock = new_dock(problem, len(problem.store_pallets), len(problem.pallets), self._penalty)
        owner = np.concatenate([problem.supplier, stores])
        order = np.argsort(owner, kind="stable")
        dock.flows["partner"] = np.concatenate([stores, problem.supplier])[order]
        dock.flows["pallets"] = np.tile(problem.pallets, 2)[order]
        dock.trucks["pallets"] = self._pallets
        dock.trucks["end_flow"] = np.cumsum(np.bincount(owner))
        dock.trucks["first_flow"][1:] = dock.trucks["end_flow"][:-1]
        dock.tally["trucks"] = len(dock.trucks)
        return _DirectWalker(dock, new_snapshot(len(dock.trucks)))

    def state_of(self, plan: Plan) -> State:
        snapshot = new_snapshot(len(self._pallets))
        snapshot.doors[:] = plan.supplier_door + plan.store_door
        return State(snapshot, np.full(self._problem.door_count + 1, self._weight))

    def plan_of(self, state: State) -> Plan:
        doors = tuple(state.snapshot.doors.tolist())
        return Plan(doors[: self._suppliers], store_door=doors[self._suppliers :])


class _DirectWalker(DockWalker):
    def walk(self, steps: int, temperature: float) -> None:
        walk_doors(self.dock, self.best_met, self.random, steps, temperature)

    def load(self, state: State) -> None:
        self.dock.trucks["door"] = state.snapshot.doors

    def current(self) -> State:
        snapshot = new_snapshot(len(self.dock.trucks))
        snapshot.doors[:] = self.dock.trucks["door"]
        return State(snapshot, np.append(self.dock.doors["weight"], 0.0))
