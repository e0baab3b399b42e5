import pytest
from PySide6.QtCore import QLocale, Qt
from PySide6.QtWidgets import QApplication, QComboBox

from crossdock_gui.ui import theme
from tests.studies import study_of, with_cells


@pytest.fixture
def view(analyst):
    analyst.open(study_of(), analyst.window.data_page)
    return analyst.window.data_page.pane.view


def column(analyst, name, sheet="Consignments"):
    return list(analyst.study[sheet][name])


def test_typing_in_the_blank_row_adds_a_row_and_enter_moves_down(analyst, view):
    analyst.click_cell(view, 4, 0)
    analyst.type("C5\nC6\n")
    assert column(analyst, "Name")[4:] == ["C5", "C6"]
    assert (view.currentIndex().row(), view.model().rowCount()) == (6, 7)


def test_a_whole_row_can_be_typed_with_tab(analyst, view):
    analyst.click_cell(view, 4, 0)
    analyst.type("C5\tDairy\tSouth\t1.5\n")
    assert list(analyst.study["Consignments"].rows())[4] == ("C5", "Dairy", "South", 1.5)


def test_enter_returns_to_the_column_in_which_the_tabs_began(analyst, view):
    analyst.click_cell(view, 4, 1)
    analyst.type("Dairy\tSouth\t1\nBakery\tNorth\n")
    rows = [(None, "Dairy", "South", 1), (None, "Bakery", "North", None)]
    assert list(analyst.study["Consignments"].rows())[4:] == rows
    analyst.type("\t")
    analyst.click_cell(view, 0, 3)
    analyst.type("7\n8\n")
    assert column(analyst, "Pallets")[:2] == [7, 8]


@pytest.mark.parametrize(
    ("keys", "kept"), [("no", "North"), ("Nook", "Nook"), ("No\b", "No"), ("Co", "Co")]
)
def test_a_name_is_completed_once_only_one_fits(analyst, view, keys, kept):
    analyst.open(with_cells(study_of(), "Stores", {(5, "Name"): "Coast"}), analyst.window.data_page)
    analyst.click_cell(view, 3, 2)
    analyst.type(keys + "\n")
    assert column(analyst, "Store")[3] == kept


def test_unknown_names_are_added_where_they_belong(analyst, view):
    analyst.click_cell(view, 4, 0)
    analyst.type("C5\tFarm\tWest\t1\nC6\tfarm\tNorth\t1\n")
    analyst.menu(".add_unknown_names")
    assert [name.lower() for name in column(analyst, "Name", "Suppliers")[2:]] == ["farm"]
    assert column(analyst, "Name", "Stores")[3:] == ["West"]


def test_a_bad_cell_keeps_its_text_and_is_tinted(analyst, view):
    analyst.click_cell(view, 1, 3)
    analyst.type("<b>few\n")
    analyst.settle()
    index = view.model().index(1, 3)
    assert index.data() == "<b>few"
    assert index.data(Qt.ItemDataRole.BackgroundRole).name() == theme.LIGHT.error_tint
    assert "“&lt;b&gt;few” is not a number" in index.data(Qt.ItemDataRole.ToolTipRole)
    analyst.click_cell(view, 0, 0)
    analyst.press("Ctrl+Z")
    assert analyst.study == study_of()


def test_references_are_drop_downs(analyst, view):
    analyst.click_cell(view, 0, 2)
    view.edit(view.currentIndex())
    editor = view.findChild(QComboBox)
    assert [editor.itemText(n) for n in range(editor.count())] == ["North", "Corner", "South"]
    analyst.bot.keyClick(editor, Qt.Key.Key_Down)
    analyst.type("\n")
    assert column(analyst, "Store")[0] != "North"


def test_a_rename_is_one_step_that_reaches_other_tables(analyst, view):
    analyst.window.data_page.open_table("Suppliers")
    analyst.click_cell(view, 0, 0)
    analyst.type("Milk\n")
    assert column(analyst, "Supplier")[:2] == ["Milk", "Milk"]
    analyst.document.undo_stack.undo()
    assert analyst.study == study_of()


def test_copy_and_paste_a_block(analyst, view):
    analyst.click_cell(view, 0, 2)
    analyst.press("Shift+Down")
    analyst.press("Shift+Right")
    analyst.press("Ctrl+C")
    assert QApplication.clipboard().text() == "North\t4\nCorner\t2\n"
    analyst.click_cell(view, 3, 2)
    analyst.press("Ctrl+V")
    assert column(analyst, "Pallets") == [4, 2, 2, 4, 2]


def test_paste_goes_by_headers_and_by_the_locale(analyst, view):
    QLocale.setDefault(QLocale("de_DE"))
    QApplication.clipboard().setText("Qty\tname\n1,250\tC5\n")
    analyst.click_cell(view, 4, 0)
    analyst.press("Ctrl+V")
    assert list(analyst.study["Consignments"].rows())[4] == ("C5", None, None, 1.25)
    assert view.model().index(4, 3).data() == "1,25"


def test_a_block_that_does_not_fit_is_refused_whole(analyst, view):
    QApplication.clipboard().setText("1\t2\t3")
    analyst.click_cell(view, 0, 2)
    analyst.press("Ctrl+V")
    assert "only 2 fit" in analyst.told.pop()
    assert analyst.study == study_of()


def test_fill_down_clear_insert_and_delete(analyst, view):
    analyst.click_cell(view, 0, 3)
    analyst.press("Shift+Down")
    analyst.press("Ctrl+D")
    assert column(analyst, "Pallets") == [4, 4, 2, 5]
    analyst.press("Del")
    assert column(analyst, "Pallets") == [None, None, 2, 5]
    analyst.menu(".delete_rows")
    analyst.click_cell(view, 1, 0)
    analyst.menu(".insert_rows")
    assert column(analyst, "Name") == ["C3", None, "C4"]


def test_sort(analyst, view):
    analyst.click_cell(view, 0, 3)
    analyst.menu(".sort_descending")
    assert column(analyst, "Name") == ["C4", "C1", "C2", "C3"]


def test_edits_under_a_filter_reach_only_the_rows_shown(analyst, view):
    analyst.click_cell(view, 1, 2)
    analyst.menu(".filter_by_cell")
    assert view.model().rowCount() == 3
    analyst.click_cell(view, 1, 3)
    analyst.type("9\n")
    assert column(analyst, "Pallets") == [4, 2, 9, 5]
    analyst.menu(".selectAll")
    analyst.menu(".delete_rows")
    assert column(analyst, "Name") == ["C1", "C4"]


def test_find_goes_round_and_can_filter(analyst, view):
    analyst.click_cell(view, 3, 3)
    analyst.press("Ctrl+F")
    analyst.type("corn\n")
    assert (view.currentIndex().row(), view.currentIndex().column()) == (1, 2)
    analyst.type("\n")
    assert view.currentIndex().row() == 2
    analyst.click(analyst.window.data_page.pane.filter_button)
    assert list(view.sheet.rows) == [1, 2]
