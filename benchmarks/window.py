"""How the real window answers: start, pauses while solving, Stop, closing, scrolling, memory.

It needs a screen; on a server, put `xvfb-run` in front.
"""

import argparse
import subprocess
import sys
import time
from pathlib import Path

from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication

from benchmarks.generate import dock_study, paper_floor_study, shaped_study
from benchmarks.loads import SIZES
from benchmarks.memory import peak_megabytes
from benchmarks.networks import network_study
from benchmarks.screen import Pulse, open_window, send_mouse, settle, wait, wait_until
from benchmarks.shifts import ShiftCase
from benchmarks.shipments import shipments_study
from crossdock_gui.bundled import example_study
from crossdock_gui.exchange.importing import load_study
from crossdock_gui.study.settings import STORAGE_DETAIL
from crossdock_gui.study.study import Study
from crossdock_gui.ui.pages.planner import PlannerPage
from crossdock_gui.ui.pages.schedule.view import ScheduleView
from crossdock_gui.ui.window import MainWindow

_START = """
import crossdock_gui.cli
from benchmarks.screen import open_window, wait_until
window = open_window()
wait_until(window.windowHandle().isExposed)
window.repaint()
print(flush=True)
window.close()
"""
_CLOSE = """
from benchmarks.screen import open_window, wait, wait_until
window = open_window()
window.files.open_example()
window.show_page(window.doors_page)
window.doors_page.solve()
wait_until(lambda: window.doors_page.result)
wait(1)
print(flush=True)
window.close()
"""


def time_child(script: str) -> tuple[float, float]:
    """Seconds until a script prints a line, and from there to its clean exit."""
    began = time.perf_counter()
    child = subprocess.Popen(
        [sys.executable, "-c", script], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    )
    assert child.stdout
    child.stdout.readline()
    printed = time.perf_counter()
    if (errors := child.communicate()[1]) or child.returncode:
        raise SystemExit(f"No clean exit ({child.returncode}): {errors.decode()}")
    return printed - began, time.perf_counter() - printed


def time_solve(
    window: MainWindow, name: str, study: Study, seconds: float, page: PlannerPage
) -> None:
    """Solve while looking at each tab in turn, and then stop."""
    solver = window.session.solver
    window.session.document.replace(study, name)
    window.show_page(page)
    settle(window)
    page.bar.seconds.setValue(3600)
    with Pulse() as pulse:
        page.solve()
        wait_until(lambda: page.result)
        tabs = page.tabs
        for n in range(tabs.count()):
            tabs.setCurrentIndex(n)
            wait(seconds / tabs.count())
        assert solver.solve, "it ended before it could be stopped"
        best, asked = solver.solve.curve[-1][1], time.perf_counter()
        solver.stop()
        wait_until(lambda: not solver.solve)
        answered = time.perf_counter() - asked
        settle(window)
    assert page.result and page.result.cost is not None and page.result.cost <= best + 1e-6
    print(f"| Longest pause while solving {name} | {1000 * pulse.longest:.0f} ms |")
    print(f"| Stop, until its best plan is kept | {answered:.2f} s |", flush=True)


def time_replay(window: MainWindow) -> None:
    view, frames = window.schedule_page.view, 100
    assert isinstance(view, ScheduleView)
    slider, began = view.player.slider, time.perf_counter()
    for n in range(frames):
        slider.setValue(slider.minimum() + n * (slider.maximum() - slider.minimum()) // frames)
        view.repaint()
    print(
        f"| Replaying 250 trucks | {frames / (time.perf_counter() - began):.0f} frames a second |"
    )


def time_dragging(window: MainWindow, name: str, study: Study) -> None:
    """Drag a middle door back and forth, with each step drawn before the next."""
    page = window.floor_page
    window.session.document.replace(study, name)
    window.show_page(page)
    settle(window)
    wait_until(lambda: page.meter.up_to_date)
    assert page.drawing.floor
    layout, viewport, screen = (
        page.drawing.floor.layout,
        page.editor.viewport(),
        page.editor.screen_mapping(),
    )
    out = layout.outward[layout.door_walls.wall[40]]
    grip, along = screen.pixels(layout.doors[40] + 8 * out), abs(out[::-1])
    sent: list[tuple[object, float]] = []
    lags = []

    def note_figure() -> None:
        """How long the oldest step that the figure did not yet reflect has waited."""
        if shown := next(
            (n + 1 for n, (floor, _) in enumerate(sent) if floor is page.meter.reading.floor), 0
        ):
            lags.append(time.perf_counter() - sent[0][1])
            del sent[:shown]

    page.meter.measured.connect(note_figure)
    send_mouse(viewport, QEvent.Type.MouseButtonPress, grip)
    frames, began = 200, time.perf_counter()
    for n in range(frames):
        moved = time.perf_counter()
        send_mouse(viewport, QEvent.Type.MouseMove, grip + along * (5 + abs(n % 50 - 25)))
        sent.append((page.drawing.floor, moved))
        viewport.repaint()
        QApplication.processEvents()
    rate = frames / (time.perf_counter() - began)
    wait_until(lambda: not sent)
    page.meter.measured.disconnect(note_figure)
    assert page.drawing.previewing and page.meter.reading.travel
    page.editor.use_tool("select")
    print(f"| Dragging a door on {name}, 200 doors | {rate:.0f} frames a second |")
    print(f"| The travel figure follows within | {max(lags):.2f} s |", flush=True)


def time_scrolling(window: MainWindow) -> None:
    window.session.document.replace(dock_study(2000, 200, 20, seed=1, per_store=50), "large")
    window.show_page(window.data_page)
    settle(window)
    view, frames = window.data_page.pane.view, 100
    began = time.perf_counter()
    for n in range(frames):
        view.verticalScrollBar().setValue(n * 997)
        view.repaint()
    print(
        f"| Scrolling 100,000 rows | {frames / (time.perf_counter() - began):.0f} frames a second |"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("study", nargs="?", type=Path, help="in place of the generated large one")
    parser.add_argument("--seconds", type=float, default=10)
    args = parser.parse_args()
    print("| What | Measured |\n|---|--:|")
    print(f"| Closing during a solve | {time_child(_CLOSE)[1]:.2f} s |")
    print(
        "| Start, until the window is drawn (slowest of 3) | "
        f"{max(time_child(_START)[0] for _ in range(3)):.2f} s |"
    )
    window = open_window()
    large = load_study(args.study) if args.study else dock_study(300, 75, 50, seed=1)
    time_solve(window, "the example", example_study(), args.seconds, window.doors_page)
    time_solve(
        window,
        args.study.stem if args.study else "300 stores at 50 doors",
        large,
        args.seconds,
        window.doors_page,
    )
    print(f"| Most memory used by then | {peak_megabytes():.0f} MB |")
    time_solve(
        window, "a network of 320 suppliers", network_study("C"), args.seconds, window.network_page
    )
    time_solve(window, "507 orders", shipments_study(*SIZES[1]), args.seconds, window.loads_page)
    time_solve(
        window, "250 trucks", ShiftCase(60, 250, 1).study(), args.seconds, window.schedule_page
    )
    time_replay(window)
    time_solve(
        window,
        "5,000 places by location",
        shaped_study("X", mixed=True).with_setting(STORAGE_DETAIL, "location"),
        0.25,
        window.storage_page,
    )
    time_dragging(window, "the paper's floor", paper_floor_study())
    time_dragging(window, "an X floor", shaped_study("X"))
    time_scrolling(window)
    window.close()


if __name__ == "__main__":
    main()
