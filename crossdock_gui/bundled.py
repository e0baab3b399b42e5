"""The files that come with the application: map outlines, icon and the example study."""

from pathlib import Path

from crossdock_gui.study.study import Study
from crossdock_gui.study.study_file import open_study

RESOURCES = Path(__file__).parent / "resources"
if not RESOURCES.is_dir():  # in a checkout they lie beside the package, in a wheel inside it
    RESOURCES = Path(__file__).parent.parent / "resources"


def example_study() -> Study:
    return open_study(RESOURCES / "example.crossdock")
