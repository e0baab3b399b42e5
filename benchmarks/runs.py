"""Solves in processes of their own, so that each has its own peak of memory."""

import multiprocessing
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import ProcessPoolExecutor
from typing import NamedTuple

from benchmarks.memory import peak_megabytes
from crossdock_gui import api
from crossdock_gui.study.study import Study
from solvers.control import usable_cores


class Job(NamedTuple):
    label: str
    planner: str
    study: Callable[[], Study]
    method: str
    seconds: float
    options: Mapping[str, float | str] = {}


class Run(NamedTuple):
    job: Job
    cost: float | None
    baseline: float | None
    bound: float | None
    figures: Mapping[str, float]
    seconds: float
    megabytes: float

    def saving(self, cost: float | None) -> str:
        return "–" if cost is None or not self.baseline else f"{1 - cost / self.baseline:.2%}"


def _run(job: Job, threads: int | None) -> Run:
    study, began = job.study(), time.monotonic()
    result = api.solve(
        job.planner,
        study,
        method=job.method,
        time_limit=job.seconds,
        options=job.options,
        threads=threads,
    )
    figures = (
        {item.name: value for item, value in result.assessment.figures} if result.assessment else {}
    )
    seconds = time.monotonic() - began
    return Run(job, result.cost, result.baseline, result.bound, figures, seconds, peak_megabytes())


def run_jobs(jobs: Iterable[Job], *, one_core_each: bool) -> Iterator[Run]:
    """One at a time on every core, or side by side, for methods that use one core anyway."""
    workers, context = usable_cores() if one_core_each else 1, multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(workers, context, max_tasks_per_child=1) as pool:
        for future in [pool.submit(_run, job, 1 if one_core_each else None) for job in jobs]:
            yield future.result()


def print_row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_header(*titles: str) -> None:
    print_row(*titles)
    print_row("---", "---", *["--:"] * (len(titles) - 2))
