"""`small.xls` and `small.ods` are the small study from LibreOffice, with =1/0 in Doors, E3."""

import shutil
import struct
import zipfile
from pathlib import Path

import pytest

from crossdock_gui import api
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.schema import Unreadable
from tests.studies import SHEETS, rewritten, study_of, with_cells, write_sheets

DATA = Path(__file__).parent.parent / "data"
DIVIDED = with_cells(study_of(), "Doors", {(3, "Capacity"): Unreadable("#DIV/0!")})
_RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def record(kind, body=b""):
    def number(n):
        return bytes([n]) if n < 128 else bytes([n & 127 | 128]) + number(n >> 7)

    return number(kind) + number(len(body)) + body


def wide(text):
    return struct.pack("<I", len(text)) + text.encode("utf-16-le")


def write_xlsb(path):
    """With the fewest records that [MS-XLSB] asks for, as no free program writes the format."""

    def cell(sheet, row, column, value):
        place = struct.pack("<II", column, 0)
        if (sheet, row, column) == ("Doors", 2, 4):
            return record(3, place + b"\x07")
        return (
            record(6, place + wide(value))
            if isinstance(value, str)
            else record(5, place + struct.pack("<d", value))
        )

    with zipfile.ZipFile(path, "w") as archive:
        listed = relations = b""
        for n, (name, rows) in enumerate(SHEETS.items()):
            listed += record(156, struct.pack("<II", 0, n + 1) + wide(f"rId{n}") + wide(name))
            relations += f'<Relationship Id="rId{n}" Type="{_RELATIONS}/worksheet" '.encode()
            relations += f'Target="worksheets/{n}.bin"/>'.encode()
            cells = b"".join(
                record(0, struct.pack("<I", r) + bytes(13))
                + b"".join(cell(name, r, *each) for each in enumerate(row))
                for r, row in enumerate(rows)
            )
            size = record(148, struct.pack("<4I", 0, len(rows) - 1, 0, len(rows[0]) - 1))
            archive.writestr(
                f"xl/worksheets/{n}.bin",
                record(129) + size + record(145) + cells + record(146) + record(130),
            )
        archive.writestr(
            "xl/workbook.bin",
            record(131) + record(143) + listed + record(144) + record(157, bytes(26)) + record(132),
        )
        archive.writestr(
            "xl/_rels/workbook.bin.rels", b"<Relationships>" + relations + b"</Relationships>"
        )
    return path


@pytest.mark.parametrize("suffix", [".xls", ".ods", ".xlsb"])
def test_other_formats_give_the_same_study_and_name_their_errors(tmp_path, suffix):
    study = api.load(
        write_xlsb(tmp_path / "a.xlsb") if suffix == ".xlsb" else DATA / f"small{suffix}"
    )
    assert study == DIVIDED
    assert [finding.place for finding in api.check(study)] == ["Doors, row 3, Capacity"]


@pytest.mark.parametrize("name", ["a.xlsx", "a.csv"])
def test_a_misnamed_workbook_is_read_and_says_what_it_is(tmp_path, name):
    study = api.load(shutil.copy(DATA / "small.xls", tmp_path / name))
    assert study == DIVIDED
    assert (
        sum(f"{name} is an .xls workbook" in finding.message for finding in api.check(study)) == 1
    )


@pytest.mark.parametrize("suffix", [".xlsx", ".xls", ".ods", ".xlsb"])
@pytest.mark.parametrize("share", [0.02, 0.3, 0.8])
def test_a_truncated_workbook_is_called_damaged(tmp_path, suffix, share):
    path = tmp_path / f"a{suffix}"
    {".xlsx": write_sheets, ".xlsb": write_xlsb}.get(
        suffix, lambda to: shutil.copy(DATA / f"small{suffix}", to)
    )(path)
    path.write_bytes(path.read_bytes()[: int(share * path.stat().st_size)])
    with pytest.raises(InputError, match="damaged or cut short"):
        api.load(path)


def test_a_protected_ods_file_and_a_misnamed_study_say_which(tmp_path):
    locked = Path(shutil.copy(DATA / "small.ods", tmp_path))
    with pytest.raises(InputError, match="password"):
        api.load(
            rewritten(locked, "META-INF/manifest.xml", lambda xml: xml + b"<encryption-data/>")
        )
    with pytest.raises(InputError, match="is a study file"):
        api.load(shutil.copy(DATA / "format-1.crossdock", tmp_path / "a.xlsx"))
    with pytest.raises(InputError, match="is a workbook"):
        api.load(write_sheets(tmp_path / "a.crossdock"))
