# PyInstaller's recipe. `python run.py installer` runs it.
import sys

from PyInstaller.utils.hooks import collect_dynamic_libs, collect_submodules

from crossdock_gui import APP_NAME, __version__
from installer import dependencies, licences, macos, trimming
from installer.layout import BUILD, COMMAND, HERE, ICONS, ROOT

analysis = Analysis(
    [str(HERE / "entry.py")],
    pathex=[str(ROOT)],
    binaries=collect_dynamic_libs("ortools"),
    datas=[(str(ROOT / name), f"crossdock_gui/{name}") for name in ("resources", "docs")],
    hiddenimports=[*collect_submodules("crossdock_gui"), *collect_submodules("solvers")],
    excludes=[*dependencies.unneeded_modules(), *trimming.UNUSED_MODULES],
    # Numba files its cache under a kernel's source path. Without the source, that path is
    # relative, and every working folder would compile anew.
    module_collection_mode={"solvers": "py"},
)

binaries, datas = trimming.trimmed(analysis.binaries, analysis.datas)
licences.gather(BUILD / "licences", (source for _, source, _ in binaries))
datas += Tree(str(BUILD / "licences"), prefix="licences")

modules = PYZ(analysis.pure)
icon = {"win32": str(ICONS / "icon.ico")}.get(sys.platform)


def program(name, console):
    return EXE(
        modules, analysis.scripts, exclude_binaries=True, name=name, console=console, icon=icon
    )


# On Windows and macOS, a program is either for the terminal or for the desktop.
programs = [program(COMMAND, console=True)]
if sys.platform != "linux":
    programs.insert(0, program(APP_NAME, console=False))
folder = COLLECT(*programs, binaries, datas, name=COMMAND, upx=False)

if sys.platform == "darwin":
    BUNDLE(
        folder,
        name=f"{APP_NAME}.app",
        icon=str(ICONS / "icon.icns"),
        bundle_identifier=macos.IDENTIFIER,
        version=__version__,
        info_plist=macos.PROPERTIES,
    )
