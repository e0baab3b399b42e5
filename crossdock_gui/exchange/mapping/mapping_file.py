"""The JSON file in which a mapping is kept. docs/mappings.md describes the format."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict, fields, replace
from pathlib import Path
from typing import Any, NamedTuple

from crossdock_gui.exchange.mapping.operations import (
    BETWEEN,
    MOST_PARTS,
    OPERATIONS,
    OPERATORS,
    TESTS,
    Calculate,
    Filter,
    Join,
    Operation,
    Split,
    Translate,
)
from crossdock_gui.exchange.mapping.step import MODES, Step
from crossdock_gui.exchange.mapping.targets import DESTINATIONS, KEEP, SKIP, widened
from crossdock_gui.exchange.parse.values import DAY_FIRST, MONTH_FIRST
from crossdock_gui.exchange.read.encodings import ENCODINGS
from crossdock_gui.exchange.read.sheet import parse_area
from crossdock_gui.study.disk import explained, replacing
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.tables import PLACE_TABLES

FORMAT_VERSION = 2  # it only adds fields to format 1, whose steps take their defaults
_NAMES = {kind: name for name, kind in OPERATIONS.items()}


class SavedMapping(NamedTuple):
    steps: Sequence[Step]
    values: Mapping[str, str]  # those that the files lack and a planner needs, such as truck size


def save_mapping(
    steps: Sequence[Step], path: Path, values: Mapping[str, str] | None = None
) -> None:
    written = [
        asdict(step)
        | {"operations": [{"do": _NAMES[type(o)], **asdict(o)} for o in step.operations]}
        for step in steps
    ]
    content = {"format": FORMAT_VERSION, "steps": written, "values": dict(values or {})}
    with replacing(path) as file:
        file.write(json.dumps(content, indent=1).encode())


def open_mapping(path: Path) -> SavedMapping:
    with explained("open", path):
        raw = path.read_bytes()
    try:
        content = json.loads(raw)
        if content["format"] > FORMAT_VERSION:
            raise InputError(f"{path.name} is from a newer Crossdock Planner. Update to use it.")
        return SavedMapping(list(map(_step, content["steps"])), _texts(content.get("values", {})))
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise InputError(
            f"{path.name} is damaged, or is not a mapping ({error}). Save it again from the import "
            "dialog."
        ) from error


def _texts(values: Mapping[str, object]) -> dict[str, str]:
    """Whoever edits the file may well write a number without quotation marks."""
    return {name: str(value) for name, value in values.items()}


def _step(entry: dict[str, Any]) -> Step:
    operations = tuple(map(_operation, entry.get("operations", ())))
    step = replace(Step(**entry), operations=operations, answers=_texts(entry.get("answers", {})))
    ours = {column.name for column in widened(DESTINATIONS[step.table].name).columns}
    texts = (step.sheet, step.file, *step.units.values(), *step.fixed.values())
    sound = {
        "columns": {*step.columns.values(), *step.fixed} <= {*ours, KEEP, SKIP},
        "roles": set(step.roles.values()) <= {*PLACE_TABLES, SKIP},
        "mode": step.mode in MODES,
        "keys": isinstance(step.keys, int) and 0 <= step.keys < len(parse_area(step.cells).columns),
        "cycles": 0 < step.cycles < 1e9 and 0 <= step.pallet_weight < 1e9,
        "decimal": step.decimal in ("", ".", ","),
        "dates": step.dates in ("", DAY_FIRST, MONTH_FIRST),
        "encoding": step.encoding in ("", *ENCODINGS),
        "texts": all(isinstance(text, str) for text in texts),
        "operations": all(map(_is_sound, step.operations)),
    }
    if wrong := [name for name, holds in sound.items() if not holds]:
        raise ValueError(f"wrong {wrong[0]} for {step.table}")
    return step


def _operation(entry: dict[str, Any]) -> Operation:
    given: dict[str, Any] = {
        name: tuple(map(str, value)) if isinstance(value, list) else value
        for name, value in entry.items()
        if name != "do"
    }
    return OPERATIONS[entry["do"]](**given)


def _is_sound(operation: Operation) -> bool:
    names = (each.name for each in fields(operation) if each.type is str)
    if not all(isinstance(getattr(operation, name), str) for name in names):
        return False
    match operation:
        case Filter(test=test, values=values):
            counted_right = test != BETWEEN or len(values) == 2
            return test in TESTS and isinstance(values, tuple) and counted_right
        case Translate(values=values):
            return all(isinstance(value, str) for value in values.values())
        case Split(separator=separator, parts=parts):
            return bool(separator) and parts in range(2, MOST_PARTS + 1)
        case Calculate(operator=operator):
            return operator in OPERATORS
        case Join(cells=cells):
            return bool(parse_area(cells))
    return isinstance(getattr(operation, "columns", ()), tuple)
