"""Writing a command's files, so that a locked one doesn't cut the command short."""

from collections.abc import Iterator
from contextlib import contextmanager
from types import TracebackType

from crossdock_gui.study.disk import SavedElsewhere
from crossdock_gui.study.findings import Finding, InputError


class Writes:
    """On leaving, it fails with each file that had to take another name."""

    def __init__(self) -> None:
        self._findings: list[Finding] = []

    def __enter__(self) -> "Writes":
        return self

    def __exit__(self, _kind: object, error: BaseException | None, _: TracebackType | None) -> None:
        if self._findings and (error is None or isinstance(error, InputError)):
            raise InputError([*self._findings, *(error.findings if error else ())]) from error

    @contextmanager
    def file(self) -> Iterator[None]:
        try:
            yield
        except SavedElsewhere as error:
            self._findings += error.findings
