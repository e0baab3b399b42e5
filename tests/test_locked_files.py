"""A file that another program holds, as Windows refuses it. The fixture `lock` does the holding."""

import json
import os
import time
from pathlib import Path

import pytest

from crossdock_gui import api, cli
from crossdock_gui.study import disk
from tests.studies import BEST_COST, PLAN, paper_example, study_of, with_cells, write_sheets

pytestmark = pytest.mark.usefixtures("kernels")


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    api.save(study_of(PLAN), "in.crossdock")
    api.save(paper_example(), "floor.crossdock")
    write_sheets("in.xlsx")
    return tmp_path


def contents(folder):
    return {file.name: file.read_bytes() for file in folder.iterdir()}


@pytest.mark.parametrize("name", ["a.crossdock", "a.xlsx"])
def test_a_lock_that_passes_goes_unnoticed(tmp_path, lock, name):
    lock(tmp_path / name, attempts=3)
    assert api.save(study_of(), tmp_path / name) == []
    assert (api.load(tmp_path / name), list(contents(tmp_path))) == (study_of(), [name])


@pytest.mark.parametrize("suffix", [".crossdock", ".xlsx"])
def test_a_lock_that_stays_leaves_the_new_file_under_an_unused_name(tmp_path, lock, suffix):
    (tmp_path / f"a (2){suffix}").write_bytes(b"another")
    lock(path := tmp_path / f"a{suffix}")
    before = contents(tmp_path)
    with pytest.raises(api.InputError, match=r"saved as .*a \(3\)") as raised:
        api.save(study_of(), path)
    assert isinstance(raised.value, api.SavedElsewhere)
    assert api.load(kept := raised.value.path) == study_of()
    assert contents(tmp_path) == before | {kept.name: kept.read_bytes()}


def test_warnings_about_the_file_are_not_lost(tmp_path, lock):
    lock(path := tmp_path / "a.xlsx")
    with pytest.raises(api.InputError) as raised:
        api.save(with_cells(study_of(), "Stores", {(3, "City"): "\x07"}), path)
    assert [finding.place for finding in raised.value.findings] == ["", "Stores, row 3, City"]


def test_a_scanner_that_holds_the_temporary_file_loses_nothing(tmp_path, lock, monkeypatch):
    def refuse(*_, **__):
        raise PermissionError(13, "The file is being used by another process")

    lock(tmp_path / "other")
    for call in ("replace", "rename", "unlink"):
        monkeypatch.setattr(os, call, refuse)
    with pytest.raises(api.InputError, match="saved as"):
        api.save(study_of(), tmp_path / "a.crossdock")
    assert api.load(tmp_path / "a (2).crossdock") == study_of()


def test_a_lock_of_a_second_is_waited_out(tmp_path, monkeypatch):
    def replace_later(source, target, replace=os.replace):
        if time.monotonic() < freed:
            raise PermissionError(13, "The file is being used by another process")
        replace(source, target)

    freed = time.monotonic() + 1
    monkeypatch.setattr(os, "replace", replace_later)
    api.save(study_of(), tmp_path / "a.crossdock")
    assert list(contents(tmp_path)) == ["a.crossdock"]


def test_a_read_only_file_is_refused_before_any_work(tmp_path, monkeypatch):
    (path := tmp_path / "a.xlsx").write_bytes(b"old")
    monkeypatch.setattr(os, "access", lambda *_: False)  # as the tests may run as root
    with pytest.raises(api.InputError, match="is read-only"):
        disk.check_writable(path)


def test_a_solve_is_printed_and_kept(folder, lock, capsys):
    lock(folder / "out.xlsx")
    status = cli.run(["solve", "doors", "in.xlsx", "--method=exact", "--out=out.xlsx", "--json"])
    printed, said = capsys.readouterr()
    assert (status, json.loads(printed)["cost"]) == (2, pytest.approx(BEST_COST))
    assert str(folder / "out (2).xlsx") in said and "Wrote" not in said
    assert api.evaluate("doors", api.load("out (2).xlsx")).cost == pytest.approx(BEST_COST)


@pytest.mark.parametrize(
    "line",
    [
        "example out.xlsx",
        "template out.xlsx",
        "tighten doors in.crossdock --time-limit 1 --out out.crossdock",
        "solve doors in.xlsx --method exact --short --out out.xlsx",
        "chain doors in.crossdock --out out.crossdock",
        "sweep doors in.xlsx --method exact --vary Road_factor --values 1,2 --out out.xlsx",
        "program doors in.xlsx --method exact --out out.lp",
        "report in.crossdock --out out.pdf",
        "export floor.crossdock --out out.svg",
        "export floor.crossdock --out out.dxf",
        "design rows floor.crossdock --out out.xlsx --apply out.crossdock",
        "import in.xlsx --out out.crossdock --save-mapping out.json",
    ],
)
def test_every_file_of_a_command_is_kept_and_named(folder, lock, capsys, qapp, line):
    targets = [Path(word) for word in line.split() if word.startswith("out.")]
    for target in targets:
        lock(folder / target)
    assert cli.run(line.split()) == 2
    said = capsys.readouterr().err
    assert "Wrote" not in said
    for target in targets:
        kept = folder / f"out (2){target.suffix}"
        assert str(kept) in said and kept.stat().st_size > 100
        assert target.read_bytes() == b"old"
