from itertools import permutations, product
from random import Random

import numpy as np
import pytest

from solvers.schedule.plan import Plan, evaluate
from tests.proofs.claims import (
    cheapest_accepted,
    check_claims,
    check_sample,
    kinds_of,
    prepared_from,
    priced,
    rank,
    settings_sheet,
)
from tests.studies import NIGHT

pytestmark = pytest.mark.usefixtures("kernels")
TRUCKS = ("Name", "Direction", "Arrival", "Due")
TRANSFERS = ("From truck", "To truck", "Pallets")
MODES = [
    ["inbound", "outbound"],
    ["inbound", "outbound"],
    ["either"],
    ["either", "outbound"],
    ["either", "either"],
    ["inbound", "inbound", "outbound"],
    ["inbound", "outbound", "outbound"],
]


def clock(minutes):
    """So long after 23:30."""
    seconds = round(60 * (minutes + 23.5 * 60)) % 86_400
    return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"


def random_sheets(random):
    pick, modes = random.choice, random.choice(MODES)
    tight = random.random() < 0.25  # so that freight which stays behind may overfill the floor
    small = modes in (["either"], ["inbound", "outbound"])
    ins, outs = pick([(2, 1), (1, 2), *[(2, 2)] * 2 * small])
    inbound, outbound = [f"I{n}" for n in range(ins)], [f"O{n}" for n in range(outs)]
    amounts = pick([[0, 2, 3, 4], [0.1, 0.2, 2.75, 4], [1.3333334, 2.6666667, 4]])
    doors, trucks = [f"D{n}" for n in range(len(modes))], []
    for name in (*inbound, *outbound):
        arrival, stay = (
            pick([0, 0, 5, 12.5, 40]),
            pick([24] if tight else [None, -5, 24, 30, 45, 70]),
        )
        direction = "inbound" if name in inbound else "outbound"
        trucks.append((name, direction, clock(arrival), stay and clock(arrival + stay)))
    measured = [(*ends, pick([0, 33.333, 900])) for ends in permutations(doors, 2)]
    return {
        "Settings": settings_sheet(
            {
                "Departures": "fixed" if tight else pick(["wait", "fixed"]),
                "Floor capacity": 5.3 if tight else pick([None, None, 5.3, 8]),
                "Changeover minutes": pick([0, 10, 10]),
                "Minutes per pallet": pick([1.5, 0.7]),
                "Waiting cost per minute": pick([0, 0.5, 0.5]),
                "Late cost per minute": pick([0, 2]),
                "Missed cost per pallet": pick([0, 1, 50]),
                "Handling cost per pallet-distance": pick([None, 0.01, 0.3]),
            }
        ),
        "Floor outline": [("X", "Y"), (0, 0), (400, 0), (400, 50), (0, 50)],
        "Doors": [
            ("Name", "Mode", "X", "Y"),
            *(
                (name, mode, 10 + 120 * n + pick([0, 7.3]), pick([0, 50]))
                for n, (name, mode) in enumerate(zip(doors, modes, strict=True))
            ),
        ],
        "Door distances": [
            ("From door", "To door", "Distance"),
            *(row for row in measured if random.random() < 0.3),
        ],
        "Trucks": [TRUCKS, *trucks],
        "Transfers": [TRANSFERS, *((*ends, pick(amounts)) for ends in product(inbound, outbound))],
    }


def every_plan(problem, pinned_starts):
    """The trucks in any order and at any doors. Each starts at once, or waits for some event.

    An event is another truck's end, its freight reaching the door, or a pinned start. Any other
    schedule costs no less than one of these, to which its trucks can be moved forward.
    """

    def extended(placed):
        if len(placed) == problem.truck_count:
            yield tuple(placed[n][:2] for n in range(problem.truck_count))
        for truck, door in np.argwhere(problem.allowed).tolist():
            if truck in placed:
                continue
            others = placed.values()
            earliest = max(
                [
                    problem.arrival[truck],
                    *(end if at == door else start for at, start, end in others),
                ]
            )
            events = {earliest, *pinned_starts.get(truck, ()), *(end for _, _, end in others)}
            if problem.outbound[truck]:
                events |= {end + problem.door_travel[at, door] for at, _, end in others}
            for start in events:
                if earliest <= start <= problem.deadline[truck] - problem.duration[truck]:
                    turn = door, start, start + problem.duration[truck]
                    yield from extended(placed | {truck: turn})

    for turns in sorted(set(extended({}))):
        yield Plan(*map(np.array, zip(*turns, strict=True)))


def random_pins(random, sheets):
    pick, rows = random.choice, []
    for name, direction, *_ in random.sample(sheets["Trucks"][1:], pick([1, 1, 2])):
        modes = pick([(direction, "either")] * 9 + [("inbound", "outbound", "either")])
        door = pick([door for door, mode, *_ in sheets["Doors"][1:] if mode in modes])
        start = clock(pick([0, 12.5, 25.25, 40, 40, 61]))
        rows.append((name, *pick([(door, None), (None, start), (door, start)])))
    return {"Schedule pins": [("Truck", "Door", "Start"), *rows]}


def shifted(random, prepared, best):
    """The best schedule's table, with some starts moved by parts of a second or of a minute."""
    table = best.plan_tables[0]
    for _ in range(2):
        cells = {
            (n, "Start"): (start + random.choice([0, 0, -0.3, -0.004, 0.004, 0.3, 7])) % 1440
            for n, start in enumerate(table["Start"])
        }
        yield priced(prepared, table.with_cells(cells))


def check_seed(seed):
    random = Random(seed)
    sheets = random_sheets(random)
    free, pinned = (prepared_from("schedule", sheets, p) for p in ({}, random_pins(random, sheets)))
    starts = {pin.truck: [pin.start] for pin in pinned.case.problem.pins if pin.start is not None}
    problem = free.case.problem
    ranked = rank(every_plan(problem, starts), evaluate, problem)
    for prepared in (free, pinned):
        if best := cheapest_accepted(prepared, ranked):
            rivals = [each for each in shifted(random, prepared, best) if each.feasible]
            best = min([best, *rivals], key=lambda each: each.cost)
        kinds = kinds_of(check_claims(prepared, best, 400))
        if (problem.pallets % 1).any():
            kinds |= {f"fractions, {kind}" for kind in kinds}
        yield kinds


def test_no_accepted_plan_belies_a_claim():
    kinds = ["optimal", "bound", "impossible", "proved infeasible", "fractions, optimal"]
    pinned = ["pinned, optimal", "pinned, bound", "pinned, impossible"]
    check_sample(check_seed, 40, [*kinds, *pinned])


@pytest.mark.parametrize("departures", ["wait", "fixed"])
def test_a_proof_allows_the_floor_the_rounding_that_the_evaluator_does(departures):
    sheets = {
        "Settings": settings_sheet({"Floor capacity": 4, "Departures": departures}),
        "Trucks": [TRUCKS, ("In", "inbound", "8:00"), *((n, "outbound", "8:00") for n in "XYZ")],
        "Transfers": [TRANSFERS, *(("In", name, 1.3333336) for name in "XYZ")],
    }
    prepared = prepared_from("schedule", NIGHT, sheets)
    problem = prepared.case.problem
    best = cheapest_accepted(prepared, rank(every_plan(problem, {}), evaluate, problem))
    assert check_claims(prepared, best, 400)[-1].status == "optimal"
