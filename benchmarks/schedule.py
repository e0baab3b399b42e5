"""The schedule's `search` for a minute, beside `exact` for ten, both on every core.

`exact` is our own model for CP-SAT. It shows if `search` has got worse, but not how good it is.
"""

import argparse

from benchmarks.runs import Job, print_header, print_row, run_jobs
from benchmarks.shifts import ShiftCase

CASES = (
    ShiftCase(10, 40),
    ShiftCase(30, 120, either=0.4),
    ShiftCase(60, 250, either=1),
    ShiftCase(10, 40, either=0.4, departures="fixed", floor=0.7),
)
_ALLOWED, _MOST_MEGABYTES = 0.005, 2_000


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=60, help="for search; CP-SAT gets tenfold")
    parser.add_argument("--case", type=int, choices=range(1, len(CASES) + 1), help="this one alone")
    parser.add_argument("--search-only", action="store_true", help="leave CP-SAT out")
    args = parser.parse_args()
    seconds, missed = args.seconds, False
    print_header("Case", "Method", "Cost", "Saving", "Against exact", "Seconds", "MB")
    for case in [CASES[args.case - 1]] if args.case else CASES:
        limits = (("exact", 10 * seconds), ("search", seconds))[args.search_only :]
        jobs = (Job(str(case), "schedule", case.study, *limit) for limit in limits)
        runs = list(run_jobs(jobs, one_core_each=False))
        peer, ours = runs[0], runs[-1]
        for run in runs:
            against = f"{run.cost / peer.cost - 1:+.2%}" if run.cost and peer.cost else "–"
            print_row(
                case,
                run.job.method,
                f"{run.cost:,.1f}" if run.cost else "no plan",
                run.saving(run.cost),
                against if run is not peer else "",
                f"{run.seconds:.0f}",
                f"{run.megabytes:,.0f}",
            )
        dearer = ours.cost is None or ours.cost > (1 + _ALLOWED) * (peer.cost or ours.cost)
        missed |= dearer or ours.megabytes > _MOST_MEGABYTES
    return int(missed)


if __name__ == "__main__":
    raise SystemExit(main())
