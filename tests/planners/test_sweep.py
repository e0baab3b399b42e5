import json
import math

import openpyxl
import pytest

from crossdock_gui import api, cli
from crossdock_gui.planners import solving
from crossdock_gui.planners.registry import PLANNERS
from crossdock_gui.planners.sweeps.dials import find_dial
from crossdock_gui.planners.sweeps.figures import sweep_table
from crossdock_gui.planners.sweeps.keeping import as_scenario, kept_sweeps, points_of, with_points
from crossdock_gui.planners.sweeps.running import Sweep, run_sweep
from crossdock_gui.study import settings
from crossdock_gui.study.scenarios.viewing import whole
from solvers.control import Control
from tests.studies import BEST_COST, LOADS, NETWORK, NETWORK_BASELINE, NETWORK_BEST, study_of

pytestmark = pytest.mark.usefixtures("kernels")


def swept(planner, study, name, *values, stopped=lambda: False):
    entry = PLANNERS[planner]
    method = entry.methods[0]
    dial = find_dial(entry, method, study, name)

    def solve(prepared, options, start):
        return solving.solve(prepared, method, Control(math.inf, 300, options=options), start)

    job = Sweep(entry, method, dial, values, solving.method_options(method, {}))
    return dial, [[], *run_sweep(job, study, solve, stopped)][-1]


def costs(points):
    return [point.result.cost for point in points]


def test_cost_against_the_number_of_sites():
    _, points = swept("network", study_of(NETWORK), "most cross-docks", 0.0, 1.0, 2.0)
    assert costs(points) == pytest.approx([NETWORK_BASELINE, NETWORK_BEST, NETWORK_BEST])


def test_a_scaled_column_costs_what_the_same_numbers_typed_do():
    study = study_of(NETWORK)
    volumes = study["Volumes"]
    doubled = {(n, "Pallets"): 2 * pallets for n, pallets in enumerate(volumes["Pallets"])}
    typed = api.solve("network", study.with_tables(volumes.with_cells(doubled)), iterations=300)
    _, points = swept("network", study, "Volumes: Pallets", 1.0, 2.0)
    assert costs(points) == pytest.approx([NETWORK_BEST, typed.cost])


def test_the_baseline_follows_the_ltl_price():
    _, (half, full) = swept("consolidation", study_of(LOADS), "Orders: LTL cost", 0.5, 1.0)
    assert half.result.baseline == pytest.approx(full.result.baseline / 2)
    assert half.result.saving < full.result.saving


def test_a_value_without_a_plan_says_why_and_the_sweep_goes_on():
    dial, points = swept("doors", study_of(), "Doors: Capacity", 0.1, 1.0)
    table = sweep_table(PLANNERS["doors"], dial, points)
    assert table["Cost"] == (None, pytest.approx(BEST_COST))
    assert "pallets" in table["Status"][0]


def test_a_value_that_was_cut_short_is_left_out():
    answers = iter([False, True])
    study = study_of(NETWORK)
    _, points = swept("network", study, "Ramp cost", 1.0, 2.0, 3.0, stopped=lambda: next(answers))
    assert [point.value for point in points] == [1]


def test_a_sweep_is_kept_in_the_file_and_a_value_becomes_a_scenario(tmp_path):
    study, network = study_of(NETWORK), PLANNERS["network"]
    dial, points = swept("network", study, "Ramp cost", 2.0, 9.0)
    api.save(with_points(study, dial, points), tmp_path / "s.crossdock")
    opened = api.load(tmp_path / "s.crossdock")
    assert opened.tables == study.tables
    again, priced = points_of(network, kept_sweeps(network, opened)[1])
    assert (again, costs(priced)) == (dial, costs(points))
    scenario = as_scenario(opened, "Base", "Dear ramps", dial, priced[1])
    assert [each.value(settings.RAMP_COST) for each in (scenario, whole(scenario))] == [9, 2]
    held = api.evaluate("network", scenario)
    assert (held.cost, held.out_of_date) == (points[1].result.cost, False)


@pytest.fixture
def sweep(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    api.save(study_of(NETWORK), "n.crossdock")

    def run(varied, flags):
        line = f"sweep network n.crossdock --iterations 200 {flags}".split()
        return cli.run([*line, "--vary", varied]), *capsys.readouterr()

    return run


def test_the_command_prints_and_charts_a_range(sweep):
    status, printed, _ = sweep("Most cross-docks", "--from 0 --to 1 --out s.xlsx --json")
    assert status == 0
    assert f"{NETWORK_BEST}" in json.dumps(json.loads(printed))
    sheet = openpyxl.load_workbook("s.xlsx")["Sweep"]
    assert [row[:2] for row in sheet.values][1:] == [(0, NETWORK_BASELINE), (1, NETWORK_BEST)]
    assert len(sheet._charts) == 1


@pytest.mark.parametrize(
    ("varied", "flags", "words"),
    [
        ("Ramp kost", "--values 1", "Did you mean “Ramp cost”?"),
        ("Ramp cost", "--from 1", "either --from and --to, or --values"),
        ("Ramp cost", "--values 1,much", "much"),
        ("Volumes: Pallets", "--values -1", "Volumes: Pallets"),
    ],
)
def test_a_bad_sweep_is_refused_with_its_remedy(sweep, varied, flags, words):
    status, _, said = sweep(varied, flags)
    assert status == 2 and words in said
