import numpy as np
import pytest

from crossdock_gui import api
from crossdock_gui.bundled import example_study
from crossdock_gui.ui import theme
from tests.studies import paper_example, with_cells


@pytest.fixture
def page(analyst):
    page = analyst.window.storage_page
    analyst.open(api.solve("storage", example_study()).study, page)
    return page


def test_the_slider_shows_each_blocks_pallets_in_plan_and_baseline(analyst, page):
    flows = list(analyst.study["Door flows"].rows("Pallets", "Block", "Leaves in block"))
    page.view.slider.setFocus()
    for block in (1, 2, 3, 4):
        waiting = sum(pallets for pallets, arrives, leaves in flows if arrives <= block <= leaves)
        assert [(snapshot.parts >= 0).sum() for snapshot in page.view.snapshots] == [
            waiting,
            waiting,
        ]
        analyst.press("Right")


def test_a_click_on_a_pallet_shows_its_way_and_its_row(analyst, page):
    canvas, snapshot = page.view.canvases[0], page.view.snapshots[0]
    location = int(np.flatnonzero(snapshot.parts >= 0)[7])
    analyst.drag(canvas, snapshot.grid.boxes[location].reshape(2, 2).mean(axis=0))
    facts = dict(page.details.details.facts)
    doors = {name: (x, y) for name, x, y in analyst.study["Doors"].rows("Name", "X", "Y")}
    way_in, way_out = canvas.shown.lines
    assert (tuple(way_in.points[0]), tuple(way_out.points[-1])) == (
        doors[facts["From"]],
        doors[facts["For"]],
    )
    view = page.tabs.plan.view
    [row] = view.selected_block()[0]
    assert (
        page.details.details.title
        == f"{view.sheet.cell(row, 4)}, location {view.sheet.cell(row, 6):.0f}"
    )


def test_a_put_away_row_goes_to_its_block(analyst, page):
    page.tabs.setCurrentWidget(page.tabs.plan)
    analyst.click_cell(page.tabs.plan.view, len(page.result.reports[0]) - 1, 0)
    assert (page.view.slider.value(), len(page.view.canvases[0].shown.lines)) == (3, 2)


def test_colouring_by_fill_and_zooming_together(analyst, page):
    plan, baseline = page.view.canvases
    analyst.bot.keyClick(page.view.colouring, "f")
    assert {boxes.fill for boxes in plan.shown.boxes} & set(theme.LIGHT.heat)
    before = baseline.screen_mapping().scale[0]
    plan.zoom_in()
    assert baseline.screen_mapping().scale[0] > 1.2 * before


def test_overflow_is_shown_with_the_pallets_that_fit(analyst):
    page = analyst.window.storage_page
    analyst.open(with_cells(paper_example(), "Storage rows", {(4, "Capacity"): 100}), page)
    analyst.solve(page, seconds=60)
    assert "45 pallets are left over" in page.banner.message.text()
    assert (page.view.snapshots[0].parts >= 0).sum() == 255
