import openpyxl
import pytest
from openpyxl.chart import BarChart, ScatterChart

from crossdock_gui import api, cli
from tests.studies import NETWORK, paper_example, study_of

pytestmark = pytest.mark.usefixtures("kernels")


def charted_sheets(study, folder, command, *flags):
    api.save(study, file := folder / "study.crossdock")
    assert cli.run([*command.split(), str(file), *flags, "--out", str(folder / "out.xlsx")]) == 0
    return openpyxl.load_workbook(folder / "out.xlsx").worksheets


def title_of(axis):
    return axis.title.tx.rich.p[0].r[0].t


def values_in(sheet, source):
    return [cell.value for (cell,) in sheet[source.numRef.f.partition("!")[2]]]


def test_a_sweep_is_drawn_at_its_real_values_with_straight_lines(tmp_path):
    flags = "--vary", "Ramp cost", "--values", "50,1,2", "--method", "exact"
    [sheet] = charted_sheets(study_of(NETWORK), tmp_path, "sweep network", *flags)
    [chart] = sheet._charts
    assert isinstance(chart, ScatterChart)
    assert [(title_of(axis), axis.delete) for axis in (chart.x_axis, chart.y_axis)] == [
        (sheet["A1"].value, False),
        (sheet["B1"].value, False),
    ]
    assert "Ramp cost of the plan" in (cell.value.partition(" (")[0] for cell in sheet[1])
    for series, column in zip(chart.series, "BC", strict=True):
        assert values_in(sheet, series.xVal) == [1, 2, 50]
        assert values_in(sheet, series.yVal) == [cell.value for cell in sheet[column][1:]]
        assert (series.smooth, series.marker.symbol) == (False, "circle")


@pytest.mark.parametrize(
    ("design", "kind"), [("sensitivity", ScatterChart), ("rows", ScatterChart), ("shape", BarChart)]
)
def test_a_design_study_has_points_for_numbers_and_bars_for_names(tmp_path, design, kind):
    flags = ("--option", "doors=30", "--option", "dock-width=20") if design == "shape" else ()
    sheets = charted_sheets(paper_example(), tmp_path, f"design {design}", *flags)
    assert {type(chart) for sheet in sheets for chart in sheet._charts} == {kind}
