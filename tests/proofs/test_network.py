from itertools import product
from random import Random

import numpy as np
import pytest

from solvers.network.plan import Plan, evaluate
from solvers.network.problem import DIRECT
from tests.proofs.claims import (
    cheapest_accepted,
    check_claims,
    check_sample,
    kinds_of,
    prepared_from,
    rank,
    settings_sheet,
)
from tests.studies import NETWORK

pytestmark = pytest.mark.usefixtures("kernels")
SITES = (
    *("Name", "X", "Y", "Status", "Fixed cost", "Handling cost per pallet"),
    *("Minimum pallets", "Maximum pallets"),
)
PINS = ("Supplier", "Via", "Direct", "Deliveries per cycle", "First day")
OPTIONS = [
    ("decomposition", {"minimum-lane": 6}),
    ("linear", {"shortlist": 1}),
    ("linear", {"bound": "with days"}),
]
# Suppliers, sites, days and frequencies, with a few hundred plans at most.
SIZES = [
    (3, 2, 1, [1]),
    (4, 2, 1, [1]),
    (3, 1, 2, [1, 2]),
    (2, 2, 4, [1, 2]),
    (2, 1, 6, [2, 3]),
    (3, 2, 4, [2]),
    (3, 1, 3, [1, 3]),
]


def random_sheets(random):
    pick, strictness = random.choice, random.choice([0.1, 0.4, 0.9])

    def limit(*values):
        return pick(values) if random.random() < strictness else None

    supplier_count, site_count, days, frequencies = pick(SIZES)
    suppliers, sites = [f"S{n}" for n in range(supplier_count)], ["Hub", "Far"][:site_count]
    warehouses = ["V", "W"][: pick([1, 2])]
    amounts = pick([[0, 2, 3, 5, 14], [0.4, 1.5, 2.5, 7.25], [3.3333334, 6.6666667, 10]])
    volumes = [(*ends, pick(amounts)) for ends in product(suppliers, warehouses)]
    ways = [*product(suppliers, sites + warehouses), *product(sites, warehouses)]
    supplies = list(product(suppliers, [None, *sites], frequencies))
    bands = list(product([30, 500], [2, 4, 8]))
    return {
        "Settings": settings_sheet(
            {
                "Days per cycle": days,
                "Linehaul vehicle": "Truck",
                "Ramp cost": pick([0, 3]),
                "Holding cost per pallet": pick([0, 2, 30]),
                "Workload tolerance": limit(0, 0.1, 0.4, 1),
                "Minimum lane pallets": limit(6, 10),
                "Most cross-docks": limit(1),
            }
        ),
        "Suppliers": [
            ("Name", "X", "Y"),
            *((n, pick([0, 0, 9, 9, 95]), pick([0, 12])) for n in suppliers),
        ],
        "Warehouses": [
            ("Name", "X", "Y", "Capacity"),
            *((n, 100, pick([0, 40]), limit(10, 20, 40)) for n in warehouses),
        ],
        "Cross-docks": [
            SITES,
            *(
                (
                    *(
                        name,
                        pick([5, 5, 60]),
                        pick([5, 5, 5, 300]),
                        limit("open", "open", "closed"),
                    ),
                    *(pick([0, 25]), pick([0, 1]), limit(5, 10, 10), limit(10, 10, 20)),
                )
                for name in sites
            ),
        ],
        "Distances": [
            ("From", "To", "Distance"),
            *((*ends, pick([0, 8, 700])) for ends in random.sample(ways, pick([0, 2]))),
        ],
        "Volumes": [("Supplier", "Warehouse", "Pallets"), ("S0", "V", amounts[1]), *volumes[1:]],
        "Frequencies": [("Deliveries per cycle",), *zip(frequencies)],
        "Vehicles": [
            ("Name", "Capacity", "Cost per trip", "Cost per distance"),
            ("Truck", pick([10, 10, 7.5]), pick([0, 20]), 1),
            *pick([[], [("Van", 3, pick([2, 40]), 0.45)]]),
        ],
        "Pallet rates": [
            ("Up to distance", "Up to pallets", "Price"),
            *((*band, pick([4, 15, 70])) for band in random.sample(bands, pick([0, 2, 5]))),
        ],
        "Purchasing costs": [
            ("Supplier", "Deliveries per cycle", "Cost"),
            *pick([[], [(pick(suppliers), pick(frequencies), pick([-900, -20, 35]))]]),
        ],
        "Supply costs": [
            ("Supplier", "Via", "Deliveries per cycle", "Cost"),
            *((*way, pick([0, 50, 900])) for way in random.sample(supplies, pick([0, 0, 2]))),
        ],
    }


