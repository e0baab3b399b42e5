"""Finding which cross-docks to use, by quick anneals that each keep to some of them.

An anneal can't leave a cross-dock once full trucks meet there, and it tends to settle on too many.
"""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from solvers.annealing import Score
from solvers.arrays import Bools, Ints
from solvers.consolidation.kernels.fleet import Fleet
from solvers.consolidation.walker import LoadWalker, Model
from solvers.control import Control

_LEAST_ORDERS = 40
_STEPS, _STEPS_A_CALL = 30, 128  # the first for each order
_TRIALS_A_DOCK = 3
_LEAST_TURNS = 5  # with time for fewer, the trials would teach little
_DROPS, _ADDS = 0.85, 0.35  # odds


class DockTrials:
    def __init__(self, model: Model, control: Control, on_plan: Callable[[Fleet], None]) -> None:
        self._model, self._control, self._on_plan = model, control, on_plan
        self._random = np.random.default_rng(control.seed)
        self._steps = _STEPS * model.problem.order_count
        self._tried: set[bytes] = set()

    def best_docks(self) -> Bools:
        model, control = self._model, self._control
        every = np.ones(len(model.problem.dock), bool)
        turns = -(-_TRIALS_A_DOCK * len(every) // control.threads)
        if control.iterations is not None:
            turns = min(turns, control.iterations // (self._steps * control.threads))
        if len(every) < 2 or model.problem.order_count < _LEAST_ORDERS or turns < _LEAST_TURNS:
            return every
        walkers = [LoadWalker(model) for _ in range(control.threads)]
        best: tuple[Score, Fleet] | None = None
        with ThreadPoolExecutor(control.threads, "docks") as pool:
            for _ in range(turns):
                within = control if best else control.part(1 / _LEAST_TURNS)
                choices = [
                    self._vary(model.docks_used(best[1])) if best else every for _ in walkers
                ]
                seeds = self._random.integers(2**63, size=len(walkers)).tolist()
                trials = pool.map(self._try, walkers, choices, seeds, [within] * len(walkers))
                if not (found := list(filter(None, trials))):
                    break
                best = min([*found, best or found[0]], key=lambda each: each[0])
                self._on_plan(best[1])
        return model.docks_used(best[1]) > 0 if best else every

    def _vary(self, trucks: Ints) -> Bools:
        """Without one of the docks in use, most likely a small one, or with another, or both."""
        random, used = self._random, trucks > 0
        for _ in trucks:
            docks = used.copy()
            if drops := used.any() and random.random() < _DROPS:
                docks[
                    np.argmin(np.where(used, trucks * random.exponential(size=len(used)), np.inf))
                ] = False
            if not used.all() and (not drops or random.random() < _ADDS):
                docks[random.choice(np.flatnonzero(~used))] = True
            if docks.tobytes() not in self._tried:
                break
        self._tried.add(docks.tobytes())
        return docks

    def _try(
        self, walker: LoadWalker, docks: Bools, seed: int, control: Control
    ) -> tuple[Score, Fleet] | None:
        """None if time ran out."""
        cooling = self._model.cooling
        walker.keep_to(docks).resume(self._model.first_state(), seed)
        for temperature in np.geomspace(cooling.hot, cooling.cold, self._steps // _STEPS_A_CALL):
            if control.should_stop():
                return None
            walker.walk(_STEPS_A_CALL, float(temperature))
        return walker.best()
