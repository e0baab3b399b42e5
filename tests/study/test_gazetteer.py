import pytest

from crossdock_gui.study.gazetteer import find_country, look_up, possible_countries, us_state
from crossdock_gui.study.gazetteer.matches import km_between
from crossdock_gui.study.gazetteer.search import is_settled

ATLANTA, BOSTON, COLOGNE = (33.75, -84.39), (42.36, -71.06), (50.94, 6.96)
LEEDS, LYON, TORONTO = (53.80, -1.55), (45.75, 4.84), (43.65, -79.38)


def found(town="", postcode="", region="", country=""):
    matches = look_up(town, postcode, region, country)
    assert is_settled(matches), matches
    return matches[0]


def is_at(match, point):
    return km_between(match.point, point) < 10


@pytest.mark.parametrize(
    ("postcode", "country", "point"),
    [
        ("LS1 4AP", "GB", LEEDS),
        ("ls14ap", "UK", LEEDS),
        ("JE2 3AB", "UK", (49.19, -2.11)),
        ("3511 AB", "NL", (52.09, 5.12)),
        ("NL-3511ab", "", (52.09, 5.12)),
        ("M5V 2T6", "Canada", TORONTO),
        ("D02 X285", "IE", (53.34, -6.26)),
        ("00-057", "Polska", (52.23, 21.01)),
        ("110 00", "CZ", (50.09, 14.42)),
        ("11122", "S", (59.33, 18.06)),
        ("1000-001", "P", (38.72, -9.14)),
        ("〒100-0001", "JP", (35.68, 139.75)),
        ("L-1212", "", (49.61, 6.13)),
        ("D-50667", "", COLOGNE),
        ("DE 50667", "", COLOGNE),
        ("50667.0", "DEU", COLOGNE),
        ("69002 CEDEX 02", "F", LYON),
        ("1067", "DE", (51.05, 13.74)),
        ("150", "NO", (59.91, 10.75)),
        ("184", "IT", (41.89, 12.49)),
        ("800", "AU", (-12.46, 130.84)),
        ("30303-1234", "US", ATLANTA),
        ("303031234", "US", ATLANTA),
        ("30303 1234", "US", ATLANTA),
        ("GA 30303", "", ATLANTA),
        ("DE 19801", "", (39.74, -75.55)),
        ("21081234", "US", BOSTON),
        ("2108-1234", "US", BOSTON),
        ("2108", "US", BOSTON),
        ("901", "PR", (18.47, -66.11)),
    ],
)
def test_a_postcode_is_found_as_people_write_it(postcode, country, point):
    match = found(postcode=postcode, country=country)
    assert is_at(match, point)
    assert not match.rough


@pytest.mark.parametrize(
    ("postcode", "country", "point"),
    [("50666", "DE", COLOGNE), ("506", "DE", COLOGNE), ("606", "US", (41.88, -87.65))],
)
def test_an_unlisted_or_partial_postcode_is_put_among_its_neighbours(postcode, country, point):
    match = found(postcode=postcode, country=country)
    assert is_at(match, point)
    assert match.rough
    assert "rough" in match.label


@pytest.mark.parametrize(
    ("cell", "point"),
    [
        ("50667 Köln", COLOGNE),
        ("D-50667 Koeln", COLOGNE),
        ("Domplatz 5, 50667 Köln", COLOGNE),
        ("Atlanta, GA 30303", ATLANTA),
        ("Atlanta, Georgia", ATLANTA),
        ("Tbilisi, Georgia", (41.69, 44.83)),
        ("Lyon, France", LYON),
        ("Toronto, CA", TORONTO),
        ("Toronto, ON M5V 2T6, Canada", TORONTO),
        ("Leeds LS1 4AP", LEEDS),
        ("Sydney NSW 2000", (-33.87, 151.21)),
        ("Milano (MI)", (45.46, 9.19)),
    ],
)
def test_several_parts_may_share_the_city_cell(cell, point):
    assert is_at(found(cell), point)


