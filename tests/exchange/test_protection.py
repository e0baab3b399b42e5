"""Workbooks that Excel opens without a question, and those for which it asks for a password.

The xls files are `small.xls` saved again. LibreOffice encrypted `default-password.xls` with
VelvetSweatshop and `password.xls` with another password, both in RC4. Apache POI gave
`write-reserved.xls` a password for changes, and encrypted it with VelvetSweatshop in RC4 CryptoAPI.
"""

import io
import struct
from pathlib import Path

import pytest
import xlrd
from msoffcrypto.format.ooxml import OOXMLFile

from crossdock_gui import api
from crossdock_gui.study import disk
from tests.studies import study_of, write_sheets
from tests.xls import workbook_stream, write_as_phpexcel

DATA = Path(__file__).parent.parent / "data"
SMALL = DATA / "small.xls"
REMEDY = "is protected by a password. .* save a copy without one"


def encrypted(path, password):
    with path.open("rb") as plain:
        OOXMLFile(plain).encrypt(password, locked := io.BytesIO())
    path.write_bytes(locked.getvalue())
    return path


def test_an_xls_file_from_phpexcel_opens(tmp_path):
    path = write_as_phpexcel(tmp_path / "report.xls", workbook_stream(SMALL))
    with pytest.raises(xlrd.compdoc.CompDocError, match=r"seen\[2\] == 4"):  # as real ones do
        xlrd.open_workbook(path, logfile=io.StringIO())
    assert api.load(path) == api.load(SMALL)


@pytest.mark.parametrize("name", ["default-password.xls", "write-reserved.xls"])
def test_a_write_protected_xls_file_opens(name):
    assert api.load(DATA / name) == api.load(SMALL)


def test_a_write_protected_xlsx_file_opens_within_the_usual_limit(tmp_path, monkeypatch):
    path = encrypted(write_sheets(tmp_path / "a.xlsx"), "VelvetSweatshop")
    study = api.load(path)
    assert (study, api.check(study)) == (study_of(), [])
    monkeypatch.setattr(disk, "MOST_UNPACKED_BYTES", 1000)
    with pytest.raises(api.InputError, match="unpacks to"):
        api.load(path)


def test_a_password_is_named_with_its_remedy(tmp_path):
    for path in (DATA / "password.xls", encrypted(write_sheets(tmp_path / "a.xlsx"), "secret")):
        with pytest.raises(api.InputError, match=f"{path.name} {REMEDY}"):
            api.load(path)


def test_so_is_the_password_of_excel_95(tmp_path):
    start = struct.pack("<4H4x", 0x809, 8, 0x500, 5)
    file_pass = struct.pack("<4H", 0x2F, 4, 0x1234, 0x5678)
    path = write_as_phpexcel(tmp_path / "a.xls", start + file_pass + bytes(4096), "Book")
    with pytest.raises(api.InputError, match=REMEDY):
        api.load(path)


@pytest.mark.parametrize("share", [0.1, 0.5, 0.9])
def test_a_write_protected_file_that_is_cut_short_is_called_damaged(tmp_path, share):
    content = (DATA / "default-password.xls").read_bytes()
    (path := tmp_path / "a.xls").write_bytes(content[: int(share * len(content))])
    with pytest.raises(api.InputError, match="damaged or cut short"):
        api.load(path)
