"""Where an unexpected error is written down, so that the user never sees a traceback."""

import logging
from logging.handlers import RotatingFileHandler
from pathlib import Path

from platformdirs import user_log_path

from crossdock_gui import __version__


def log_unexpected(error: BaseException) -> str:
    """Returns what to tell the user."""
    message = f"Something unexpected went wrong ({type(error).__name__}: {error})."
    path = _write("", error)
    return f"{message} The details are in {path}." if path else message


def log_solver_defects() -> None:
    """From now on, write down a defect that a solver survives, such as a bound that is too high."""
    logging.getLogger("solvers").addHandler(_TO_FILE)


class _ToFile(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        _write(record.getMessage(), None)


_TO_FILE = _ToFile()


def _write(message: str, error: BaseException | None) -> Path | None:
    """The file is open only meanwhile, as processes share it. None if it can't be opened."""
    path = user_log_path("crossdock", appauthor=False) / "crossdock.log"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        handler = RotatingFileHandler(path, maxBytes=10**6, backupCount=1, encoding="utf-8")
    except OSError:
        return None
    handler.setFormatter(logging.Formatter("%(asctime)s %(message)s"))
    logger = logging.Logger("crossdock")
    logger.addHandler(handler)
    logger.error("Version %s %s", __version__, message, exc_info=error)
    handler.close()
    return path
