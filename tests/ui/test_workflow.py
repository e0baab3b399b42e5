from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QApplication

from crossdock_gui import api
from crossdock_gui.bundled import example_study
from crossdock_gui.study import settings
from tests.studies import BEST_COST, SHEETS, study_of, with_cells, write_sheets


def start_long_solve(analyst):
    page = analyst.window.doors_page
    page.bar.seconds.setValue(3600)
    analyst.click(page.bar.button)
    analyst.wait_until(lambda: page.result and page.result.saving)
    return page


def test_import_paste_solve_stop_export_import(analyst, tmp_path):
    api.save(example_study(), tmp_path / "week.xlsx")
    analyst.menu("files.imports.workbook", tmp_path / "week.xlsx")
    analyst.wait_until(lambda: analyst.study.tables)
    analyst.settle()
    page, rows = analyst.window.doors_page, len(analyst.study["Consignments"])
    assert analyst.window.network_page.isVisible()
    analyst.window.show_page(page)

    QApplication.clipboard().setText("X1\tKade Fruit\tVenlo\t2.5\r\n=X2\tBotter Fish\tgouda\t1\r\n")
    analyst.click_cell(page.tabs.inputs.view, rows, 0)
    analyst.press("Ctrl+V")
    assert list(analyst.study["Consignments"].rows())[rows:] == [
        ("X1", "Kade Fruit", "Venlo", 2.5),
        ("=X2", "Botter Fish", "gouda", 1),
    ]

    start_long_solve(analyst)
    seen = page.result.cost
    assert page.bar.button.text() == "Stop"
    analyst.click(page.bar.button)
    analyst.settle()
    solved, study = page.result, analyst.study
    assert page.bar.button.text() == "Solve"
    assert solved.feasible and solved.cost <= seen + 1e-9
    assert {"X1", "=X2"} <= set(study["Route plan"]["Consignment"])

    analyst.menu("files.exports.workbook", tmp_path / "plan.xlsx")
    analyst.settle()
    analyst.answers += ["Open as a new study", "Don't save"]
    analyst.menu("files.imports.workbook", tmp_path / "plan.xlsx")
    analyst.wait_until(lambda: analyst.document.title == "plan")
    analyst.window.show_page(page)
    analyst.settle()
    assert analyst.study.tables == study.tables
    assert page.result is not solved
    assert (page.result.plan, page.result.cost) == (solved.plan, solved.cost)


def test_an_edit_during_a_solve_is_kept_and_marks_the_plan(analyst):
    analyst.open(example_study())
    page = start_long_solve(analyst)
    editor = page.settings.editors[settings.ROAD_FACTOR]
    editor.setFocus()
    editor.selectAll()
    analyst.type("1.5\n")
    analyst.menu("planning.stop")
    analyst.settle()
    assert analyst.study.number(settings.ROAD_FACTOR) == 1.5
    assert page.banner.isVisible() and page.banner.message.text().startswith("Out of date")


def test_a_solve_can_be_undone(analyst):
    analyst.open(study_of())
    analyst.solve()
    page = analyst.window.doors_page
    assert page.figures.figures[0][:2] == ("Cost", f"{BEST_COST:.2f} EUR")
    analyst.document.undo_stack.undo()
    analyst.settle()
    assert (analyst.study, page.result) == (study_of(), None)


def test_closing_during_a_solve_ends_its_threads(analyst):
    analyst.open(example_study())
    start_long_solve(analyst)
    assert analyst.window.close()
    assert analyst.session.jobs.idle


def test_opening_another_study_drops_the_running_solve(analyst):
    analyst.open(example_study())
    start_long_solve(analyst)
    analyst.open(study_of())
    assert (analyst.study, analyst.window.doors_page.result) == (study_of(), None)


def test_solve_with_bad_data_leads_to_the_cell(analyst):
    analyst.open(with_cells(study_of(), "Doors", {(4, "Capacity"): "lots"}))
    analyst.solve()
    tabs = analyst.window.doors_page.tabs
    assert tabs.problems.isVisible()
    analyst.click_cell(tabs.problems.view, 0, 2)
    assert (tabs.inputs.isVisible(), tabs.inputs.view.currentIndex().data()) == (True, "lots")


def test_save_and_reopen_from_the_recent_files(analyst, tmp_path):
    analyst.open(study_of())
    analyst.solve()
    study, path = analyst.study, tmp_path / "Q3 plan.crossdock"
    assert analyst.window.isWindowModified()
    analyst.menu("files.save", path)
    assert not analyst.window.isWindowModified()
    analyst.menu("files.new")
    assert analyst.study.tables == {}
    assert analyst.window.files.recent() == [path.resolve()]
    analyst.window.files.open_path(path)
    analyst.settle()
    assert analyst.study == study


def test_cancelling_the_prompt_keeps_the_edits(analyst):
    analyst.open(study_of())
    analyst.document.edit("edit", edited := analyst.study.with_setting(settings.CURRENCY, "USD"))
    analyst.answers += [None, None]
    analyst.menu("files.new")
    assert not analyst.window.close()
    assert analyst.study is edited


def test_a_dropped_workbook_opens_and_is_never_written_to(analyst, tmp_path):
    path = write_sheets(tmp_path / "in.xlsx")
    content, before = QMimeData(), path.read_bytes()
    content.setUrls([QUrl.fromLocalFile(path)])
    analyst.window.dropEvent(
        QDropEvent(
            QPointF(),
            Qt.DropAction.CopyAction,
            content,
            Qt.MouseButton.LeftButton,
            Qt.KeyboardModifier.NoModifier,
        )
    )
    analyst.settle()
    assert analyst.study == study_of()
    analyst.menu("files.exports.workbook", path)
    analyst.settle()
    assert "never written to" in analyst.told.pop()
    assert path.read_bytes() == before


def test_a_bad_file_leaves_the_study_open(analyst, tmp_path):
    analyst.open(study_of())
    (tmp_path / "bad.xlsx").write_text("not a workbook")
    analyst.menu("files.open", tmp_path / "bad.xlsx")
    analyst.settle()
    assert "not an Excel workbook" in analyst.told.pop()
    assert analyst.study == study_of()


def test_tables_can_be_imported_into_the_open_study(analyst, tmp_path):
    analyst.open(study_of())
    fewer = {"Consignments": SHEETS["Consignments"][:3]}
    analyst.answers.append("Put them in this study")
    analyst.menu("files.imports.workbook", write_sheets(tmp_path / "in.xlsx", fewer))
    analyst.settle()
    assert analyst.study == study_of(fewer)
