"""What a column of dates settles for its cells: the order of day and month, and the time zone."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from datetime import date, datetime, time
from itertools import islice

from crossdock_gui.study.cells.dates import DAY_FIRST, MONTH_FIRST, WrittenDate, written_date
from crossdock_gui.study.findings import listed
from crossdock_gui.study.schema import Cell, Column, Kind

_SAMPLE = 200


def written_dates(values: Iterable[object]) -> dict[object, WrittenDate]:
    texts = (value for value in set(values) if isinstance(value, str))
    return {text: written for text in texts if (written := written_date(text))}


def dates_in(column: Column, values: Sequence[object], order: str) -> dict[object, Cell]:
    """The cell for each date that is text. It stays text where its meaning is open."""
    found = written_dates(values)
    proved = _proved_orders(found.values())
    settled = order or (proved[0] if len(proved) == 1 and not _year_may_lead(found) else "")
    cells: dict[object, Cell] = {
        text: written.moment(settled) or str(text) for text, written in found.items()
    }
    if column.kind is Kind.MOMENT:
        cells |= {text: str(text) for text in _in_other_zones(values, found)}
    if len(proved) == 1:
        cells |= _swapped_by_excel(values, found, proved[0], order)
    return cells


def order_if_open(values: Sequence[object], usual: str) -> str:
    """`usual` if nothing in the column speaks for an order, and otherwise no order."""
    found = written_dates(values)
    dotted = any(written.day.dotted for written in found.values())
    return "" if dotted or _proved_orders(found.values()) or _year_may_lead(found) else usual


def zone_notes(column: Column, values: Sequence[object]) -> list[str]:
    """Times are taken as written, which is right only if their zone is the site's."""
    if column.kind not in (Kind.DATE, Kind.MOMENT):
        return []
    start = written_dates(islice(filter(None, values), _SAMPLE)).values()
    if not (zones := sorted({written.zone for written in start} - {""})):
        return []
    return [
        f"{column.name} is in {listed(zones, 'and')}, and was taken as written. If that is not "
        "the site's local time, convert it."
    ]


def _proved_orders(found: Iterable[WrittenDate]) -> list[str]:
    only = {next(iter(each.day.readings)) for each in found if len(each.day.readings) == 1}
    return sorted(only - {""})


def _year_may_lead(found: Mapping[object, WrittenDate]) -> bool:
    """As in 26/03/04 and 26/03/15, where the last number varies more than the first."""
    ends = [each.day.short_ends for each in found.values() if each.day.short_ends]
    return len({first for first, _ in ends}) < len({last for _, last in ends})


def _in_other_zones(values: Sequence[object], found: Mapping[object, WrittenDate]) -> list[object]:
    """Times of several zones can't be compared as they are written, and we shift none."""
    if not any(written.zone for written in found.values()):
        return []
    zones = Counter(found[value].zone for value in values if value in found)
    local = "" in zones or any(isinstance(value, date) for value in values)
    usual = "" if local else zones.most_common(1)[0][0]
    return [text for text, written in found.items() if written.zone != usual]


def _swapped_by_excel(
    values: Sequence[object], found: Mapping[object, WrittenDate], proved: str, chosen: str
) -> dict[object, Cell]:
    """Excel, set to the other order, leaves 13/03/2026 as text and takes 04/03/2026 for 3 April.

    Such dates go back to the text that they were, unless the user has chosen the order.
    """
    dates = {value for value in values if isinstance(value, date)}
    texts = [each.day.readings for each in found.values() if "" not in each.day.readings]
    if not dates or any(d.day > 12 for d in dates) or any(len(set(t.values())) > 1 for t in texts):
        return {}
    swapped = {d: d.replace(month=d.day, day=d.month) for d in dates if d.day != d.month}
    sure = [readings[proved] for readings in texts]
    if _days_spanned([*sure, *swapped.values()]) >= _days_spanned([*sure, *swapped]):
        return {}
    cells: dict[object, Cell] = {}
    for taken, meant in swapped.items():
        moment = meant if isinstance(meant, datetime) else datetime.combine(meant, time())
        form = {DAY_FIRST: "%d/%m/%Y %H:%M", MONTH_FIRST: "%m/%d/%Y %H:%M"}[proved]
        cells[taken] = moment if chosen == proved else moment.strftime(form).removesuffix(" 00:00")
    return cells


def _days_spanned(dates: Collection[date]) -> int:
    return max(map(date.toordinal, dates)) - min(map(date.toordinal, dates))
