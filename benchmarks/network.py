"""Every network method on studies like the paper's A, B and C, and `search` on a huge one."""

import argparse
from functools import partial
from itertools import chain

from benchmarks.networks import network_study
from benchmarks.runs import Job, print_header, print_row, run_jobs
from crossdock_gui.planners.network.case import PROMISED

PARTS = ("search", "decomposition", "large", "exact")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--seconds", type=float, default=60, help="for search")
    parser.add_argument("--paper-seconds", type=float, default=600, help="for the other methods")
    args = parser.parse_args()
    ours, theirs = [], []
    for scenario in "CBA":
        study = partial(network_study, scenario)
        if "search" in args.parts:
            ours.append(Job(scenario, "network", study, "search", args.seconds))
        if "decomposition" in args.parts:  # with no minimum lane it is the linear model
            theirs.append(Job(scenario, "network", study, "linear", args.paper_seconds))
            theirs += [
                Job(
                    scenario,
                    "network",
                    study,
                    "decomposition",
                    args.paper_seconds,
                    {"Minimum lane": lane},
                )
                for lane in (400, 800)
            ]
    if "exact" in args.parts:  # it refuses the scenarios themselves
        small = partial(network_study, "C", 40, grid=2)
        theirs.append(Job("C, 40 suppliers", "network", small, "exact", args.paper_seconds))
        ours.append(Job("C, 40 suppliers", "network", small, "search", args.seconds / 6))
    if "large" in args.parts:
        large = partial(network_study, "C", 3000)
        ours.append(Job("C, 3,000 suppliers", "network", large, "search", 1.9 * args.seconds))
    print_header(
        "Study", "Method", "Cost", "Saves", "If trucks ran full", "Bound", "Sites", "Seconds", "MB"
    )
    for run in chain(run_jobs(ours, one_core_each=False), run_jobs(theirs, one_core_each=True)):
        print_row(
            run.job.label,
            " ".join([f"`{run.job.method}`", *map(str, run.job.options.values())]),
            "no plan" if run.cost is None else f"{run.cost:,.0f}",
            run.saving(run.cost),
            f"{run.figures.get(PROMISED.name, 0):.2%}",
            run.saving(run.bound),
            f"{run.figures['Sites']:.0f}",
            f"{run.seconds:.0f}",
            f"{run.megabytes:.0f}",
        )


if __name__ == "__main__":
    main()
