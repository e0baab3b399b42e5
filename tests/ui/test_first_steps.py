"""A new user's ways in: the checklist of an empty page, and the manual."""

import re

import pytest
from PySide6.QtCore import QPoint, QUrl
from PySide6.QtGui import QTextTable
from PySide6.QtWidgets import QLabel

from crossdock_gui.study import tables
from crossdock_gui.study.study import Study
from crossdock_gui.ui.manual import topics
from scripts.screenshots import Tour
from tests.studies import PLAN, study_of, with_cells

TYPED = {
    tables.STORES: "North\t52.4\t4.9\nSouth\t51.4\t5.5\n",
    tables.CROSS_DOCKS: "Dock\t52\t5\n",
    tables.CONSIGNMENTS: "C1\t\tNorth\t4\nC2\t\tSouth\t5\n",
    tables.VEHICLES: "Truck\t9\t50\t1\n",
}


def test_a_small_case_is_typed_along_the_checklist_and_solved(analyst):
    analyst.open(Study(), page := analyst.window.doors_page)
    assert page.needs.isVisible() and page.needs.checklist.lacking() == list(TYPED)
    analyst.click(page.needs.type_button)
    for need, keys in TYPED.items():
        assert page.checklist.isVisible() and page.checklist.lacking()[0] is need
        analyst.click(page.checklist.links[need])
        analyst.type(keys)
        analyst.settle()
    assert page.view.isVisible() and not page.checklist.isVisible()
    analyst.solve(page)
    assert page.result.assessment.breakdown[0].value == 50


def test_a_line_of_the_checklist_counts_its_errors_and_leads_to_the_first(analyst):
    study = with_cells(study_of({"Stores": ()}), "Consignments", {(3, "Pallets"): "few"})
    analyst.open(study, page := analyst.window.doors_page)
    assert "2 errors" in [label.text() for label in page.checklist.findChildren(QLabel)]
    analyst.click(page.checklist.links[tables.CONSIGNMENTS])
    assert page.tabs.inputs.view.currentIndex().data() == "few"


@pytest.mark.parametrize("title", ["Storage", "Schedule"])
def test_an_empty_page_offers_the_plan_that_can_fill_it(analyst, title):
    analyst.open(study_of(), page := analyst.window.pages.page(title))
    assert not page.needs.plan_buttons["doors"].isVisible()
    analyst.open(study_of(PLAN), page)
    analyst.fill_in(page.needs.plan_buttons["doors"])
    assert analyst.window.pages.current is page
    assert [sum(analyst.study[name]["Pallets"]) for name in ("Door flows", "Transfers")] == [13, 13]


def test_help_opens_on_the_pages_topic_and_follows_links_and_goes_back(analyst):
    analyst.open(Study(), analyst.window.storage_page)
    analyst.menu("show_help")
    manual = analyst.window.manual
    assert (manual.topic, manual.page.verticalScrollBar().value() > 0) == ("storage", True)
    manual.page.anchorClicked.emit(QUrl("benchmarks.md#storage"))
    top = manual.page.cursorForPosition(QPoint(30, 30))
    assert "Storage" in (top.block().text(), top.block().next().text())
    analyst.click(manual.back_button)
    assert manual.topic == "storage"


def test_the_search_narrows_the_contents_and_marks_the_words(analyst):
    analyst.menu("show_help tutorial")
    manual = analyst.window.manual
    manual.search.setText("lagrangian BOUND")
    assert (manual.topic, manual.contents.isRowHidden(0)) == ("network", True)
    assert manual.page.textCursor().selectedText() == "Lagrangian bound"
    assert "by-hand" in topics.holding("pin truck") and "tutorial" not in topics.holding("png")


def test_an_empty_cell_of_the_manual_keeps_its_column(analyst):
    analyst.window.show_help("benchmarks")
    frames = analyst.window.manual.page.document().rootFrame().childFrames()
    spans = {
        table.cellAt(row, column).columnSpan()
        for table in frames
        if isinstance(table, QTextTable)
        for row in range(table.rows())
        for column in range(table.columns())
    }
    assert "| |" in topics.source("benchmarks") and spans == {1}


def test_the_tutorial_can_be_followed_and_ends_with_every_plan(analyst, tmp_path):
    Tour(analyst.window, tmp_path, seconds=1).tutorial()
    results = analyst.session.reviewer.latest.results
    assert [result.feasible and not result.out_of_date for result in results] == [True] * 5
    assert [kept.scenario for kept in analyst.study.history][:3] == ["Base", "Peak", "Base"]
    shown = set(re.findall(r"images/(.*?)\)", topics.source("tutorial"))) - {"checklist.png"}
    assert shown <= {path.name for path in tmp_path.iterdir()}
