"""Reading a CSV file, or a folder of them, as sheets of the same names."""

import codecs
import csv
import io
import re
from itertools import islice
from pathlib import Path

from charset_normalizer import from_bytes

from crossdock_gui.exchange.read.sheet import MOST_ROWS, Sheet, too_many_rows
from crossdock_gui.study.disk import MOST_UNPACKED_BYTES, explained
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.progress import Progress, within

_DELIMITERS = ",;\t|"
_BATCH = 20_000
_ONE_COLUMN = "\x1f"
_DELIMITER_LINE = re.compile(r"sep=(.)\r?\n", re.IGNORECASE)
# Central European letters that Western would show as signs, such as the ł of Wrocław.
_SIGN_IN_A_WORD = re.compile(rb"[A-Za-z\xc0-\xff][\xb3\xb9\xbe\xbf][a-z]|\xa3[a-z\xe0-\xff]{2}")
_CODE_PAGES = ["cp1252", "cp1250", "cp1251"]
_EAST_ASIAN = {"gbk": "Chinese", "cp932": "Japanese", "cp949": "Korean"}
_GUESSED = {"cp1250": "Central European", "cp1251": "Cyrillic", **_EAST_ASIAN}
# Four high bytes in a row that make no Cyrillic word: a capital after a small letter, or a sign.
_TWO_WIDE_CHARACTERS = re.compile(
    rb"[\x80-\xff]([\xe0-\xff][\xc0-\xdf]|[\x81-\xa7][\x80-\xff])[\x80-\xff]"
)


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
    chosen = encoding
    text, encoding = (
        (content.decode(chosen, "replace"), chosen) if chosen else _decode(content, path)
    )
    notes = (
        [f"It was read as {_GUESSED[encoding]}. If names look garbled, save it as CSV UTF-8."]
        if encoding in _GUESSED and not chosen
        else []
    )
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
        notes=tuple(notes),
        encoding=encoding.removesuffix("-sig").removesuffix("-le").removesuffix("-be"),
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


def _refuse_damaged_utf8(content: bytes, path: Path) -> None:
    """Taking it for a code page would garble every accent in it."""
    text = content.decode("utf-8", "replace")
    if 2 * text.count("\ufffd") < len(text) - len(text.encode("ascii", "ignore")):
        line = 1 + text.count("\n", 0, text.find("\ufffd"))
        raise InputError(
            f"{path.name}, line {line}: a character is not in UTF-8, as the rest of the file is. "
            "Type it again, and save the file as CSV UTF-8."
        )


def _decode(content: bytes, path: Path) -> tuple[str, str]:
    """And its encoding."""
    encoding, start = "utf-8-sig", content[:100]
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif 4 * start.count(0) > len(start):  # in UTF-16, every other byte of a header
        encoding = "utf-16-be" if content[0] == 0 else "utf-16-le"
    try:
        return content.decode(encoding).replace("\0", ""), encoding
    except UnicodeDecodeError:
        _refuse_damaged_utf8(content, path)
        pages = [*_CODE_PAGES, *(_EAST_ASIAN if _TWO_WIDE_CHARACTERS.search(content) else ())]
        matches = list(from_bytes(content, cp_isolation=pages))
    if not matches:
        raise InputError(f"{path.name} is not text in a known encoding. Save it as CSV UTF-8.")
    central = next((m for m in matches if _CODE_PAGES[1] in m.could_be_from_charset), None)
    if central and _SIGN_IN_A_WORD.search(content):
        return str(central), _CODE_PAGES[1]
    least_chaos = min(match.chaos for match in matches)
    sound = [match for match in matches if match.chaos == least_chaos]
    western = next((m for m in sound if _CODE_PAGES[0] in m.could_be_from_charset), None)
    return (str(western), _CODE_PAGES[0]) if western else (str(sound[0]), sound[0].encoding)
