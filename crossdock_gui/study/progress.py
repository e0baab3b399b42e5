"""How long work says how far it is, and is told to give up."""

from collections.abc import Callable

# Takes the share that is done. It raises `Cancelled` once the work is no longer wanted.
Progress = Callable[[float], None]


class Cancelled(Exception):
    pass


def unwatched(_done: float) -> None:
    """For work that nobody watches."""


def within(progress: Progress, since: float, until: float) -> Progress:
    """For a part of the work."""
    return lambda done: progress(since + (until - since) * done)
