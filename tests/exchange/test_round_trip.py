import re
import subprocess
from datetime import datetime

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from crossdock_gui import api
from crossdock_gui.bundled import example_study
from crossdock_gui.saving import save_as
from crossdock_gui.study.cells import to_cell
from crossdock_gui.study.progress import Cancelled
from crossdock_gui.study.schema import Unreadable
from crossdock_gui.study.settings import ALL_SETTINGS
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import SETTINGS, TABLES, table_spec
from tests.installed import needs
from tests.studies import night, with_cells

HOSTILE = [
    "=1+1",
    "+1",
    "-x",
    "@SUM(A1)",
    "#N/A",
    "NA",
    "TRUE",
    "1001",
    "007",
    "1e5",
    "<b>x",
    "Łódź",
    "_x0041_",
    "Total",
    "Source: x",
    " edge ",
    "a\r\nb",
    "'q",
    "😀",
]
UNFIT = ["bell\x07", "\uffff", "x" * 32_768]
TEXT = st.sampled_from(HOSTILE + UNFIT) | st.text(max_size=8)
NUMBER = st.floats(-1e300, 1e300, allow_subnormal=False) | st.integers(-5, 2000).map(float)
MOMENT = st.datetimes(datetime(1890, 1, 1), datetime(2200, 1, 1)).map(
    lambda d: d.replace(microsecond=0)
)
ERROR = st.sampled_from(["#N/A", "#DIV/0!", "#REF!"]).map(Unreadable)


def cells_of(column):
    """Whatever can be typed or imported into it."""
    values = (
        st.none()
        | TEXT
        | NUMBER
        | MOMENT
        | ERROR
        | st.sampled_from(["08:30", "26:15:30", *column.choices])
    )
    return values.map(lambda value: to_cell(column, value))


@st.composite
def tables(draw):
    spec = table_spec(
        draw(st.sampled_from([*(name for name in TABLES if name != SETTINGS.name), "My notes"]))
    )
    names = draw(
        st.lists(
            st.sampled_from([c.name for c in spec.columns] or ["Remark"]), unique=True, max_size=5
        )
    )
    names += draw(
        st.lists(
            st.sampled_from(["=Note", "Lat", "Qty", "Weight (lb)", "7", "<i>"]),
            unique=True,
            max_size=2,
        )
    )
    return Table.of(
        spec, {name: draw(st.lists(cells_of(spec.column(name)), max_size=4)) for name in names}
    )


@st.composite
def studies(draw):
    study = Study().with_tables(*draw(st.lists(tables(), max_size=4)))
    for setting in draw(st.lists(st.sampled_from(ALL_SETTINGS), max_size=3)):
        study = study.with_setting(setting, draw(cells_of(setting)))
    return study


def as_held(cell):
    return pytest.approx(cell, rel=1e-14) if isinstance(cell, float) else cell


def fits(cell):
    if isinstance(cell, str):
        return len(cell) <= 32_767 and not re.search(
            "[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]", cell
        )
    return not isinstance(cell, datetime) or cell >= datetime(1900, 3, 1)


@given(studies())
def test_any_study_survives_both_kinds_of_file(tmp_path, study):
    api.save(study, tmp_path / "a.crossdock")
    assert api.load(tmp_path / "a.crossdock") == study
    reported = {(w.sheet, w.row, w.column) for w in api.save(study, tmp_path / "a.xlsx")}
    again = api.load(tmp_path / "a.xlsx")
    assert set(again.tables) == {name for name, table in study.tables.items() if table.filled}
    for name, table in again.tables.items():
        assert list(table.columns) == list(study[name].columns)
        for n, (before, after) in enumerate(zip(study[name].rows(), table.rows(), strict=True)):
            for column, old, new in zip(table.columns, before, after, strict=True):
                assert ((name, n + 2, column) in reported) != fits(old)
                if fits(old):
                    assert new == as_held(old)


@needs("soffice")
def test_libreoffice_sees_the_same_values_and_no_formula(tmp_path, kernels):
    notes = Table.from_rows(
        table_spec("=Notes"), [(text,) for text in HOSTILE if "\r" not in text], ["=A1"]
    )
    shift = with_cells(night(), "Trucks", {(2, "Carrier"): "=1+1"})
    study = example_study().with_tables(notes, *(shift[name] for name in ("Trucks", "Transfers")))
    api.save(study := api.solve("schedule", study, iterations=50).study, tmp_path / "ours.xlsx")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = [
        "soffice",
        profile,
        "--headless",
        "--convert-to",
        "xlsx",
        "--outdir",
        "theirs",
        "ours.xlsx",
    ]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=300)
    theirs = api.load(tmp_path / "theirs" / "ours.xlsx")
    assert theirs.tables.keys() == study.tables.keys()
    for name, table in study.tables.items():
        assert list(theirs[name].rows()) == [tuple(map(as_held, row)) for row in table.rows()]
    workbook = openpyxl.load_workbook(tmp_path / "theirs" / "ours.xlsx")
    assert "f" not in {cell.data_type for sheet in workbook for row in sheet for cell in row}


@pytest.mark.parametrize("share", [0, 0.5, 1])
def test_a_cancelled_export_leaves_the_old_file(tmp_path, share):
    def progress(done):
        if done >= share:
            raise Cancelled

    (target := tmp_path / "a.xlsx").write_bytes(b"old")
    with pytest.raises(Cancelled):
        save_as(example_study(), target, progress=progress)
    assert [(file, file.read_bytes()) for file in tmp_path.iterdir()] == [(target, b"old")]
