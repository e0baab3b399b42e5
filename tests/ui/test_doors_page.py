from xml.etree import ElementTree

import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QImage, QTextDocument
from PySide6.QtWidgets import QApplication, QLabel

from benchmarks.docks import paper_study
from benchmarks.generate import dock_study
from crossdock_gui import api
from crossdock_gui.bundled import example_study
from crossdock_gui.study import editing, settings
from crossdock_gui.ui import theme
from crossdock_gui.ui.pages.compare.overlays import overlays
from crossdock_gui.ui.pages.design_panel import DesignDialog
from crossdock_gui.ui.pages.doors.shown import Item
from crossdock_gui.ui.report.pictures import plan_pictures
from tests.studies import PLAN, ROUTES_ALONE, ROUTES_COST, SHEETS, study_of


@pytest.fixture
def page(analyst):
    analyst.open(study_of(PLAN))
    return analyst.window.doors_page


def selected_names(page):
    view = page.tabs.plan.view
    return [view.sheet.cell(row, 0) for row in view.selected_block()[0]]


def test_a_route_on_the_map_selects_its_row_flows_and_loading_list(analyst, page):
    analyst.click(page.view.map.viewport(), analyst.pixel(page.view.map, 2, 3))
    assert selected_names(page) == ["Town"]
    assert {key for key in page.view.floor.lit if key.kind == "flow"} == {
        Item("flow", 0, 2),
        Item("flow", 1, 2),
    }
    assert page.details.isVisible()
    assert [line[:2] for line in page.details.details.lines] == [
        ("1. Corner", "2"),
        ("2. Corner", "2"),
        ("3. North", "4"),
    ]
    analyst.click(page.view.map.viewport(), analyst.pixel(page.view.map, 4, -5))
    assert (selected_names(page), page.view.floor.lit) == ([], set())


def test_a_row_lights_its_shapes(analyst, page):
    page.tabs.setCurrentWidget(page.tabs.plan)
    analyst.click_cell(page.tabs.plan.view, 1, 0)
    assert page.view.map.lit >= {Item("route", 1), Item("store", 2), Item("door", 3)}
    assert Item("route", 0) not in page.view.map.lit


def test_a_door_on_the_floor_selects_its_row(analyst, page):
    analyst.click(page.view.floor.viewport(), analyst.pixel(page.view.floor, 4, -5))
    assert (page.tabs.report_chooser.currentText(), selected_names(page)) == (
        "Door loads",
        ["In 2"],
    )


def test_flows_and_routes_are_coloured_alike_and_width_shows_pallets(page):
    flows = {line.key: line for line in page.view.floor.shown.lines}
    town, coast = page.view.map.shown.lines
    assert (
        flows[Item("flow", 0, 2)].colour
        == town.colour
        != coast.colour
        == flows[Item("flow", 1, 3)].colour
    )
    assert flows[Item("flow", 0, 2)].width == pytest.approx(3 * flows[Item("flow", 1, 2)].width)


def test_every_shape_has_a_tooltip_with_its_pallets(page):
    for canvas in (page.view.floor, page.view.map):
        scene = canvas.shown
        keys = {shape.key for shape in (*scene.lines, *scene.markers)}
        keys |= {key for boxes in scene.boxes for key in boxes.keys}
        assert keys and all("Pallets" in canvas.describe(key) for key in keys)


def test_markup_in_a_name_stays_text(analyst):
    analyst.open(editing.edit_cells(study_of(PLAN), "Stores", {(0, "Name"): "<b>x&amp;"}))
    page = analyst.window.doors_page
    tooltip = QTextDocument()
    tooltip.setHtml(
        page.view.map.describe(page.view.map.key_at(QPointF(analyst.pixel(page.view.map, 0, 3))))
    )
    assert "<b>x&amp;" in tooltip.toPlainText()
    page.view.select(Item("store", 0))
    assert {label.textFormat() for label in page.findChildren(QLabel)} == {Qt.TextFormat.PlainText}


def test_zoom_stays_when_the_plan_changes_and_fit_returns(analyst, page):
    canvas = page.view.map
    fitted = canvas.screen_mapping().scale[0]
    canvas.setFocus()
    analyst.menu(".zoom_in")
    analyst.document.edit("edit", analyst.study.with_setting(settings.ROAD_FACTOR, 2.0))
    analyst.settle()
    assert canvas.screen_mapping().scale[0] > 1.2 * fitted
    analyst.menu(".fit")
    assert canvas.screen_mapping().scale[0] == pytest.approx(fitted)


def test_the_map_has_land_where_there_is_land(analyst):
    analyst.open(example_study())
    canvas = analyst.window.doors_page.view.map
    image = canvas.image()
    north_sea, germany = (
        image.pixelColor(2 * analyst.pixel(canvas, lon, 62.0)).name() for lon in (3.2, 8.0)
    )
    assert (north_sea, germany) == (theme.LIGHT.water, theme.LIGHT.land)


def test_pictures_save_and_copy(analyst, page, tmp_path):
    page.view.floor.setFocus()
    analyst.menu(".save_svg", tmp_path / "floor.svg")
    analyst.menu(".save_png", tmp_path / "floor.png")
    analyst.menu(".copy_picture")
    assert "Out 2" in "".join(ElementTree.parse(tmp_path / "floor.svg").getroot().itertext())
    assert (
        QImage(tmp_path / "floor.png").size()
        == QApplication.clipboard().image().size()
        == 2 * page.view.floor.viewport().size()
    )


