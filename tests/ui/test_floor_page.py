import pytest
from PySide6.QtCore import Qt

from crossdock_gui import api
from crossdock_gui.bundled import example_study
from crossdock_gui.planners.floor.parts import Part
from crossdock_gui.planners.floor.reading import FLOOR_TABLES
from crossdock_gui.study.study import Study
from crossdock_gui.ui.pages.floor.shape_dialog import ShapeDialog
from tests.studies import study_of


def opened(analyst, study):
    page = analyst.window.floor_page
    analyst.open(study, page)
    analyst.wait_until(lambda: page.meter.up_to_date)
    page.editor.setFocus()
    return page


@pytest.fixture
def page(analyst):
    return opened(analyst, example_study())


def rows(analyst, sheet, *columns):
    return list(analyst.study[sheet].rows(*columns))


def fill_in(analyst, form, name, value):
    editor = form.editors[name]
    editor.setFocus()
    if hasattr(editor, "selectAll"):
        editor.selectAll()
        analyst.type(f"{value}\n")
    else:
        analyst.bot.keyClick(editor, value[0])


def test_draw_move_undo_solve_export_and_get_the_same_floor_back(analyst, tmp_path):
    flows = [("From door", "To door", "Pallets"), ("Door 1", "Door 5", 12), ("Door 2", "Door 4", 9)]
    page = opened(analyst, Study().with_tables(study_of({"Door flows": flows})["Door flows"]))
    editor = page.editor
    fill_in(analyst, page.side.view_form, "Grid", 1)

    analyst.click(page.tool_buttons["outline"])
    for corner in [(0, 0), (60, 0), (60, 20), (24, 20), (24, 40), (0, 40), (0, 0)]:
        analyst.drag(editor, corner)
    assert rows(analyst, "Floor outline") == [
        (0, 0),
        (60, 0),
        (60, 20),
        (24, 20),
        (24, 40),
        (0, 40),
    ]

    analyst.click(page.tool_buttons["doors"])
    analyst.drag(editor, (1, 24), (1, 33))
    fill_in(analyst, page.side.tool_forms["doors"], "Mode", "outbound")
    analyst.drag(editor, (44, 1))
    analyst.drag(editor, (52, -1))
    assert rows(analyst, "Doors", "Mode", "X", "Y") == [
        *(("inbound", 0, y) for y in (24, 28, 32)),
        ("outbound", 44, 0),
        ("outbound", 52, 0),
    ]

    analyst.click(page.tool_buttons["fill"])
    analyst.drag(editor, (30, 5), (54, 15))
    analyst.click(page.tool_buttons["row"])
    analyst.drag(editor, (8, 30), (18, 31))
    analyst.click(page.tool_buttons["obstacle"])
    analyst.drag(editor, (8, 6), (16, 14))
    assert rows(analyst, "Storage rows", "X1", "Y1", "X2", "Y2", "Capacity") == [
        *((x, 5, x, 15, 20) for x in (33, 39, 45, 51)),
        (8, 30, 18, 30, 20),
    ]
    assert rows(analyst, "Obstacles") == [("Obstacle 1", 8, 6, 16, 14)]

    drawn = analyst.study
    analyst.click(page.tool_buttons["select"])
    analyst.drag(editor, (52, -2), (54, -2), (57, -3))
    assert rows(analyst, "Doors", "X", "Y")[4] == (57, 0)
    analyst.press("Ctrl+Z")
    assert analyst.study == drawn

    storage = analyst.window.storage_page
    analyst.window.show_page(storage)
    analyst.settle()
    analyst.solve(storage, seconds=60)
    # Straight there is 24 + 52 for Door 1 and 28 + 44 for Door 2, and both ways pass free rows.
    assert (storage.result.status, storage.result.cost) == ("optimal", 12 * 76 + 9 * 72)
    analyst.menu("files.exports.workbook", tmp_path / "floor.xlsx")
    analyst.settle()
    again = api.load(tmp_path / "floor.xlsx")
    assert [again[spec] for spec in FLOOR_TABLES] == [drawn[spec] for spec in FLOOR_TABLES]
    assert api.evaluate("storage", again).cost == storage.result.cost


def test_travel_and_checks_follow_a_drag_and_escape_drops_it(analyst, page):
    before = page.meter.reading.travel
    analyst.drag(page.editor, (3.5, 42), (6, 42), (9, 42), release=False)
    analyst.wait_until(lambda: page.meter.up_to_date)
    assert page.meter.reading.travel != before
    assert "by this edit" in page.figures.figures[0].note
    assert "trucks need 3.65 m" in page.problems.findings[0].message
    assert analyst.study == example_study()
    analyst.press("Esc")
    analyst.wait_until(lambda: page.meter.up_to_date)
    assert (page.meter.reading.travel, page.problems.findings) == (before, ())


