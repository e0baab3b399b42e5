"""Drawing for files, in a process that has no window: the command line's, or a child of the window.

The files are then light whatever the window's theme, and the window is not held up.
"""

import os
import sys
import threading
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

from crossdock_gui import APP_NAME
from crossdock_gui.planners import solving
from crossdock_gui.planners.comparison import compare_scenarios
from crossdock_gui.planners.floor.blueprint import blueprint_of
from crossdock_gui.planners.registry import PLANNERS
from crossdock_gui.planners.review import review
from crossdock_gui.saving import titled
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.study import Study
from crossdock_gui.ui.launch import missing_library

_POINTS = 9.0


@cache
def _start_qt() -> object:
    """Returns the application, for the cache to keep alive."""
    try:
        from PySide6.QtWidgets import QApplication
    except ImportError as error:
        raise InputError(missing_library(error)) from error
    if running := QApplication.instance():
        return running
    if sys.platform == "linux":  # elsewhere there is always a desktop, and only it has the fonts
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    os.environ |= {"QT_FONT_DPI": "96", "QT_SCALE_FACTOR": "1", "QT_ENABLE_HIGHDPI_SCALING": "0"}
    os.environ["QT_MAC_DISABLE_FOREGROUND_APPLICATION_TRANSFORM"] = "1"  # no icon in the Dock
    app = QApplication(sys.argv[:1])
    font = app.font()
    font.setPointSizeF(_POINTS)
    app.setFont(font)
    return app


def write_report(study: Study, title: str, path: Path) -> None:
    _start_qt()
    from PySide6.QtGui import QPageSize

    from crossdock_gui.ui.report.contents import write_contents
    from crossdock_gui.ui.report.pages import Pages, pdf_painter

    with pdf_painter(path, title, QPageSize.PageSizeId.A4) as (writer, painter):
        write_contents(Pages(writer, painter, f"{titled(study, title)} · {APP_NAME}"), study, title)


def write_floor_plan(study: Study, title: str, path: Path) -> None:
    _start_qt()
    from crossdock_gui.ui.report.floor_plan import write_sheet

    write_sheet(blueprint_of(study), titled(study, title), path)


def pictures_of(study: Study) -> dict[str, bytes]:
    """PNG files by their titles."""
    _start_qt()
    from crossdock_gui.ui.report.pictures import plan_pictures, scenario_pictures

    groups = [
        *(
            (result.prepared.planner.title, plan_pictures(result))
            for result in review(study).results
        ),
        *(
            (each.planner, scenario_pictures(own, len(own)))
            for each, own in compare_scenarios(study)
        ),
    ]
    return {
        f"{planner}: {picture.title}": picture.png() for planner, own in groups for picture in own
    }


def pictures_of_plan(study: Study, planner: str) -> dict[str, bytes]:
    """Likewise for one planner's plan."""
    _start_qt()
    from crossdock_gui.ui.report.pictures import plan_pictures

    result = solving.price(solving.prepare(PLANNERS[planner], study))
    return {picture.title: picture.png() for picture in plan_pictures(result)}


def in_child(
    work: Callable[[], Any], report: Callable[[Any], None], _stop: threading.Event
) -> None:
    report(work())
