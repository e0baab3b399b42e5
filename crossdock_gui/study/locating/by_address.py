"""Looking up the places that have an address and no position, in the light of the whole study."""

from collections.abc import Iterator, Sequence

from crossdock_gui.study.cells import counted
from crossdock_gui.study.findings import Severity, listed, quoted
from crossdock_gui.study.gazetteer import Country, Match, find_country, look_up
from crossdock_gui.study.gazetteer.addresses import Address, read_address
from crossdock_gui.study.gazetteer.countries import all_countries, countries_near
from crossdock_gui.study.gazetteer.postcode_formats import listed_form, tidy, with_zeros
from crossdock_gui.study.gazetteer.postcodes import is_listed
from crossdock_gui.study.gazetteer.search import TIMES_LARGER, is_settled
from crossdock_gui.study.locating.missing_country import (
    Verdict,
    country_of_postcodes,
    home_countries,
)
from crossdock_gui.study.locating.namesakes import WELL_KNOWN, nearer_namesakes
from crossdock_gui.study.locating.queries import (
    CHECK_PLACES,
    Place,
    Query,
    place_tables,
    places_of,
    until_places_change,
)
from crossdock_gui.study.locating.spread import Spread, is_on_earth
from crossdock_gui.study.names import name_key
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table

_MOST_NAMED = 4


def addressed(study: Study) -> list[Query]:
    """Each place that has only an address. There are none in a study on a plane."""
    return look_up_places(place_tables(study))


@until_places_change
def look_up_places(tables: list[Table]) -> list[Query]:
    if any(t.has_values("X") for t in tables) and not any(t.has_values("Latitude") for t in tables):
        return []
    places = [place for table in tables for place in places_of(table)]
    seen = {name_key(place.name) for place in places if place.has_position}
    waiting = []
    for place in places:
        if place.name and (place.town or place.postcode) and name_key(place.name) not in seen:
            seen.add(name_key(place.name))
            waiting.append(place)
    if not waiting:
        return []
    queries = [_query(place, look_up(*place.address)) for place in waiting]
    for n, query in _with_countries_decided(places, waiting, queries):
        queries[n] = query
    typed = [place.point for place in places if place.point]
    spread = Spread(typed + [query.matches[0].point for query in queries if not query.doubt])
    return [_doubted_if_far(*each, spread) for each in zip(waiting, queries, strict=True)]


def _query(place: Place, matches: Sequence[Match], assumption: str = "") -> Query:
    query = Query(place.table, place.row, tuple(matches), assumption=assumption)
    if is_settled(matches):
        return query
    if not matches:
        reason = _why_not_found(place)
        return query._replace(
            doubt=f"{quoted(place.name)} has no position. {reason}", reason=reason
        )
    conflict = matches[0].conflict
    reason = (
        f"{conflict[0].upper()}{conflict[1:]}." if conflict else "Several places fit its address."
    )
    return query._replace(doubt=_asking_which(place, matches), reason=reason)


def _asking_which(place: Place, matches: Sequence[Match]) -> str:
    name = quoted(place.name)
    shown = [match.label for match in matches[:_MOST_NAMED]]
    if matches[-1].conflict and not matches[-1].people:  # the postcode, after the towns
        shown = [match.label for match in (*matches[:-1][:2], matches[-1])]
    shown += [f"{len(matches) - len(shown)} more"] * (len(matches) > len(shown))
    if conflict := matches[0].conflict:
        return (
            f"{name} has no position, as {conflict}. It could be in {'; '.join(shown)}. Correct "
            f"the address, or choose with {CHECK_PLACES}."
        )
    lacking = ["country"] * (not place.country) + ["region"] * (not place.region)
    lacking += ["postcode"] * (not place.postcode)
    return (
        f"{name} could be in {'; '.join(shown)}. Choose one with {CHECK_PLACES}, or fill in its "
        f"{listed([*lacking, 'position'])}."
    )


def _why_not_found(place: Place) -> str:
    country = find_country(place.country)
    if place.country and not country:
        return (
            f"{quoted(place.country)} is not known as a country. Use its English name, or a code "
            "such as DE."
        )
    if place.town:
        return (
            f"{quoted(', '.join(filter(None, place.address)))} is not among the towns and "
            "postcodes that can be looked up. Check the spelling, give its postcode or a larger "
            "town nearby with its country, or type the position."
        )
    if country and not country.postcodes:
        return (
            f"The postcodes of {country.name} can't be looked up. Fill in its City, or type the "
            "position."
        )
    where = country.name if country else "the other places' country"
    return (
        f"{quoted(place.postcode)} is not among the postcodes of {where}. Check the postcode and "
        "the country, or fill in its City."
    )


