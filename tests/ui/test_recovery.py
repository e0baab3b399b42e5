import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest

from crossdock_gui import api, logs
from crossdock_gui.study import settings
from crossdock_gui.ui.recovery import DISCARD, RECOVER
from tests.studies import study_of

EDITED = study_of().with_setting(settings.CURRENCY, "CHF")


@contextmanager
def doomed(analyst, path, moment):
    """Another run of the application for the same user, which is killed on leaving."""
    api.save(study_of(), path)
    command = [
        sys.executable,
        "-m",
        "tests.ui.doomed",
        analyst.window.files.recovery.folder.parents[1],
        path,
        moment,
    ]
    with subprocess.Popen(command, stdout=subprocess.PIPE, cwd=Path(__file__).parents[2]) as child:
        try:
            assert child.stdout.readline().strip() == b"now"
            yield
        finally:
            child.kill()


def copies(analyst):
    return list(analyst.window.files.recovery.folder.glob("*.crossdock"))


@pytest.mark.parametrize("moment", ["editing", "saving"])
def test_after_a_kill_the_file_is_whole_and_the_edits_are_offered(analyst, tmp_path, moment):
    path, files = tmp_path / "Q3 plan.crossdock", analyst.window.files
    with doomed(analyst, path, moment):
        assert not files.recover() and not analyst.asked, "that window is still running"
    assert api.load(path) == study_of()
    analyst.answers += [None, RECOVER]
    assert [files.recover(), files.recover()] == [False, True]
    assert "“Q3 plan” had unsaved edits" in analyst.asked[0]
    assert (analyst.study, analyst.document.modified, api.load(path)) == (EDITED, True, study_of())
    assert len(copies(analyst)) == 1
    analyst.menu("files.save")
    assert (api.load(path), copies(analyst)) == (EDITED, [])


def test_discarded_edits_are_not_offered_again(analyst, tmp_path):
    with doomed(analyst, tmp_path / "a.crossdock", "editing"):
        pass
    analyst.answers.append(DISCARD)
    assert [analyst.window.files.recover() for _ in range(2)] == [False, False]
    assert (len(analyst.asked), copies(analyst), analyst.study.tables) == (1, [], {})


def test_the_copy_goes_when_the_edits_are_undone(analyst):
    analyst.open(study_of())
    analyst.document.edit("typing", EDITED)
    analyst.wait_until(lambda: copies(analyst))
    analyst.document.undo_stack.undo()
    analyst.wait_until(lambda: not copies(analyst))
    assert analyst.study == study_of()


def test_an_unexpected_error_is_logged_and_the_study_stays_open(analyst, tmp_path, monkeypatch):
    monkeypatch.setattr(logs, "user_log_path", lambda *_, **__: tmp_path)
    analyst.open(study_of())
    analyst.session.jobs.start(lambda: 1 / 0, print)
    analyst.settle()
    assert "Your study is still open" in analyst.told.pop()
    assert "ZeroDivisionError" in (tmp_path / "crossdock.log").read_text()
    assert analyst.study == study_of()
