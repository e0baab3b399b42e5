"""The storage planner against Vis and Roodbergen (2008), and its speed on large floors."""

import argparse
import time

from benchmarks.generate import paper_floor_study, shaped_study
from benchmarks.memory import peak_megabytes
from crossdock_gui import api
from crossdock_gui.planners.designs.registry import run_design
from crossdock_gui.planners.floor.writing import rebuild
from crossdock_gui.study import settings
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from solvers.floor.shapes import SHAPES, rows_between_doors
from solvers.storage.days import Day, mean_travel

# The paper's: inbound doors, outbound doors and rows, pallets, optimal and heuristic travel.
TABLE_1 = (
    (25, 25, 1000, 67_704, 92_709),
    (25, 50, 1000, 122_756, 133_960),
    (50, 50, 2000, 222_092, 319_671),
    (50, 75, 2000, 316_645, 376_060),
    (75, 75, 3000, 463_160, 679_427),
    (75, 100, 3000, 593_426, 742_993),
    (100, 100, 4000, 789_403, 1_180_757),
)
OPTIMAL_WITHIN, HEURISTIC_WITHIN = 0.015, 0.04


def print_table(*rows: tuple[object, ...]) -> None:
    lines = [rows[0], ("--:",) * len(rows[0]), *rows[1:]]
    print(*(f"| {' | '.join(map(str, line))} |" for line in lines), "", sep="\n", flush=True)


def table_1(days: int) -> bool:
    rows, holds = [], True
    for inbound, outbound, pallets, optimal, heuristic in TABLE_1:
        layout, modes, _ = rows_between_doors(inbound, outbound, outbound, 25, 6, 50)
        ours = mean_travel(layout, modes, Day(pallets, 0.75), days, seed=1)
        mixed = mean_travel(
            layout, modes, Day(pallets, 0.75, door_by_door=False), max(1, days // 4), seed=1
        )
        off = ours.optimal / optimal - 1, ours.nearest / heuristic - 1
        holds &= abs(off[0]) <= OPTIMAL_WITHIN and abs(off[1]) <= HEURISTIC_WITHIN
        savings = (f"{1 - travel.optimal / travel.nearest:.0%}" for travel in (ours, mixed))
        rows.append(
            (
                f"{inbound} + {outbound}",
                f"{ours.optimal:,.0f}",
                f"{off[0]:+.1%}",
                f"{ours.nearest:,.0f}",
                f"{off[1]:+.1%}",
                *savings,
            )
        )
    print_table(
        (
            "Doors",
            "Optimal (m)",
            "Against the paper",
            "Nearest location (m)",
            "Against the paper",
            "Saving, door by door",
            "Saving, mixed",
        ),
        *rows,
    )
    return holds


def design_table(name: str, study: Study, part: int = 0, **options: float | str) -> Table:
    *_, found = run_design(name, study, options)
    return found.comparisons[part].table


def print_savings(study: Study, part: int, days: int) -> None:
    """One curve of the sensitivity study, in both orders of unloading."""
    in_turn = design_table("sensitivity", study, part, days=days)
    mixed = design_table("sensitivity", study, part, days=max(1, days // 4), unloading="mixed")
    first = next(iter(in_turn.columns))
    print_table(
        (first, *(f"{share:.0%}" for share in in_turn.numbers(first))),
        ("Saving", *(f"{saving:.1%}" for saving in in_turn.numbers("Saving"))),
        ("Saving, mixed", *(f"{saving:.1%}" for saving in mixed.numbers("Saving"))),
    )


def figures_4_to_6(days: int) -> None:
    print_savings(Study(), 0, days)
    print_savings(rebuild(Study(), *rows_between_doors(25, 25, 25, 60, 6, 50)[:2]), 1, days)
    rows = design_table("rows", Study(), days=days)
    travel = dict(
        zip(rows.numbers("Rows").astype(int).tolist(), rows.numbers("Travel").tolist(), strict=True)
    )
    shown = sorted({*range(25, 61, 5), 42, min(travel, key=travel.__getitem__)})
    print_table(("Rows", *shown), ("Travel (m)", *(f"{travel[n]:,.0f}" for n in shown)))


def shapes() -> None:
    rows = []
    for doors in range(50, 301, 25):
        travel = design_table("shape", Study(), doors=doors).numbers("Mean travel")
        rows.append((doors, *(f"{length:.1f}" for length in travel), SHAPES[travel.argmin()]))
    print_table(("Doors", *SHAPES, "Best"), *rows)


def speed() -> None:
    """From checking the study to the priced plan. The first also loads OR-Tools."""
    rows = []
    for floor, study in (
        ("The paper's", paper_floor_study()),
        ("X, doors mixed", shaped_study("X", mixed=True)),
    ):
        for detail, goal in (
            ("row", "total travel"),
            ("location", "total travel"),
            ("location", "loading first"),
        ):
            chosen = study.with_setting(settings.STORAGE_DETAIL, detail).with_setting(
                settings.STORAGE_GOAL, goal
            )
            began = time.perf_counter()
            result = api.solve("storage", chosen, time_limit=120)
            rows.append(
                (
                    floor,
                    detail,
                    goal,
                    result.status,
                    f"{time.perf_counter() - began:.2f}",
                    f"{peak_megabytes():.0f}",
                )
            )
    print_table(("Floor", "Detail", "Goal", "Status", "Seconds", "Most MB so far"), *rows)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--days", type=int, default=40)
    parser.add_argument("--only-speed", action="store_true")
    args = parser.parse_args()
    speed()
    if args.only_speed:
        return 0
    holds = table_1(args.days)
    figures_4_to_6(args.days)
    shapes()
    return int(not holds)


if __name__ == "__main__":
    raise SystemExit(main())
