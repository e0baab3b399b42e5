"""The study file: a zip of JSON with a format version. docs/files.md describes the format."""

import json
import math
import zipfile
import zlib
from dataclasses import asdict
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import Any

from crossdock_gui import __version__
from crossdock_gui.study.disk import check_unpacked_size, explained, replacing
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.schema import Cell, Unreadable
from crossdock_gui.study.study import Run, Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import table_spec

SUFFIX = ".crossdock"
FORMAT_VERSION = 1
_INDEX = "study.json"


def save_study(study: Study, path: Path) -> None:
    index: dict[str, Any] = {
        "format": FORMAT_VERSION,
        "written_by": __version__,
        "tables": [],
        "runs": {planner: asdict(run) for planner, run in study.runs.items()},
    }
    with (
        replacing(path) as file,
        zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
    ):
        for n, table in enumerate(study.tables.values()):
            member = f"tables/{n}.json"
            index["tables"].append(
                {"name": table.name, "first_row": table.first_row, "file": member}
            )
            archive.writestr(member, _as_json(table))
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
            tables = [
                _table(entry, json.loads(archive.read(entry["file"]))) for entry in index["tables"]
            ]
            runs = {planner: Run(**run) for planner, run in index["runs"].items()}
            return Study(runs=runs).with_tables(*tables)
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


def _table(entry: dict[str, Any], columns: dict[str, list[Any]]) -> Table:
    cells = {name: list(map(_decode, values)) for name, values in columns.items()}
    return Table.of(table_spec(entry["name"]), cells, int(entry["first_row"]))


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
