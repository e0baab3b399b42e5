"""Where the files lie that come with the application."""

from pathlib import Path

RESOURCES = Path(__file__).parent / "resources"
if not RESOURCES.is_dir():  # in a checkout they lie beside the package, in a wheel inside it
    RESOURCES = Path(__file__).parent.parent / "resources"
