import json
import os
import signal
import subprocess
import sys

import openpyxl
import pytest

from crossdock_gui import api, cli
from tests.studies import BEST_COST, SHEETS, write_sheets

pytestmark = pytest.mark.usefixtures("kernels")
COMMAND = [sys.executable, "-m", "crossdock_gui"]


@pytest.fixture
def crossdock(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    write_sheets(tmp_path / "in.xlsx")

    def run(line):
        return cli.run(line.split()), *capsys.readouterr()

    return run


def test_solve_writes_a_short_workbook_that_does_not_open_as_a_study(crossdock):
    assert crossdock("solve doors in.xlsx --out short.xlsx --iterations 3000 --short")[0] == 0
    names = openpyxl.load_workbook("short.xlsx").sheetnames
    assert (names[:2], names[-3:]) == (
        ["Overview", "Routes"],
        ["Door plan", "Route plan", "Summary"],
    )
    for line in ("check short.xlsx", "import short.xlsx --out out.xlsx"):
        status, _, said = crossdock(line)
        assert status == 2 and "short.xlsx is a short workbook" in said


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("solve doors in.xlsx --out a.crossdock --short", "ends in .xlsx."),
        ("export in.xlsx --out a.pdf --short", "ends in .xlsx."),
        ("export in.xlsx --out a.xlsx --short", "holds no plan"),
        ("export in.xlsx --out a.xlsx --planner doors", "Add --short"),
    ],
)
def test_a_short_workbook_that_cannot_be_written_is_refused(crossdock, line, words):
    status, _, said = crossdock(line)
    assert status == 2 and words in said


@pytest.mark.parametrize("out", ["out.xlsx", "out.crossdock"])
def test_solve_then_evaluate(crossdock, out):
    status, printed, _ = crossdock(f"solve doors in.xlsx --out {out} --iterations 3000 --json")
    solved = json.loads(printed)
    assert list(solved) == ["planner", "method", "status", "cost", "baseline", "bound", "seconds"]
    assert (status, solved["status"], solved["cost"]) == (0, "optimal", pytest.approx(BEST_COST))
    status, printed, _ = crossdock(f"evaluate doors {out} --json")
    assert (status, json.loads(printed)["cost"]) == (0, solved["cost"])


def test_the_example_is_sound_and_beats_its_baseline(crossdock):
    assert crossdock("example e.xlsx")[0] == 0
    assert crossdock("check e.xlsx")[:2] == (0, "No problems found.\n")
    solved = json.loads(crossdock("solve doors e.xlsx --out p.xlsx --iterations 20000 --json")[1])
    assert solved["cost"] < 0.9 * solved["baseline"]


def test_without_a_plan_the_status_is_1_and_the_workbook_says_why(crossdock, tmp_path):
    write_sheets(tmp_path / "in.xlsx", SHEETS | {"Doors": SHEETS["Doors"][:-1]})
    status, printed, said = crossdock("solve doors in.xlsx --out out.xlsx --json")
    assert (status, json.loads(printed)["status"]) == (1, "infeasible")
    reason = "There are 13 pallets; all outbound doors together take 8"
    assert reason in said
    assert any(
        reason in str(cell.value) for cell in openpyxl.load_workbook("out.xlsx")["Summary"]["F"]
    )
    assert crossdock("check in.xlsx")[0] == 1


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("solve doors none.xlsx --out o.xlsx", "no such file"),
        ("solve doors in.xlsx --out in.xlsx", "never written to"),
        ("solve doors in.xlsx --out no/o.xlsx", "no such file or folder"),
        ("solve doors in.xlsx --out o.txt", "ends in .xlsx"),
        ("solve doors in.xlsx --out o.xlsx --method magic", "Use search"),
        ("solve doors in.xlsx --out o.xlsx --option tau=3", "no option “tau”"),
        ("solve doors in.xlsx --out o.xlsx --scenario Peak", "no scenario “Peak”"),
        ("solve doors in.xlsx --out o.xlsx --time-limit nan", "number of seconds"),
        ("solve trains in.xlsx --out o.xlsx", "doors"),
        ("evaluate doors in.xlsx", "no plan to price"),
        ("slove", "No such command"),
    ],
)
def test_bad_input_has_status_2_and_writes_nothing(crossdock, tmp_path, line, words):
    before = (tmp_path / "in.xlsx").read_bytes()
    status, printed, said = crossdock(line)
    assert (status, printed) == (2, "")
    assert words in said
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [before]


