"""The rows under a header that are not data: totals, repeated headers, rules and footnotes."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence

from crossdock_gui.exchange.layout.blocks import is_number
from crossdock_gui.exchange.read.sheet import has_content
from crossdock_gui.study.cells import readings
from crossdock_gui.study.schema import Unreadable

_WORDS = (
    r"(?:grand |sub[ -]?|sous[ -]|zwischen|eind)?"
    r"(?:totals?|totaal|totale|sum|summe|somme|suma|gesamt(?:ergebnis|summe)?|ergebnis|razem|ogółem)"
    r"(?: général| general| complessivo| końcowa)?"
)
_MEAN = "average|avg|mean|durchschnitt|mittelwert|moyenne|gemiddelde|promedio|średnia"
# One search rules most columns out.
_HINT = re.compile(f"tota|sum|somme|gesamt|ergebnis|razem|ogółem|{_MEAN}")
_LABEL = re.compile(
    rf"\s*(?:(?:{_WORDS}|{_MEAN})\b.{{0,30}}|.{{1,40}} {_WORDS}:?)\s*", re.IGNORECASE
)
# What can be no firm's name, unlike "Total Energies".
PLAIN_TOTAL = re.compile(
    rf"(?:{_WORDS}|{_MEAN}):?(?: (?:per |\(|pallets|weight|supply|demand).*)?", re.IGNORECASE
)
_NOTE = re.compile(r"^\s*[*†#(]|:\s|\.\s*$|(?:\S+\s+){5}")
_MOST_FOOTNOTES, _MOST_TOTALS = 12, 2_000

Row = Sequence[object]
Columns = Sequence[Sequence[object]]


def find_intruders(titles: Sequence[object], columns: Columns) -> dict[int, str]:
    """For each such row, what it is."""
    rows = list(zip(*columns, strict=True))
    filled = [
        n for n, row in enumerate(rows) if row.count("") < len(row) and any(map(has_content, row))
    ]
    header = tuple(titles)
    found = {n: "a repeated header" for n in filled if len(header) > 1 and rows[n] == header}
    found |= {n: "a row of dashes" for n in filled[:1] if _is_rule(rows[n])}
    while len(found) < _MOST_FOOTNOTES and _is_footnote(rows, filled):
        found[filled.pop()] = "a note"
    filled = [n for n in filled if n not in found]
    labels = {
        value
        for column in columns
        if _HINT.search("".join([value for value in column if isinstance(value, str)]).lower())
        for value in set(column)
        if isinstance(value, str) and _LABEL.fullmatch(value)
    }
    labelled = [n for n in filled if not labels.isdisjoint(rows[n])] if labels else []
    since, totals = 0, set[int]()
    of_means = any(isinstance(title, str) and re.match(_MEAN, title, re.I) for title in titles)
    for n in dict.fromkeys([*labelled[:_MOST_TOTALS], *filled[-1:]]):
        above = _rows_above(rows, n, (since, 0), totals)
        if n > filled[0] and _is_total(rows[n], rows[filled[0]], above, n in labelled, of_means):
            found[n], since = "a total", n + 1
            totals.add(n)
    last = filled[-1] if filled else 0
    if last in labelled and last not in found and _is_only_a_total(rows[last], rows[filled[0]]):
        found[last] = "a total"
    return found


def _rows_above(
    rows: Columns, row: int, starts: Iterable[int], totals: set[int]
) -> Iterator[list[Row]]:
    for start in starts:
        yield [rows[n] for n in range(start, row) if n not in totals]


def _is_rule(row: Row) -> bool:
    """As databases print under a header, and as a row of units has where there are none."""
    return all(isinstance(v, str) and not v.strip("-–=_ ") for v in filter(has_content, row))


def _texts(row: Row) -> list[str]:
    return [v for v in row if isinstance(v, str) and has_content(v) and not is_number(v)]


def _is_only_a_total(row: Row, first: Row) -> bool:
    """The bare word where other rows have several names is a total, even if it doesn't add up."""
    texts = _texts(row)
    is_bare = len(texts) == 1 and bool(PLAIN_TOTAL.fullmatch(texts[0].strip()))
    return is_bare and len(_texts(first)) > 1 and any(map(is_number, row))


def _is_footnote(rows: Columns, filled: list[int]) -> bool:
    """The last row, if it is a lone text under wider rows, and reads like a remark."""
    if len(filled) < 2:
        return False
    cells = list(filter(has_content, rows[filled[-1]]))
    widest = max(sum(map(has_content, rows[n])) for n in filled[:20])
    if len(cells) != 1 or not isinstance(cells[0], str) or is_number(cells[0]):
        return False
    first = next(
        n for n in reversed(filled) if n == filled[0] or not any(map(has_content, rows[n - 1]))
    )
    apart = first != filled[0] and all(sum(map(has_content, row)) < 2 for row in rows[first:])
    return bool(_NOTE.search(cells[0])) and (
        widest > 1 and (apart or ": " in cells[0] or "*" in cells[0])
    )


def _values(value: object) -> list[float]:
    """Under each decimal mark."""
    if isinstance(value, str):
        found = readings(value)
        return [found.get(mark, 0.0) for mark in ".,"]
    return [float(value)] * 2 if isinstance(value, int | float) else [0.0, 0.0]


def _adds_up(cells: Sequence[object], total: object, fewest: int, mean: bool) -> bool:
    parts = [_values(cell) for cell in cells if has_content(cell)]
    pairs = zip(map(sum, zip(*parts, strict=True)), _values(total), strict=False)
    return len(parts) >= fewest and any(
        own and math.isclose(found / count, own, rel_tol=2e-3)
        for found, own in pairs
        for count in (1, len(parts) if mean else 1)
    )


def _is_total(
    row: Row, first: Row, groups: Iterable[Sequence[Row]], labelled: bool, of_means: bool
) -> bool:
    """A firm may be called Total, so the word alone isn't enough: the row has to add up.

    `groups` are the runs of rows that it may be the total of.
    """
    texts, usual = len(_texts(row)), len(_texts(first))
    if texts > 2 * labelled:
        return False
    if not labelled and not usual:
        return False
    if any(isinstance(v, Unreadable) and re.match(r"=(SUM|SUBTOTAL)\(", v.text, re.I) for v in row):
        return True
    # Without the word, a coincidence takes more to rule out.
    fewest = 3 if not labelled else 1 if usual > 1 == texts else 2
    mean = (of_means and labelled) or any(re.match(_MEAN, text, re.I) for text in _texts(row))
    for above in groups:
        sums = [
            _adds_up([each[c] for each in above], v, fewest, mean)
            for c, v in enumerate(row)
            if is_number(v)
        ]
        if any(sums) and (labelled or all(sums)):
            return True
    return False
