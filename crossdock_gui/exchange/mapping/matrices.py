"""What a matrix's rows, columns and cells stand for, as its headings and titles say."""

import re

from crossdock_gui.exchange.layout.source import ACROSS, VALUE, Source, matrix_source
from crossdock_gui.exchange.mapping.headers import match_titles
from crossdock_gui.exchange.mapping.step import KEEP, Step
from crossdock_gui.exchange.parse.bands import bands_in, read_band
from crossdock_gui.exchange.parse.units import currency_code, is_unit
from crossdock_gui.exchange.read.sheet import Area, Sheet, text_of
from crossdock_gui.study import tables
from crossdock_gui.study.schema import TableSpec
from crossdock_gui.study.study import Study

# The columns that a matrix's rows, columns and cells stand for.
MATRICES = {
    "Distances": ("From", "To", "Distance"),
    "Door distances": ("From door", "To door", "Distance"),
    "Lane rates": ("From", "To", "Rate"),
    "LTL rates": ("Up to distance", "From weight", "Rate"),
    "Pallet rates": ("Up to distance", "Up to pallets", "Price"),
    "Volumes": ("Supplier", "Warehouse", "Pallets"),
    "Door flows": ("From door", "To door", "Pallets"),
    "Transfers": ("From truck", "To truck", "Pallets"),
}
PER_PALLET = "per pallet"
_SAMPLE = 30
_WEIGHT, _DISTANCE, _AND = r"(kg|lb)s?", r"(km|kilomet\w+|mi|miles?)", r"[ ,&*x·/-]*(per |and )?"
_BASES = {
    rf"(per|/) ?{_WEIGHT}{_AND}{_DISTANCE}\b": "per weight and distance",
    rf"(per|/) ?{_DISTANCE}{_AND}{_WEIGHT}\b": "per weight and distance",
    rf"(per|/) ?(100 ?{_WEIGHT}|cwt)": "per 100 weight",
    rf"(per|/) ?{_WEIGHT}\b": "per weight",
    r"per (shipment|order|consignment)|\bflat\b": "flat",
}
_KEY_WORDS = {
    r"^min": "Minimum charge",
    r"zone|post|zip|plz|country|region|dest": "To",
    r"orig": "From",
}
_UNIT_PHRASES = (
    r"([\w$€£]+(?: per |/)\w+)",
    r"[(\[](?:in )?([^)\]]+)[)\]]",
    r"\bin (\w+)",
    r"([\w$€£]+)",
)


def words_round(sheet: Sheet, area: Area, keys: int = 0, above: int = 4) -> str:
    """The text on and above a matrix's header, from its columns of values on if `keys` is given."""
    columns = area.columns[keys:] if keys else range(max(0, area.left - 2), area.right + 1)
    cells = [
        sheet.at(row, n) for row in range(max(0, area.top - above), area.top + 1) for n in columns
    ]
    cells += (
        []
        if keys
        else [sheet.name, sheet.at(area.top + 1, area.left - 1), sheet.at(area.top + 1, area.left)]
    )
    return " | ".join(cell.casefold() for cell in cells if isinstance(cell, str) and cell)


def table_for_matrix(sheet: Sheet, area: Area, keys: int) -> str:
    words = words_round(sheet, area)
    if read_band(sheet.at(area.top, area.left + keys)):
        return "Pallet rates" if "pallet" in words else "LTL rates"
    if any("distance" in text_of(cell).casefold() for row in sheet.rows[:3] for cell in row[:30]):
        words += " | distance"  # a title over several matrices
    kinds = {
        "door": "Door distances",
        "dist": "Distances",
        "rate|cost|price|tarif": "Lane rates",
        "pallet|volume|demand": "Volumes",
    }
    return next((table for word, table in kinds.items() if re.search(word, words)), "Distances")


def matrix_step(sheet: Sheet, area: Area, keys: int, spec: TableSpec, study: Study) -> Step:
    sample = matrix_source(sheet, area._replace(bottom=min(area.bottom, area.top + _SAMPLE)), keys)
    titles, words = list(sample.columns)[:keys], words_round(sheet, area)
    down, across, value = MATRICES.get(spec.name, (KEEP, KEEP, KEEP))
    named = match_titles(spec, titles, study)
    columns = {
        title: named[n][0].name if n in named else _by_word(title, spec)
        for n, title in enumerate(titles)
    }
    over = re.sub(r"(per |/)\w+", "", words_round(sheet, area, keys, 1))
    distance_across = down.startswith("Up to") and re.search(rf"\b{_DISTANCE}\b|distance", over)
    to_before_from = re.match(r"(to|dest\w*)\W+(from|orig)", titles[0].casefold())
    if distance_across or to_before_from or (keys == 1 and columns[titles[0]] == across):
        down, across = across, down
    free = [title for title in titles if columns[title] in (KEEP, value) or to_before_from]
    if free and (down not in columns.values() or to_before_from):
        title = max(free, key=lambda each: len(bands_in(sample.columns[each])))
        names = spec is tables.LTL_RATES and not all(map(read_band, sample.columns[title]))
        columns[title] = "To" if names else down
    columns |= {ACROSS: across, VALUE: value}
    units = _units(columns, words, sample) | {
        titles[n]: unit for n, (c, unit) in named.items() if unit and c.name != value
    }
    basis = next((basis for pattern, basis in _BASES.items() if re.search(pattern, words)), None)
    fixed = {"Basis": basis} if basis and spec is tables.LTL_RATES else {}
    return Step(
        sheet.name, str(area), spec.name, keys=keys, columns=columns, units=units, fixed=fixed
    )


def _by_word(title: str, spec: TableSpec) -> str:
    names = (name for word, name in _KEY_WORDS.items() if re.search(word, title.casefold()))
    return next(names, KEEP) if spec is tables.LTL_RATES else KEEP


def _short(unit: str) -> str:
    return "km" if unit.startswith("kilom") else unit


def _units(columns: dict[str, str], words: str, sample: Source) -> dict[str, str]:
    """Those that the titles give. A band's own unit goes before them."""
    units = {}
    for title, name in columns.items():
        pattern = {"From weight": _WEIGHT, "Up to distance": _DISTANCE}.get(name)
        own = any(band.unit for band in bands_in(sample.columns[title]).values())
        if (
            pattern
            and not own
            and (unit := re.search(rf"(?<![a-z]){pattern}\b", words.replace("cwt", "lb")))
        ):
            units[title] = _short(unit[1])
    phrases = [phrase for pattern in _UNIT_PHRASES for phrase in re.findall(pattern, words)]
    if columns[VALUE] == "Price" and re.search(r"(price|rate|cost|\W)\s*per pallet", words):
        units[VALUE] = PER_PALLET
    elif columns[ACROSS].startswith(("Up to", "From weight")):
        per = re.search(
            rf"(?:per|/) ?(?:100 ?)?{_WEIGHT}(?:{_AND}{_DISTANCE}\b)?", words.replace("cwt", "lb")
        )
        parts = (
            [_short(part) for part in (per[1], per[3]) if part]
            if per and columns[VALUE] == "Rate"
            else []
        )
        units[VALUE] = "/".join([next(filter(currency_code, phrases), ""), *parts])
    else:
        units[VALUE] = next(
            (
                each
                for each in phrases
                if len(each) > 1 or f"({each})" in words or f"in {each}" in words
                if is_unit(each)
            ),
            "",
        )
    return {title: unit for title, unit in units.items() if unit}
