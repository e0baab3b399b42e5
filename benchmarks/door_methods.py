"""Every doors method, and the paper's two relaxations, on studies of the paper's four sizes."""

import argparse
from collections import defaultdict
from functools import partial
from itertools import chain
from statistics import mean

from benchmarks.docks import SIZES, paper_study
from benchmarks.runs import Job, Run, print_header, print_row, run_jobs
from crossdock_gui.planners.doors.inputs import read_inputs
from crossdock_gui.planners.doors.methods import METHODS
from crossdock_gui.planners.kernel_cache import make_ready
from solvers.control import Control
from solvers.doors.incumbent import Incumbent
from solvers.doors.problem import Problem

_RELAXATION_SECONDS = 300


def relaxations(problem: Problem, *, with_f1: bool) -> tuple[float | None, float, float]:
    """F1's, F2's, and the seconds that F2's took."""
    from solvers.doors.columns.method import relax
    from solvers.doors.programs import DoorsProgram

    incumbent = Incumbent.begun(problem, control := Control(_RELAXATION_SECONDS))
    if not relax(problem, control, incumbent)[1]:
        raise SystemExit("Column generation did not converge.")
    seconds, f1 = control.elapsed(), None
    if with_f1:
        solution = DoorsProgram(problem, strengthened=False).relaxed(
            Control(_RELAXATION_SECONDS), "ipm"
        )
        f1 = None if solution.values is None else solution.bound
    return f1, incumbent.bound, seconds


def _share(values: list[float]) -> str:
    return f"{mean(values):.2%}" if values else "–"


def print_methods(size: str, runs: dict[str, list[Run]], best: list[float]) -> None:
    for method in METHODS:
        if not (own := runs[method.name]):
            print_row(size, f"`{method.name}`", "refused", *"–" * 6)
            continue
        found = [(r.cost, r.bound or 0, b) for r, b in zip(own, best, strict=True) if r.cost]
        above = [cost / least - 1 for cost, _, least in found]
        print_row(
            size,
            f"`{method.name}`",
            f"{len(found)} of {len(own)}",
            f"{mean(cost for cost, _, _ in found):,.0f}" if found else "–",
            f"{mean(bound for _, bound, _ in found):,.0f}" if found else "–",
            _share(above),
            _share(sorted(above)[:1]),
            _share([1 - bound / cost for cost, bound, _ in found]),
            f"{mean(run.seconds for run in own):.1f}",
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sizes", nargs="+", choices=list(SIZES), default=list(SIZES))
    parser.add_argument("--studies", type=int, default=3, help="of each size; thrice that of L")
    args = parser.parse_args()
    make_ready(METHODS[0])
    seconds = {
        "search": 20,
        "exact": 60,
        "column-generation": 60,
        "routes-first": 3,
        "doors-first": 3,
    }
    print_header(
        "Size", "Method", "Plans", "Cost", "Bound", "Over search", "At least", "Gap", "Seconds"
    )
    relaxed = []
    for size in args.sizes:
        studies = [
            partial(paper_study, size, n) for n in range(args.studies * (3 if size == "L" else 1))
        ]
        problems = [read_inputs(study()).problem for study in studies]
        ours, *theirs = (
            [Job(size, "doors", study, method.name, seconds[method.name]) for study in studies]
            for method in METHODS
            if not (method.refusal and method.refusal(problems[0]))
        )
        runs = defaultdict(list)
        for run in chain(
            run_jobs(ours, one_core_each=False), run_jobs(chain(*theirs), one_core_each=True)
        ):
            runs[run.job.method].append(run)
        best = [run.cost or float("nan") for run in runs["search"]]
        print_methods(size, runs, best)
        bounds = [relaxations(p, with_f1=size != "L" or not n) for n, p in enumerate(problems)]
        f1, f2 = (
            [1 - bound / b for own, b in zip(bounds, best, strict=True) if (bound := own[k])]
            for k in (0, 1)
        )
        relaxed.append(
            (size, len(best), _share(f1), _share(f2), f"{max(b[2] for b in bounds):.1f}")
        )
    print()
    print_header("Size", "Studies", "F1's gap", "F2's gap", "Most seconds to converge")
    for row in relaxed:
        print_row(*row)


if __name__ == "__main__":
    main()
