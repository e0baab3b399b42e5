"""Guessing a rate card: which way its weights, distances and zones run, and in what units."""

from collections.abc import Sequence
from dataclasses import replace

from crossdock_gui.exchange.layout.source import ACROSS, VALUE, Source
from crossdock_gui.exchange.mapping.headers import match_titles
from crossdock_gui.exchange.mapping.patterns import fits, title_meanings
from crossdock_gui.exchange.mapping.step import Step
from crossdock_gui.exchange.mapping.surroundings import Surroundings
from crossdock_gui.exchange.mapping.targets import KEEP
from crossdock_gui.exchange.parse.bands import band_side, read_band
from crossdock_gui.exchange.parse.meanings import mentioned, units_mentioned
from crossdock_gui.exchange.parse.units import Unit, kinds_of
from crossdock_gui.exchange.read.sheet import has_content, text_of
from crossdock_gui.study.schema import TableSpec
from crossdock_gui.study.study import Study
from crossdock_gui.study.tables import LTL_RATES, PALLET_RATES

BANDED = {"From weight": "weight", "Up to distance": "distance", "Up to pallets": "pallets"}
_COLUMNS = {kind: column for column, kind in BANDED.items()} | {"area": "To"}
_AREAS = {"zone", "postcode", "region", "country", "city", "destination"}


def bands_question(column: str) -> str:
    """The name of the question whether a column's numbers end their bands or begin them."""
    return f"Bands of {BANDED[column]}"


def are_zones(headings: Sequence[object]) -> bool:
    texts = [text_of(heading) for heading in headings if has_content(heading)]
    return bool(texts) and all("zone" in mentioned(text) for text in texts)


def axis_kind(headings: Sequence[object], label: str) -> str:
    """Weight, distance, pallets or area. It is blank for numbers that nothing explains."""
    filled = list(filter(has_content, dict.fromkeys(headings)))
    bands = list(filter(None, map(read_band, filled)))
    if 2 * len(bands) <= len(filled):
        return "area"
    own = {kind for band in bands if band.unit for kind in kinds_of(band.unit)}
    for said in (own, *map(mentioned, label.split(" | "))):
        kinds = [kind for kind in BANDED.values() if kind in said and f"per_{kind}" not in said]
        if len(kinds) == 1:
            return kinds[0]
        if said & _AREAS:
            return "area"
    return ""


def card_step(
    blank: Step, sample: Source, words: Surroundings, spec: TableSpec | None, study: Study
) -> tuple[Step, bool]:
    """And whether the card itself says which way its bands run."""
    *titles, _, _ = sample.columns
    labels = dict(zip(titles, titles, strict=True)) | {titles[-1]: words.down, ACROSS: words.across}
    kinds = {
        title: axis_kind(
            sample.columns[title], f"{label} | {' '.join(sample.formats.get(title, [])[:1])}"
        )
        for title, label in labels.items()
    }
    per_pallet = any(unit.per_kinds == {"pallets"} for unit in words.units)
    by_pallets = "pallets" in kinds.values() or (per_pallet and "weight" not in kinds.values())
    spec = spec or (PALLET_RATES if by_pallets else LTL_RATES)
    columns = _named_columns(spec, titles, kinds, study)
    size = "pallets" if spec is PALLET_RATES else "weight"
    for title in (title for title in (ACROSS, *titles[::-1]) if title not in columns):
        if spec.declares(name := _COLUMNS.get(kinds[title], "")) and name not in columns.values():
            columns[title] = name
    is_said = any(name in BANDED or name == "To" for name in columns.values())
    free = [_COLUMNS[kind] for kind in (size, "distance") if _COLUMNS[kind] not in columns.values()]
    unexplained = [t for t in (ACROSS, *titles[::-1]) if t not in columns and not kinds[t]]
    columns |= dict(zip(unexplained, free, strict=False))
    columns = {title: columns.get(title, KEEP) for title in labels}
    columns[VALUE] = "Price" if spec is PALLET_RATES else "Rate"
    units, answers = {VALUE: _price_unit(words)}, {}
    for title, name in columns.items():
        if name in BANDED:
            units[title] = _band_unit(BANDED[name], labels[title], sample.columns[title], words)
            answers[bands_question(name)] = band_side(labels[title])
    step = replace(
        blank,
        table=spec.name,
        columns=columns,
        units={title: unit for title, unit in units.items() if unit},
        answers={name: side for name, side in answers.items() if side},
    )
    return step, is_said


def _named_columns(
    spec: TableSpec, titles: list[str], kinds: dict[str, str], study: Study
) -> dict[str, str]:
    """The columns at the left that have a title of their own, such as Origin or Minimum."""
    price = "Price" if spec is PALLET_RATES else "Rate"
    columns = {titles[n]: c.name for n, (c, _) in match_titles(spec, titles, study).items()}
    for name in filter(spec.declares, ("From", "To", "Minimum charge", "Basis", "Discount")):
        free = (title for title in titles if title not in columns and name not in columns.values())
        if title := next((t for t in free if any(fits(spec.name, name, title_meanings(t)))), None):
            columns[title] = name
    # "Rate per kg" in the corner speaks of the cells, and "From" over weights is no origin.
    return {
        title: name
        for title, name in columns.items()
        if name != price and not (name in ("From", "To") and kinds[title] in BANDED.values())
    }


def _band_unit(kind: str, label: str, headings: Sequence[object], words: Surroundings) -> str:
    """A band's own unit goes first, then its label's, then the one that the rates are per."""
    if all(band.unit for band in map(read_band, set(headings)) if band):
        return ""
    labelled = (unit for part in label.split(" | ") for unit in units_mentioned(part))
    measures = [unit.measure for unit in (*labelled, *words.units) if unit.measure and not unit.per]
    measures += [measure for unit in words.units for measure in unit.per]
    symbol = next((measure.symbol for measure in measures if measure.kind == kind), "")
    return "" if kind == "pallets" else symbol.replace("cwt", "lb")


def _price_unit(words: Surroundings) -> str:
    money = next((unit.measure for unit in words.units if unit.kind == "cost"), None)
    per = next((unit.per for unit in words.units if unit.per and unit.kind in ("cost", "")), ())
    return str(Unit(money, per))
