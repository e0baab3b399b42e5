"""`crossdock self-test`: whether every solver, file format and page works on this computer."""

import math
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from importlib import import_module
from pathlib import Path

import click

from crossdock_gui import APP_NAME, __version__, tiny_cases
from crossdock_gui.bundled import example_study
from crossdock_gui.exchange.importing import load_study
from crossdock_gui.logs import log_unexpected
from crossdock_gui.planners import kernel_cache, solving
from crossdock_gui.planners.planner import Method, Planner
from crossdock_gui.planners.registry import PLANNERS
from crossdock_gui.planners.result import Result
from crossdock_gui.saving import export_dxf, save_as
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.gazetteer import look_up
from crossdock_gui.study.study import Study
from solvers.control import Control

# By steps and not by the clock, so that a slow computer gets the same plans.
_EXAMPLE_STEPS = {"network": 100, "consolidation": 5000, "doors": 20_000, "schedule": 2000}
_TINY_STEPS = 2000
_TINY_OPTIONS = {"decomposition": {"minimum-lane": 0}}  # the paper's 400 pallets allow no lane
_ACCENTED = "Café Müller"
_FAILED = 1


class _Checks:
    """Each returns what it found, and raises `InputError` if that is wrong."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._study = folder, example_study()

    def __iter__(self) -> Iterator[tuple[str, Callable[[], str]]]:
        yield "solvers", self.solvers
        for planner in PLANNERS.values():
            yield f"{planner.name}, the example", partial(self.example, planner)
            for method in planner.methods:
                yield f"{planner.name}, {method.name}", partial(self.tiny, planner, method)
        yield "files", self.files
        yield "place names", self.places
        yield "window", self.window

    def solvers(self) -> str:
        compiled = kernel_cache.all_compiled()
        if not compiled:
            click.echo("Compiling the solvers for this computer. This happens once.")
        kernel_cache.make_all_ready()
        return "loaded from the cache" if compiled else "compiled"

    def example(self, planner: Planner) -> str:
        steps = _EXAMPLE_STEPS.get(planner.name, 1)
        result = _solved(planner, planner.methods[0], self._study, steps)
        if not (result.saving and result.saving > 0):
            raise InputError("The plan is no better than the baseline.")
        self._study = result.study
        return f"saves {result.saving:.1%}"

    def tiny(self, planner: Planner, method: Method) -> str:
        sheets, best = tiny_cases.CASES[planner.name]
        cost = _solved(planner, method, tiny_cases.study_from(sheets), _TINY_STEPS).cost
        if not math.isclose(cost or 0, best):
            raise InputError(f"A tiny case costs {cost}, and should cost {best:g}.")
        return f"a tiny case costs {best:g}, its known least"

    def files(self) -> str:
        sizes = {name: len(table.filled) for name, table in self._study.tables.items()}
        for name in ("study.xlsx", "study.crossdock"):
            save_as(self._study, path := self._folder / name)
            opened = load_study(path)
            if lost := [each for each, rows in sizes.items() if len(opened[each].filled) != rows]:
                raise InputError(f"{name} came back without all of {lost[0]}.")
        (path := self._folder / "Stores.csv").write_text(f"Name;X;Y\n{_ACCENTED};1,5;2\n", "cp1252")
        if [*load_study(path)["Stores"].rows("Name", "X")] != [(_ACCENTED, 1.5)]:
            raise InputError("A CSV file from Windows was misread.")
        export_dxf(self._study, self._folder / "floor.dxf")
        return "a workbook, a study file and a CSV file come back whole"

    def places(self) -> str:
        if not (found := look_up("Utrecht", "", "", "NL")):
            raise InputError("Utrecht is not found.")
        return f"{found[0].label} is found"

    def window(self) -> str:
        # By name, because nothing else on the command line may need Qt.
        said: str = import_module("crossdock_gui.ui.self_test").check(self._study, self._folder)
        return said


def _solved(planner: Planner, method: Method, study: Study, steps: int) -> Result:
    options = solving.method_options(method, _TINY_OPTIONS.get(method.name, {}))
    control = Control(math.inf, steps, threads=2, options=options)
    result = solving.solve(solving.prepare(planner, study), method, control)
    if not result.feasible:
        raise InputError(f"The status is {result.status.value}.")
    return result


@click.command("self-test")
def self_test() -> int:
    """Solve with every planner and method, and open the window. None of your files is touched."""
    click.echo(f"{APP_NAME} {__version__}")
    failures = 0
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        for name, check in _Checks(Path(folder)):
            began = time.monotonic()
            try:
                click.echo(f"ok      {name}: {check()} ({time.monotonic() - began:.1f} s)")
            except Exception as error:
                failures += 1
                reason = error if isinstance(error, InputError) else log_unexpected(error)
                click.echo(f"FAILED  {name}: {reason}")
    advice = "Install the application again. If that doesn't help, report the lines above."
    click.echo(f"{failures} failed. {advice}" if failures else "Every check passed.")
    return _FAILED if failures else 0
