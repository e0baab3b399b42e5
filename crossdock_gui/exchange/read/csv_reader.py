"""Reading a CSV file, or a folder of them, as sheets of the same names."""

import csv
import io
import re
from itertools import islice
from pathlib import Path

from crossdock_gui.exchange.read.encodings import decode
from crossdock_gui.exchange.read.sheet import MOST_ROWS, Sheet, too_many_rows
from crossdock_gui.study.disk import MOST_UNPACKED_BYTES, explained
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.progress import Progress, within

_DELIMITERS = ",;\t|"
_BATCH = 20_000
_ONE_COLUMN = "\x1f"
_CODE_FENCE = re.compile(r"^```\w*(?=\r?$)", re.MULTILINE)
_DELIMITER_LINE = re.compile(r"sep=(.)\r?\n", re.IGNORECASE)


def read_csv_folder(folder: Path, progress: Progress, encoding: str = "") -> list[Sheet]:
    with explained("open", folder):
        files = [
            f
            for f in sorted(folder.iterdir())
            if f.suffix.lower() == ".csv" and not f.name.startswith(".")
        ]
    if not files:
        raise InputError(
            f"The folder {folder} has no CSV files. Save each sheet there, as in Doors.csv."
        )
    parts = (within(progress, n / len(files), (n + 1) / len(files)) for n in range(len(files)))
    return [read_csv(file, part, encoding) for file, part in zip(files, parts, strict=True)]


def read_csv(path: Path, progress: Progress, encoding: str = "") -> Sheet:
    with explained("open", path):
        if path.stat().st_size > MOST_UNPACKED_BYTES:
            raise InputError(
                f"{path.name} is over {MOST_UNPACKED_BYTES // 10**6} MB. Leave out what the study "
                "doesn't need."
            )
        content = path.read_bytes()
    if content.count(b"\n") > MOST_ROWS and _has_too_many_rows(content):
        raise too_many_rows(path.name)
    text, encoding, others, notes = decode(content, path.name, encoding)
    if text.startswith("```"):  # as around a table that was copied from a chat or a wiki
        text = _CODE_FENCE.sub("", text)
    if declared := _DELIMITER_LINE.match(text):
        text, delimiter = text[declared.end() :], declared[1]
    else:
        delimiter = _delimiter(text)
    reader = csv.reader(
        io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=True
    )
    rows, lines = list[list[str]](), text.count("\n") + 1
    try:
        while batch := list(islice(reader, _BATCH)):
            rows += batch
            progress(min(1.0, len(rows) / lines))
    except csv.Error as error:
        raise InputError(
            f"{path.name}, line {reader.line_num}: a quotation mark is open or out of place. "
            "Save the file again from Excel."
        ) from error
    return Sheet(
        path.stem,
        rows,
        "." if delimiter == "," else None,
        only_text=True,
        notes=notes,
        encoding=encoding,
        other_encodings=others,
    )


def _has_too_many_rows(content: bytes) -> bool:
    """Without decoding it. A line that ends inside quotation marks ends no row."""
    rows, in_quotes = 0, False
    for line in io.BytesIO(content):
        in_quotes ^= line.count(b'"') % 2 == 1
        if not in_quotes and line.strip(b",;|\t\r\n \0") and (rows := rows + 1) > MOST_ROWS + 1:
            return True
    return False


def _delimiter(text: str) -> str:
    """The one in most lines. A decimal comma is in many too, but not in the header."""
    lines = [line for line in re.sub(r'"[^"]*"', "x", text[:20_000]).splitlines() if line.strip()]
    counts = {delimiter: sum(delimiter in line for line in lines) for delimiter in _DELIMITERS}
    best = max(counts, key=lambda delimiter: (counts[delimiter], delimiter != ","))
    in_header = bool(lines) and best in lines[0]
    return best if in_header or 2 * counts[best] > len(lines) else _ONE_COLUMN
