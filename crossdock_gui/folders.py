"""Where the files lie that come with the application."""

from pathlib import Path


def _bundled(name: str) -> Path:
    """In a checkout it lies beside the package; in a wheel or a bundle, inside it."""
    package = Path(__file__).parent
    return package / name if (package / name).is_dir() else package.parent / name


RESOURCES, DOCS = _bundled("resources"), _bundled("docs")
