"""Dragging and pinning the parts of a plan, on each planner's page."""

from functools import cache

import numpy as np
import pytest
from PySide6.QtCore import Qt

from crossdock_gui import api
from crossdock_gui.bundled import example_study
from crossdock_gui.study import settings
from tests.studies import NETWORK, NETWORK_BASELINE, NETWORK_BEST, study_of


@cache
def solved(planner):
    steps = 100 if planner == "network" else 5000
    return api.solve(planner, example_study(), iterations=steps, threads=2).study


def open_solved(analyst, planner, title):
    analyst.open(solved(planner), page := analyst.window.pages.page(title))
    analyst.wait_until(lambda: page.by_hand.held())
    return page


def said(analyst):
    return analyst.window.statusBar().currentMessage()


def supplier_to_a_site(analyst, view):
    shown = view.shown
    n = int(np.argmax(shown.points["supplier"][:, 0]))
    site = next(
        site
        for site in shown.open_sites
        if site != api.evaluate("network", analyst.study).plan.site[n]
    )
    analyst.drag(view.map, shown.points["supplier"][n], shown.points["site"][site])
    return lambda plan: plan.site[n] == site


def order_to_a_truck(analyst, view):
    shown, trailer = view.shown, view.truck.trailer
    box = trailer.shown.boxes[2].boxes[0]
    target = analyst.pixel(view.map, *shown.points[shown.trucks[3].stops[:2]].mean(axis=0))
    beyond = trailer.viewport().mapFromGlobal(view.map.viewport().mapToGlobal(target))
    end = trailer.mapToScene(beyond)
    end = trailer.box.mapSceneToView(end)
    before = analyst.study["Load plan"]
    analyst.drag(trailer, (box[:2] + box[2:]) / 2, (end.x(), end.y()))
    return lambda _: analyst.study["Load plan"] != before


def stop_to_a_route(analyst, view):
    markers, before = view.map.shown.markers, analyst.study["Route plan"]
    east, west = (pick(markers, key=lambda marker: marker.at[0]) for pick in (max, min))
    analyst.drag(view.map, east.at, west.at)
    return lambda _: analyst.study["Route plan"] != before


def truck_to_a_later_time(analyst, view):
    start, door = view.shown.plan.start[4], view.shown.plan.door[4]
    analyst.drag(view.gantt, (start + 300, -door - 0.4), (start + 3900, -door - 0.4))
    return lambda plan: plan.start[4] == pytest.approx(start + 3600, abs=300)


def pallet_to_a_free_place(analyst, view):
    snapshot, before = view.snapshots[0], analyst.study["Storage plan"]
    middles = (snapshot.grid.boxes[:, :2] + snapshot.grid.boxes[:, 2:]) / 2
    analyst.drag(view.canvases[0], middles[snapshot.parts >= 0][0], middles[snapshot.parts < 0][-1])
    return lambda _: analyst.study["Storage plan"] != before


@pytest.mark.parametrize(
    ("planner", "title", "drag"),
    [
        ("network", "Network", supplier_to_a_site),
        ("consolidation", "Loads", order_to_a_truck),
        ("doors", "Doors", stop_to_a_route),
        ("schedule", "Schedule", truck_to_a_later_time),
        ("storage", "Storage", pallet_to_a_free_place),
    ],
)
def test_a_drag_is_priced_at_once_can_be_pinned_and_is_one_step(analyst, planner, title, drag):
    page = open_solved(analyst, planner, title)
    before = page.result.cost
    moved = drag(analyst, page.view)
    analyst.settle()
    assert moved(page.result.plan)
    assert before != page.result.cost == api.evaluate(planner, analyst.study).cost
    priced = page.result.assessment
    assert said(analyst).startswith(page.planner.cost.name) == priced.complete
    assert all(rule.message.partition(". ")[0] in said(analyst) for rule in priced.broken_rules[:1])
    analyst.menu("planning.by_hand toggle_pin")
    assert any(analyst.study[spec].filled for spec in page.planner.pin_tables)
    analyst.document.undo_stack.undo()
    analyst.document.undo_stack.undo()
    assert analyst.study == solved(planner)


def test_the_key_pins_what_a_drag_has_just_changed(analyst):
    page = open_solved(analyst, "schedule", "Schedule")
    truck_to_a_later_time(analyst, page.view)
    analyst.settle()
    analyst.menu("planning.by_hand toggle_pin")
    [(truck, door, start)] = analyst.study["Schedule pins"].rows("Truck", "Door", "Start")
    assert door is None and (truck, start) in [
        *analyst.study["Schedule plan"].rows("Truck", "Start")
    ]
    assert said(analyst) == f"Pinned for “{truck}”: Start."


def test_escape_abandons_a_drag(analyst):
    view = open_solved(analyst, "schedule", "Schedule").view
    at = view.shown.plan.start[4] + 300, -view.shown.plan.door[4] - 0.4
    analyst.drag(view.gantt, at, later := (at[0] + 3600, at[1]), release=False)
    analyst.bot.keyClick(view.gantt, Qt.Key.Key_Escape)
    analyst.bot.mouseRelease(
        view.gantt.viewport(), Qt.MouseButton.LeftButton, pos=analyst.pixel(view.gantt, *later)
    )
    analyst.settle()
    assert not analyst.document.modified


def test_a_choice_in_the_side_panel_is_pinned_kept_by_a_solve_and_freed(analyst):
    analyst.open(study_of(NETWORK), page := analyst.window.network_page)
    analyst.solve(page)
    analyst.drag(page.view.map, page.view.shown.points["supplier"][0])
    via = page.by_hand.form.editors[0, "Via"]
    via.setCurrentText("(direct)")
    via.activated.emit(via.currentIndex())
    analyst.settle()
    analyst.click(page.by_hand.form.pins[0, "Via"])
    analyst.settle()
    analyst.solve(page)
    assert page.result.cost == pytest.approx(NETWORK_BASELINE)
    analyst.menu("planning.by_hand clear_pins")
    analyst.settle()
    analyst.solve(page)
    assert page.result.cost == pytest.approx(NETWORK_BEST)


def test_a_plan_taken_as_todays_is_the_baseline_until_it_is_forgotten(analyst):
    analyst.open(
        study_of(NETWORK).with_setting(settings.MOST_SITES, 1.0), analyst.window.network_page
    )
    analyst.solve(page := analyst.window.network_page)
    for command, baseline in (("make_today", NETWORK_BEST), ("forget_today", NETWORK_BASELINE)):
        analyst.menu(f"planning.by_hand {command}")
        analyst.settle()
        assert page.result.baseline == pytest.approx(baseline)
