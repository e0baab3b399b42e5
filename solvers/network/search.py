"""The default method: a tournament of iterated local searches on the true cost.

Many chains begin on a smooth cost, on which sites and lanes are quickly judged. Round by round
the cost gets truer, the anneals longer, and the chains fewer. Where an integer program stands a
chance of a proof, one core runs it meanwhile.
"""

import math
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from functools import partial
from typing import NamedTuple

import numpy as np

from solvers.control import Control, Outcome
from solvers.network.baseline import baseline
from solvers.network.bound import relax
from solvers.network.chain import Chain, Ground, Manner
from solvers.network.costs import CostTable, cost_table
from solvers.network.incumbent import Incumbent
from solvers.network.plan import Plan, evaluate
from solvers.network.problem import DIRECT, Problem, Sites
from solvers.network.seating import Design, Stir, freight_of
from solvers.network.shortlist import best_linear_costs, locate
from solvers.network.tariff import Tariff


class _Round(NamedTuple):
    share: float  # of the whole budget
    chains: float  # as a share of the first round's
    manner: Manner


_ROUNDS = [
    _Round(0.10, 1, Manner("smooth", 20, (1.5, 0.2), 0.3)),
    _Round(0.28, 1, Manner("rough", 60, (1.2, 0.2), 0.15, 0.1)),
    _Round(0.24, 1 / 2, Manner("true", 250, (0.8, 0.1), 0.1, 0.4)),
    _Round(0.16, 1 / 4, Manner("true", 400, (0.6, 0.1), 0.1, 0.5)),
    _Round(0.12, 1 / 8, Manner("true", 600, (0.3, 0.05), 0.1, 0.7)),
    _Round(0.10, 0, Manner("true", 1500, (0.1, 0.02), 0.1, 1.0)),
]
_BOUND_SHARE = 0.08
_MOST_CHAINS = 32
_SECONDS_A_CHAIN, _KICKS_A_CHAIN = 0.025, 25  # for each supplier, over all rounds
_AMPLE_KICKS = 15  # for each supplier in a round; so tiny studies finish early
_MOST_CHOICES_TO_PROVE, _MOST_LINEAR_CHOICES_TO_PROVE = 2_000, 60_000


def search(problem: Problem, control: Control, start: Plan | None = None) -> Outcome[Plan]:
    """The result is never dearer than the baseline, nor than `start` if that is feasible."""
    incumbent, direct = Incumbent(problem, control), baseline(problem)
    for plan in filter(None, (direct, start)):
        incumbent.offer(plan)
    if (table := cost_table(problem, control)) is None:
        return incumbent.outcome
    bounding = control if control.iterations else control.part(_BOUND_SHARE)
    relaxation = relax(table, evaluate(problem, direct).cost, bounding)
    incumbent.raise_bound(relaxation.bound)
    linear = best_linear_costs(table, relaxation.stock_price).astype(np.float32)
    freight = freight_of(table, relaxation.stock_price)
    ground = Ground(table, freight, linear, relaxation.stock_price, _scale(table, linear, control))
    with ThreadPoolExecutor(control.threads, "network") as pool:
        _Tournament(ground, incumbent, control, pool).play()
    return incumbent.outcome


def _scale(table: CostTable, linear: np.ndarray, control: Control) -> float:
    """The larger of a typical linehaul truck's cost and a supplier's loss at its second-best way."""
    problem = table.problem
    sites = (
        locate(table, linear, np.zeros(problem.site_count), control)
        or np.flatnonzero(problem.usable).tolist()
    )
    if not sites:
        return float(np.abs(linear[DIRECT]).mean()) / 20 or 1.0
    ranked = np.sort(linear[[*sites, DIRECT]], axis=0)
    regret = (ranked[1] - ranked[0])[np.isfinite(ranked[1])]
    return (
        float(max(problem.truck_cost[sites].mean(), np.median(regret) if len(regret) else 0)) or 1.0
    )


