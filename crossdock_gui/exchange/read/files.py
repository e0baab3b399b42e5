"""Any file of tables, to its sheets. What a file is follows from its content, not its name."""

import zipfile
from io import BytesIO
from pathlib import Path

from crossdock_gui.exchange.read.exported import refuse_short_workbook
from crossdock_gui.exchange.read.refusals import DAMAGED, PROTECTED
from crossdock_gui.exchange.read.sheet import Sheet
from crossdock_gui.study.disk import MOST_UNPACKED_BYTES, check_unpacked_size, explained
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.progress import Progress, unwatched
from crossdock_gui.study.study_file import SUFFIX

WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".xlsb", ".ods")
TEXT_SUFFIXES = (".csv", ".tsv", ".txt")
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_ARCHIVE = b"PK\x03\x04"
_SAVE_AGAIN = "Save it from Excel as an .xlsx workbook."


def read_sheets(path: Path, progress: Progress = unwatched, encoding: str = "") -> list[Sheet]:
    """`encoding` is that of a text file, where the user has chosen one.

    Each reader brings a library that the window need not load in order to start.
    """
    with explained("open", path):
        size = path.stat().st_size
        if path.is_dir():
            from crossdock_gui.exchange.read.csv_reader import read_csv_folder

            return read_csv_folder(path, progress, encoding)
        if size > MOST_UNPACKED_BYTES:
            raise InputError(
                f"{path.name} is over {MOST_UNPACKED_BYTES // 10**6} MB, which is the limit. Leave "
                "out what the study doesn't need."
            )
        kind = _kind_of(path)
    if kind == ".csv":
        from crossdock_gui.exchange.read.csv_reader import read_csv

        return [read_csv(path, progress, encoding)]
    from crossdock_gui.exchange.read.workbook_reader import read_workbook

    with explained("open", path):
        content = path.read_bytes()
    if kind == ".xls":  # an encrypted workbook of any kind is a compound file too
        from crossdock_gui.exchange.read.encryption import decrypted

        if (content := decrypted(content, path.name)).startswith(_ARCHIVE):
            kind = _kind_of_archive(path, BytesIO(content))
    sheets = read_workbook(content, path.name, kind, progress)
    refuse_short_workbook(sheets, path.name)
    if path.suffix.lower().replace(".xlsm", ".xlsx") == kind:
        return sheets
    note = f"{path.name} is an {kind} workbook, whatever its name says, and was read as one."
    first = next((sheet for sheet in sheets if len(sheet.rows) > 1), None)
    return [each._replace(notes=(*each.notes, note)) if each is first else each for each in sheets]


def _kind_of(path: Path) -> str:
    with path.open("rb") as file:
        start = file.read(2048)
    suffix, bare = path.suffix.lower(), start.lstrip(b"\xef\xbb\xbf \t\r\n").lower()
    if start.startswith(_ARCHIVE):
        return _kind_of_archive(path, path)
    if start.startswith(_COMPOUND_FILE):
        return ".xls"
    if not start:
        reason = "is empty. Save it again."
    elif bare.startswith(b"%pdf"):
        reason = "is a PDF, not a kind of file that can be read. Ask for the table as a workbook."
    elif bare.startswith((b"<html", b"<!doctype", b"<table", b"<?xml", b"<meta", b"mime-version")):
        reason = f"is a web page or XML file, not an Excel workbook. {_SAVE_AGAIN}"
    elif suffix in TEXT_SUFFIXES:
        return ".csv"
    elif suffix not in WORKBOOK_SUFFIXES:
        reason = (
            f"is not a kind of file that can be read. Give a workbook, a {SUFFIX} study, a CSV "
            "file or a folder of them."
        )
    elif b"\0" in start and not start.startswith((b"\xff\xfe", b"\xfe\xff")):
        reason = f"is not an Excel workbook, whatever its name says. {_SAVE_AGAIN}"
    else:
        reason = "is plain text, not an Excel workbook. If it is a table, end its name in .csv."
    raise InputError(f"{path.name} {reason}")


def _kind_of_archive(path: Path, source: Path | BytesIO) -> str:
    try:
        with zipfile.ZipFile(source) as archive:
            check_unpacked_size(archive, path)
            names = {name.lower().replace("\\", "/") for name in archive.namelist()}
            manifest = "META-INF/manifest.xml"
            listing = archive.read(manifest) if manifest in archive.namelist() else b""
    except (zipfile.BadZipFile, EOFError, ValueError, RuntimeError) as error:
        raise InputError(f"{path.name} {DAMAGED}") from error
    if "xl/workbook.xml" in names or "xl/workbook.bin" in names:
        return ".xlsx" if "xl/workbook.xml" in names else ".xlsb"
    if b"encryption-data" in listing:
        reason = PROTECTED
    elif b"opendocument.spreadsheet" in listing:
        return ".ods"
    elif "study.json" in names:
        reason = f"is a study file, whatever its name says. End its name in {SUFFIX}."
    elif any(name.endswith(".iwa") for name in names):
        reason = "is a Numbers document. Export it from Numbers as an Excel workbook."
    else:
        reason = f"is a zip archive or another kind of document, not a workbook. {_SAVE_AGAIN}"
    raise InputError(f"{path.name} {reason}")
