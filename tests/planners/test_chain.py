import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from crossdock_gui import api, cli
from crossdock_gui.bundled import example_study
from crossdock_gui.planners.chain.link import whole_pallets
from crossdock_gui.planners.chain.registry import hand_on
from crossdock_gui.study import settings
from crossdock_gui.study.findings import InputError, Severity
from tests.studies import PLAN, night, study_of, with_cells

pytestmark = pytest.mark.usefixtures("kernels")


def solved(planner, study):
    assert [f for f in api.check(study) if f.severity is Severity.ERROR] == []
    result = api.solve(planner, study, iterations=3000)
    assert result.feasible
    return result


def pallets(study, table):
    return study[table].numbers("Pallets").sum()


@given(st.lists(st.floats(0, 40), min_size=1, max_size=30).map(np.array))
def test_rounding_keeps_the_total_and_moves_nothing_by_a_whole_pallet(amounts):
    whole = whole_pallets(amounts)
    assert abs(whole.sum() - amounts.sum()) <= 0.5 + 1e-6
    assert np.abs(whole - amounts).max() < 1


def test_the_example_goes_from_network_to_storage_and_the_pallets_add_up():
    network = solved("network", example_study())
    [workload] = [table for table in network.reports if table.name == "Daily workload"]
    site, _, total = max(workload.rows("Site", "Day", "Pallets"), key=lambda row: row[2])
    total = round(total)

    study = hand_on(network, {}).study
    assert (study.text(settings.HOME_CROSS_DOCK), pallets(study, "Consignments")) == (site, total)
    assert set(study["Consignments"]["Store"]) <= set(study["Warehouses"]["Name"]) & set(
        study["Stores"]["Name"]
    )
    study = hand_on(solved("doors", study), {}).study
    assert (pallets(study, "Transfers"), pallets(study, "Door flows")) == (total, total)
    study = hand_on(solved("schedule", study), {}).study
    assert pallets(study, "Door flows") == total
    assert pallets(solved("storage", study).study, "Storage plan") == total


def test_the_examples_floor_has_room_for_what_its_other_plans_hand_on():
    for planner in ("doors", "schedule"):
        assert solved("storage", hand_on(solved(planner, example_study()), {}).study).feasible


def test_a_schedule_keeps_the_doors_when_they_are_handed_on_pinned():
    doors = api.evaluate("doors", study_of(PLAN))
    assert not hand_on(doors, {}).study["Schedule pins"].filled
    schedule = api.solve(
        "schedule", hand_on(doors, {"doors": "pinned"}).study, iterations=200
    ).study
    assert {*schedule["Schedule plan"].rows("Truck", "Door")} == {
        r[1:] for r in PLAN["Door plan"][1:]
    }


def test_a_load_plans_cross_dock_gives_a_shift():
    loads = solved("consolidation", example_study())
    [volumes] = [table for table in loads.reports if table.name == "Cross-dock volumes"]
    weight, inbound = max(volumes.rows("Weight", "Trucks in"))
    study = hand_on(loads, {"weight-per-pallet": "100"}).study
    assert pallets(study, "Transfers") == round(weight / 100)
    assert study["Trucks"]["Direction"].count("inbound") == inbound
    solved("schedule", study)


def test_a_large_supplier_sends_several_trucks_over_the_window():
    answers = {"Pallets per truck": 6, "First arrival": "23:00", "Arrival window": 2}
    study = hand_on(api.evaluate("doors", study_of(PLAN)), answers).study
    assert list(study["Transfers"].rows()) == [
        ("Dairy", "Town", 6),
        ("Bakery, truck 1", "Town", 2),
        ("Bakery, truck 1", "Coast", 4),
        ("Bakery, truck 2", "Coast", 1),
    ]
    assert study["Trucks"]["Arrival"] == (1380, 1440, 1500, 1500, 1560)


def test_freight_that_misses_its_truck_stays_in_storage():
    study = with_cells(night(), "Trucks", {(4, "Due"): 35}).with_setting(
        settings.DEPARTURES, "fixed"
    )
    flows = hand_on(solved("schedule", study), {"Block length": 20}).study["Door flows"]
    assert list(flows.rows()) == [("In", "Out", 10, 1, 4), ("In", "Out", 4, 2, None)]


def test_the_command_line_hands_on_and_refuses_a_broken_plan(tmp_path):
    api.save(study_of(PLAN), source := tmp_path / "a.crossdock")
    assert (
        cli.run(["chain", "doors", str(source), "--out", str(source), "--option", "turnaround=60"])
        == 0
    )
    assert pallets(api.load(source), "Transfers") == 13
    with pytest.raises(InputError, match="breaks rules"):
        hand_on(
            api.evaluate("doors", with_cells(study_of(PLAN), "Vehicles", {(2, "Capacity"): 6})), {}
        )