def test_check_names_the_cell(crossdock, tmp_path):
    write_sheets(
        tmp_path / "in.xlsx", SHEETS | {"Vehicles": [("Name", "Capacity"), ("Truck", "big")]}
    )
    status, printed, _ = crossdock("check in.xlsx")
    assert status == 2
    assert printed.startswith("Error: Vehicles, row 2, Capacity: “big” is not a number.")


def test_an_unexpected_error_is_logged_not_shown(crossdock, monkeypatch, tmp_path):
    monkeypatch.setattr("crossdock_gui.logs.user_log_path", lambda *_, **__: tmp_path)
    monkeypatch.setattr(cli.flags, "load_study", lambda _: 1 / 0)
    status, _, said = crossdock("check in.xlsx")
    assert (status, "Traceback" in said, "crossdock.log" in said) == (1, False, True)
    assert "Traceback" in (tmp_path / "crossdock.log").read_text()


@pytest.mark.skipif(os.name == "nt", reason="Windows sends Ctrl-C to the whole console")
def test_ctrl_c_writes_the_best_plan_so_far(crossdock):
    crossdock("example e.xlsx")
    flags = ["solve", "doors", "e.xlsx", "--out", "p.xlsx", "--time-limit", "3600", "--json"]
    with subprocess.Popen(
        [*COMMAND, *flags], stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as child:
        assert any("best cost" in line for line in child.stderr)
        child.send_signal(signal.SIGINT)
        printed, _ = child.communicate(timeout=120)
    assert child.returncode == 0
    assert api.evaluate("doors", api.load("p.xlsx")).cost == pytest.approx(
        json.loads(printed)["cost"]
    )


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere there always is a screen")
@pytest.mark.parametrize(
    ("variables", "words"),
    [({}, "There is no display"), ({"QT_QPA_PLATFORM": "nonsense"}, "crossdock solve")],
)
def test_without_a_screen_it_says_what_to_do(variables, words):
    bare = {
        k: v
        for k, v in os.environ.items()
        if k not in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    }
    done = subprocess.run(COMMAND, env=bare | variables, capture_output=True, text=True)
    assert done.returncode == 2
    assert words in done.stderr


def test_without_a_qt_library_it_says_what_to_install(tmp_path):
    (tmp_path / "PySide6.py").write_text(
        "raise ImportError('libEGL.so.1: cannot open shared object file')"
    )
    done = subprocess.run(
        COMMAND, env=os.environ | {"PYTHONPATH": str(tmp_path)}, capture_output=True, text=True
    )
    assert done.returncode == 2
    assert "libEGL.so.1" in done.stderr
    assert "install" in done.stderr


def test_a_scenario_is_chosen_by_name(crossdock, tmp_path):
    changes = [
        ("Scenario", "Sheet", "Row", "Column", "Action", "Value"),
        ("Peak", "Consignments", None, "Pallets", "scale", 9),
    ]
    write_sheets(tmp_path / "in.xlsx", SHEETS | {"Scenarios": changes})
    assert [crossdock(f"check in.xlsx --scenario {name}")[0] for name in ("Base", "peak")] == [0, 1]
    status, _, said = crossdock("check in.xlsx --scenario Peek")
    assert status == 2 and "Peak" in said


def test_from_plan_starts_from_the_plan_in_the_file(crossdock):
    crossdock("example e.crossdock")
    good = crossdock("solve doors e.crossdock --out e.crossdock --iterations 20000 --json")[1]
    hurried = "solve doors e.crossdock --out f.crossdock --iterations 1 --json"
    afresh, again = (json.loads(crossdock(hurried + flag)[1]) for flag in ("", " --from-plan"))
    assert again["cost"] <= json.loads(good)["cost"] < afresh["cost"]
