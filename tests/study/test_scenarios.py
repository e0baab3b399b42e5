import pytest
from hypothesis import given
from hypothesis import strategies as st

from crossdock_gui import api
from crossdock_gui.study import settings
from crossdock_gui.study.editing import edit_cells
from crossdock_gui.study.findings import InputError, Severity
from crossdock_gui.study.scenarios.changes import Change
from crossdock_gui.study.scenarios.managing import add_scenario, delete_scenario, rename_scenario
from crossdock_gui.study.scenarios.viewing import in_scenario, names_in, whole, with_change
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import table_spec
from tests.studies import BEST_COST, NETWORK, PLAN, night, study_of, with_cells

HEADER = "Scenario", "Sheet", "Row", "Column", "Action", "Value"


def changes(study):
    return [row[1:] for row in whole(study)["Scenarios"].rows() if row[1]]


def test_a_corrected_base_reaches_every_scenario():
    busy = with_cells(add_scenario(study_of(), "Busy"), "Consignments", {(2, "Pallets"): 5})
    assert changes(busy) == [("Consignments", "C1", "Pallets", "set", 5)]
    base = with_cells(whole(busy), "Consignments", {(2, "Pallets"): 1, (3, "Pallets"): 3})
    assert base["Consignments"]["Pallets"] == (1, 3, 2, 5)
    assert in_scenario(base, "busy")["Consignments"]["Pallets"] == (5, 3, 2, 5)


def test_changes_find_their_rows_after_a_sort_and_a_rename():
    study = with_cells(
        add_scenario(study_of(NETWORK), "S"),
        "Volumes",
        {(4, "Pallets"): 9, (3, "Supplier"): "Farm"},
    )
    study = with_cells(study, "Suppliers", {(2, "X"): -20})
    base = edit_cells(whole(study), "Suppliers", {(0, "Name"): "A | B"})
    base = base.with_tables(base["Suppliers"].with_rows([1, 0]))
    again = in_scenario(base, "S")
    assert list(again["Suppliers"].rows("Name", "X")) == [("Mill", 0), ("A | B", -20)]
    assert sorted(again["Volumes"].rows("Supplier", "Pallets")) == [("A | B", n) for n in (2, 5, 9)]
    assert api.check(again) == []


def test_a_factor_stays_a_factor():
    study = with_change(
        add_scenario(study_of(), "S"), Change("Consignments", "", "Pallets", "scale", 1.5)
    )
    study = with_cells(study, "Consignments", {(3, "Pallets"): 1})
    base = with_cells(whole(study), "Consignments", {(2, "Pallets"): 2})
    assert in_scenario(base, "S")["Consignments"]["Pallets"] == (3, 1, 3, 7.5)


def test_a_scenario_has_the_bases_plan_until_it_has_its_own(kernels):
    study = add_scenario(study_of(PLAN), "Dear").with_setting(settings.HANDLING_RATE, 1.0)
    assert api.evaluate("doors", study).cost == pytest.approx(34 + 138)
    solved = api.solve("doors", study, iterations=200).study
    assert whole(solved)["Route plan"] == study_of(PLAN)["Route plan"] != solved["Route plan"]
    assert in_scenario(whole(solved), "Dear")["Route plan"] == solved["Route plan"]
    assert api.evaluate("doors", whole(solved)).cost == pytest.approx(BEST_COST)


def test_copy_rename_and_delete():
    first = add_scenario(study_of(), "One").with_setting(settings.ROAD_FACTOR, 2.0)
    second = rename_scenario(add_scenario(first, "Two"), "Other")
    assert (names_in(second), second.number(settings.ROAD_FACTOR)) == (["Base", "One", "Other"], 2)
    assert whole(first) == delete_scenario(second)
    for name in ("base", " ", "ONE"):
        with pytest.raises(InputError, match="name"):
            add_scenario(second, name)
    with pytest.raises(InputError, match="Use Base, One or Other"):
        in_scenario(second, "Two")


