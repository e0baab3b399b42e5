"""The study file: a zip of JSON with a format version. docs/files.md describes the format."""

import json
import math
import zipfile
import zlib
from dataclasses import asdict, replace
from datetime import datetime
from functools import cache, partial
from pathlib import Path
from typing import Any

from crossdock_gui import __version__
from crossdock_gui.study.disk import check_unpacked_size, explained, replacing
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.names import unused_name
from crossdock_gui.study.scenarios.viewing import whole
from crossdock_gui.study.schema import Cell, Unreadable
from crossdock_gui.study.study import KeptRun, Run, Study, Swept
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import table_spec

SUFFIX = ".crossdock"
FORMAT_VERSION = 1
_INDEX = "study.json"
# The columns that each revision of the tables added. In a file from before, a column of such a name
# is the user's own, and no planner may start to read it unasked.
_ADDED_COLUMNS = {
    2: {
        "Distances": ("Minutes",),
        "Vehicles": ("Time factor",),
        "Lane rates": ("Price per load",),
        "LTL rates": ("Up to weight",),
    },
}
_ADDED_TABLES = {"Tariff zones": 2}  # likewise, each with its revision


def save_study(study: Study, path: Path, *, or_beside: bool = True) -> None:
    """A study that is a scenario is saved with its base and all other scenarios."""
    study = whole(study)
    members: dict[int, str] = {}  # runs share most of their tables, which are written once
    with (
        replacing(path, or_beside=or_beside) as file,
        zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
    ):

        def entry(table: Table) -> dict[str, Any]:
            if id(table) not in members:
                members[id(table)] = f"tables/{len(members)}.json"
                archive.writestr(members[id(table)], _as_json(table))
            return {"name": table.name, "first_row": table.first_row, "file": members[id(table)]}

        def written(part: Study) -> dict[str, Any]:
            runs = {planner: asdict(run) for planner, run in part.runs.items()}
            return {"tables": list(map(entry, part.tables.values())), "runs": runs}

        index = {
            "format": FORMAT_VERSION,
            "tables_revision": max(_ADDED_COLUMNS),
            "written_by": __version__,
            **written(study),
            "plans": {scenario: written(own) for scenario, own in study.plans.items()},
            "history": [
                vars(kept) | {"when": kept.when.isoformat(), "study": written(kept.study)}
                for kept in study.history
            ],
        }
        archive.writestr(_INDEX, json.dumps(index, indent=1))


def _as_json(table: Table) -> str:
    """Column by column, as one long call would hold up the window while this runs beside it."""
    columns = (f"{json.dumps(name)}: {_listed(cells)}" for name, cells in table.columns.items())
    return f"{{{', '.join(columns)}}}"


def _listed(cells: tuple[Cell, ...]) -> str:
    dumps = partial(json.dumps, default=_encode, allow_nan=False)
    if 8 * len(distinct := set(cells)) > len(cells):
        return dumps(cells)
    written = {cell: dumps(cell) for cell in distinct}
    return f"[{', '.join(map(written.__getitem__, cells))}]"


def open_study(path: Path) -> Study:
    try:
        with explained("open", path), zipfile.ZipFile(path) as archive:
            check_unpacked_size(archive, path)
            if "[Content_Types].xml" in archive.namelist():
                raise InputError(
                    f"{path.name} is a workbook, whatever its name says. End its name in .xlsx."
                )
            index = json.loads(archive.read(_INDEX))
            if index["format"] > FORMAT_VERSION:
                raise InputError(
                    f"{path.name} was saved by a newer Crossdock Planner (format "
                    f"{index['format']}; "
                    f"this one reads up to {FORMAT_VERSION}). Update the application to open it."
                )
            return _study(archive, index)
    except (
        zipfile.BadZipFile,
        zlib.error,
        EOFError,
        KeyError,
        TypeError,
        ValueError,
        AttributeError,
        RuntimeError,
    ) as error:
        raise InputError(
            f"{path.name} is damaged, or is not a study file. Open a backup, or import the "
            "workbook again."
        ) from error


def _study(archive: zipfile.ZipFile, index: dict[str, Any]) -> Study:
    @cache
    def table(name: str, first_row: int, file: str) -> Table:
        columns = json.loads(archive.read(file))
        cells = {column: list(map(_decode, values)) for column, values in columns.items()}
        revision = index.get("tables_revision", 1)
        cells = _with_own_columns_apart(name, cells, revision)
        if _ADDED_TABLES.get(name, 0) > revision:
            name = f"My {name.lower()}"
        return Table.of(table_spec(name), cells, int(first_row))

    def part(written: dict[str, Any]) -> Study:
        runs = {planner: Run(**run) for planner, run in written["runs"].items()}
        tables = (table(**entry) for entry in written["tables"])
        return Study({each.name: each for each in tables}, runs)

    def kept_run(when: str, study: dict[str, Any], swept: list[Any] | None, **rest: Any) -> KeptRun:
        place = Swept(*swept) if swept else None
        return KeptRun(when=datetime.fromisoformat(when), study=part(study), swept=place, **rest)

    history = (kept_run(**kept) for kept in index.get("history", ()))
    plans = {scenario: part(own) for scenario, own in index.get("plans", {}).items()}
    return replace(part(index).with_tables(), plans=plans, history=tuple(history))


def _with_own_columns_apart(
    table: str, cells: dict[str, list[Cell]], revision: int
) -> dict[str, list[Cell]]:
    """Rename the user's columns whose names have been declared since the file was written."""
    taken = {
        column
        for added_in, added in _ADDED_COLUMNS.items()
        if added_in > revision
        for column in added.get(table, ())
    }
    return {
        unused_name(f"My {column}", cells) if column in taken else column: own
        for column, own in cells.items()
    }


def _encode(cell: datetime | Unreadable) -> dict[str, str]:
    if isinstance(cell, Unreadable):
        return {"unreadable": cell.text}
    return {"datetime": cell.isoformat()}


def _decode(value: Any) -> Cell:
    if value is None or isinstance(value, str):
        return value
    if isinstance(value, int | float) and math.isfinite(value):
        return float(value)
    if "unreadable" in value:
        return Unreadable(str(value["unreadable"]))
    return datetime.fromisoformat(value["datetime"])
