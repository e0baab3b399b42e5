import threading

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel

from crossdock_gui import api
from crossdock_gui.exchange.convert.one_step import sources_in_turn
from crossdock_gui.exchange.mapping import operations as do
from crossdock_gui.exchange.mapping.guessing import guess_file
from crossdock_gui.exchange.read.rereading import read_files
from crossdock_gui.study.study import Study
from crossdock_gui.ui import exports, imports
from crossdock_gui.ui.importer.operation_forms import FORMS, Context
from crossdock_gui.ui.next_steps import NextStepsDialog
from crossdock_gui.ui.places_dialog import PlacesDialog
from crossdock_gui.ui.tables.model import BACKGROUND
from tests.studies import FOREIGN, SHEETS, study_of, write_sheets


def ready(analyst):
    analyst.wait_until(
        lambda: (dialog := analyst.window.files.imports.dialog) and dialog.up_to_date
    )
    return analyst.window.files.imports.dialog


def choose(analyst, control, words):
    control.setCurrentIndex(index := control.findText(words))
    control.activated.emit(index)
    analyst.settle()


def finish(analyst, dialog):
    assert ready(analyst) is dialog
    analyst.click(dialog.import_button)
    analyst.settle()


@pytest.fixture
def dialog(analyst, tmp_path):
    analyst.menu("files.imports.workbook", write_sheets(tmp_path / "theirs.xlsx", FOREIGN))
    return ready(analyst)


def test_bad_cells_show_before_the_import_and_are_mended_in_the_dialog(analyst, dialog):
    def tinted():
        model = dialog.preview.rows.sheet
        return model.data(model.index(0, list(model.table.columns).index("Ship date")), BACKGROUND)

    assert dialog.preview.totals.text() == "3 rows, 2,721.55 kg"
    assert tinted() and "3 errors" in dialog.summary.text()
    choose(analyst, dialog.options.controls["Dates"], "12/31/2026")
    assert ready(analyst) and not tinted()
    choose(analyst, dialog.columns.controls["Unit of Gross weight (lb)"], "kg")
    choose(analyst, ready(analyst).questions.controls["Country"], "United States")
    dialog.parts.setCurrentRow(2)
    choose(analyst, dialog.columns.controls["Table for Head office"], "Warehouses")
    assert sum(len(spots.keys) for spots in ready(analyst).preview.map.shown.spots) == 8
    assert not analyst.study.tables
    finish(analyst, dialog)
    assert analyst.study["Orders"]["Weight"] == (1000, 3000, 2000)
    assert analyst.study["Warehouses"]["Name"] == ("H1", "Boston DC", "Dallas DC")
    assert analyst.window.loads_page.isVisible() and analyst.document.modified


def test_a_range_is_typed_or_dragged(analyst, dialog):
    editor = dialog.options.controls["Range"]
    editor.selectAll()
    analyst.bot.keyClicks(editor, "a2:i4")
    analyst.bot.keyClick(editor, "\r")
    analyst.settle()
    assert ready(analyst).preview.totals.text().startswith("2 rows")
    dialog.preview.setCurrentWidget(view := dialog.preview.sheet)
    for row, column, keys in ((1, 0, {}), (2, 8, {"modifier": Qt.KeyboardModifier.ShiftModifier})):
        view.scrollTo(index := view.model().index(row, column))
        analyst.bot.mouseClick(
            view.viewport(),
            Qt.MouseButton.LeftButton,
            keys.get("modifier", Qt.KeyboardModifier.NoModifier),
            view.visualRect(index).center(),
        )
    assert (ready(analyst).steps[0].cells, dialog.steps[0].follows) == ("A2:I3", False)
    dialog.reject()
    analyst.settle()
    assert not analyst.study.tables