@pytest.mark.parametrize(
    ("change", "column", "severity"),
    [
        (("Consignmens", "C1", "Pallets", None, 1), "Sheet", Severity.ERROR),
        (("Settings", "Road facto", None, None, 1), "Row", Severity.ERROR),
        (("Consignments", None, "Store", "scale", 2), "Column", Severity.ERROR),
        (("Consignments", None, "Pallets", "scale", "much"), "Value", Severity.ERROR),
        (("Consignments", "C1", "Pallets", "double", 2), "Action", Severity.ERROR),
        (("Consignments", "C9", "Pallets", "set", 2), "Row", Severity.WARNING),
    ],
)
def test_a_change_that_cannot_be_made_is_named_and_kept(change, column, severity):
    base = study_of({"Scenarios": [HEADER, ("S", *change)]})
    [in_base], [in_own] = api.check(base), api.check(in_scenario(base, "S"))
    assert (in_own.place, in_own.severity) == (f"Scenarios, row 2, {column}", severity)
    assert (in_base.place, in_base.severity) == (in_own.place, Severity.WARNING)
    edited = with_cells(in_scenario(base, "S"), "Consignments", {(3, "Pallets"): 1})
    assert changes(edited)[0] == changes(base)[0]


NAMES = st.sampled_from([None, "A", "a ", "007", "A | B", "|", "(blank)", "=1+1", "2"])
NUMBERS = st.sampled_from([None, 0.0, 0.5, 2.0, "many"])
ROWS = {
    "Volumes": st.tuples(NAMES, NAMES, NUMBERS),
    "Suppliers": st.tuples(NAMES, NUMBERS, NUMBERS),
    "Floor outline": st.tuples(NUMBERS, NUMBERS),
    "Trucks": st.tuples(NAMES, st.just("inbound"), st.sampled_from([None, 0.5, 510.0, 1560.0])),
}


@given(st.sampled_from(list(ROWS)), st.data())
def test_any_edit_comes_back_from_its_changes(tmp_path, name, data):
    before, after = (
        Table.from_rows(table_spec(name), data.draw(st.lists(ROWS[name], max_size=5)))
        for _ in range(2)
    )
    before = before.with_rows(before.filled)
    api.save(
        whole(add_scenario(night().with_tables(before), "S").with_tables(after)),
        path := tmp_path / "s.crossdock",
    )
    order = list if name == "Floor outline" else lambda rows: sorted(rows, key=repr)
    assert order(api.load(path, scenario="S")[name].rows()) == order(after.rows())
    assert api.load(path)[name] == night().with_tables(before)[name]


def varied():
    pins = study_of({"Schedule pins": [("Truck", "Door", "Start"), ("Bakery", "In", "23:35")]})
    study = add_scenario(night().with_tables(pins["Schedule pins"]), "=Late")
    study = with_cells(
        study, "Trucks", {(2, "Arrival"): 1425, (2, "Carrier"): "007", (5, "Name"): "1e3"}
    )
    study = with_cells(study, "Trucks", {(5, "Direction"): "inbound", (5, "Arrival"): 0.5})
    study = with_cells(study, "Schedule pins", {(2, "Start"): 1420})
    return study.with_setting(settings.FUEL_SURCHARGE, 0.1).with_setting(
        settings.SHIFT_START, 1320.0
    )


def test_scenarios_pins_and_runs_survive_save_and_open(kernels, tmp_path):
    study = api.solve("schedule", varied(), iterations=50, seed=7, threads=1).study
    study = api.solve("schedule", whole(study), time_limit=0.2).study
    api.save(in_scenario(study, "=Late"), path := tmp_path / "s.crossdock")
    assert api.load(path) == study
    kept = api.load(path).history[0]
    run = kept.study.runs["schedule"]
    assert (kept.scenario, run.seed, run.iterations, run.threads) == ("=Late", 7, 50, 1)
    assert kept.study.number(settings.SHIFT_START) == 1320
    assert api.evaluate("schedule", kept.study).cost == kept.cost
    assert not api.evaluate("schedule", api.load(path, scenario="=Late")).out_of_date


def test_scenarios_and_pins_survive_export_and_import(tmp_path):
    study, path = varied(), tmp_path / "s.xlsx"
    api.save(whole(study), path)
    for name in ("Base", "=Late"):
        assert api.load(path, scenario=name).tables == in_scenario(study, name).tables
    assert api.load(path, scenario="=Late").tables == study.tables


def test_a_scenarios_workbook_is_a_study_of_its_own(tmp_path):
    api.save(varied(), tmp_path / "s.xlsx")
    assert api.load(tmp_path / "s.xlsx").tables == varied().tables