class _Tournament:
    def __init__(
        self, ground: Ground, incumbent: Incumbent, control: Control, pool: ThreadPoolExecutor
    ) -> None:
        self._ground, self._problem = ground, ground.table.problem
        self._incumbent, self._control, self._pool = incumbent, control, pool
        self._random = np.random.default_rng(control.seed)
        self._stride = self._problem.days // self._problem.working_days(self._problem.frequencies)
        self._proof: Future[None] | None = None

    def play(self) -> None:
        control, suppliers = self._control, self._problem.supplier_count
        if control.iterations is None:
            affordable = control.remaining() * control.threads / (_SECONDS_A_CHAIN * suppliers)
        else:
            affordable = control.iterations / (_KICKS_A_CHAIN * suppliers)
        field, share_left = min(affordable, _MOST_CHAINS, suppliers), 1.0
        ranked: list[Design] = []
        for round_ in _ROUNDS:
            if control.should_stop() or self._incumbent.settled:
                break
            workers = control.threads - bool(self._proof and not self._proof.done())
            count = workers * max(1, round(field * round_.chains / workers))
            starts = self._starts(ranked[: count if round_.chains else 1], count, round_.manner)
            ranked = self._play_round(round_, starts, workers, min(1, round_.share / share_left))
            share_left -= round_.share
            if round_ is _ROUNDS[0]:
                self._try_to_prove()
        if self._proof:
            self._proof.result()

    def _starts(self, ranked: list[Design], count: int, manner: Manner) -> list[Design | None]:
        """The incumbent joins if it is better, as it may be the user's or the integer program's."""
        if not ranked:
            return [None] * count
        incumbent, forced = (
            self._incumbent,
            self._problem.sites.fixed_cost[self._problem.sites.forced].sum(),
        )
        excess, cost = ranked[0].score
        if incumbent.plan and incumbent.score < (excess, cost + forced - 1e-7 * abs(cost)):
            site, mode, first_day = incumbent.plan
            if not incumbent.score.excess:
                beyond = np.zeros_like(ranked[0].excess)
                ranked = [
                    Design(
                        site, mode, first_day // self._stride, incumbent.score.cost - forced, beyond
                    ),
                    *ranked,
                ]
        return [ranked[n % len(ranked)] for n in range(count)]

    def _play_round(
        self, round_: _Round, starts: list[Design | None], workers: int, share: float
    ) -> list[Design]:
        control, ends = self._control, self._control.part(share).time_limit
        kicks = _AMPLE_KICKS * (self._problem.supplier_count + 10.0)
        if control.iterations is not None:
            kicks, ends = math.ceil(round_.share * control.iterations / len(starts)), math.inf

        def play(n: int, seed: int) -> Design | None:
            began = control.elapsed()
            seconds = (ends - began) / math.ceil((len(starts) - n) / workers)

            def progress(done: int) -> float:
                if control.iterations is None and self._incumbent.settled:
                    return 1
                return max(done / kicks, (control.elapsed() - began) / max(seconds, 1e-9))

            return self._play_chain(starts[n], round_.manner, seed, progress)

        seeds = self._random.integers(2**62, size=len(starts)).tolist()
        found = self._pool.map(play, range(len(starts)), seeds)
        return sorted(
            (design for design in found if self._offer(design)), key=lambda design: design.score
        )

    def _play_chain(
        self, start: Design | None, manner: Manner, seed: int, progress: Callable[[int], float]
    ) -> Design | None:
        ground, control = self._ground, self._control
        if control.should_stop():
            return None
        chain = Chain(ground, seed)
        if start is None:
            trucks = np.random.default_rng(seed).uniform(0.3, 1.5) * self._problem.truck_cost.sum(
                axis=1
            )
            begun: Stir | Design = chain.begin(locate(ground.table, ground.linear, trucks, control))
        else:
            begun = start if manner.costs == "true" else Stir.of(start, everyone=True)
        best = chain.run(begun, manner, progress, control)
        return (
            best if best is None or manner.costs == "true" else chain.finish(Stir.of(best), control)
        )

    def _offer(self, design: Design | None) -> bool:
        if design:
            self._incumbent.offer(Plan(design.site, design.mode, design.phase * self._stride))
        return design is not None

    def _try_to_prove(self) -> None:
        from solvers.network.exact import solve_whole
        from solvers.network.programs import Model

        problem, incumbent, control = self._problem, self._incumbent, self._control
        assert incumbent.plan
        best = evaluate(problem, incumbent.plan)
        choices = problem.supplier_count * problem.usable.sum() * len(problem.frequencies)
        if problem.pattern_choices <= _MOST_CHOICES_TO_PROVE:
            model = Model.TRUE
        elif (
            choices <= _MOST_LINEAR_CHOICES_TO_PROVE
            and best.cost - best.linear_cost <= 0.2 * (best.cost - incumbent.bound)
            and problem.tolerance is None
        ):
            model = Model.LINEAR
        else:
            return
        prove = partial(solve_whole, self._ground.table, model, incumbent)
        if incumbent.settled:
            return
        if control.threads > 1 and control.iterations is None:
            self._proof = self._pool.submit(prove, control)
        else:
            prove(control.part(0.5))


def warm_up() -> None:
    """Compile the kernels, or load them from the cache, on the smallest problem."""
    one, square = np.ones(1), np.ones((1, 1))
    sites = Sites(one, one, 0 * one, one, np.zeros(1, bool), np.zeros(1, bool))
    problem = Problem(
        square,
        1,
        np.ones(1, int),
        Tariff(one, one, one, one),
        0,
        sites,
        square,
        square,
        square,
        one,
        square,
    )
    table = cost_table(problem, Control())
    assert table
    chain = Chain(Ground(table, freight_of(table, one), best_linear_costs(table, one), one, 1), 1)
    chain.finish(chain.begin([0]), Control())