def test_a_mapping_is_saved_and_used_again_into_the_open_study(analyst, dialog, tmp_path):
    choose(analyst, dialog.options.controls["Import as"], "Volumes")
    choose(analyst, dialog.columns.controls["Column for Gross weight (lb)"], "Pallets")
    assert "Answer the question" in ready(analyst).summary.text()
    assert not dialog.import_button.isEnabled()
    analyst.bot.keyClicks(editor := dialog.questions.controls["lb per pallet"], "500")
    analyst.bot.keyClick(editor, "\r")
    analyst.settle()
    analyst.paths.append(tmp_path / "week.json")
    dialog.keep_mapping()
    dialog.reject()

    analyst.open(study_of())
    analyst.menu("files.imports.with_mapping", tmp_path / "theirs.xlsx")
    analyst.paths.append(tmp_path / "week.json")
    (again := ready(analyst)).use_mapping()
    finish(analyst, again)
    assert analyst.study["Volumes"]["Pallets"] == (8, 4)
    assert analyst.study["Doors"] == study_of()["Doors"]
    analyst.document.undo_stack.undo()
    assert analyst.study == study_of()


def test_a_files_text_stays_text(analyst, tmp_path):
    (tmp_path / "<i>.csv").write_text("<b>Shop,Lat,Lng\n<img src=x>,52,5\n=1+1,53,6\n")
    analyst.window.files.open_path(tmp_path / "<i>.csv")
    labels = [each for each in ready(analyst).findChildren(QLabel) if "<" in each.text()]
    assert {each.text() for each in labels} == {"<b>Shop", "<img src=x>"}
    assert all(
        each.textFormat() == Qt.TextFormat.PlainText and "&lt;" in each.toolTip() for each in labels
    )
    ready(analyst).reject()


def test_places_are_checked_and_settled_on_the_map(analyst):
    rows = [
        ("A", None, None, "Zwolle", "NL"),
        ("B", None, None, "Springfield", "US"),
        ("C", 5.1, 52.1, None, "NL"),
    ]
    analyst.open(
        study_of(
            dict.fromkeys(SHEETS, ()),
            {"Stores": [("Name", "Lat", "Lng", "City", "Country"), *rows]},
        )
    )
    analyst.menu("check_places")
    dialog = analyst.window.findChild(PlacesDialog)
    assert dialog.map.shown.legend[0].text == "1 without a position"
    choose(analyst, dialog.choices["B"], dialog.choices["B"].itemText(2))
    choose(analyst, dialog.choices["C"], "Swap to 52.1, 5.1")
    analyst.click(dialog.accept_button)
    assert analyst.study["Stores"]["Latitude"] == pytest.approx((52.5, 42.1, 52.1), abs=0.1)


@pytest.mark.parametrize(
    ("command", "module", "work"),
    [
        ("files.exports.workbook", exports, "save_as"),
        ("files.imports.workbook", imports, "examine"),
    ],
)
def test_long_work_shows_progress_and_can_be_cancelled(
    analyst, tmp_path, monkeypatch, command, module, work
):
    held, real = threading.Event(), getattr(module, work)
    monkeypatch.setattr(
        module, work, lambda *given, **named: held.wait(60) and real(*given, **named)
    )
    analyst.open(study_of())
    before = write_sheets(
        path := tmp_path / "a.xlsx", {"Suppliers": [("Name",), ("New",)]}
    ).read_bytes()
    analyst.menu(command, path)
    analyst.wait_until(analyst.window.files.tasks.bar.isVisible)
    analyst.click(analyst.window.files.tasks.cancel_button)
    held.set()
    analyst.settle()
    assert (analyst.study, path.read_bytes()) == (study_of(), before)
    assert analyst.window.statusBar().currentMessage().startswith("Cancelled")


