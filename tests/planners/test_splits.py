"""Oversize consignments. One store is 50 km away, so each trip costs 100 + 2 × 50."""

from dataclasses import replace

import pytest

from crossdock_gui import api, cli
from crossdock_gui.planners import solving
from crossdock_gui.planners.registry import PLANNERS
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.fingerprint import fingerprint
from crossdock_gui.tiny_cases import study_from
from solvers.control import Control, Outcome, Status

pytestmark = pytest.mark.usefixtures("kernels")
DOORS = PLANNERS["doors"]
TRIP, NEAR, FAR = 200, 10, 100
TWO_SMALL_DOORS = [(6, NEAR), (6, NEAR)]
SIX_AND_SIX = 2 * TRIP + 12 * NEAR


def study(pallets, doors=((None, NEAR),), fleet=((10, None),), **more):
    """`doors` has each outbound door's capacity and distance, and `fleet` capacities and counts."""
    outbound = [(f"Out {n}", *door) for n, door in enumerate(doors, start=1)]
    sheets = {
        "Settings": [
            ("Setting", "Value"),
            ("Road factor", 1),
            ("Handling cost per pallet-distance", 1),
        ],
        "Cross-docks": [("Name", "X", "Y"), ("Dock", 0, 0)],
        "Stores": [("Name", "X", "Y"), ("Shop", 30, 40)],
        "Suppliers": [("Name",), ("Mill",)],
        "Vehicles": [
            ("Name", "Capacity", "Count", "Cost per trip", "Cost per distance"),
            *((f"Size {size}", size, count, 100, 1) for size, count in fleet),
        ],
        "Doors": [
            ("Name", "Mode", "Capacity", "X", "Y"),
            ("In", "inbound", None, 0, 0),
            *((name, "outbound", room, 4 * n, 20) for n, (name, room, _) in enumerate(outbound)),
        ],
        "Door distances": [
            ("From door", "To door", "Distance"),
            *(("In", name, distance) for name, _, distance in outbound),
        ],
        "Consignments": [
            ("Name", "Supplier", "Store", "Pallets"),
            *((f"C{n}", "Mill", "Shop", each) for n, each in enumerate(pallets, start=1)),
        ],
    }
    return study_from(sheets | {name.replace("_", " "): rows for name, rows in more.items()})


def solve(case, **options):
    return api.solve("doors", case, iterations=3000, **options)


def parts(result):
    return sorted(filter(None, result.plan_tables[1]["Pallets"]))


def planned(*routes):
    """Each route is its door's number, and its pallets of C1."""
    return {
        "Door_plan": [
            ("Direction", "Name", "Door"),
            ("inbound", "Mill", "In"),
            *(("outbound", f"R{n}", f"Out {door}") for n, (door, _) in enumerate(routes)),
        ],
        "Route_plan": [
            ("Route", "Stop", "Consignment", "Pallets"),
            *((f"R{n}", 1, "C1", pallets) for n, (_, pallets) in enumerate(routes)),
        ],
    }


@pytest.mark.parametrize("method", ["search", "exact", "column-generation"])
@pytest.mark.parametrize("far_door", [[], [(30, FAR)]])
def test_the_split_suits_the_doors(method, far_door):
    result = solve(study([12], TWO_SMALL_DOORS + far_door), method=method)
    assert (result.status, result.cost, parts(result)) == ("optimal", SIX_AND_SIX, [6, 6])


@pytest.mark.parametrize("method", ["routes-first", "doors-first"])
def test_the_sequential_methods_cut_parts_that_the_doors_can_take(method):
    assert solve(study([12], TWO_SMALL_DOORS), method=method).cost == SIX_AND_SIX


def test_the_split_suits_a_mixed_fleet():
    result = solve(study([22], [(None, 0)], fleet=[(10, 1), (6, 2)]))
    assert (result.cost, parts(result)) == (3 * TRIP, [6, 6, 10])


def test_the_parts_fill_the_room_that_other_freight_leaves():
    result = solve(study([12, 6, 6, 6], [(None, 0)]))
    assert (result.status, result.cost, parts(result)) == ("optimal", 3 * TRIP, [4, 4, 4])


def test_fractions_are_split_where_the_limits_are():
    result = solve(study([12.5], [(6.25, NEAR), (6.25, NEAR), (30, FAR)]))
    assert (result.cost, parts(result)) == (2 * TRIP + 12.5 * NEAR, [6.25, 6.25])


def test_a_plan_may_have_any_parts_of_an_oversize_consignment_and_of_no_other():
    thirds = planned((1, 4), (1, 4), (1, 4))
    assert api.evaluate("doors", study([12], **thirds)).status == "feasible"
    whole = api.evaluate("doors", study([12], fleet=[(12, None)], **thirds))
    assert "is in 3 parts, though one vehicle can hold it" in whole.findings[0].message


