"""`small.xls` and `small.ods` are the small study from LibreOffice, with =1/0 in Doors, E3."""

import shutil
from pathlib import Path

import pytest

from crossdock_gui import api
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.schema import Unreadable
from tests.studies import rewritten, study_of, with_cells, write_sheets
from tests.xlsb import write_xlsb

DATA = Path(__file__).parent.parent / "data"
DIVIDED = with_cells(study_of(), "Doors", {(3, "Capacity"): Unreadable("#DIV/0!")})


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


def test_the_fence_around_a_copied_table_is_no_row(tmp_path):
    (tmp_path / "Stores.csv").write_bytes(b"```csv\r\nName,X\r\nNorth,1\r\n```\r\n")
    assert api.load(tmp_path)["Stores"].texts("Name") == ["North"]