def test_the_dark_theme_reaches_the_canvases(page):
    theme.choose("Dark")
    assert page.view.floor.image().pixelColor(2, 2).name() == theme.DARK.surface
    assert page.view.map.shown.lines[0].colour in theme.DARK.series


def test_direct_delivery_without_positions_gives_the_floor_the_room(analyst):
    bare = {"Cross-docks": [], "Stores": [row[:1] for row in SHEETS["Stores"]]}
    analyst.open(study_of(bare).with_setting(settings.DELIVERY, "direct"))
    analyst.solve()
    view = analyst.window.doors_page.view
    assert (view.map.isVisible(), len(view.floor.shown.lines)) == (False, 3)


def test_the_charts_show_the_plan_and_its_progress(analyst):
    analyst.open(study_of())
    analyst.solve()
    tabs = analyst.window.doors_page.tabs
    tabs.setCurrentWidget(tabs.costs.parent())
    assert tabs.costs.series[-1].values == pytest.approx([13.8, 10, 24])
    tabs.setCurrentWidget(tabs.progress)
    assert tabs.progress.series[0].values[-1] == pytest.approx(47.8)


def test_tightening_raises_the_bound_of_the_plan_on_show(analyst):
    found = api.solve("doors", paper_study("M", 2), method="doors-first", iterations=2_000)
    analyst.open(found.study)
    page = analyst.window.doors_page
    page.bar.seconds.setValue(3)
    analyst.click(page.tighten_button)
    analyst.settle()
    assert page.result.bound > 1.05 * found.bound
    assert "Gap" in [figure.name for figure in page.figures.figures]


def test_tightening_says_when_more_time_would_not_help(analyst):
    analyst.open(api.solve("doors", dock_study(80, 20, 8, seed=1), iterations=2_000).study)
    analyst.window.doors_page.bar.seconds.setValue(100)
    analyst.menu("planning.tighten")
    analyst.settle()
    assert "more time would not" in analyst.window.statusBar().currentMessage()


def test_the_worth_of_planning_together_is_charted(analyst):
    analyst.open(paper_study("S", 2))
    analyst.click(analyst.window.doors_page.design_buttons[0])
    panel = analyst.window.findChild(DesignDialog).panel
    panel.form.show_values(analyst.study, {"Steps": 2.0, "Seconds": 0.1, "Seed": 1.0})
    analyst.click(panel.run_button)
    analyst.wait_until(lambda: not panel.running)
    assert len(panel.views[0].chart.series[-1].values) == 3


def test_without_doors_the_map_has_the_page_and_every_item_has_details(analyst):
    analyst.open(study_of(ROUTES_ALONE), page := analyst.window.doors_page)
    analyst.solve(page)
    view = page.view
    assert view.map.isVisible() and view.floor_button.isVisible()
    handling = page.settings.editors[settings.HANDLING_RATE]
    about_doors = view.floor, handling, page.link_button, *page.design_buttons
    assert not any(widget.isVisible() for widget in about_doors)
    assert len({line.colour for line in view.map.shown.lines}) == 2
    for item in (Item("route", 0), Item("store", 1), Item("consignment", 0), Item("home")):
        view.select(item)
        details = page.details.details
        assert "Pallets" in dict(details.facts)
        assert "door" not in str((details.facts, details.lines)).casefold()


def test_without_doors_a_stop_is_dragged_and_pinned(analyst):
    roomy = {"Vehicles": [SHEETS["Vehicles"][0], ("Truck", 20, 5, 1)]}
    study = study_of(ROUTES_ALONE, roomy, {"Route plan": PLAN["Route plan"]})
    analyst.open(study, page := analyst.window.doors_page)
    analyst.drag(page.view.map, (0, 3), (0, -2), (0, -6))
    analyst.settle()
    assert dict(analyst.study["Route plan"].rows("Consignment", "Route"))["C1"] == "Coast"
    page.by_hand.toggle_pin()
    analyst.settle()
    assert set(analyst.study["Route pins"]["Consignment"]) == {"C1", "C4"}


@pytest.mark.parametrize("doors", [(), SHEETS["Doors"]])
def test_the_offer_of_a_floor_or_a_supplier_leads_to_a_plan_with_doors(analyst, doors):
    roomy = {"Doors": [row[:4] for row in doors]}
    analyst.open(study_of(ROUTES_ALONE, roomy), page := analyst.window.doors_page)
    analyst.fill_in(page.view.floor_button, {"Supplier": "Factory", "Forklift cost per hour": "40"})
    assert page.view.floor.isVisible() and not page.view.floor_button.isVisible()
    analyst.solve(page)
    assert page.result.feasible and page.result.cost > ROUTES_COST
    assert ("inbound", "Factory") in analyst.study["Door plan"].rows("Direction", "Name")


def test_without_doors_plans_are_compared_and_reported_without_a_floor(analyst):
    result = api.evaluate("doors", study_of(ROUTES_ALONE, {"Route plan": PLAN["Route plan"]}))
    with_doors = api.evaluate("doors", study_of(PLAN))
    assert [each.kind for each in overlays(with_doors, result)] == ["Map"]
    assert [each.kind for each in overlays(result, with_doors)] == ["Map", "Floor"]
    assert [each.accessibleName() for each in plan_pictures(result)] == [
        "Deliveries",
        "Route loads",
    ]
