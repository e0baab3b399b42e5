"""Where an unexpected error is written down, so that the user never sees a traceback."""

import logging
from logging.handlers import RotatingFileHandler

from platformdirs import user_log_path

from crossdock_gui import __version__


def log_unexpected(error: BaseException) -> str:
    """Returns what to tell the user."""
    message = f"Something unexpected went wrong ({type(error).__name__}: {error})."
    path = user_log_path("crossdock", appauthor=False) / "crossdock.log"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        handler = RotatingFileHandler(path, maxBytes=10**6, backupCount=1, encoding="utf-8")
    except OSError:
        return message
    handler.setFormatter(logging.Formatter("%(asctime)s %(message)s"))
    logger = logging.Logger("crossdock")
    logger.addHandler(handler)
    logger.error("Version %s", __version__, exc_info=error)
    handler.close()
    return f"{message} The details are in {path}."
