import pytest

from crossdock_gui import api
from crossdock_gui.study.editing import edit_cells
from crossdock_gui.study.findings import InputError, Severity
from crossdock_gui.study.locating import addressed, misplaced, with_positions
from crossdock_gui.study.places import road_distances
from tests.studies import SHEETS, study_of

HEADER = ("Name", "Latitude", "Longitude", "City", "Country", "Postcode", "Region")
DUTCH = [("A", 52.4, 4.9), ("B", 51.9, 4.5), ("C", 53.2, 6.6), ("D", 51.4, 5.5)]
AMERICAN = [("A", 41.9, -87.6), ("B", 33.7, -84.4), ("C", 32.8, -96.8), ("D", 39.7, -105.0)]
ENGLISH = [("A", 53.5, -2.2), ("B", 52.5, -1.9), ("C", 53.4, -1.5), ("D", 51.5, -0.1)]
GERMAN_CODES = ["10115", "20095", "50667", "60311", "80331"]


def stores(*rows, **others):
    sheets = {name: [HEADER, *own] for name, own in {"Stores": rows, **others}.items()}
    return study_of(dict.fromkeys(SHEETS, ()), sheets)


def by_postcode(codes, regions=()):
    regions = regions or [None] * len(codes)
    return [
        (f"S{n}", None, None, None, None, code, region)
        for n, (code, region) in enumerate(zip(codes, regions, strict=True))
    ]


def countries(study):
    return [None if query.doubt else query.matches[0].country for query in addressed(study)]


def corrected(study):
    """The stores' positions once each first offer is accepted."""
    fixed = with_positions(study, [(query, query.matches[0]) for query in misplaced(study)])
    assert api.check(fixed) == []
    return list(fixed["Stores"].rows("Latitude", "Longitude"))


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


def test_a_postcode_and_a_town_that_disagree_are_queried():
    [query] = addressed(stores(("A", None, None, "Hamburg", "DE", "80331")))
    assert "km from its town" in query.doubt
    assert [round(match.latitude) for match in query.matches] == [54, 48]


def test_postcodes_of_an_unsure_country_get_one_message_and_no_position():
    study = stores(*by_postcode(GERMAN_CODES))
    [finding] = api.check(study)
    assert (finding.row, finding.column) == (None, "Country")
    assert "5 places have no position" in finding.message
    assert "It could be Germany" in finding.message
    with pytest.raises(InputError) as refusal:
        road_distances(study, ["S0", "S1", "S2"])
    assert [each.message for each in refusal.value.findings] == [finding.message]


@pytest.mark.parametrize(
    ("others", "country"),
    [
        ({"Cross-docks": [("Hub", 51.3, 9.5)]}, "DE"),
        ({"Warehouses": [("DC", None, None, "Kassel", "D")]}, "DE"),
        ({"Suppliers": [("Mill", 41.9, -87.6, None, "US")]}, None),
    ],
)
def test_the_other_places_may_settle_the_country(others, country):
    study = stores(*by_postcode(GERMAN_CODES), **others)
    assert countries(study)[-5:] == [country] * 5
    assert ("taken to be Germany" in str(api.check(study))) == bool(country)


@pytest.mark.parametrize(
    ("codes", "regions", "country"),
    [
        (["10115", "20095"], ["Berlin", "HH"], "DE"),
        (["10007", "60607", "75201"], ["NY", "IL", "TX"], "US"),
        (["10007", "60607"], ["NY", "Wisconsin"], "US"),
        (["60607", "30303", "75201", "2108", "98101", "94105", "33131", "55401"], (), "US"),
        (["60607-3015"], (), "US"),
        (["LS1 4AP", "B1 1AA"], (), "GB"),
        ([*GERMAN_CODES, "01067", "04109", "28195", "30159", "70173", "90402"], (), "DE"),
        (["1000", "2000", "9000"], (), None),
        (["10115"], (), None),
    ],
)
def test_the_postcodes_and_regions_may_settle_the_country(codes, regions, country):
    assert countries(stores(*by_postcode(codes, regions))) == [country] * len(codes)


