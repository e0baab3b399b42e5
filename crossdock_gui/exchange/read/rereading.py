"""Reading several files at once, and a text file again in the encoding that the user chose."""

from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path

from crossdock_gui.exchange.read.exported import is_report
from crossdock_gui.exchange.read.files import read_sheets
from crossdock_gui.exchange.read.sheet import Sheet
from crossdock_gui.study.disk import explained
from crossdock_gui.study.progress import Progress, unwatched, within


def read_files(
    paths: Sequence[Path], progress: Progress = unwatched, encoding: str = ""
) -> list[Sheet]:
    """The sheets that hold data, each with its file."""
    return [
        sheet._replace(path=path / f"{sheet.name}.csv" if path.is_dir() else path)
        for n, path in enumerate(paths)
        for sheet in read_sheets(
            path, within(progress, n / len(paths), (n + 1) / len(paths)), encoding
        )
        if not is_report(sheet)
    ]


def in_encoding(sheet: Sheet, encoding: str) -> Sheet:
    if not (encoding and sheet.encoding and sheet.path):
        return sheet
    with explained("open", sheet.path):
        changed = sheet.path.stat().st_mtime_ns
    return _read_again(sheet.path, encoding, changed)


@lru_cache(maxsize=4)
def _read_again(path: Path, encoding: str, _changed: int) -> Sheet:
    """The dialog asks for it at each change of the mapping."""
    return read_files([path], encoding=encoding)[0]
