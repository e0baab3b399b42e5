"""What `search` saves over the baseline on generated docks, and how far its seeds end apart."""

import argparse

from benchmarks.generate import dock_study
from crossdock_gui import api

# Stores, suppliers, doors, consignments a store.
SIZES = ((50, 20, 20, 1), (60, 24, 16, 5), (300, 75, 50, 1), (1000, 200, 100, 3))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--seeds", type=int, default=3)
    args = parser.parse_args()
    print(
        "| Stores | Consignments | Doors | Mean cost | Saving | Worst over best "
        "|\n|--:|--:|--:|--:|--:|--:|"
    )
    for stores, suppliers, doors, per_store in SIZES:
        study = dock_study(stores, suppliers, doors, seed=1, per_store=per_store)
        results = [
            api.solve("doors", study, time_limit=args.seconds, seed=n + 1)
            for n in range(args.seeds)
        ]
        costs = [result.cost or float("inf") for result in results]
        mean, baseline = sum(costs) / len(costs), results[0].baseline
        saving = f"{1 - mean / baseline:.1%}" if baseline else "no baseline"
        print(
            f"| {stores:,} | {stores * per_store:,} | {doors} | {mean:,.0f} | {saving} | "
            f"{max(costs) / min(costs) - 1:.2%} |",
            flush=True,
        )


if __name__ == "__main__":
    main()
