import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from benchmarks.networks import network_study
from crossdock_gui import api
from crossdock_gui.bundled import example_study
from crossdock_gui.ui.pages.network.shown import Item
from tests.studies import NETWORK, NETWORK_BASELINE, NETWORK_BEST, study_of


@pytest.fixture
def page(analyst):
    analyst.open(study_of(NETWORK), analyst.window.network_page)
    return analyst.window.network_page


def sites(analyst, *columns):
    return list(analyst.study["Cross-docks"].rows(*columns))


def answer_dialog(**typed):
    def fill_in():
        dialog = QApplication.activeModalWidget()
        for name, value in typed.items():
            dialog.form.editors[name.replace("_", " ")].setText(value)
        dialog.accept_button.click()

    QTimer.singleShot(0, fill_in)


def test_a_site_is_added_dragged_forced_and_deleted_on_the_map(analyst, page):
    view = page.view
    analyst.click(view.tools.add_button)
    analyst.drag(view.map, (50, 50))
    analyst.press("Esc")
    analyst.settle()
    assert sites(analyst, "Name", "X", "Y", "Fixed cost")[-1] == (
        "Site 1",
        *[pytest.approx(50, abs=1)] * 2,
        30,
    )
    analyst.drag(view.map, (50, 50), (60, 40), (70, 30))
    analyst.settle()
    assert sites(analyst, "X", "Y")[-1] == pytest.approx((70, 30), abs=1)
    analyst.drag(view.map, (70, 30))
    analyst.click(view.tools.statuses["open"])
    analyst.solve(page)
    assert page.result.cost == pytest.approx(NETWORK_BEST + 30)
    view.map.setFocus()
    analyst.press("Del")
    assert sites(analyst, "Name") == [("Hub",), ("Far",)]
    analyst.document.undo_stack.undo()
    assert sites(analyst, "Status")[-1] == ("open",)


def test_closing_the_site_in_use_breaks_the_plan_until_it_is_solved_again(analyst, page):
    analyst.solve(page)
    analyst.drag(page.view.map, (0, 0))
    assert dict(page.details.details.facts)["Suppliers"] == "2"
    analyst.menu("planning.network_command set_status closed")
    analyst.settle()
    assert "breaks rules" in page.banner.message.text()
    analyst.solve(page)
    assert page.result.cost == NETWORK_BASELINE


def test_a_grid_and_the_warehouses_become_candidates(analyst, page):
    answer_dialog(Sites_across="3", Sites_down="2", Fixed_cost="500")
    analyst.click(page.view.tools.grid_button)
    answer_dialog(Fixed_cost="7")
    analyst.click(page.view.tools.warehouses_button)
    assert sites(analyst, "Name", "Fixed cost")[2:] == [
        *((f"Grid {n}", 500) for n in range(1, 7)),
        ("Depot", 7),
    ]
    analyst.settle()
    assert not analyst.session.reviewer.latest.findings


def test_a_grid_leaves_out_the_sea(analyst, page):
    analyst.open(example_study(), page)
    before = len(sites(analyst, "Name"))
    answer_dialog()
    analyst.click(page.view.tools.grid_button)
    added = sites(analyst, "Latitude", "Longitude")[before:]
    assert 60 < len(added) < 100
    assert not any(north > 53 and east < 4 and east > 1 for north, east in added)


def test_a_methods_option_reaches_its_process(analyst, page):
    page.bar.methods.setCurrentIndex(1)
    editor = page.options.forms["decomposition"].editors["Minimum lane"]
    editor.setText("many")
    analyst.solve(page, 30)
    assert (
        page.result is None and "not a number" in page.options.forms["decomposition"].fault.text()
    )
    editor.setText("10")
    analyst.solve(page, 30)
    assert (page.result.cost, page.result.run.method) == (NETWORK_BEST, "decomposition")


def test_exact_says_that_a_study_is_too_large(analyst, page):
    analyst.open(network_study("A", 30), page)
    page.bar.methods.setCurrentIndex(3)
    analyst.solve(page, 30)
    assert "Recommended" in analyst.told.pop()


def test_the_program_is_exported_from_the_menu(analyst, page, tmp_path):
    analyst.menu("planning.export_program .lp")
    assert "choose the method" in analyst.told.pop()
    page.bar.methods.setCurrentIndex(3)
    analyst.menu("planning.export_program .lp", tmp_path / "model.lp")
    analyst.settle()
    assert "Minimize" in (tmp_path / "model.lp").read_text()


def test_every_chart_has_data_and_every_report_row_a_shape(analyst, page):
    analyst.open(api.solve("network", example_study(), iterations=500).study, page)
    deck = page.view.plots.deck
    page.tabs.setCurrentWidget(deck)
    for n in range(deck.titles.count()):
        deck.titles.setCurrentRow(n)
        assert any(any(series.values) for series in deck.chart.series)
        deck.chart.image()
    kinds = set()
    for table in page.result.reports:
        page.view.select_row(table, 0)
        kinds.add(page.view.selection and page.view.selection.kind)
        page.view.map.image()
    assert kinds == {"site", "supplier", "lane", "warehouse", None}
    page.view.select(Item("supplier", 20))
    assert page.details.details.title == analyst.study["Suppliers"]["Name"][20]
