"""The exact method: the constraint program, solved by OR-Tools' CP-SAT."""

import math
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any

from ortools.sat.python import cp_model

from solvers.control import Control, Outcome, Status
from solvers.incumbent import BestSoFar
from solvers.schedule.incumbent import first_incumbent
from solvers.schedule.plan import Plan
from solvers.schedule.problem import Problem
from solvers.schedule.program import Program
from solvers.schedule.shortfalls import find_shortfalls

_WORKERS = 8  # CP-SAT's neighbourhood searches need as many, however few the cores
_ITERATIONS_A_SECOND = 1_000
_MOST_CONSTRAINTS = 25_000
_PROOF = 1e-5  # a gap that is owed to the rounding of distances


def exact(problem: Problem, control: Control, start: Plan | None = None) -> Outcome[Plan]:
    if find_shortfalls(problem):
        return Outcome(Status.INFEASIBLE)
    incumbent = first_incumbent(problem, control, start)
    if incumbent.plan and not incumbent.settled:
        program = Program(problem, control)
        if not control.should_stop():
            program.hint(incumbent.plan)
            _complete_hint(program.model, control)
        if not control.should_stop():
            _solve(program, control, incumbent)
    return incumbent.outcome


def _run(solver: Any, model: Any, control: Control, listener: Any = None) -> Any:
    solver.parameters.random_seed = control.seed % 2**31
    solver.parameters.catch_sigint_signal = False
    with ThreadPoolExecutor(1, "cp-sat") as pool:
        solving = pool.submit(solver.solve, model, listener)
        while wait([solving], 0.05).not_done:
            if control.should_stop():
                solver.stop_search()
    return solving.result()


def _complete_hint(model: Any, control: Control) -> None:
    """On a large program CP-SAT doesn't get from doors and starts to a first solution by itself."""
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.fix_variables_to_their_hinted_value = True
    solver.parameters.stop_after_first_solution = True
    if _run(solver, model, control) in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        model.clear_hints()
        for n, value in enumerate(solver.response_proto.solution):
            model.add_hint(model.get_int_var_from_proto_index(n), value)


def _solve(program: Program, control: Control, incumbent: BestSoFar[Plan]) -> None:
    class Listener(cp_model.CpSolverSolutionCallback):  # type: ignore[misc]
        def on_solution_callback(self) -> None:
            incumbent.offer(program.plan_of(self))

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = max(_WORKERS, control.threads) if control.threads > 1 else 1
    solver.parameters.absolute_gap_limit = 0
    # Searching the whole of a large program takes over 20 GB, and proves nothing.
    if not control.iterations and len(program.model.proto.constraints) > _MOST_CONSTRAINTS:
        solver.parameters.use_lns_only = not incumbent.score.excess
        solver.parameters.num_workers = control.threads
    if control.iterations:  # one worker, and a measure of work in which the clock has no say
        solver.parameters.num_workers = 1
        solver.parameters.max_deterministic_time = control.iterations / _ITERATIONS_A_SECOND
    solver.best_bound_callback = incumbent.raise_bound
    status = _run(solver, program.model, control, Listener())
    if status == cp_model.INFEASIBLE:
        incumbent.raise_bound(math.inf)
    elif status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        cost, bound = incumbent.score.cost, solver.best_objective_bound
        proved = status == cp_model.OPTIMAL and cost - bound <= _PROOF * cost
        incumbent.raise_bound(max(cost, bound) if proved else bound)