@pytest.mark.parametrize(
    ("address", "point"),
    [
        (("München", "", "", "Deutschland"), (48.14, 11.58)),
        (("LODZ", "", "", "POL"), (51.77, 19.47)),
        (("Częstochowa", "", "", "Polen"), (50.80, 19.12)),
        (("İzmir", "", "", "Türkiye"), (38.42, 27.14)),
        (("DİYARBAKIR", "", "", "TR"), (37.91, 40.22)),
        (("Monschau", "", "", "D"), (50.55, 6.24)),
        (("Mariazell", "", "", "A"), (47.77, 15.32)),
        (("St. Etienne Cedex 2", "42000", "", "France"), (45.43, 4.39)),
        (("Springfield", "", "Illinois", "USA"), (39.80, -89.64)),
        (("London", "", "ON", ""), (42.98, -81.25)),
        (("Cambridge", "", "Ontario", ""), (43.36, -80.31)),
        (("Newcastle", "", "NSW", ""), (-32.93, 151.78)),
        (("Frankfurt", "", "Brandenburg", "DE"), (52.35, 14.55)),
        (("Landau", "", "Bayern", ""), (48.67, 12.69)),
        (("Lyon", "", "Nord", "FR"), LYON),  # a sales region
        (("Milano", "20121", "MI", ""), (45.46, 9.19)),
        (("Paris", "75001", "", ""), (48.86, 2.34)),
        (("Paris", "38242", "", ""), (36.30, -88.33)),
        (("", "10007-1234", "NY", ""), (40.71, -74.01)),
    ],
)
def test_a_town_is_found_by_its_region_postcode_or_country(address, point):
    assert is_at(found(*address), point)


@pytest.mark.parametrize(
    "address",
    [
        ("", "75001", "", ""),
        ("", "9000", "", ""),
        ("", "LS1 4AP", "", "DE"),
        ("", "D-50667", "", "FR"),
        ("", "10557", "", "GR"),
        ("Nowhereton", "", "", ""),
        ("Utrecht", "", "", "Narnia"),
        ("()", "-", "", "US"),
    ],
)
def test_nothing_is_made_up(address):
    assert look_up(*address) == ()


@pytest.mark.parametrize(
    "address",
    [
        ("Newcastle", "", "", "UK"),
        ("London", "", "", ""),
        ("Athens", "10557", "", ""),
        ("Seattle", "", "TX", "US"),
        ("Berlin", "50667", "", "DE"),
        ("Berlin", "50667", "", ""),
    ],
)
def test_namesakes_and_contradictions_are_not_settled(address):
    matches = look_up(*address)
    assert matches
    assert not is_settled(matches)


def test_a_town_many_times_larger_than_its_namesakes_is_taken_and_says_so():
    match = found("Frankfurt", country="DE")
    assert is_at(match, (50.11, 8.68))
    assert "by far the largest" in match.label


def test_a_postcode_in_another_state_says_so():
    assert found(postcode="10007", region="TX", country="US").label.endswith("NY (not in TX)")


@pytest.mark.parametrize(
    ("code", "names"),
    [
        ("DE", "D, deu, Germany, Allemagne, Duitsland, Alemania, Germania, Niemcy"),
        ("AT", "A, Österreich, Oesterreich, Autriche"),
        ("SI", "SLO, SVN, Slovenija"),
        ("HU", "H, Magyarország, Węgry"),
        ("GB", "UK, U.K., Royaume-Uni, England"),
        ("GR", "EL, Ελλάδα"),
        ("NA", "NA, Namibia"),
    ],
)
def test_a_country_is_known_by_its_codes_and_names(code, names):
    assert {find_country(name).code for name in names.split(", ")} == {code}


def test_a_us_state_is_known_by_its_code_or_name():
    assert [us_state(name) for name in ("ny", "New York", "Ontario")] == ["NY", "NY", None]


@pytest.mark.parametrize(
    ("postcodes", "first"),
    [
        (["10115", "20095", "50667", "60311", "80331"], ["DE"]),
        (["60607", "30303", "75201", "2108", "98101"], ["US"]),
        (["LS1 4AP", "B1 1AA", ""], ["GB"]),
        (["00-057", "31-008"], ["PL"]),
        (["LS1 4AP", "50667"], []),
        ([], []),
    ],
)
def test_the_likeliest_country_of_some_postcodes_comes_first(postcodes, first):
    assert [country.code for country in possible_countries(postcodes)[:1]] == first
