"""Recognising the columns that say how to read another, or that hold two of ours in one.

These are the unit and the currency of each row, a position, a delivery window, and the date that
goes with a time. They are looked for in every import, also on a sheet of our own name, as to
overlook one would give wrong numbers.
"""

from collections.abc import Iterator, Mapping, Sequence

from crossdock_gui.exchange.layout.blocks import is_number
from crossdock_gui.exchange.layout.source import Source
from crossdock_gui.exchange.mapping.patterns import fits, title_meanings
from crossdock_gui.exchange.mapping.targets import (
    CURRENCY,
    KEEP,
    PAIRS,
    POSITION,
    WINDOW,
    is_money,
    rest_of,
    unit_of,
)
from crossdock_gui.exchange.parse.days import is_day
from crossdock_gui.exchange.parse.meanings import Meaning, meanings
from crossdock_gui.exchange.parse.pairs import is_half_of_day, split_position, split_window
from crossdock_gui.exchange.parse.units import currency_in, read_unit
from crossdock_gui.exchange.read.sheet import has_content, text_of
from crossdock_gui.study.schema import TableSpec

SPLITTERS = {POSITION: split_position, WINDOW: split_window}
_KINDS = {
    "Weight": {"weight"},
    "Pallets": {"pallets", "quantity", "weight", "volume", "demand"},
    "Volume": {"volume"},
    "Distance": {"distance"},
    "Minutes": {"duration", "time"},
    "Rate": {"cost", "rate", "per"},
    "Price": {"cost", "rate", "per"},
}
_MEASURES = frozenset().union(*_KINDS.values())
_MOST_VALUES = 200


def companions(spec: TableSpec, columns: Mapping[str, str], source: Source) -> dict[str, str]:
    """The targets for such columns among those that would only be kept. `spec` is widened."""
    targets = {title: columns.get(title, KEEP) for title in source.columns}
    found: dict[str, str] = {}
    kept = [title for title, name in targets.items() if name == KEEP]
    # "Arrival date" goes before a bare "Date", which may be that of the booking.
    for title in sorted(kept, key=lambda title: Meaning(frozenset({"date"})) in meanings(title)):
        taken = {*targets.values(), *found.values()}
        options = list(_moments_completed(spec, title, targets, source))
        if texts := distinct_texts(source.columns[title]):
            options += _targets_for(spec, title, texts, targets, source)
        if target := next((name for name in options if name not in taken), None):
            found[title] = target
    return found


def _moments_completed(
    spec: TableSpec, title: str, targets: Mapping[str, str], source: Source
) -> Iterator[str]:
    """The targets for a column with the date, the time, or the AM and PM that another lacks."""
    for other, name in reversed(list(targets.items())):
        if not spec.declares(rest_of(name)) or not (values := _filled(source, title)):
            continue
        follows = list(targets).index(other) < list(targets).index(title)
        if follows and all(map(is_half_of_day, values)):
            yield rest_of(name)
        elif any(fits(spec.name, rest_of(name), title_meanings(title))):
            own = _filled(source, other)
            if own and _mostly(list(map(is_day, own))) != _mostly(list(map(is_day, values))):
                yield rest_of(name)


def distinct_texts(values: Sequence[object]) -> list[str]:
    distinct = [value for value in dict.fromkeys(values) if has_content(value)][:_MOST_VALUES]
    return [text_of(value) for value in distinct if isinstance(value, str)]


def _mostly(flags: Sequence[object]) -> bool:
    return 2 * sum(map(bool, flags)) > len(flags)


def _targets_for(
    spec: TableSpec, title: str, texts: list[str], targets: Mapping[str, str], source: Source
) -> Iterator[str]:
    readings, mapped = title_meanings(title), set(targets.values())
    for pair, halves in PAIRS.items():
        if spec.declares(pair):
            titled = any(fits(spec.name, pair, readings))
            split = [SPLITTERS[pair](text, title) for text in texts]
            # Without a title that says so, "6-10" may be anything.
            unmistakable = all(split) and all(":" in text or pair == POSITION for text in texts)
            has_halves = any(
                any(map(has_content, source.columns[other]))
                for other, name in targets.items()
                if name in halves
            )
            if not has_halves and ((titled and any(split)) or (unmistakable and not readings)):
                yield pair
    words = {word for reading in readings for word in reading.words}
    if spec.declares(CURRENCY) and any(is_money(spec.column(name)) for name in mapped - {""}):
        are_codes = all(currency_in(text) and not read_unit(text)[0].per for text in texts)
        if "currency" in words or (are_codes and all(len(text) != 2 for text in texts)):
            yield CURRENCY
    if measured := _measured_by(title, words, texts, targets, source):
        yield from [unit_of(measured)] * spec.declares(unit_of(measured))


def _kinds_in(text: str) -> set[str]:
    return {"per" if unit.per else unit.kind for unit in read_unit(text)}


def _measured_by(
    title: str, words: set[str], texts: list[str], targets: Mapping[str, str], source: Source
) -> str | None:
    """The column whose unit this one gives: the one it names, or else the nearest that fits."""
    titles = list(targets)
    at, kinds = titles.index(title), list(map(_kinds_in, texts))
    says_unit = bool(words & {"unit", "per", "basis"}) or (
        "type" in words and bool(words & _MEASURES)
    )
    before = titles[at - 1] if at else None
    follows_count = before is not None and _is_bare_quantity(before)
    are_units = any(kinds) if follows_count else all(kinds)
    if not says_unit and not (are_units and any(len(text) > 1 for text in texts)):
        return None
    # A plain "UOM" is the unit of a plain "Quantity", even if that column is not imported.
    counts = [
        other for other in titles if targets[other] not in _KINDS and _is_bare_quantity(other)
    ]
    if not words & _MEASURES and before in counts:
        return None
    has_numbers_before = before and _mostly(list(map(is_number, _filled(source, before))))
    nearest = sorted(
        titles, key=lambda other: (titles.index(other) > at, abs(titles.index(other) - at))
    )
    for other in (other for other in nearest if targets[other] in _KINDS):
        name = targets[other]
        own = title_meanings(other)
        has_unit = bool(own) and all(meaning.unit for meaning in own)
        fitting = [kind & _KINDS[name] for kind in kinds]
        if name in ("Rate", "Price") and says_unit:  # there, "truck" is "per truck"
            fitting = [
                fit or _kinds_in(f"per {text}") for fit, text in zip(fitting, texts, strict=True)
            ]
        if named := words & _MEASURES:
            about = {word for meaning in own for word in meaning.words} or _KINDS[name]
            is_price = name in ("Rate", "Price") and named & _KINDS[name]
            if (named & about or is_price) and (any(fitting) or words & {"unit", "basis"}):
                return name
        elif name == "Pallets" and counts:
            continue
        elif other == before:
            is_bare_quantity = name == "Pallets" and not has_unit
            if says_unit and (any(fitting) or is_bare_quantity):
                return name
            if not has_unit and (any(fitting) if follows_count else all(fitting)):
                return name
        else:
            # After other numbers, it is theirs unless all its units fit here.
            fits_here = all(fitting) if has_numbers_before else any(fitting)
            if fits_here and not has_unit and (says_unit or name != "Pallets"):
                return name
    return None


def _is_bare_quantity(title: str) -> bool:
    return any("quantity" in each.words and not each.unit for each in title_meanings(title))


def _filled(source: Source, title: str) -> list[object]:
    return list(filter(has_content, source.columns[title][:_MOST_VALUES]))
