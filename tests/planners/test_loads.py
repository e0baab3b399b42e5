import json
from datetime import datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from crossdock_gui import api, cli
from crossdock_gui.bundled import example_study
from crossdock_gui.planners.consolidation.inputs import read_inputs
from crossdock_gui.planners.consolidation.tariffs import Band, ltl_price
from crossdock_gui.study import settings
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.tables import BASES
from tests.studies import LOADS, LOADS_BASELINE, LOADS_BEST, report, study_of, with_cells

pytestmark = pytest.mark.usefixtures("kernels")
STUDY = study_of(LOADS)
LANES = LOADS["Lane rates"][0]
LTL = ("From", "To", "Up to distance", "From weight", "Rate", "Basis", "Minimum charge", "Discount")
ORDERS = ("Name", "Supplier", "Warehouse", "Weight", "Volume", "LTL cost", "Ship date")
DOCK = {"Cross-docks": [("Name", "X", "Y", "Handling cost per order"), ("Hub", 50, 0, 3)]}


def solve(study, **flags):
    return api.solve("consolidation", study, **{"iterations": 2000, **flags})


def priced(*rows, changes=()):
    plan = {"Load plan": [("Truck", "Position", "Order", "From", "To"), *rows]}
    return api.evaluate("consolidation", study_of(LOADS, DOCK, plan, *changes))


@pytest.mark.parametrize("method", ["search", "full-ip", "restricted-ip"])
def test_every_method_finds_the_plan_worked_by_hand(method):
    result = solve(
        STUDY, method=method, options={} if method == "search" else {"tau": 1, "rho": 50}
    )
    assert (result.cost, result.baseline) == pytest.approx((LOADS_BEST, LOADS_BASELINE))
    assert [
        (row["Order"], row["Load at stop"], row["Unload at stop"])
        for row in report(result, "Manifests")
    ] == [("O1", 1, 4), ("O2", 2, 3)]
    # O1 has 500 for 100, and O2 400 for 80.
    assert [row["Cost"] for row in report(result, "Order costs")] == pytest.approx(
        [214 * 50 / 82, 214 * 32 / 82, 20]
    )


def test_the_worked_tariff():
    bands = zip((0, 500, 1000, 2000, 5000), (60, 50, 40, 32, 25), strict=True)
    study = study_of(
        LOADS,
        {
            "LTL rates": [
                LTL,
                *((None, None, None, *band, "per 100 weight", 95, "60%") for band in bands),
            ],
            "Orders": [
                ORDERS,
                *((f"O{w}", "A", "Z", w) for w in (100, 400, 450, 900, 1700)),
                ("Own", "A", "Z", 9, None, 7),
            ],
        },
    )
    study = study.with_setting(settings.FUEL_SURCHARGE, 0.25).with_setting(
        settings.TRUCK_WEIGHT, 44_000.0
    )
    assert read_inputs(study).problem.orders.ltl_price == pytest.approx(
        [118.75, 120, 125, 200, 320, 7]
    )


MONEY = st.floats(0, 500)
BAND = st.builds(
    Band,
    st.integers(0, 12).map(lambda n: 250.0 * n),
    MONEY,
    st.sampled_from(BASES),
    MONEY,
    st.floats(0, 1),
    st.sampled_from([float("inf"), 3000.0, 3250.0]),
)


@given(st.lists(BAND, min_size=1, max_size=6), st.floats(0, 2000))
def test_an_ltl_price_never_falls_as_weight_rises(bands, distance):
    weights = sorted(max(0, 250 * n + offset) for n in range(14) for offset in (-1, 0, 1, 100))
    prices = [ltl_price(bands, weight, distance) for weight in weights]
    assert prices == sorted(prices)


@pytest.mark.parametrize(
    ("rows", "rate"),
    [
        ([(None, None, 1), ("US", "US", 2)], 2),
        ([("US", "US", 1), ("il", "US", 2)], 2),
        ([("IL", "NJ", 1), ("606", "NJ", 3), ("60", "NJ", 2)], 3),
        ([("606", "07", 1), ("A", "071", 2)], 2),
        ([("A", "US", 3), ("US", "Z", 2), ("A", "US", 4)], 2),
        ([(None, "Z", 1), ("IN", "Z", 5), ("A", "PA", 5)], 1),
    ],
)
def test_the_most_specific_rate_wins_and_then_the_cheaper(rows, rate):
    flat = [(start, end, None, 0, price, "flat") for start, end, price in rows]
    study = study_of(
        LOADS,
        {
            "Lane rates": [LANES, *rows],
            "LTL rates": [LTL, *flat],
            "Orders": [ORDERS, ("O", "A", "Z", 5)],
        },
    )
    problem = read_inputs(study).problem
    assert (problem.rates[problem.lane[0, 1], 0], problem.orders.ltl_price[0]) == (rate, rate)


def test_a_card_that_does_not_reach_so_far_leaves_it_to_a_wider_one():
    rows = [
        ("IL", None, 50, 0, 1, "flat"),
        ("IN", None, 80, 0, 2, "flat"),
        (None, None, 200, 0, 0.01, "per weight and distance"),
        (None, None, 999, 0, 9, "flat"),
    ]
    orders = [ORDERS, ("O1", "A", "Z", 5), ("O2", "B", "Y", 5)]
    problem = read_inputs(study_of(LOADS, {"LTL rates": [LTL, *rows], "Orders": orders})).problem
    assert problem.orders.ltl_price == pytest.approx([5, 2])


