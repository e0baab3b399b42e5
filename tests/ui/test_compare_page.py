"""Scenarios, sweeps and past runs, in the window."""

import pypdf
import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication

from crossdock_gui import api
from crossdock_gui.study import settings
from crossdock_gui.study.editing import edit_cells
from crossdock_gui.study.scenarios.managing import add_scenario
from crossdock_gui.study.scenarios.viewing import in_scenario, name_of, names_in, whole
from tests.studies import NETWORK, NETWORK_BASELINE, NETWORK_BEST, study_of


def finish(analyst):
    analyst.wait_until(lambda: not analyst.session.batches.queue)
    analyst.settle()


def with_no_sites():
    return add_scenario(study_of(NETWORK), "<i>None</i>").with_setting(settings.MOST_SITES, 0.0)


def cost_in(study, scenario):
    return api.evaluate("network", in_scenario(study, scenario)).cost


def test_an_edit_stays_in_its_scenario_is_marked_and_undo_returns_there(analyst):
    analyst.open(study_of(NETWORK), page := analyst.window.data_page)
    analyst.fill_in("scenarios.add", {"Name": "Peak"})
    analyst.document.edit("type", edit_cells(analyst.study, "Volumes", {(0, "Pallets"): 9.0}))
    page.open_table("Volumes")
    analyst.settle()

    def first_cell():
        model = page.pane.view.model()
        return model.index(0, 2).data(), bool(
            model.index(0, 2).data(Qt.ItemDataRole.BackgroundRole)
        )

    assert first_cell() == ("9", True)
    analyst.menu("scenarios.next")
    analyst.settle()
    assert (name_of(analyst.study), first_cell()) == ("Base", ("2", False))
    analyst.document.undo_stack.undo()
    assert (name_of(analyst.study), analyst.study["Volumes"]["Pallets"][0]) == ("Peak", 2)


def test_scale_rename_and_delete(analyst):
    analyst.open(add_scenario(study_of(NETWORK), "Peak"), analyst.window.network_page)
    analyst.fill_in("scenarios.scale", {"Factor": "200%"})
    assert analyst.study["Volumes"]["Pallets"] == (4, 10, 6)
    analyst.fill_in("scenarios.rename", {"Name": "Double"})
    assert names_in(analyst.study) == ["Base", "Double"]
    analyst.menu("scenarios.delete")
    assert analyst.study.tables == study_of(NETWORK).tables


def test_a_solve_lands_in_the_scenario_in_which_it_began(analyst):
    analyst.open(with_no_sites(), page := analyst.window.network_page)
    page.bar.seconds.setValue(1)
    analyst.click(page.bar.button)
    analyst.menu("scenarios.next")
    analyst.settle()
    assert name_of(analyst.study) == "Base" and not page.planner.has_plan(analyst.study)
    assert cost_in(analyst.study, "<i>None</i>") == pytest.approx(NETWORK_BASELINE)


def test_every_scenario_is_solved_and_two_plans_are_compared(analyst):
    analyst.open(whole(with_no_sites()), analyst.window.network_page)
    analyst.fill_in("planning.solve_scenarios", {"Time limit for each": "0.3"})
    finish(analyst)
    page = analyst.window.compare_page
    analyst.click(page.modes["Two plans"])
    analyst.wait_until(lambda: page.pair.pair)
    pair = page.pair.pair
    assert pair.lines[0].values == pytest.approx([NETWORK_BEST, NETWORK_BASELINE])
    assert ("Farm", "Way", "via Hub", "direct") in [*pair.decisions.rows()]
    assert [*pair.data.rows()] == [("Settings", "Most cross-docks", None, "blank", "0")]
    assert len({line.colour for line in page.pair.canvas.shown.lines}) >= 2


def test_a_sweep_runs_in_the_queue_and_a_value_is_kept_as_a_scenario(analyst):
    analyst.open(study_of(NETWORK), analyst.window.network_page)
    analyst.fill_in("planning.new_sweep", {"Time limit for each": "0.2"})
    finish(analyst)
    sweeps = analyst.window.compare_page.sweeps
    analyst.wait_until(lambda: sweeps.shown and len(sweeps.shown[1]) == 3)
    costs = [NETWORK_BASELINE, NETWORK_BEST, NETWORK_BEST]
    assert sweeps.table.sheet.table["Cost"] == pytest.approx(costs) and sweeps.chart.series
    assert analyst.study.tables == study_of(NETWORK).tables
    analyst.click_cell(sweeps.table, 0, 0)
    analyst.fill_in(sweeps.keep_button, {"Name": "None"})
    assert cost_in(analyst.study, "None") == pytest.approx(NETWORK_BASELINE)


def test_stop_ends_the_queue(analyst):
    analyst.open(study_of(), analyst.window.doors_page)
    QTimer.singleShot(0, lambda: QApplication.activeModalWidget().accept_button.click())
    analyst.menu("planning.new_sweep")
    analyst.menu("planning.stop")
    finish(analyst)
    assert analyst.study.history == ()


def test_a_past_run_gives_its_plan_back(analyst):
    study = api.solve("network", study_of(NETWORK), iterations=200, seed=7).study
    study = api.solve("network", study.with_setting(settings.MOST_SITES, 0.0), iterations=9).study
    analyst.open(study.with_setting(settings.MOST_SITES, None), page := analyst.window.compare_page)
    analyst.click(page.modes["Past runs"])
    analyst.settle()
    assert page.runs.table.sheet.table["Seed"] == ("1", "7")
    analyst.click_cell(page.runs.table, 1, 0)
    analyst.click(page.runs.restore_button)
    assert cost_in(analyst.study, "Base") == pytest.approx(NETWORK_BEST)


def test_the_report_is_written_for_the_open_scenario(analyst, tmp_path):
    study = api.solve("network", with_no_sites(), iterations=9).study
    analyst.open(study, analyst.window.compare_page)
    analyst.menu("files.exports.report", tmp_path / "r.pdf")
    analyst.settle()
    words = " ".join(pypdf.PdfReader(tmp_path / "r.pdf").pages[0].extract_text().split())
    assert "scenario “<i>None</i>”" in words and f"{NETWORK_BASELINE}" in words
