"""Running work in a child process, for libraries that hold the interpreter or can't be stopped."""

import math
import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any, TypeVar

from crossdock_gui.study.findings import InputError

T = TypeVar("T")
# Takes a function to report with and a stop flag. It must be one that can be sent to a process.
Work = Callable[[Callable[[T], None], threading.Event], object]

_REPORT, _BAD_INPUT, _FAILED, _DONE = range(4)
_POLL_SECONDS = 0.05


def reports_of(work: Work[T], stop: threading.Event, patience: float = 0.0) -> Iterator[T]:
    """What the work reports. After `stop` it has `patience` seconds left to end by itself."""
    context = multiprocessing.get_context("spawn")
    near, far = context.Pipe()
    child = context.Process(target=_work_in_child, args=(far,), daemon=True)
    child.start()
    far.close()
    deadline = math.inf
    try:
        near.send(work)
        while time.monotonic() < deadline:
            if stop.is_set() and math.isinf(deadline):
                deadline = time.monotonic() + patience
                with suppress(OSError):  # it may have just finished
                    near.send(None)
            if not near.poll(_POLL_SECONDS):
                continue
            kind, content = near.recv()
            if kind == _DONE:
                return
            if kind != _REPORT:
                raise InputError(content) if kind == _BAD_INPUT else RuntimeError(content)
            yield content
    except (EOFError, ConnectionError) as error:
        raise RuntimeError("the solver's process ended; it may have run out of memory") from error
    finally:
        child.kill()
        child.join()
        child.close()
        near.close()


def _work_in_child(pipe: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    stop = threading.Event()

    def listen() -> None:
        with suppress(EOFError, OSError):
            pipe.recv()
            stop.set()
            pipe.recv()
        os._exit(0)  # the window has gone

    try:
        work = pipe.recv()
        threading.Thread(target=listen, daemon=True).start()
        work(lambda content: pipe.send((_REPORT, content)), stop)
        pipe.send((_DONE, None))
    except InputError as error:
        pipe.send((_BAD_INPUT, error.findings))
    except Exception as error:
        pipe.send((_FAILED, repr(error)))
