"""The messages about positions, for the check of a study and for an import."""

from collections.abc import Iterable, Iterator

from crossdock_gui.study.findings import Finding, Severity, listed, quoted
from crossdock_gui.study.locating.by_address import addressed
from crossdock_gui.study.locating.queries import CHECK_PLACES, Query, place_tables
from crossdock_gui.study.locating.wrong_positions import misplaced
from crossdock_gui.study.study import Study

_MOST_NAMED = 3


def check_positions(study: Study) -> Iterator[Finding]:
    queries = [*misplaced(study), *addressed(study)]
    yield from _warnings_of(queries)
    for table in place_tables(study):
        if found := [query for query in queries if query.table is table and not query.doubt]:
            yield placed_by_address(
                found, f"{CHECK_PLACES} shows them on a map, and writes them in."
            )


def _warnings_of(queries: Iterable[Query]) -> list[Finding]:
    """The warnings of the queries that are in doubt. One that several share is given once.

    Positions that are out of range are an error, which the check of their table reports.
    """
    findings = dict.fromkeys(query.finding for query in queries if query.doubt)
    return [finding for finding in findings if finding.severity is Severity.WARNING]


def placed_by_address(found: list[Query], remedy: str) -> Finding:
    """For some places of one table, the least certain first."""
    found = sorted(found, key=lambda q: (not q.matches[0].rough, not q.matches[0].namesakes))
    shown = [f"{quoted(query.name)} at {query.matches[0].label}" for query in found[:_MOST_NAMED]]
    shown += [f"{len(found) - _MOST_NAMED:,} more"] * (len(found) > _MOST_NAMED)
    sentences = [f"Placed by town or postcode: {listed(shown, 'and')}."]
    if any(query.matches[0].rough for query in found[_MOST_NAMED:]):
        sentences.append(f"{sum(query.matches[0].rough for query in found):,} are rough.")
    if any(query.matches[0].namesakes for query in found[_MOST_NAMED:]):
        count = sum(bool(query.matches[0].namesakes) for query in found)
        sentences.append(f"For {count:,} the largest town of the name was taken.")
    sentences += dict.fromkeys(query.assumption for query in found if query.assumption)
    return found[0].table.finding(None, "", " ".join([*sentences, remedy]), Severity.WARNING)
