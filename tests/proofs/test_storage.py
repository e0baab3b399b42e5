from collections import Counter
from itertools import combinations_with_replacement, product
from random import Random

import numpy as np
import pytest

from solvers.storage.plan import Plan, evaluate
from tests.proofs.claims import (
    cheapest_accepted,
    check_claims,
    check_sample,
    kinds_of,
    prepared_from,
    rank,
    settings_sheet,
    solve_and_listen,
)

FLOWS = ("From door", "To door", "Pallets", "Block", "Leaves in block")
ROWS = ("Name", "X1", "Y1", "X2", "Y2", "Width", "Capacity")
OBSTACLES = ("Name", "X1", "Y1", "X2", "Y2")
PINS = ("From door", "To door", "Block", "Leaves in block", "Row", "Zone", "Location", "Pallets")
OUTLINE = [("X", "Y"), (0, 0), (40, 0), (40, 50), (0, 50)]


def random_sheets(random):
    """Up to four pallets and six places. A wall may cut the floor in two."""
    pick, walled = random.choice, random.random() < 0.25
    detail = pick(["row", "zone", "location"])
    doors = {"A": (5, 0), "B": (0, pick([10, 25, 31.7])), "C": (10, 50)}
    doors |= {"D": (30, 0), "E": (40, pick([15, 25])), "F": (35, 50)}
    sides = ["ABC", "DEF"] if walled else ["ABCDEF"]
    blocks = pick([[1], [1], [2], [1, 2], [1, 2, 3]])
    flows = [
        (*random.sample(pick(sides), 2), pallets, block, pick([None, block, block + 1]))
        for pallets in pick([(1, 1, 1), (2, 1, 0), (2, 2), (3, 1), (1, 1, 1, 1)])
        for block in [pick(blocks)]
    ]
    return {
        "Settings": settings_sheet(
            {
                "Storage detail": detail,
                "Zones per row": pick([2, 3]),
                "Storage goal": pick(["total travel", "loading first"]),
            }
        ),
        "Floor outline": OUTLINE,
        "Doors": [("Name", "Mode", "X", "Y"), *((n, "either", *at) for n, at in doors.items())],
        "Storage rows": [
            ROWS,
            ("West", 10, 5, 10, pick([25, 45]), 4, pick([1, 2, 3, 3])),
            ("East", 30, pick([5, 25]), 30, 45, 4, pick([0, 2, 3, 3])),
        ],
        "Obstacles": [OBSTACLES, ("Wall", 19, 0, 21, 50 if walled else pick([3, 40]))],
        "Door flows": [FLOWS, *flows],
    }


def every_plan(problem):
    """Each pallet at any place that has room, so that a flow may be split in any way."""
    places = np.flatnonzero(problem.capacity).tolist()
    spreads = (combinations_with_replacement(places, n) for n in problem.pallets.tolist())
    for chosen in product(*spreads):
        parts = Counter((flow, place) for flow, own in enumerate(chosen) for place in own)
        yield Plan(*np.array([(*part, pallets) for part, pallets in parts.items()]).T)


def random_pins(random, sheets, inputs):
    rows, flows = [], [row for row in sheets["Door flows"][1:] if row[2]]
    for _ in range(random.choice([1, 1, 2])):
        source, target, _, block, leaves = random.choice(flows)
        place = random.randrange(len(inputs.places.row))
        row, number = ("West", "East")[inputs.places.row[place]], inputs.places.number[place] + 1
        pallets = random.choice([0, 1, 1, 1, 2])
        rows.append((source, target, block, leaves, row, int(number), int(number), pallets))
    return {"Storage pins": [PINS, *rows]}


def goal_of(problem, plan):
    evaluation = evaluate(problem, plan)
    return round(float(evaluation.loading.sum()) * problem.loading_first, 8), evaluation.cost