def test_dragging_a_wall_takes_its_doors(analyst, page):
    analyst.drag(page.editor, (14, 36), (14, 38), (15, 40))
    assert rows(analyst, "Floor outline")[2:] == [(56, 40), (0, 40)]
    assert set(analyst.study["Doors"]["Y"]) == {0, 40}


def test_box_select_nudge_duplicate_rotate_and_delete(analyst, page):
    analyst.drag(page.editor, (-8, 3), (15, 33))
    assert page.drawing.selection == {Part("row", 0), Part("row", 1)}
    analyst.drag(page.editor, (45.5, 14), modifier=Qt.KeyboardModifier.ShiftModifier)
    analyst.press("Up")
    assert analyst.study["Storage rows"]["Y1"] == (31.5, 31.5, 31, 31, 31, 31, 31.5)
    analyst.drag(page.editor, (52, 14))
    analyst.press("Ctrl+D")
    analyst.press("Ctrl+R")
    assert rows(analyst, "Obstacles")[1][0] == "Obstacle 2"
    assert page.drawing.floor.layout.obstacles[1].tolist() == [51.5, 14.5, 67.5, 21.5]
    analyst.press("Del")
    assert analyst.study["Obstacles"] == example_study()["Obstacles"]


def test_exact_values_are_typed_and_bad_ones_refused(analyst, page):
    analyst.drag(page.editor, (10.5, 42))
    form = page.side.properties.form
    fill_in(analyst, form, "X", "11.25")
    fill_in(analyst, form, "Name", "Gate")
    fill_in(analyst, form, "Y", "far")
    assert rows(analyst, "Doors", "Name", "X", "Y")[1] == ("Gate", 11.25, 36)
    assert "Gate" in analyst.study["Door flows"]["From door"]
    assert "not a number" in form.fault.text()
    analyst.drag(page.editor, (14, 0))
    fill_in(analyst, page.side.properties.form, "Length", 60)
    assert rows(analyst, "Floor outline")[1:3] == [(60, 0), (60, 36)]


def test_canvas_and_table_are_two_views_of_the_same_data(analyst, page):
    analyst.drag(page.editor, (17.5, 14))
    view = page.inputs.view
    assert (view.sheet.table.name, view.selected_block()[0]) == ("Storage rows", [2])
    view.setFocus()
    analyst.click_cell(view, 4, 2)
    assert page.drawing.selection == {Part("row", 4)}
    analyst.type("20\n")
    assert page.drawing.floor.layout.aisles[4].tolist() == [31.5, 20, 31.5, 5]


def test_measuring_changes_nothing(analyst, page):
    analyst.press("M")
    analyst.drag(page.editor, (0, 0), (30, 20))
    assert [end.tolist() for end in page.editor.tool.ends] == [[0, 0], [30, 20]]
    assert not analyst.document.modified


def test_the_heat_map_shows_all_the_travel(analyst, page):
    fill_in(analyst, page.side.view_form, "Show", "traffic")
    traffic = page.meter.traffic
    page.editor.image()
    assert sum(len(strokes.ends) for strokes in page.editor.shown.strokes) == len(traffic.pallets)
    lengths = abs(traffic.stretches[:, 1] - traffic.stretches[:, 0]).sum(axis=1)
    assert lengths @ traffic.pallets == pytest.approx(page.meter.reading.travel)


def test_starting_from_a_shape(analyst):
    page = opened(analyst, Study())
    analyst.click(page.shape_button)
    dialog = page.findChild(ShapeDialog)
    analyst.click(dialog.shapes["H"])
    dialog.form.editors["Doors"].setText("60")
    analyst.click(dialog.accept_button)
    assert [len(analyst.study[name]) for name in ("Doors", "Floor outline")] == [60, 12]
    assert api.check(analyst.study) == []


def test_a_design_study_runs_in_the_background_and_applies_with_one_click(analyst, page):
    analyst.click(page.modes["designs"])
    panel = page.designs.panels["shape"]
    analyst.click(panel.run_button)
    assert panel.running
    analyst.wait_until(lambda: not panel.running)
    [view] = panel.views
    assert len(view.chart.series[0].values) == 6
    analyst.click_cell(view.view, 2, 0)
    analyst.click(view.apply_button)
    assert page.editor.isVisible()
    assert len(analyst.study["Floor outline"]) == 8


def test_a_design_study_can_be_stopped_and_explains_bad_options(analyst, page):
    analyst.click(page.modes["designs"])
    analyst.click(page.designs.buttons["rows"])
    panel = page.designs.panels["rows"]
    fill_in(analyst, panel.form, "Pallets", 9999)
    analyst.click(panel.run_button)
    analyst.wait_until(lambda: not panel.running)
    assert "don't fit 420 places" in panel.banner.message.text()
    fill_in(analyst, panel.form, "Pallets", 100)
    fill_in(analyst, panel.form, "Days", 10000)
    analyst.click(panel.run_button)
    analyst.click(panel.run_button)
    analyst.wait_until(lambda: not panel.running)
    assert panel.views == []
