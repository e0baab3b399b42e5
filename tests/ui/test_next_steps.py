"""The form after an import, and the corrections in the list of problems."""

from PySide6.QtCore import QLocale
from PySide6.QtWidgets import QLabel, QPushButton

from crossdock_gui import api
from crossdock_gui.bundled import example_study
from crossdock_gui.planners.readiness import with_values
from crossdock_gui.study import tables
from crossdock_gui.tiny_cases import study_from
from crossdock_gui.ui.next_steps import NextStepsDialog, show_next_steps
from crossdock_gui.ui.widgets.key_figures import figures_of
from tests.planners.test_readiness import DELIVERIES, SHIPMENTS

METRES = {"Distances": [("From", "To", "Distance"), ("Hub", "A", 10_500), ("Hub", "B", 20_100)]}


def form_after_import(analyst, study, save_mapping=None):
    analyst.open(study, analyst.window.data_page)
    show_next_steps(analyst.window, save_mapping)
    analyst.settle()
    return analyst.window.findChild(NextStepsDialog)


def test_two_values_and_one_button_give_routes(analyst):
    before = study_from(DELIVERIES)
    dialog = form_after_import(analyst, before)
    assert dialog.accept_button.text() == "Plan the routes"
    assert not dialog.mapping_button.isVisible()
    analyst.window.doors_page.bar.seconds.setValue(1)
    analyst.wait_until(dialog.form.editors["Truck capacity"].hasFocus)
    analyst.type("26\t1.5\n")
    analyst.settle()
    page = analyst.window.pages.current
    assert page is analyst.window.doors_page and page.result.assessment.cost == 1.5 * 42
    assert analyst.study[tables.STORES]["Service minutes"] == (15, 15)
    assert analyst.study[tables.ROUTE_PLAN]["Departure"][0] == 6 * 60
    analyst.document.undo_stack.undo()  # the solve
    analyst.document.undo_stack.undo()
    assert analyst.study == before


def test_a_wrong_value_is_named_and_nothing_is_stored(analyst):
    dialog = form_after_import(analyst, study_from(SHIPMENTS))
    analyst.click(dialog.accept_button)
    assert dialog.isVisible() and dialog.fault.text().startswith("Truck weight limit: Give it")
    dialog.form.editors["Truck weight limit"].setText("7000")
    dialog.form.editors["Truckload rate"].setText("cheap")
    analyst.click(dialog.accept_button)
    assert "Truckload rate: “cheap” is not a number" in dialog.fault.text()
    analyst.click(dialog.later_button)
    assert analyst.document.undo_stack.count() == 0


def test_the_mapping_is_saved_with_the_values_in_any_locale(analyst):
    QLocale.setDefault(QLocale("de_DE"))
    saved = []
    dialog = form_after_import(analyst, study_from(SHIPMENTS), saved.append)
    dialog.form.editors["Truck weight limit"].setText("7.000")
    dialog.form.editors["Truckload rate"].setText("1,125")
    analyst.click(dialog.mapping_button)
    assert saved == [
        {"Truck weight limit": "7000", "Truckload rate": "1.125", "Days per wave": "7"}
    ]
    dialog.reject()


def test_a_complete_study_gets_the_form_only_from_the_menu(analyst):
    assert form_after_import(analyst, example_study()) is None
    analyst.menu("show_next_steps")
    analyst.settle()
    dialog = analyst.window.findChild(NextStepsDialog)
    assert dialog.questions.count() == 5 and dialog.chosen.is_ready
    dialog.reject()


def test_a_question_without_its_tables_leads_to_its_page(analyst):
    dialog = form_after_import(analyst, study_from(DELIVERIES))
    dialog.questions.setCurrentRow(4)
    assert dialog.accept_button.text() == "Open the Schedule page"
    analyst.click(dialog.accept_button)
    assert analyst.window.pages.current is analyst.window.schedule_page
    assert not analyst.session.solver.solve


def test_errors_are_shown_as_text(analyst):
    freight = [*DELIVERIES["Consignments"], ("C3", "<b>x", 1)]
    dialog = form_after_import(analyst, study_from(DELIVERIES | {"Consignments": freight}))
    assert any("“<b>x” is not in Stores" in each.text() for each in dialog.findChildren(QLabel))
    analyst.click(dialog.accept_button)
    tabs = analyst.window.pages.current.tabs
    assert tabs.currentWidget() is tabs.problems


def test_a_correction_is_one_step_however_often_it_is_clicked(analyst):
    before = study_from(DELIVERIES | METRES)
    analyst.open(before, analyst.window.data_page)
    (convert,) = analyst.window.data_page.problems.findChildren(QPushButton)
    assert convert.text() == "Convert from metres" and analyst.study == before
    analyst.click(convert)
    analyst.click(convert)
    analyst.settle()
    assert analyst.study[tables.DISTANCES]["Distance"] == (10.5, 20.1)
    assert not any(finding.doubt for finding in analyst.window.data_page.problems.findings)
    analyst.document.undo_stack.undo()
    assert analyst.study == before


def test_a_saving_from_doubted_numbers_says_so():
    roads = [*METRES["Distances"], ("A", "B", 12_000)]
    study = with_values(
        study_from(DELIVERIES | {"Distances": roads}),
        {"Truck capacity": "26", "Cost per distance": "2"},
    )
    saving = figures_of(api.solve("doors", study, iterations=100))[1]
    assert (saving.note, saving.role) == ("Check the inputs", "figure")
    assert "look like metres" in saving.help
