"""Finding a postcode or a town in the bundled lists, which `scripts/build_gazetteer.py` makes."""

from crossdock_gui.study.gazetteer.countries import Country, find_country
from crossdock_gui.study.gazetteer.matches import Match
from crossdock_gui.study.gazetteer.postcode_formats import with_zeros
from crossdock_gui.study.gazetteer.postcodes import possible_countries
from crossdock_gui.study.gazetteer.regions import us_state
from crossdock_gui.study.gazetteer.search import look_up

__all__ = [
    "Country",
    "Match",
    "find_country",
    "look_up",
    "possible_countries",
    "us_state",
    "with_zeros",
]
