"""The self-test, and the packing of a stand-in bundle. A real one takes minutes to build."""

import os
import subprocess
import sys
import tarfile

import pytest

from crossdock_gui import api, cli, tiny_cases
from crossdock_gui.cli import self_test
from crossdock_gui.planners.registry import PLANNERS
from installer import dependencies, icons, licences, linux, windows
from installer.layout import RELEASE
from tests.installed import needs
from tests.studies import study_of

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="it packs for Linux")


def test_the_self_test_passes_and_leaves_the_home_folder_alone(kernels, tmp_path):
    (home := tmp_path / "Zoë Müller").mkdir()
    env = {k: v for k, v in os.environ.items() if not k.startswith(("QT_", "XDG_", "DISPLAY"))}
    done = subprocess.run(
        [sys.executable, "-m", "crossdock_gui", "self-test"],
        env=env | {"HOME": str(home)},
        capture_output=True,
        text=True,
        timeout=600,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    for planner in PLANNERS.values():
        for what in ("the example", *(method.name for method in planner.methods)):
            assert f"ok      {planner.name}, {what}:" in done.stdout
    assert "ok      window:" in done.stdout
    assert [path for path in home.rglob("*") if "crossdock" in path.name] == []


def test_a_wrong_answer_fails_the_self_test(kernels, monkeypatch, capsys):
    monkeypatch.setitem(tiny_cases.CASES, "storage", (tiny_cases.STORAGE, 16_000))
    monkeypatch.setattr(self_test, "PLANNERS", {"storage": PLANNERS["storage"]})
    monkeypatch.setattr(self_test._Checks, "window", lambda _: "left out")
    assert cli.run(["self-test"]) == 1
    assert "FAILED  storage, flow: A tiny case costs 16750" in capsys.readouterr().out


@pytest.fixture
def bundle(tmp_path):
    folder = tmp_path / "bundle"
    for name in ("crossdock", "Crossdock Planner.exe", "_internal/lib.so", "licences/README.txt"):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(name)
        (folder / name).chmod(0o700 if name == "crossdock" else 0o600)
    return folder


@needs("dpkg-deb")
def test_the_debian_package_is_for_every_user_and_has_its_menu_entry(bundle, tmp_path):
    listing = subprocess.check_output(["dpkg-deb", "-c", linux.write_package(bundle, tmp_path)])
    lines = (line.split(maxsplit=5) for line in listing.decode().splitlines())
    files = {path: (mode, owner) for mode, owner, *_, path in lines}
    assert files["./opt/crossdock-planner/crossdock"] == ("-rwxr-xr-x", "root/root")
    assert files["./opt/crossdock-planner/_internal/lib.so"] == ("-rw-r--r--", "root/root")
    assert {
        "./usr/bin/crossdock -> /opt/crossdock-planner/crossdock",
        "./usr/share/applications/crossdock.desktop",
        "./usr/share/mime/packages/crossdock.xml",
        "./usr/share/icons/hicolor/scalable/apps/crossdock.svg",
    } <= files.keys()


@on_linux
def test_the_portable_archive_adds_itself_to_the_menu_and_removes_itself(bundle, tmp_path):
    home = tmp_path / "Zoë's 100% $home"
    with tarfile.open(linux.write_archive(bundle, tmp_path)) as archive:
        archive.extractall(home, filter="data")
    script, env = home / RELEASE / "add-to-menu", {"HOME": str(home), "PATH": os.environ["PATH"]}
    subprocess.run([script], env=env, check=True)
    entry = (home / ".local/share/applications/crossdock.desktop").read_text("utf-8")
    assert rf"""Exec="{tmp_path}/Zoë's 100%% \\$home/{RELEASE}/crossdock" %f""" in entry
    subprocess.run([script, "--remove"], env=env, check=True)
    assert list((home / ".local").rglob("*crossdock*")) == []


@needs("makensis")
def test_the_windows_script_compiles_to_an_installer_that_needs_no_administrator(bundle, tmp_path):
    icons.write_icons(tmp_path)
    windows.compile_script(bundle, tmp_path / "icon.ico", made := tmp_path / "crossdock-setup.exe")
    assert b'level="asInvoker"' in made.read_bytes()


def test_the_bundle_takes_what_the_application_needs_and_no_test_tool():
    assert {"numba", "llvmlite", "ortools", "pandas"} <= dependencies.needed().keys()
    unneeded = set(dependencies.unneeded_modules())
    assert {"pytest", "scipy"} <= unneeded and not {"numba", "solvers", "PIL"} & unneeded


def test_each_library_comes_with_its_licence(tmp_path):
    libraries = dependencies.needed()
    lines = {name: licences.copy_library(each, tmp_path) for name, each in libraries.items()}
    assert "LGPL-3.0" in lines["pyside6-essentials"] and "LGPL-3.0" in licences.STANDARD_TEXTS
    assert all((tmp_path / libraries[name].name).is_dir() for name in ("numba", "numpy", "highspy"))
    assert any("Apache" in file.read_text() for file in (tmp_path / "ortools").iterdir())


WATCHED_START = """
import sys
from PySide6.QtCore import QTimer
from PySide6.QtGui import QFileOpenEvent
from crossdock_gui import cli
from crossdock_gui.ui import launch

def start_qt(real=launch.start_qt):
    app, titles = real(), []

    def look():
        [window] = (each for each in app.topLevelWidgets() if each.inherits("QMainWindow"))
        if (title := window.session.document.title) not in titles:
            titles.append(title)
            print(title)
            app.sendEvent(app, QFileOpenEvent(sys.argv[1])) if len(titles) < 2 else window.close()

    QTimer(app, interval=50, timeout=look).start()
    return app

launch.start_qt = start_qt
sys.exit(cli.run(["--example"]))
"""


def test_the_window_opens_on_the_example_and_on_a_file_that_the_desktop_hands_it(kernels, tmp_path):
    api.save(study_of(), path := tmp_path / "Double-clicked.crossdock")
    done = subprocess.run(
        [sys.executable, "-c", WATCHED_START, path],
        env=os.environ | {"XDG_CONFIG_HOME": str(tmp_path)},
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert (done.returncode, done.stdout) == (0, "Polder Markt example\nDouble-clicked\n")