def test_a_solve_starts_from_a_typed_split_with_an_empty_part():
    case = study([12], **planned((1, 4), (1, 0), (1, 3), (1, 5)))
    prepared = solving.prepare(DOORS, case)
    start = solving.present_plan(prepared)
    result = solving.solve(prepared, DOORS.methods[0], Control(iterations=3000), start)
    assert result.cost == SIX_AND_SIX


def test_tightening_proves_nothing_of_a_poor_split():
    case = study([12], [*TWO_SMALL_DOORS, (30, FAR)], **planned((3, 10), (1, 2)))
    prepared = solving.prepare(DOORS, case)
    start = solving.plan_to_tighten(prepared)
    result = solving.solve(prepared, DOORS.tighten, Control(iterations=500), start)
    assert result.bound == pytest.approx(SIX_AND_SIX)
    assert result.status != "optimal" or result.cost == SIX_AND_SIX


@pytest.mark.parametrize(("pallets", "warned"), [(12, True), (10, False)])
def test_an_exported_program_says_that_it_has_one_split(pallets, warned, tmp_path, capsys):
    api.save(study([pallets]), file := tmp_path / "study.crossdock")
    out = str(tmp_path / "doors.lp")
    assert cli.run(["program", "doors", str(file), "--method", "exact", "--out", out]) == 0
    assert ("Another split may be cheaper" in "".join(capsys.readouterr())) == warned


def pins(*rows):
    return {"Route_pins": [("Route", "Consignment", "Pallets", "Door", "Closed"), *rows]}


@pytest.mark.parametrize(
    ("rows", "cost"),
    [
        ([("Mine", "C1", None, "Out 1")], SIX_AND_SIX),
        ([("Mine", "C1", None, "Out 1", "yes")], SIX_AND_SIX),
        ([("Mine", "C1", 3, "Out 1")], SIX_AND_SIX),
        ([("Mine", "C1", 1, "Out 1", "yes")], 3 * TRIP + 12 * NEAR),
        ([("Mine", "C1", 7)], 2 * TRIP + 7 * FAR + 5 * NEAR),
        ([("Mine", "C1", 3, None, "yes"), ("Yours", "C1", 3), ("Ours", "C1", 3)], 3 * TRIP + 120),
    ],
)
def test_a_pin_holds_its_pallets_on_its_route(rows, cost):
    result = solve(study([12], [*TWO_SMALL_DOORS, (30, FAR)], **pins(*rows)))
    assert (result.feasible, result.cost) == (True, cost)
    assert api.evaluate("doors", result.study).feasible


def test_pins_of_more_than_there_is_are_named():
    with pytest.raises(InputError, match=r"row 3, Pallets: This pins 7 pallets.*only 5 left"):
        solve(study([12], **pins(("Mine", "C1", 7), ("Yours", "C1", 7))))


def test_a_pin_of_any_part_needs_some_pallets_to_be_left():
    with pytest.raises(InputError, match="row 4, Consignment: This and the earlier rows pin more"):
        solve(study([12], **pins(("Any", "C1"), ("Mine", "C1", 6), ("Yours", "C1", 6))))
    assert solve(study([12], **pins(("Mine", "C1", 1e-7)))).cost == SIX_AND_SIX


def test_closed_pins_that_leave_freight_and_no_vehicle_are_named():
    closed = pins(("Mine", "C1", 3, None, "yes"), ("Yours", "C1", 3, None, "yes"))
    result = solve(study([12], fleet=[(10, 2)], **closed))
    assert result.status == "infeasible"
    assert "at least 3 vehicles are needed" in result.findings[0].message


def test_a_small_vehicle_cuts_no_more_parts_than_a_route_can_list():
    result = api.solve(
        "doors", study([300], [(None, 0)], [(33, None), (2, None)]), iterations=10**5
    )
    assert result.cost == 10 * TRIP


def test_what_the_evaluator_lets_pass_a_limit_is_not_called_infeasible():
    result = solve(study([3.3333336] * 3, [(10, 0)], fleet=[(10, 1)]))
    assert (result.feasible, result.cost) == (True, TRIP)


def test_a_stored_proof_for_one_split_is_not_believed():
    """As a released version stored it: optimal at 1,420, with the data's plain fingerprint."""
    case = study([12], [*TWO_SMALL_DOORS, (30, FAR)], **planned((3, 10), (1, 2)))
    held = api.evaluate("doors", case)
    claim = Outcome(Status.OPTIMAL, held.plan, held.cost, held.cost)
    stored = solving.conclude(held.prepared, DOORS.method("exact"), Control(), claim).study
    plain = fingerprint(stored, DOORS.tables, DOORS.settings_for(stored))
    stored = stored.with_run("doors", replace(stored.runs["doors"], inputs=plain))
    result = api.evaluate("doors", stored)
    assert (result.status, result.cost, result.bound) == ("feasible", 1420, None)
    assert not result.out_of_date
