from crossdock_gui.bundled import example_study
from crossdock_gui.study.findings import Severity
from tests.studies import NETWORK, study_of, with_cells


def problems_tab(page):
    return page.tabs.tabText(page.tabs.indexOf(page.tabs.problems))


def test_the_example_has_notes_on_a_planners_page_and_no_problems(analyst):
    page = analyst.window.network_page
    analyst.open(example_study(), page)
    notes = page.tabs.problems.findings
    assert {note.severity for note in notes} == {Severity.NOTE}
    assert problems_tab(page) == f"Notes ({len(notes)})"
    assert not analyst.session.reviewer.latest.findings
    page.tabs.setCurrentWidget(page.tabs.problems)
    row = next(n for n, note in enumerate(notes) if "“Count”" in note.message)
    analyst.click_cell(page.tabs.problems.view, row, 2)
    assert page.tabs.inputs.chooser.currentText() == "Vehicles"


def test_a_limit_that_no_planner_of_the_study_reads_is_a_problem(analyst):
    page = analyst.window.network_page
    analyst.open(with_cells(study_of(NETWORK), "Vehicles", {(2, "Count"): 1}), page)
    assert problems_tab(page) == "Problems (1)"
    assert page.tabs.problems.findings[0].place == "Vehicles, Count"
