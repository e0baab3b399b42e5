import openpyxl
import pytest
from PySide6.QtCore import QTimer

from crossdock_gui import api
from crossdock_gui.bundled import example_study
from crossdock_gui.study import settings
from crossdock_gui.ui import theme
from crossdock_gui.ui.pages.schedule.shown import Item
from crossdock_gui.ui.widgets.form_dialog import FormDialog
from tests.studies import night, with_cells

HOUR = 3600


@pytest.fixture
def page(analyst):
    page = analyst.window.schedule_page
    analyst.open(api.solve("schedule", night(), iterations=200).study, page)
    return page


def keys_in(scene, colour):
    return [key for boxes in scene.boxes if boxes.fill == colour for key in boxes.keys]


def test_the_example_solves_and_every_truck_has_a_bar(analyst):
    page = analyst.window.schedule_page
    analyst.open(example_study(), page)
    assert "Solve" in page.view.gantt.shown.note
    analyst.solve(page)
    assert page.result.saving > 0
    assert not page.result.findings
    assert sorted(label.text for label in page.view.gantt.shown.labels) == sorted(
        analyst.study["Trucks"]["Name"]
    )


def test_waiting_and_lateness_are_marked(page):
    scene, colours = page.view.gantt.shown, theme.current()
    assert keys_in(scene, colours.series[1]) == [Item("truck", 1), Item("truck", 2)]
    assert keys_in(scene, colours.error) == [Item("truck", 2)]


def test_a_click_on_a_truck_shows_its_transfers_and_its_row(analyst, page):
    analyst.drag(page.view.gantt, (24.4 * HOUR, -1.4))
    assert page.details.details.title == "Town"
    assert page.details.details.lines == [
        ("Dairy", "10", "In, 16 min to spare"),
        ("Bakery", "4", "In, just in time"),
    ]
    assert [line.points[:, 0].tolist() for line in page.view.gantt.shown.lines] == [
        [23 * HOUR + 55 * 60, 24 * HOUR + 13 * 60],
        [24 * HOUR + 11 * 60, 24 * HOUR + 13 * 60],
    ]
    assert list(page.tabs.plan.view.selected_block()[0]) == [2]
    analyst.click_cell(page.tabs.plan.view, 0, 0)
    assert page.view.selection == Item("truck", 0)


def test_the_replay_docks_trailers_and_moves_their_freight(analyst, page):
    def at(minutes):
        page.view.player.slider.setValue(23 * HOUR + 60 * minutes)
        scene = page.view.floor.shown
        waiting = len(keys_in(scene, theme.current().series[1]))
        return [label.text for label in scene.labels], len(scene.spots[0].keys), waiting

    assert [at(minutes) for minutes in (31, 44, 72, 104)] == [
        (["Dairy"], 0, 0),
        (["Dairy"], 1, 4),
        ([], 0, 14),
        ([], 0, 0),
    ]
    analyst.click(page.view.player.button)
    analyst.wait_until(lambda: 23.5 * HOUR < page.view.player.now < 24 * HOUR)
    analyst.window.show_page(analyst.window.data_page)
    assert not page.view.player.playing


def test_a_schedule_that_no_longer_fits_is_still_drawn(analyst, page):
    study = with_cells(analyst.study, "Trucks", {(2, "Arrival"): 1425})
    study = study.with_tables(study["Schedule plan"].with_rows([0, 2]))
    analyst.document.edit("edit", study.with_setting(settings.DEPARTURES, "fixed"))
    analyst.settle()
    assert [label.text for label in page.view.gantt.shown.labels] == ["Dairy", "Town"]
    assert "Breaks a rule" in [entry.text for entry in page.view.gantt.shown.legend]


def test_carriers_and_doors_each_get_a_sheet(analyst, page, tmp_path):
    for report in ("Appointments", "Door lists"):
        analyst.menu(f"files.exports.lists {report}", tmp_path / f"{report}.xlsx")
        analyst.settle()
    carriers, doors = (
        openpyxl.load_workbook(tmp_path / f"{n}.xlsx") for n in ("Appointments", "Door lists")
    )
    assert [[cell.value for cell in sheet["B"][1:]] for sheet in carriers] == [
        ["Bakery"],
        ["Dairy", "Town"],
    ]
    assert (doors.sheetnames, doors["Out"]["H2"].value) == (["In", "Out"], "In (14)")


def test_the_stress_test_runs_from_the_menu(analyst, page):
    analyst.menu("planning.stress_schedule")
    [dialog] = page._dialogs.values()
    analyst.click(dialog.panel.run_button)
    analyst.settle()
    assert [view.chart.title for view in dialog.panel.views] == [
        "Spread of lateness",
        "Trucks that cause it",
    ]


def test_handing_the_plan_on_is_one_step_for_undo(analyst, page):
    before = analyst.study
    QTimer.singleShot(0, lambda: page.findChild(FormDialog).accept_button.click())
    analyst.click(page.link_button)
    assert analyst.study["Door flows"].numbers("Pallets").sum() == 14
    assert analyst.window.storage_page.isVisible()
    analyst.document.undo_stack.undo()
    assert analyst.study is before
