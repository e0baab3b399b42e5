"""The report, the floor plan, the map layers and the workbook's pictures."""

import json
import os
import re
import subprocess
import sys
from xml.etree import ElementTree

import ezdxf
import numpy as np
import openpyxl
import pypdf
import pytest

from crossdock_gui import api, cli
from crossdock_gui.bundled import example_study
from crossdock_gui.planners.registry import PLANNERS
from crossdock_gui.study import settings
from crossdock_gui.study.editing import edit_cells
from crossdock_gui.study.scenarios.managing import add_scenario
from crossdock_gui.study.scenarios.viewing import whole
from tests.studies import NETWORK, study_of

HOSTILE = "<b>R&D</b>"
WIDTH, DEPTH = 56, 36  # of the example's building, in metres


def crossdock(*arguments):
    """In a process that has no display."""
    hidden = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    env = {name: value for name, value in os.environ.items() if name not in hidden}
    command = [sys.executable, "-m", "crossdock_gui", *map(str, arguments)]
    done = subprocess.run(command, env=env, capture_output=True, text=True, timeout=300)
    assert done.returncode == 0, done.stderr
    return done.stderr


@pytest.fixture(scope="module")
def solved(kernels, tmp_path_factory):
    study = edit_cells(example_study(), "Cross-docks", {(0, "Name"): HOSTILE})
    for planner in PLANNERS:
        study = api.solve(planner, study, time_limit=0.5).study
    single = add_scenario(study, "No sites").with_setting(settings.MOST_SITES, 0.0)
    path = tmp_path_factory.mktemp("solved") / "Polder.crossdock"
    api.save(whole(api.solve("network", single, time_limit=0.3).study), path)
    return path


def test_the_report_gives_each_plan_against_its_baseline_in_vectors(solved, tmp_path):
    crossdock("report", solved, "--out", tmp_path / "r.pdf")
    pages, study = pypdf.PdfReader(tmp_path / "r.pdf").pages, api.load(solved)
    first, *others = (" ".join(page.extract_text().split()) for page in pages)
    for planner in PLANNERS:
        result = api.evaluate(planner, study)
        decimals = 0 if result.baseline >= 1000 else 2
        assert all(f"{each:,.{decimals}f}" in first for each in (result.baseline, result.cost))
    words = " ".join(others)
    assert words.count("Assumptions") == len(PLANNERS)
    assert "Most cross-docks is 0" in words and "Network by scenario" in words
    assert HOSTILE in words
    assert "Vehicles: The network planner doesn't read" in words
    assert not any(len(page.images) for page in pages)


def test_the_report_solves_what_has_no_plan_only_when_asked(kernels, tmp_path):
    api.save(study_of(NETWORK), study := tmp_path / "n.xlsx")
    assert "Add --solve" in crossdock("report", study, "--out", tmp_path / "a.pdf")
    crossdock("report", study, "--out", tmp_path / "b.pdf", "--solve", "--time-limit", 0.3)
    bare, planned = (len(pypdf.PdfReader(tmp_path / name).pages) for name in ("a.pdf", "b.pdf"))
    assert bare == 1 < planned


def test_the_floor_plan_has_the_scale_that_it_states(solved, tmp_path):
    crossdock("export", solved, "--out", tmp_path / "f.svg")
    root = ElementTree.parse(tmp_path / "f.svg").getroot()
    [scale] = re.findall(r"Scale 1:(\d+)", "".join(root.itertext()))
    per_pixel = float(root.get("width").removesuffix("mm")) / float(root.get("viewBox").split()[2])
    # Before version 6.11, Qt writes a polygon as a path.
    paths = filter(None, (shape.get("points") or shape.get("d") for shape in root.iter()))
    corners = (np.array(re.findall(r"([\d.]+),([\d.]+)", path), float) for path in paths)
    walls = max((np.ptp(each, axis=0) for each in corners), key=np.prod)
    metres = walls * per_pixel * int(scale) / 1000
    assert metres == pytest.approx((WIDTH, DEPTH), rel=1e-3)

    crossdock("export", solved, "--out", tmp_path / "f.pdf")
    [page] = pypdf.PdfReader(tmp_path / "f.pdf").pages
    assert float(page.mediabox.width) * 25.4 / 72 == pytest.approx(420, abs=0.5)
    assert f"1:{scale}" in page.extract_text()


def test_the_dxf_is_in_metres_with_a_layer_for_each_kind(solved, tmp_path):
    assert cli.run(["export", str(solved), "--out", str(tmp_path / "f.dxf")]) == 0
    drawing = ezdxf.readfile(tmp_path / "f.dxf")
    assert (drawing.units, drawing.audit().errors) == (ezdxf.units.M, [])
    [walls] = drawing.modelspace().query("LWPOLYLINE[layer=='Walls']")
    assert np.ptp(walls.get_points("xy"), axis=0) == pytest.approx((WIDTH, DEPTH))
    assert len(drawing.modelspace().query("LWPOLYLINE[layer=='Inbound doors']")) == 7


def test_the_map_layers_put_the_longitude_first(solved, tmp_path):
    assert cli.run(["export", str(solved), "--out", str(tmp_path / "m.geojson")]) == 0
    features, study = json.loads((tmp_path / "m.geojson").read_text())["features"], api.load(solved)
    site = next(f for f in features if f["properties"].get("Name") == HOSTILE)
    assert site["geometry"]["coordinates"] == [
        study["Cross-docks"][axis][0] for axis in ("Longitude", "Latitude")
    ]
    routes = [f["properties"] for f in features if f["properties"]["layer"] == "Routes"]
    assert sum(r["Pallets"] for r in routes) == pytest.approx(sum(study["Consignments"]["Pallets"]))


@pytest.mark.parametrize("ending", ["dxf", "geojson"])
def test_a_study_without_floor_or_latitudes_is_told_so(ending, tmp_path, capsys):
    api.save(study_of(NETWORK), study := tmp_path / "n.crossdock")
    assert cli.run(["export", str(study), "--out", str(tmp_path / f"out.{ending}")]) == 2
    assert re.search("floor|latitude", capsys.readouterr().err, re.I)
    assert list(tmp_path.iterdir()) == [study]


def test_the_workbook_has_the_pictures_and_the_comparison_and_imports_again(solved, tmp_path):
    crossdock("export", solved, "--out", tmp_path / "w.xlsx")
    book = openpyxl.load_workbook(tmp_path / "w.xlsx")
    titles = [title for (title,) in book["Pictures"].values if title][1:]
    assert len(book["Pictures"]._images) == len(titles)
    assert {title.partition(":")[0] for title in titles} == {p.title for p in PLANNERS.values()}
    costs = [
        api.evaluate("network", api.load(solved, scenario=n)).cost for n in ("Base", "No sites")
    ]
    [compared] = (row[3:] for row in book["Comparison"].values if row[:2] == ("Network", "Cost"))
    assert compared == pytest.approx(costs)
    assert api.load(tmp_path / "w.xlsx").tables.keys() == api.load(solved).tables.keys()
