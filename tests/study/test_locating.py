import pytest

from crossdock_gui import api
from crossdock_gui.study.editing import edit_cells
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.gazetteer import look_up
from crossdock_gui.study.locating import addressed, misplaced, with_positions
from crossdock_gui.study.places import road_distances
from tests.studies import SHEETS, study_of

DUTCH = [("A", 52.4, 4.9), ("B", 51.9, 4.5), ("C", 53.2, 6.6), ("D", 51.4, 5.5)]


def stores(*rows):
    header = ("Name", "Latitude", "Longitude", "City", "Country", "Postcode", "Region")
    return study_of(dict.fromkeys(SHEETS, ()), {"Stores": [header, *rows]})


@pytest.mark.parametrize(
    ("address", "position"),
    [
        (("München", "", "", "Deutschland"), (48.14, 11.58)),
        (("LODZ", "", "", "POL"), (51.77, 19.47)),
        (("St. Etienne Cedex 2", "42000", "", "France"), (45.43, 4.39)),
        (("Springfield", "", "Illinois", "USA"), (39.80, -89.64)),
        (("", "2494", "", "US"), (42.30, -71.23)),
        (("", "10007-1234", "NY", ""), (40.71, -74.01)),
        (("Paris", "75001", "", "FR"), (48.85, 2.35)),
    ],
)
def test_an_address_has_one_match(address, position):
    [match] = look_up(*address)
    assert (match.latitude, match.longitude) == pytest.approx(position, abs=0.06)


@pytest.mark.parametrize(
    "address",
    [
        ("", "75001", "", ""),
        ("", "9000", "", ""),
        ("Nowhereton", "", "", ""),
        ("Utrecht", "", "", "Narnia"),
    ],
)
def test_nothing_is_made_up(address):
    assert look_up(*address) == ()


@pytest.mark.parametrize("address", [("Newcastle", "", "", "UK"), ("Athens", "10557", "", "")])
def test_a_small_namesake_or_a_foreign_postcode_settles_nothing(address):
    assert len(look_up(*address)) > 1


def test_a_town_stands_in_for_a_position_and_the_user_is_told():
    study = stores(("A", None, None, "Amsterdam", "NL"), ("B", 51.922, 4.479, "Groningen", "NL"))
    assert road_distances(study, ["A", "B"])[0, 1] == pytest.approx(1.2 * 57.5, rel=0.01)
    [finding] = api.check(study)
    assert "“A” at Amsterdam, North Holland, The Netherlands" in finding.message


def test_several_matches_are_offered_and_not_guessed():
    study = stores(("A", None, None, "Springfield", "US"), ("B", 40, -80))
    with pytest.raises(
        InputError,
        match=r"Stores, row 2, Latitude: “A” could be in Springfield, MO.*Springfield, MA",
    ):
        road_distances(study, ["A", "B"])


@pytest.mark.parametrize(
    ("others", "place", "words"),
    [
        (DUTCH, ("E", 5.1, 52.1), "look swapped"),
        ([], ("E", 5.1, 52.1, None, "NL"), "far from The Netherlands"),
        (DUTCH, ("E", 0, 0), "at sea"),
    ],
)
def test_a_position_that_looks_wrong_gets_a_warning(others, place, words):
    [finding] = api.check(stores(*others, place))
    assert (finding.severity.label, finding.row, words in finding.message) == (
        "Warning",
        len(others) + 2,
        True,
    )


def test_the_swap_is_offered_and_a_far_supplier_is_left_in_peace():
    study = stores(*DUTCH, ("Shenzhen", 22.5, 114.1), ("Lisbon", 38.7, -9.1), ("E", 5.1, 52.1))
    [query] = misplaced(study)
    mended = with_positions(study, [(query, query.matches[0])])
    assert (list(mended["Stores"].rows("Latitude", "Longitude"))[-1], api.check(mended)) == (
        (52.1, 5.1),
        [],
    )


def test_a_new_town_clears_a_position_that_was_looked_up_and_leaves_one_that_was_typed():
    rows = [
        ("Name", "City", "Country", "Latitude", "Longitude"),
        ("A", "Cologne", "DE"),
        ("B", "Cologne", "DE", 50.9, 7),
    ]
    study = study_of({"Suppliers": rows, "Stores": (), "Cross-docks": ()})
    study = with_positions(study, [(query, query.matches[0]) for query in addressed(study)])
    assert None not in study["Suppliers"]["Latitude"]
    moved = edit_cells(study, "Suppliers", {(0, "City"): "Munich", (1, "City"): "Munich"})
    assert moved["Suppliers"]["Latitude"] == (None, 50.9)