def test_four_files_become_routes(analyst, depot_files):
    analyst.paths += depot_files
    analyst.menu("files.imports.workbook")
    dialog = ready(analyst)
    assert not dialog.import_button.isEnabled()
    choose(analyst, dialog.questions.controls["Day"], "Mon 2 Mar 2026: 11 pallets")
    for words in ("Convert from metres", "Convert from seconds"):
        analyst.click(ready(analyst).questions.controls[words])
        analyst.settle()
    finish(analyst, dialog)
    form = analyst.window.findChild(NextStepsDialog)
    form.form.editors["Truck capacity"].setText("10")
    form.form.editors["Cost per distance"].setText("2")
    analyst.window.doors_page.bar.seconds.setValue(1)
    analyst.click(form.accept_button)
    analyst.wait_until(lambda: analyst.study.runs)
    analyst.settle()
    assert api.evaluate("doors", analyst.study).cost == pytest.approx(2 * (12 + 13 + 14 + 15))


def test_no_export_overwrites_any_of_the_imported_files(analyst, tmp_path):
    files = [tmp_path / f"{name}.xlsx" for name in ("Suppliers", "Stores")]
    for file in files:
        write_sheets(file, {file.stem: [("Name", "Latitude", "Longitude"), (file.stem, 51, 9)]})
    before = files[1].read_bytes()
    analyst.paths += files
    analyst.menu("files.imports.workbook")
    analyst.settle()
    analyst.menu("files.exports.workbook", files[1])
    analyst.settle()
    assert "never written to" in analyst.told.pop()
    assert files[1].read_bytes() == before


def test_order_lines_are_filtered_looked_up_and_turned_into_pallets(analyst, tmp_path):
    lines = [(1, "N", "A", "Oats", 90), (1, "N", "A", "Rice", 20), (2, "S", "B", "Oats", 30)]
    sheets = {
        "Order lines": [("Order", "Area", "Store", "Item", "Cases"), *lines],
    }
    products = {"Range": [("Item", "Cases per pallet"), ("Oats", 60), ("Rice", 40)]}
    analyst.menu("files.imports.workbook", write_sheets(tmp_path / "lines.xlsx", sheets))
    analyst.paths.append(write_sheets(tmp_path / "products.xlsx", products))
    analyst.click(ready(analyst).add_button)
    analyst.wait_until(lambda: ready(analyst).parts.count() == 2)

    def add(title, **chosen):
        analyst.click(ready(analyst).operations.buttons[title])
        editor = ready(analyst).operations.dialog
        for name, words in chosen.items():
            editor.form.fields[name].setCurrentText(words)
        return editor

    def accept(editor):
        analyst.click(editor.accept_button)
        analyst.settle()

    accept(editor := add("Filter rows", Column="Area"))
    assert editor.isVisible(), "nothing is ticked yet"
    editor.form.fields["Values"].item(0).setCheckState(Qt.CheckState.Checked)
    accept(editor)
    accept(add("Look up"))
    accept(add("Calculate", Column="Cases", Operation="÷"))
    finish(analyst, ready(analyst))
    assert list(analyst.study["Consignments"].rows("Store", "Pallets")) == [("A", 2)]


@pytest.mark.parametrize(
    "operation",
    [
        do.Filter("Buyer", do.IS_NOT, ("Ann",)),
        do.Filter("Gross weight (lb)", do.BETWEEN, ("1500", "")),
        do.Join("Origin", "Master data", "A1:F6", "Town", "theirs.xlsx", True),
        do.DropDuplicates(("Origin",)),
        do.Translate("Buyer", {"Bo": "Bob"}),
        do.Split("Destination", " ", 3),
        do.Combine("Origin", "Buyer", "-"),
        do.Calculate("Gross weight (lb)", do.TIMES, "2"),
        do.FillDown("Buyer"),
    ],
    ids=str,
)
def test_an_operations_form_shows_it_as_it_is(configured, qtbot, tmp_path, operation):
    sheets = read_files([write_sheets(tmp_path / "theirs.xlsx", FOREIGN)])
    orders, _card, places = (guess.step for guess in guess_file(sheets, Study()))
    context = Context(next(sources_in_turn(sheets, orders)), sheets, [places], "")
    qtbot.addWidget(form := FORMS[type(operation)](context, operation))
    assert form.operation() == operation