def every_plan(problem):
    choices = [
        (site, mode, day)
        for site in (DIRECT, *range(problem.site_count))
        for mode, frequency in enumerate(problem.frequencies.tolist())
        for day in range(1 if site == DIRECT else problem.days // frequency)
    ]
    for chosen in product(choices, repeat=problem.supplier_count):
        yield Plan(*np.array(chosen).T)


def random_pins(random, inputs):
    problem, pick, rows = inputs.problem, random.choice, []
    for name in random.sample(inputs.suppliers.names, min(len(inputs.suppliers), pick([1, 2]))):
        via, frequency = pick(inputs.sites.names), pick(problem.frequencies.tolist())
        day = random.randint(1, problem.days // frequency)
        ways = [(via,), (None, "yes"), (None, None, frequency), (via, None, frequency, day)]
        rows.append((name, *pick(ways)))
    return {"Network pins": [PINS, *rows]}


def check_seed(seed):
    random = Random(seed)
    sheets = random_sheets(random)
    inputs = prepared_from("network", sheets).case.inputs
    ranked = rank(every_plan(inputs.problem), evaluate, inputs.problem)
    for pins in ({}, random_pins(random, inputs)):
        prepared = prepared_from("network", sheets, pins)
        best = cheapest_accepted(prepared, ranked)
        kinds = kinds_of(check_claims(prepared, best, 6, OPTIONS))
        if best and not pins:
            used = best.plan.site[best.plan.site != DIRECT]
            kinds |= {
                "forced site" if inputs.problem.sites.forced[n] else "chosen site" for n in used
            }
        if (inputs.problem.pallets % 1).any():
            kinds |= {f"fractions, {kind}" for kind in kinds}
        yield kinds


def test_no_accepted_plan_belies_a_claim():
    kinds = ["optimal", "bound", "impossible", "proved infeasible", "fractions, optimal"]
    pinned = ["pinned, optimal", "pinned, bound", "pinned, impossible"]
    check_sample(check_seed, 30, [*kinds, *pinned, "forced site", "chosen site"])


THIRDS = [
    ("Supplier", "Warehouse", "Pallets"),
    ("Farm", "Depot", 3.3333334),
    ("Mill", "Depot", 6.6666667),
]
JUST_UNDER = [THIRDS[0], ("Farm", "Depot", 3.3333333), ("Mill", "Depot", 6.6666666)]
ONCE = {"Frequencies": [("Deliveries per cycle",), (1,)], "Pallet rates": ()}
NEAR_LIMITS = {
    "truck": {"Volumes": THIRDS},
    "warehouse": {
        "Volumes": THIRDS,
        "Warehouses": [("Name", "X", "Y", "Capacity"), ("Depot", 100, 0, 10)],
    },
    "site's maximum": {"Volumes": THIRDS, "Cross-docks": [SITES, ("Hub", 0, 0, None, 0, 0, 0, 10)]},
    "site's minimum": {
        "Volumes": JUST_UNDER,
        "Cross-docks": [SITES, ("Hub", 0, 0, "open", 0, 0, 10)],
    },
    "lane": {
        "Volumes": JUST_UNDER,
        "Settings": [*NETWORK["Settings"], ("Minimum lane pallets", 10)],
    },
    "tolerance": {
        "Volumes": [THIRDS[0], ("Farm", "Depot", 2), ("Mill", "Depot", 4)],
        "Cross-docks": [SITES, ("Hub", 0, 0, "open", 0, 0, 1)],
        "Settings": settings_sheet({"Days per cycle": 2, "Workload tolerance": 0.3333333}),
    },
}


@pytest.mark.parametrize("limit", NEAR_LIMITS)
def test_a_proof_allows_a_limit_the_rounding_that_the_evaluator_does(limit):
    prepared = prepared_from("network", NETWORK, ONCE, NEAR_LIMITS[limit])
    problem = prepared.case.problem
    best = cheapest_accepted(prepared, rank(every_plan(problem), evaluate, problem))
    exact = check_claims(prepared, best, 6)[-1]
    assert (exact.status, exact.cost) == ("optimal", pytest.approx(best.cost))
