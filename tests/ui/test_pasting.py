from datetime import datetime

import pytest
from PySide6.QtCore import QLocale
from PySide6.QtWidgets import QApplication

from tests.studies import study_of


@pytest.fixture
def paste(analyst):
    """Into an empty table, from the column with this name."""

    def into(table, name, content, locale="en_US"):
        QLocale.setDefault(QLocale(locale))
        analyst.open(study_of(), analyst.window.data_page)
        view = analyst.window.data_page.pane.view
        view.sheet.open_table(table)
        analyst.click_cell(view, 0, [column.name for column in view.sheet.columns].index(name))
        QApplication.clipboard().setText(content)
        analyst.press("Ctrl+V")
        return analyst.study[table]

    return into


@pytest.mark.parametrize(
    ("locale", "content", "month"),
    [
        ("en_US", "04/03/2026\n13/03/2026", 3),
        ("en_US", "04/03/2026\n05/03/2026", 4),
        ("en_GB", "04/03/2026\n05/03/2026", 3),
        ("en_US", "04.03.2026", 3),
    ],
)
def test_the_locale_only_breaks_a_tie_between_day_and_month(paste, locale, content, month):
    first = paste("Orders", "Ship date", content, locale)["Ship date"][0]
    assert first == datetime(2026, month, 7 - month)


def test_the_column_settles_decimal_marks(paste):
    assert paste("Orders", "Weight", "1.250\n7,5")["Weight"] == (1250, 7.5)


def test_the_column_settles_times(paste):
    trucks = paste("Trucks", "Name", "T1\tIB\t730\nT2\tOut\t1345")
    assert list(trucks.rows("Direction", "Arrival")) == [("inbound", 450), ("outbound", 825)]


def test_headers_with_a_unit_or_of_the_users_own_do_not_become_data(paste):
    orders = paste("Orders", "Name", "Colour of the label\tName\tWeight (t)\nred\tO1\t1.5\n")
    assert list(orders.rows("Name", "Weight", "Colour of the label")) == [("O1", 1500, "red")]


def test_a_row_with_one_word_of_ours_is_data(paste):
    assert paste("Trucks", "Name", "Truck\tin\t6:00\nVan\tout\t7:00")["Name"] == ("Truck", "Van")


def test_weight_bands_in_another_unit_are_refused_whole(analyst, paste):
    assert not paste("LTL rates", "Rate", "From weight (lb)\tRate\n100\t2").filled
    assert "import that" in analyst.told.pop()
