import pytest

from crossdock_gui.study import editing, settings, tables
from crossdock_gui.study.checks import check_study
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.fingerprint import fingerprint
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from tests.studies import PLAN, study_of, with_cells


def test_a_rename_follows_through_tables_plans_and_settings():
    study = study_of(PLAN).with_setting(settings.HOME_CROSS_DOCK, "dock")
    for sheet, name in (("Suppliers", "Milk"), ("Doors", "Gate"), ("Cross-docks", "Hub")):
        study = editing.edit_cells(study, sheet, {(0, "Name"): name})
    assert study["Consignments"]["Supplier"] == ("Milk", "Milk", "Bakery", "Bakery")
    assert next(study["Door plan"].rows()) == ("inbound", "Milk", "Gate")
    assert study.text(settings.HOME_CROSS_DOCK) == "Hub"
    assert check_study(study) == []


def test_renaming_onto_another_name_does_not_merge_their_freight():
    study = editing.edit_cells(study_of(), "Suppliers", {(0, "Name"): "Bakery"})
    assert study["Consignments"] == study_of()["Consignments"]


def test_pasting_the_same_names_in_another_order_renames_nothing():
    study = editing.edit_cells(
        study_of(), "Suppliers", {(0, "Name"): "Bakery", (1, "Name"): "Dairy"}
    )
    assert study["Consignments"] == study_of()["Consignments"]


def test_sorting_is_natural_with_blanks_last():
    table = Table.of(tables.DOORS, {"Name": ["Door 10", None, "door 2", "Door 1"]})
    assert editing.sorted_rows(table, "Name", descending=False) == [3, 2, 0, 1]
    assert editing.sorted_rows(table, "Name", descending=True) == [0, 2, 3, 1]


def test_renaming_a_column_moves_its_values_and_overwrites_none():
    table = Table.of(tables.DOORS, {"Name": ["A"], "X": [1.0], "Room": ["80"]})
    assert editing.rename_column(table, "Room", "capacity")["Capacity"] == (80.0,)
    with pytest.raises(InputError, match="has values under “X”"):
        editing.rename_column(table, "Room", "X")


def test_merging_keeps_the_settings_that_the_import_lacks():
    imported = Study().with_setting(settings.ROAD_FACTOR, 1.4)
    merged = editing.merge_tables(study_of(), imported)
    assert (merged.number(settings.ROAD_FACTOR), merged.text(settings.CURRENCY)) == (1.4, "EUR")


def test_the_fingerprint_notices_an_edit_but_not_a_sort():
    study = study_of()
    turned = study.with_tables(study["Doors"].with_rows([3, 2, 1, 0]))
    edited = with_cells(study, "Doors", {(2, "X"): 1})
    before, after_sort, after_edit = (
        fingerprint(s, [tables.DOORS]) for s in (study, turned, edited)
    )
    assert before == after_sort != after_edit
