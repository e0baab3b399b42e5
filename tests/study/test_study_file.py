import json
import zipfile
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from crossdock_gui import api
from crossdock_gui.study.disk import replacing
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.scenarios.viewing import in_scenario
from crossdock_gui.study.schema import Unreadable
from crossdock_gui.study.study import Study
from crossdock_gui.study.study_file import FORMAT_VERSION, open_study, save_study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import table_spec
from tests.studies import BEST_COST, rewritten, study_of

CELLS = (
    st.none()
    | st.text()
    | st.floats(allow_nan=False, allow_infinity=False)
    | st.datetimes()
    | st.builds(Unreadable, st.text())
)


@given(
    st.sampled_from(["Doors", "../My notes"]),
    st.dictionaries(st.text() | st.just("Name"), st.lists(CELLS, max_size=4), max_size=3),
)
def test_any_table_survives_save_and_open(tmp_path, name, columns):
    study = Study().with_tables(Table.of(table_spec(name), columns))
    save_study(study, tmp_path / "Zoë Müller.crossdock")
    assert open_study(tmp_path / "Zoë Müller.crossdock") == study


@pytest.mark.parametrize("version", range(1, FORMAT_VERSION + 1))
def test_a_file_of_each_format_version_opens_whole(version):
    study = open_study(Path(__file__).parent.parent / "data" / f"format-{version}.crossdock")
    assert study["Consignments"] == study_of()["Consignments"]
    assert study["Notes"]["Remark"] == ("Łódź", Unreadable("#N/A"))
    result = api.evaluate("doors", study)
    assert (result.cost, result.run.method, result.out_of_date) == (
        pytest.approx(BEST_COST),
        "search",
        False,
    )
    assert result.baseline == pytest.approx(BEST_COST)  # today's plan
    pinned = api.evaluate("doors", in_scenario(study, "Dairy at In 2"))
    assert [*pinned.study["Door pins"].rows("Supplier", "Door")] == [("Dairy", "In 2")]
    assert (pinned.feasible, pinned.out_of_date, pinned.run.seed) == (True, False, 7)
    assert [kept.swept for kept in study.history] == [None, None, (1, "Road factor", 2)]
    for kept in study.history:
        assert api.evaluate("doors", kept.study).cost == pytest.approx(kept.cost)


def test_a_newer_format_is_refused(tmp_path):
    with zipfile.ZipFile(tmp_path / "new.crossdock", "w") as archive:
        archive.writestr("study.json", json.dumps({"format": FORMAT_VERSION + 1}))
    with pytest.raises(InputError, match="newer Crossdock Planner"):
        open_study(tmp_path / "new.crossdock")


def test_a_truncated_file_is_called_damaged(tmp_path):
    path = tmp_path / "cut.crossdock"
    save_study(study_of(), path)
    path.write_bytes(path.read_bytes()[:500])
    with pytest.raises(InputError, match="damaged"):
        open_study(path)


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path):
    path = tmp_path / "study.crossdock"
    path.write_bytes(b"old")
    with pytest.raises(InputError, match="disk is full"), replacing(path) as file:
        file.write(b"half")
        raise OSError(28, "No space left on device")
    assert [(p.name, p.read_bytes()) for p in tmp_path.iterdir()] == [("study.crossdock", b"old")]


def test_an_own_column_of_an_older_file_is_not_taken_for_one_declared_since(tmp_path):
    def as_first_revision(index):
        return json.dumps({k: v for k, v in json.loads(index).items() if k != "tables_revision"})

    given = [("From", "To", "Distance", "Minutes"), ("Dock", "North", 4, 30)]
    save_study(study_of({"Distances": given}), path := tmp_path / "old.crossdock")
    assert open_study(path)["Distances"]["Minutes"] == (30,)
    older = open_study(rewritten(path, "study.json", as_first_revision))["Distances"]
    assert (older["Minutes"], older["My Minutes"]) == ((None,), (30,))
    save_study(study_of({"Tariff zones": [("Mine",), ("x",)]}), path)
    older = open_study(rewritten(path, "study.json", as_first_revision))
    assert (len(older["Tariff zones"]), older["My tariff zones"]["Mine"]) == (0, ("x",))
