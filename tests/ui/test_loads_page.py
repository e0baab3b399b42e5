import openpyxl
import pytest
from PySide6.QtWidgets import QMenu

from crossdock_gui import api
from crossdock_gui.bundled import example_study
from tests.studies import LOADS, LOADS_BASELINE, LOADS_BEST, study_of


@pytest.fixture
def page(analyst):
    analyst.open(study_of(LOADS), analyst.window.loads_page)
    return analyst.window.loads_page


def test_a_truck_shows_its_stops_its_trailer_and_its_price(analyst, page):
    assert not page.view.truck.isVisible()
    analyst.solve(page)
    assert page.result.cost == LOADS_BEST
    analyst.drag(page.view.map, (50, 0))
    assert page.details.details.title == "Truck 1"
    assert page.view.truck.lines == [
        "1. A load 500 kg",
        "2. B load 400 kg",
        "3. Y unload 400 kg",
        "4. Z unload 500 kg",
        "Lane 1 → 4: 100 km × 2 + 2 stops × 7 214.00",
        "Price 214.00",
    ]
    for along, order in ((3, "O1"), (9, "O2")):
        analyst.drag(page.view.truck.trailer, (along, 1))
        assert page.details.details.title == order


def test_a_price_per_load_is_shown_in_the_trucks_price(analyst, page):
    lanes = [("From", "To", "Price per load", "Stop charge"), ("A", "Z", 150, 7)]
    analyst.open(study_of(LOADS, {"Lane rates": lanes}), page)
    analyst.solve(page)
    analyst.drag(page.view.map, (50, 0))
    assert page.view.truck.lines[-2] == "Lane 1 → 4: 150 per load + 2 stops × 7 164.00"


def test_the_page_exports_its_plan_as_a_short_workbook(analyst, page, tmp_path):
    analyst.menu("files.exports.short_workbook")
    assert analyst.told.pop().startswith("There is no plan to export yet.")
    analyst.solve(page)
    analyst.paths.append(tmp_path / "short.xlsx")
    page.bar.export_button.findChild(QMenu).actions()[0].trigger()
    analyst.settle()
    workbook = openpyxl.load_workbook(tmp_path / "short.xlsx")
    assert workbook.sheetnames[:3] == ["Overview", "Pictures", "Truckloads"]
    assert workbook["Overview"]["A1"].value == "Test"
    analyst.menu("files.imports.workbook", tmp_path / "short.xlsx")
    analyst.settle()
    assert "holds no study" in analyst.told.pop()


def test_a_plan_without_trucks_still_shows(analyst, page):
    analyst.open(study_of(LOADS, {"Lane rates": ()}), page)
    analyst.solve(page)
    assert (page.result.cost, page.view.truck.isVisible()) == (LOADS_BASELINE, False)


def test_every_chart_has_data_and_every_report_row_a_shape(analyst, page):
    analyst.open(api.solve("consolidation", example_study(), iterations=20_000).study, page)
    deck = page.view.plots.deck
    page.tabs.setCurrentWidget(deck)
    for n in range(deck.titles.count()):
        deck.titles.setCurrentRow(n)
        assert any(any(series.values) for series in deck.chart.series)
        deck.chart.image()
    kinds = []
    for table in page.result.reports:
        page.view.select_row(table, len(table) - 1)
        kinds.append(page.view.selection and page.view.selection.kind)
        page.view.map.image()
    assert kinds == ["truck", "truck", "truck", "order", None, "place", "lane"]
