import json

import openpyxl
import pytest

from benchmarks.docks import paper_study
from benchmarks.generate import dock_study
from crossdock_gui import api
from crossdock_gui.cli import run
from crossdock_gui.planners.designs.registry import run_design
from crossdock_gui.study.settings import DELIVERY, HANDLING_RATE

pytestmark = pytest.mark.usefixtures("kernels")


@pytest.mark.parametrize(
    ("method", "delivery", "reason"),
    [
        ("exact", "routes", "up to 30 consignments, and there are 300"),
        ("exact", "direct", "up to 30,000 combinations .* there are 187,500"),
        ("column-generation", "routes", "up to 120 consignments"),
        ("column-generation", "direct", "Delivery is direct"),
        ("routes-first", "direct", "Delivery is direct"),
    ],
)
def test_a_method_refuses_what_it_cant_take_and_names_another(method, delivery, reason):
    study = dock_study(300, 75, 50, seed=1).with_setting(DELIVERY, delivery)
    with pytest.raises(api.InputError, match=f"{reason}.*Use search"):
        api.solve("doors", study, method=method)


def test_a_bound_outlasts_a_new_solve_but_not_a_change_of_the_inputs():
    first = api.solve("doors", paper_study("M", 0), iterations=5_000)
    again, changed = (
        api.solve("doors", study, method="doors-first", iterations=5_000)
        for study in (first.study, first.study.with_setting(HANDLING_RATE, 0.051))
    )
    assert changed.bound < 0.9 * first.bound
    assert again.bound == first.bound


def test_tighten_on_the_command_line_keeps_the_plan_and_its_run(tmp_path, capsys):
    found = api.solve("doors", paper_study("S", 0), iterations=60_000, seed=7)
    before, after = tmp_path / "plan.crossdock", tmp_path / "proved.crossdock"
    api.save(found.study, before)
    assert (
        run(["tighten", "doors", str(before), "--out", str(after), "--json", "--time-limit", "600"])
        == 0
    )
    assert json.loads(capsys.readouterr().out)["bound"] == pytest.approx(found.cost)
    proved = api.evaluate("doors", api.load(after))
    assert (proved.status, proved.plan_tables) == ("optimal", found.plan_tables)
    assert (proved.run.method, proved.run.seed) == ("search", 7)

    api.save(paper_study("S", 0), before)
    assert run(["tighten", "doors", str(before), "--out", str(after)]) == 2
    assert "There is no plan" in capsys.readouterr().err


def test_planning_together_gains_least_where_the_first_step_matters_most():
    *_, found = run_design("together", paper_study("M", 2), {"steps": 3, "seconds": 0.2})
    [comparison] = found.comparisons
    shares, extra = map(comparison.table.numbers, ("Handling share", "Doors first"))
    assert list(shares) == sorted(shares)
    assert extra[0] > extra[-1] >= 0
    assert f"doors first costs {extra[comparison.best]:.1%} more" in found.conclusion


def test_planning_together_exports_its_chart_and_needs_routes(tmp_path, capsys):
    file, out = tmp_path / "study.crossdock", tmp_path / "chart.xlsx"
    command = ["design", "together", str(file), "--option", "steps=2", "--option", "seconds=0.1"]
    api.save(paper_study("S", 2), file)
    assert run([*command, "--out", str(out)]) == 0
    sheet = openpyxl.load_workbook(out)["Planning together"]
    assert (sheet.max_row, len(sheet._charts[0].series)) == (4, 2)
    api.save(paper_study("S", 2).with_setting(DELIVERY, "direct"), file)
    assert run(command) == 2
    assert "Set Delivery to routes" in capsys.readouterr().err