def _with_countries_decided(
    places: Sequence[Place], waiting: Sequence[Place], queries: Sequence[Query]
) -> list[tuple[int, Query]]:
    """New queries for those of the waiting places that have no country, each with its index."""
    addresses = {
        n: address
        for n, place in enumerate(waiting)
        if not place.country
        if not (address := read_address(place.town, place.postcode, place.region, None)).country
    }
    if not addresses:
        return []
    homes = home_countries(_known_countries(places, queries))
    decided = []
    with_postcode: dict[str, list[int]] = {}
    for n, address in addresses.items():
        if address.postcode:
            with_postcode.setdefault(waiting[n].table.name, []).append(n)
        elif len(homes) == 1:
            decided.append((n, _town_at_home(waiting[n], queries[n], homes[0])))
    for rows in with_postcode.values():
        if not (unsure := [n for n in rows if _needs_country(addresses[n], queries[n])]):
            continue
        verdict = country_of_postcodes([addresses[n] for n in rows], homes)
        if verdict.country:
            decided += [
                (
                    n,
                    _postcode_in(
                        waiting[n], addresses[n], queries[n], verdict.country, verdict.reason
                    ),
                )
                for n in unsure
            ]
        elif lost := [n for n in unsure if not queries[n].matches]:
            decided += zip(
                lost, _asking_for_country([waiting[n] for n in lost], verdict), strict=True
            )
    return decided


def _known_countries(
    places: Sequence[Place], queries: Sequence[Query]
) -> Iterator[tuple[str, frozenset[str]]]:
    found = {(q.table.name, q.row): q.matches[0].country for q in queries if not q.doubt}
    for place in places:
        country = find_country(place.country)
        if code := country.code if country else found.get((place.table.name, place.row)):
            yield place.table.name, frozenset([code])
        elif place.point and is_on_earth(place.point):
            yield place.table.name, countries_near(place.point)


def _needs_country(address: Address, query: Query) -> bool:
    """Whether the address itself has left the country open."""
    if query.doubt:
        return True
    match = query.matches[0]
    is_confirmed = is_listed(address.postcode, all_countries()[match.country])
    return not is_confirmed and match.people < WELL_KNOWN


def _town_at_home(place: Place, query: Query, home: Country) -> Query:
    """A town of the study's own country goes before its namesakes, unless they are far larger."""
    if not query.doubt and (query.matches[0].country == home.code or place.region):
        return query
    at_home = look_up(place.town, "", place.region, home.code)
    if not (at_home and query.matches) or at_home[0].conflict:
        return query
    abroad = [match for match in query.matches if match.country != home.code]
    if any(match.people >= TIMES_LARGER * at_home[0].people for match in abroad):
        return query
    if is_settled(at_home):
        return _query(place, at_home, _assumption(home, "most of the other places are there"))
    return _query(place, [*at_home, *abroad])


def _postcode_in(
    place: Place, address: Address, query: Query, country: Country, reason: str
) -> Query:
    code = tidy(address.postcode)
    is_foreign = not listed_form(code, country) or (
        with_zeros(code, country) != code and not is_listed(code, country)
    )
    matches = () if is_foreign else look_up(place.town, place.postcode, place.region, country.code)
    # A large town abroad may have a postcode that this country has too.
    known = [m for m in query.matches if m.people >= WELL_KNOWN and m.country != country.code]
    if not matches or (known and not look_up(address.town, "", "", country.code)):
        return query
    return _query(place, matches, _assumption(country, reason))


def _assumption(country: Country, reason: str) -> str:
    return f"Where Country is blank it is taken to be {country.name}, as {reason}."


def _asking_for_country(places: Sequence[Place], verdict: Verdict) -> list[Query]:
    """One message for all of them."""
    first, names = places[0], [country.name for country in verdict.candidates]
    shown = names[: _MOST_NAMED + 1]
    shown += ["another country"] * (len(names) > len(shown))
    example = quoted(first.postcode or first.town)
    if len(places) == 1:
        doubt = f"{quoted(first.name)} has no position, as its postcode {example} has no country."
    else:
        doubt = (
            f"{counted(len(places), 'place')} have no position, as their postcodes, such as "
            f"{example}, have no country."
        )
    if verdict.is_mixed:
        doubt += " No one country has them all. Fill in the Country of each."
    elif shown:
        doubt += f" It could be {listed(shown)}. Fill in Country, or choose it with {CHECK_PLACES}."
    else:
        doubt += " Fill in Country."
    row = first.row if len(places) == 1 else None
    shared = first.table.finding(row, "Country", doubt, Severity.WARNING)
    reason = f"A postcode such as {example} needs a country."
    return [Query(p.table, p.row, (), doubt, reason, shared, verdict.candidates) for p in places]


def _doubted_if_far(place: Place, query: Query, spread: Spread) -> Query:
    """A town that is far from the other places may be the wrong one of its name."""
    if query.doubt or not spread.is_far((match := query.matches[0]).point):
        return query
    start = (
        f"{quoted(place.name)} has no position, as {match.label} is "
        f"{spread.km_from_middle(match.point):,.0f} km from the middle of the other places."
    )
    if nearer := nearer_namesakes(place, match, spread):
        doubt = (
            f"{start} It may be the namesake {nearer[0].label}. Choose one with {CHECK_PLACES}, "
            "or fill in its region or postcode."
        )
        return query._replace(
            matches=(*nearer, match),
            doubt=doubt,
            reason="The largest town of its name is far from the other places.",
        )
    address = read_address(place.town, place.postcode, place.region, find_country(place.country))
    by_name_alone = not (address.country or address.postcode or address.region)
    if by_name_alone and match.people < WELL_KNOWN and spread.is_isolated(match.point):
        doubt = (
            f"{start} It may be a namesake that is too small to be listed. Fill in its country, "
            f"or confirm it with {CHECK_PLACES}."
        )
        return query._replace(
            doubt=doubt, reason="The only listed town of its name is far from the other places."
        )
    return query
