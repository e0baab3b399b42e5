"""The example study that comes with the application."""

from crossdock_gui.folders import RESOURCES
from crossdock_gui.study.study import Study
from crossdock_gui.study.study_file import open_study


def example_study() -> Study:
    return open_study(RESOURCES / "example.crossdock")