def check_seed(seed):
    random = Random(seed)
    sheets = random_sheets(random)
    inputs = prepared_from("storage", sheets).case.inputs
    problem = inputs.problem
    ranked = rank(every_plan(problem), evaluate, problem)
    ranked.sort(key=lambda each: goal_of(problem, each[1]))
    for pins in ({}, random_pins(random, sheets, inputs)):
        prepared = prepared_from("storage", sheets, pins)
        best = cheapest_accepted(prepared, ranked)
        results = check_claims(prepared, best, 1, goal=lambda each: goal_of(problem, each.plan))
        kinds, plan = kinds_of(results), results[0].plan
        if plan and len(set(plan.flow.tolist())) < len(plan.flow):
            kinds |= {f"split, {kind}" for kind in kinds}
        yield kinds | {f"loading first, {kind}" for kind in kinds if problem.loading_first}


def test_no_accepted_plan_belies_a_claim():
    kinds = ["optimal", "feasible", "proved infeasible", "split, optimal", "loading first, optimal"]
    check_sample(check_seed, 50, [*kinds, "pinned, optimal", "pinned, impossible"])


def hall(goal, rows, doors, flows, *sheets):
    floor = {
        "Settings": settings_sheet({"Storage goal": goal}),
        "Floor outline": OUTLINE,
        "Doors": [("Name", "Mode", "X", "Y"), *((n, "either", *at) for n, at in doors.items())],
        "Storage rows": [ROWS, *rows],
        "Door flows": [FLOWS, *flows],
    }
    return prepared_from("storage", floor, *sheets)


TWO_ROWS = [("West", 10, 5, 10, 45, 4, 1), ("East", 30, 5, 30, 45, 4, 1)]
ONE_PALLET = TWO_ROWS, {"A": (10, 0), "C": (10, 50)}, [("A", "C", 1)]


def test_a_pin_of_no_pallets_holds_even_where_no_forklift_can_go():
    sheets = {
        "Obstacles": [OBSTACLES, ("Wall", 19, 0, 21, 50)],
        "Storage pins": [PINS, ("A", "C", 1, None, "East", None, None, 0)],
    }
    prepared = hall("total travel", *ONE_PALLET, sheets)
    result, _ = solve_and_listen(prepared, prepared.planner.methods[0], 1)
    assert (result.status, result.cost) == ("optimal", 50)


@pytest.mark.parametrize("goal", ["total travel", "loading first"])
def test_a_start_that_beats_the_proved_plan_leaves_no_claim(monkeypatch, caplog, goal):
    prepared = hall(goal, *ONE_PALLET)
    west, east = (Plan(*np.array([[0], [place], [1]])) for place in (0, 1))
    monkeypatch.setattr("solvers.storage.flow.best_places", lambda *_: east)
    result, _ = solve_and_listen(prepared, prepared.planner.methods[0], 1, start=west)
    assert (result.status, result.cost, result.bound) == ("feasible", 50, None)
    assert "above the cost" in caplog.text


def test_rounding_does_not_settle_a_tie_in_loading():
    """Zones lie at thirds of a metre, so two plans of equal loading round to different sums."""
    prepared = hall(
        "loading first",
        [("West", 10, 5, 10, 25, 4, 3), ("East", 30, 5, 30, 25, 4, 14)],
        {"A": (10, 0), "B": (30, 0), "C": (10, 50), "D": (30, 50), "E": (0, 30), "F": (40, 25)},
        [("C", "A", 1), ("B", "A", 2), ("E", "C", 1), ("C", "F", 2), ("A", "D", 1)],
        {
            "Settings": settings_sheet(
                {"Storage goal": "loading first", "Storage detail": "zone", "Zones per row": 6}
            )
        },
    )
    result, _ = solve_and_listen(prepared, prepared.planner.methods[0], 1)
    assert result.status == "optimal"
    assert goal_of(prepared.case.problem, result.plan) == pytest.approx((400 / 3, 1100 / 3))
