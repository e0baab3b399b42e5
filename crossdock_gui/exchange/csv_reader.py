"""Reading a folder of CSV files, each named after a sheet."""

import codecs
import csv
import io
import re
from pathlib import Path

from charset_normalizer import from_bytes

from crossdock_gui.exchange.sheet import Sheet
from crossdock_gui.study.disk import MOST_UNPACKED_BYTES, explained
from crossdock_gui.study.findings import InputError

_DELIMITERS = ",;\t|"
_ONE_COLUMN = "\x1f"
_DELIMITER_LINE = re.compile(r"sep=(.)\r?\n", re.IGNORECASE)
_CODE_PAGES = ["cp1252", "cp1250", "cp1251"]


def read_csv_folder(folder: Path) -> list[Sheet]:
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
    return [_read_csv(file) for file in files]


def _read_csv(path: Path) -> Sheet:
    with explained("open", path):
        if path.stat().st_size > MOST_UNPACKED_BYTES:
            raise InputError(
                f"{path.name} is over {MOST_UNPACKED_BYTES // 10**6} MB. Leave out what the study "
                "doesn't need."
            )
        text = _decode(path.read_bytes(), path)
    if declared := _DELIMITER_LINE.match(text):
        text, delimiter = text[declared.end() :], declared[1]
    else:
        delimiter = _delimiter(text)
    reader = csv.reader(
        io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=True
    )
    try:
        rows = list(reader)
    except csv.Error as error:
        raise InputError(
            f"{path.name}, line {reader.line_num}: a quotation mark is open or out of place. "
            "Save the file again from Excel."
        ) from error
    return Sheet(path.stem, rows, "." if delimiter == "," else None, only_text=True)


def _delimiter(text: str) -> str:
    """The one in most lines. A decimal comma is in many too, but not in the header."""
    lines = [line for line in re.sub(r'"[^"]*"', "x", text[:20_000]).splitlines() if line.strip()]
    counts = {delimiter: sum(delimiter in line for line in lines) for delimiter in _DELIMITERS}
    best = max(counts, key=lambda delimiter: (counts[delimiter], delimiter != ","))
    in_header = bool(lines) and best in lines[0]
    return best if in_header or 2 * counts[best] > len(lines) else _ONE_COLUMN


def _refuse_damaged_utf8(content: bytes, path: Path) -> None:
    """Taking it for a code page would garble every accent in it."""
    text = content.decode("utf-8", "replace")
    if 2 * text.count("\ufffd") < len(text) - len(text.encode("ascii", "ignore")):
        line = 1 + text.count("\n", 0, text.find("\ufffd"))
        raise InputError(
            f"{path.name}, line {line}: a character is not in UTF-8, as the rest of the file is. "
            "Type it again, and save the file as CSV UTF-8."
        )


def _decode(content: bytes, path: Path) -> str:
    encoding, start = "utf-8-sig", content[:100]
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif 4 * start.count(0) > len(start):  # in UTF-16, every other byte of a header
        encoding = "utf-16-be" if content[0] == 0 else "utf-16-le"
    try:
        return content.decode(encoding).replace("\0", "")
    except UnicodeDecodeError:
        _refuse_damaged_utf8(content, path)
        matches = list(from_bytes(content, cp_isolation=_CODE_PAGES))
    if not matches:
        raise InputError(f"{path.name} is not text in a known encoding. Save it as CSV UTF-8.")
    least_chaos = min(match.chaos for match in matches)
    sound = [match for match in matches if match.chaos == least_chaos]
    return str(next((m for m in sound if _CODE_PAGES[0] in m.could_be_from_charset), sound[0]))
