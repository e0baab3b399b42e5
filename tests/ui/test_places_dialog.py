import pytest

from crossdock_gui.ui.places_dialog import PlacesDialog
from tests.studies import SHEETS, study_of


def dialog_for(analyst, rows):
    analyst.open(study_of(dict.fromkeys(SHEETS, ()), {"Stores": rows}))
    analyst.menu("check_places")
    return analyst.window.findChild(PlacesDialog)


def choose(analyst, control, words):
    control.setCurrentIndex(index := control.findText(words))
    control.activated.emit(index)
    analyst.settle()


def test_one_choice_of_country_places_all_postcodes(analyst):
    dialog = dialog_for(analyst, [("Name", "Postcode"), ("A", "10115"), ("B", "80331")])
    assert not dialog.accept_button.isEnabled()
    choose(analyst, dialog.choices["Stores"], "Germany (likely)")
    analyst.click(dialog.accept_button)
    assert analyst.study["Stores"]["Country"] == ("DE", "DE")
    assert analyst.study["Stores"]["Latitude"] == pytest.approx((52.5, 48.1), abs=0.1)


def test_one_choice_corrects_a_slip_in_every_row(analyst):
    rows = [("A", 4.9, 52.4), ("B", 4.5, 51.9), ("C", 6.6, 53.2)]
    dialog = dialog_for(analyst, [("Name", "Latitude", "Longitude"), *rows])
    choose(analyst, dialog.choices["Stores"], "Correct all 3")
    analyst.click(dialog.accept_button)
    assert analyst.study["Stores"]["Latitude"] == (52.4, 51.9, 53.2)


def test_a_smaller_namesake_can_be_chosen_over_the_town_that_was_taken(analyst):
    dialog = dialog_for(analyst, [("Name", "City", "Country"), ("A", "Frankfurt", "DE")])
    choose(analyst, dialog.choices["A"], dialog.choices["A"].itemText(1))
    analyst.click(dialog.accept_button)
    assert analyst.study["Stores"]["Longitude"] == pytest.approx((14.55,), abs=0.05)