def test_an_order_with_no_rate_at_all_is_named_and_never_free():
    unpriced = with_cells(STUDY, "Orders", {(3, "LTL cost"): None})
    result = solve(unpriced)
    assert (result.cost, result.baseline) == (LOADS_BEST, None)
    for study, status in (
        (with_cells(unpriced, "Warehouses", {(2, "X"): 900}), "infeasible"),
        (unpriced.with_setting(settings.MOST_DROPS, 1.0), "no plan found"),
    ):
        result = solve(study)
        assert (result.status, result.cost) == (status, None)
        assert str(result.findings[0]).startswith(
            "Orders, row 3, LTL cost: “O2” from “B” to “Y” has no LTL price"
        )
    assert api.evaluate("consolidation", unpriced).cost is None


def test_an_oversize_order_is_split_and_its_plan_imports_again(tmp_path):
    result = solve(with_cells(STUDY, "Orders", {(2, "Weight"): 2500, (2, "LTL cost"): 2000}))
    assert "split into 2 full loads and a rest of 500 kg" in result.findings[0].message
    assert (result.cost, result.baseline) == pytest.approx(
        (LOADS_BEST + 400, LOADS_BASELINE + 1600)
    )
    assert {row for row in result.study["Load plan"].rows("Part", "Weight") if row[0]} == {
        (1, 1000),
        (2, 1000),
        (3, 500),
    }
    api.save(result.study, tmp_path / "plan.xlsx")
    assert api.evaluate("consolidation", api.load(tmp_path / "plan.xlsx")).cost == pytest.approx(
        result.cost
    )


@pytest.mark.parametrize(("days", "cost"), [(7.0, LOADS_BEST), (3.0, 200 + 300)])
def test_only_orders_of_one_wave_share_a_truck(days, cost):
    dates = (datetime(2026, 3, 2), "2026-03-06", "3.3.2026")
    rows = [
        (*row[:4], None, row[4], date) for row, date in zip(LOADS["Orders"][1:], dates, strict=True)
    ]
    assert (
        solve(
            study_of(LOADS, {"Orders": [ORDERS, *rows]}).with_setting(settings.DAYS_PER_WAVE, days)
        ).cost
        == cost
    )


@pytest.mark.parametrize(
    ("study", "words"),
    [
        (
            STUDY.with_setting(settings.TRUCK_WEIGHT, None),
            "Truck weight limit: This setting is blank",
        ),
        (STUDY.with_setting(settings.DAYS_PER_WAVE, 2.0), "Ship date: Waves go by ship date"),
        (
            study_of(LOADS, {"Orders": [ORDERS, ("O", "A", "Z", 1, 1, 1, "3/4/2026")]}),
            "row 2, Ship date: .* like 2026-03-31",
        ),
        (with_cells(STUDY, "Orders", {(2, "Weight"): 1e12}), "up to 30,000 orders"),
    ],
)
def test_bad_input_names_its_place(study, words):
    with pytest.raises(InputError, match=words):
        solve(study)


def test_a_plan_through_a_cross_dock_pays_handling_minimum_and_fuel():
    changes = {
        "Lane rates": [LANES, (None, None, 1, 60, 0)],
        "Settings": [*LOADS["Settings"], ("Fuel surcharge", 0.5)],
    }
    result = priced(("In", 1, "O1", "A", "Hub"), ("Out", 1, "O1", "Hub", "Z"), changes=[changes])
    assert (result.feasible, result.cost) == (True, 2 * 60 * 1.5 + 3 + 320)
    assert [(row["Up to the minimum"], row["Fuel"]) for row in report(result, "Lane prices")] == [
        (10, 30)
    ] * 2


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([("T", 1, "O1", "A", "Hub")], "“O1” must go from “A” to “Z”"),
        ([("T", 1, "O1", "A", "Y"), ("U", 1, "O1", "Y", "Z")], "no usable cross-dock"),
        (
            [("T", 1, "O1", "A", "Z"), ("T", 2, "O3", "A", "Z"), ("T", 3, "O2", "B", "Y")],
            "carries 1,100 kg, and the limit is 1,000",
        ),
        (
            [("T", 2, "O1", "A", "Z"), ("T", 1, "O2", "B", "Y")],
            "no chain of lanes covers “B” → “A” → “Z” → “Y”",
        ),
        (
            [("T", 1, "O1", "A", "Z"), ("T", 2, "O2", "B", "Hub"), ("U", 1, "O2", "Hub", "Y")],
            "“T” must go from suppliers",
        ),
    ],
)
def test_a_plan_that_breaks_a_rule_says_which(rows, words):
    result = priced(*rows)
    assert not result.feasible
    assert any(words in finding.message for finding in result.findings)


def test_all_ltl_is_a_plan_too(tmp_path, capsys):
    api.save(study_of(LOADS, {"Lane rates": ()}), tmp_path / "in.xlsx")
    assert (
        cli.run(
            [
                "solve",
                "consolidation",
                str(tmp_path / "in.xlsx"),
                "--out",
                str(tmp_path / "out.xlsx"),
            ]
        )
        == 0
    )
    capsys.readouterr()
    assert cli.run(["evaluate", "consolidation", str(tmp_path / "out.xlsx"), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["cost"] == LOADS_BASELINE


def test_the_examples_reports_add_up():
    result = solve(example_study(), iterations=20_000)
    totals = [
        sum(row["Cost"] for row in report(result, name)) for name in ("Order costs", "Ways to ship")
    ]
    trucks, lanes = (
        sum(row["Price"] for row in report(result, name)) for name in ("Truckloads", "Lane prices")
    )
    assert (totals, trucks) == (pytest.approx([result.cost] * 2), pytest.approx(lanes))
    assert result.bound < result.cost < 0.9 * result.baseline
