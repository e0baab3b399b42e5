"""Every loads method at three sizes from the paper's Table 1, and `search` on a huge week."""

import argparse
from functools import partial
from itertools import chain

from benchmarks.runs import Job, print_header, print_row, run_jobs
from benchmarks.shipments import shipments_study

# Suppliers, warehouses, cross-docks, orders and lanes.
SIZES = ((4, 40, 14, 128, 1389), (98, 46, 14, 507, 7864), (33, 40, 14, 1126, 3073))
LARGE = (300, 80, 14, 10_000, 30_000)
PARTS = ("search", "large", "restricted-ip", "full-ip")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--seconds", type=float, default=60, help="for search")
    parser.add_argument("--paper-seconds", type=float, default=600, help="for the other methods")
    args = parser.parse_args()

    def jobs(part: str, method: str, seconds: float, *sizes: tuple[int, ...]) -> list[Job]:
        wanted = sizes if part in args.parts else ()
        return [
            Job(f"{size[3]:,}", "consolidation", partial(shipments_study, *size), method, seconds)
            for size in wanted
        ]

    ours = jobs("search", "search", args.seconds, *SIZES) + jobs(
        "large", "search", 1.9 * args.seconds, LARGE
    )
    theirs = [
        job for method in PARTS[2:] for job in jobs(method, method, args.paper_seconds, *SIZES)
    ]
    print_header("Orders", "Method", "Cost", "Saves", "Bound", "Trucks", "Seconds", "MB")
    for run in chain(run_jobs(ours, one_core_each=False), run_jobs(theirs, one_core_each=True)):
        print_row(
            run.job.label,
            f"`{run.job.method}`",
            f"{run.cost:,.0f}",
            run.saving(run.cost),
            run.saving(run.bound),
            f"{run.figures['Trucks']:,.0f}",
            f"{run.seconds:.0f}",
            f"{run.megabytes:.0f}",
        )


if __name__ == "__main__":
    main()
