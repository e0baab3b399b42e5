from crossdock_gui import api
from tests.studies import PLAN, study_of, with_cells


def edited(analyst):
    analyst.open(study_of(PLAN))
    analyst.document.edit("Move", with_cells(analyst.study, "Stores", {(2, "X"): 9}))
    analyst.settle()


def test_a_study_that_was_saved_elsewhere_is_still_unsaved(analyst, tmp_path, lock):
    edited(analyst)
    lock(path := tmp_path / "week.crossdock")
    analyst.answers.append("Save")
    analyst.paths.append(path)
    assert not analyst.window.close()
    kept = tmp_path / "week (2).crossdock"
    assert str(kept) in analyst.told.pop() and api.load(kept) == analyst.study
    assert (analyst.document.modified, analyst.document.path) == (True, None)
    assert (path.read_bytes(), analyst.window.files.recent()) == (b"old", [kept])
    assert analyst.window.statusBar().currentMessage().startswith("week.crossdock was not saved")


def test_an_export_says_where_it_went(analyst, tmp_path, lock):
    edited(analyst)
    exports = analyst.window.files.exports
    for name, export in (("a.xlsx", exports.template), ("a.pdf", exports.report)):
        lock(path := tmp_path / name)
        analyst.paths.append(path)
        export()
        analyst.wait_until(lambda: analyst.told)
        kept = path.with_stem("a (2)")
        assert str(kept) in analyst.told.pop() and kept.stat().st_size > 1000
        assert "Wrote" not in analyst.window.statusBar().currentMessage()


def test_a_locked_copy_for_recovery_does_not_multiply(analyst, lock):
    edited(analyst)
    recovery = analyst.window.files.recovery
    assert recovery.write_now()
    before = set(recovery.folder.iterdir())
    lock(recovery._copy)
    analyst.document.edit("Move", with_cells(analyst.study, "Stores", {(2, "X"): 8}))
    assert not recovery.write_now()
    assert set(recovery.folder.iterdir()) == before
