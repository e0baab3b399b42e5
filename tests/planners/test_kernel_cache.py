"""Kernels are kept in the user's cache folder, however a process comes to them."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from crossdock_gui import api
from crossdock_gui.planners.kernel_folder import cache_folder
from tests.studies import LOADS, study_of

# Numba chooses a kernel's folder as its module is imported, so nothing needs to be compiled.
SCRIPT = """
import sys

def print_folder(*_):
    from solvers.consolidation.kernels import walk
    print(*{{k.stats.cache_path for k in vars(walk).values() if hasattr(k, "stats")}} - {{None}})

if __name__ == "__main__":
    {entry}
"""
LINE = ["program", "consolidation", "loads.crossdock", "--method=full-ip", "--out=loads.lp"]
ENTRIES = {
    "command": f"from crossdock_gui import cli; assert not cli.run({LINE}); print_folder()",
    "api": "from crossdock_gui import api; print_folder()",
    "api after Numba": "import numba; from crossdock_gui import api; print_folder()",
    "window": "import crossdock_gui.ui.window; print_folder()",
    "child": (
        "import functools, threading; from crossdock_gui.ui import apart; "
        "from crossdock_gui.ui.report.unseen import in_child; "
        "list(apart.reports_of(functools.partial(in_child, print_folder), threading.Event()))"
    ),
}


def output_of(entry, folder, **variables):
    (folder / "entry.py").write_text(SCRIPT.format(entry=entry))
    env = {name: value for name, value in os.environ.items() if not name.startswith("NUMBA_")}
    command = [sys.executable, "-u", "entry.py"]
    return subprocess.check_output(command, cwd=folder, env=env | variables, text=True).strip()


@pytest.mark.parametrize("entry", ENTRIES)
def test_every_entry_point_uses_the_cache_folder(tmp_path, entry):
    api.save(study_of(LOADS), tmp_path / "loads.crossdock")
    assert Path(output_of(ENTRIES[entry], tmp_path)).parent == cache_folder()


def test_the_solvers_on_their_own_keep_nothing(tmp_path):
    assert output_of("print_folder()", tmp_path) == ""


def test_a_program_that_uses_numba_itself_keeps_its_own_folder(tmp_path):
    entry = ENTRIES["api after Numba"] + "; print(numba.config.CACHE_DIR)"
    ours, theirs = output_of(entry, tmp_path, NUMBA_CACHE_DIR=str(tmp_path)).splitlines()
    assert (Path(ours).parent, Path(theirs)) == (cache_folder(), tmp_path)


def test_a_cache_folder_that_takes_no_files_gives_way_to_a_temporary_one(tmp_path):
    """Numba itself would turn to the folder of the kernel's source."""
    entry = f"""import tempfile
    def refuse(*, dir, usual=tempfile.TemporaryFile):
        if "read-only" in str(dir):
            raise PermissionError
        return usual(dir=dir)
    tempfile.TemporaryFile, tempfile.tempdir = refuse, {str(tmp_path)!r}
    {ENTRIES["api"]}"""
    folder = Path(output_of(entry, tmp_path, CROSSDOCK_CACHE=str(tmp_path / "read-only")))
    assert folder.parent.parent == tmp_path