def test_a_foreign_postcode_in_the_column_is_not_moved_to_the_others_country():
    codes = [*GERMAN_CODES, "1010", "3511 AB", "01067", "04109", "28195", "30159"]
    study = stores(*by_postcode(codes), Warehouses=[("DC", 51.3, 9.5)])
    assert countries(study) == [*["DE"] * 5, None, None, *["DE"] * 4]


def test_a_town_is_taken_in_the_studys_country_unless_a_namesake_is_far_larger():
    towns = [(name, None, None, name) for name in ("Rotterdam", "Breda", "Paris")]
    assert countries(stores(*DUTCH, *towns[:2])) == ["NL", "NL"]
    assert countries(stores(*AMERICAN, towns[2])) == [None]


@pytest.mark.parametrize(
    ("rows", "whole"),
    [
        ([(150, "NO"), (5003, "NO")], ("0150", "5003")),
        ([(184, "IT"), (20121, "IT")], ("00184", "20121")),
        ([(10011, "RO"), (400001, "RO")], ("010011", "400001")),
        ([(21081234, "US"), (303031234, "US")], ("021081234", "303031234")),
        ([(606, "US"), (303, "US")], ("606", "303")),
        ([(100, "BE"), (9000, "BE")], ("100", "9000")),
        ([(1067, None), (50667, None), (80331, None)], ("01067", "50667", "80331")),
        ([(1000, None), (9000, None)], ("1000", "9000")),
    ],
)
def test_an_import_restores_lost_zeros_by_the_countrys_length(tmp_path, rows, whole):
    lines = [f"S{n},{code},{country or ''}" for n, (code, country) in enumerate(rows)]
    (tmp_path / "Stores.csv").write_text("\n".join(["Name,Postcode,Country", *lines]))
    assert api.load(tmp_path / "Stores.csv")["Stores"]["Postcode"] == whole


@pytest.mark.parametrize(
    ("others", "place", "words", "right"),
    [
        (DUTCH, ("E", 5.1, 52.1), "look swapped", (52.1, 5.1)),
        ([], ("E", 5.1, 52.1, None, "NL"), "far from The Netherlands", (52.1, 5.1)),
        (AMERICAN, ("E", 38.6, 90.2), "minus sign seems to be missing", (38.6, -90.2)),
        (ENGLISH, ("E", 53.8, 1.55), "minus sign", (53.8, -1.55)),
        ([], ("E", 52.2, 0.9, "Northampton", "GB"), "minus sign", (52.2, -0.9)),
        ([], ("E", 33.9, 151.2, None, "AU"), "missing from its latitude", (-33.9, 151.2)),
        (DUTCH, ("E", 52.1, 51.2), "decimal mark", (52.1, 5.12)),
        (DUTCH, ("E", 52091, 5122), "decimal mark", (52.091, 5.122)),
        (DUTCH, ("E", 0, 0, "Utrecht", "NL"), "at sea", (52.091, 5.122)),
        (DUTCH, ("E", 40.4, -3.7, "Utrecht", "NL"), "km from Utrecht", (52.091, 5.122)),
        (ENGLISH, ("E", 42.36, -71.06, "Boston"), "namesake Boston", (52.976, -0.027)),
    ],
)
def test_a_position_that_looks_wrong_gets_its_cause_and_a_correction(others, place, words, right):
    study = stores(*others, place)
    [finding] = (each for each in api.check(study) if each.severity is Severity.WARNING)
    assert finding.row == len(others) + 2
    assert words in finding.message
    assert corrected(study)[-1] == pytest.approx(right)


@pytest.mark.parametrize(
    ("place", "words"),
    [
        (("E", 22.5, 114.1), "km from the nearest other place"),
        (("E", 40.4, -3.7, None, "NL"), "far from The Netherlands"),
    ],
)
def test_a_far_place_is_named_even_where_no_slip_explains_it(place, words):
    [finding] = api.check(stores(*DUTCH, place))
    assert words in finding.message


def test_far_suppliers_whose_country_town_or_name_agrees_get_no_warning():
    suppliers = [
        ("S1", 22.5, 114.1, None, "China"),
        ("S2", 41.9, -87.6, "Chicago"),
        ("S3", -25.3, 131.0, None, "AU"),
        ("S4", 53.3, -6.3, None, "IE"),
        ("Plant Lisbon", 38.7, -9.1),
    ]
    assert api.check(stores(*DUTCH, Suppliers=suppliers)) == []
    assert api.check(stores(*ENGLISH, Suppliers=[("S5", 42.36, -71.06, "Boston")])) == []


def test_a_far_town_that_was_looked_up_is_queried_if_it_has_a_namesake_nearby():
    new_england = [("A", 42.4, -71.1), ("B", 43.0, -71.5), ("C", 41.8, -72.7), ("D", 41.8, -71.4)]
    towns = [(name, None, None, name, "US") for name in ("Dallas", "Berlin, NH", "Milwaukee")]
    assert countries(stores(*new_england, *towns)) == ["US"] * 3
    georgia = [("A", 33.7, -84.4), ("B", 32.8, -83.6), ("C", 34.0, -83.4), ("D", 34.3, -85.2)]
    [query] = addressed(stores(*georgia, towns[0]))
    assert "may be the namesake Dallas, GA" in query.doubt


@pytest.mark.parametrize(
    ("right", "slip", "words", "severity"),
    [
        (DUTCH, lambda north, east: (east, north), "swapped", Severity.WARNING),
        (AMERICAN, lambda north, east: (east, north), "swapped", Severity.ERROR),
        (DUTCH, lambda north, east: (north * 1e6, east * 1e6), "decimal", Severity.ERROR),
        (AMERICAN, lambda north, east: (north * 1e4, east * 1e4), "decimal", Severity.ERROR),
        (DUTCH, lambda north, east: (north * 1e3, east), "decimal", Severity.ERROR),
    ],
)
def test_a_slip_in_every_row_gets_one_message(right, slip, words, severity):
    study = stores(*((name, *slip(north, east)) for name, north, east in right))
    [finding] = api.check(study)
    assert (finding.row, finding.severity) == (None, severity)
    assert words in finding.message
    assert corrected(study) == [pytest.approx(place[1:]) for place in right]


def test_minus_signs_that_are_all_lost_get_one_message():
    study = stores(*((name, north, -east, None, "US") for name, north, east in AMERICAN))
    [finding] = api.check(study)
    assert "4 positions are outside their country" in finding.message
    assert corrected(study) == [place[1:] for place in AMERICAN]


def test_the_towns_tell_lost_minus_signs_from_suppliers_in_china():
    towns = ("Chicago", "Atlanta", "Dallas", "Denver")
    rows = [(n, north, -east, town) for (n, north, east), town in zip(AMERICAN, towns, strict=True)]
    assert corrected(stores(*rows)) == [place[1:] for place in AMERICAN]
    chinese = [
        ("S1", 36.1, 103.8, "Lanzhou"),
        ("S2", 34.3, 108.9, "Xi'an"),
        ("S3", 37.9, 112.5, "Taiyuan"),
    ]
    assert api.check(stores(*AMERICAN, Suppliers=chinese)) == []


def test_postcodes_of_several_countries_are_not_given_one():
    [finding] = api.check(stores(*by_postcode(["LS1 4AP", "50667", "3511 AB"])))
    assert "No one country has them all" in finding.message


def test_decimal_marks_are_restored_where_the_rows_had_more_or_fewer_decimals():
    study = stores(("A", 52374, 489), ("B", 51922, 4479), ("C", 5322, 6567), ("D", 51441, 5478))
    assert corrected(study) == [(52.374, 4.89), (51.922, 4.479), (53.22, 6.567), (51.441, 5.478)]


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


def test_another_country_than_the_assumed_one_clears_the_position():
    study = stores(*by_postcode(GERMAN_CODES), Warehouses=[("DC", 51.3, 9.5)])
    study = with_positions(study, [(query, query.matches[0]) for query in addressed(study)])
    edited = edit_cells(study, "Stores", {(0, "Country"): "US", (1, "Country"): "DE"})
    assert [north is None for north in edited["Stores"]["Latitude"][:2]] == [True, False]
