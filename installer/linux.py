"""The portable archive and the Debian package."""

import platform
import shutil
import subprocess
import tarfile
import tempfile
from collections.abc import Iterator
from pathlib import Path

from crossdock_gui import APP_NAME, __version__
from installer import icons
from installer.layout import COMMAND, DIST, HERE, PACKAGE, RELEASE, megabytes

_SHARED = {
    "applications/crossdock.desktop": HERE / "desktop" / "crossdock.desktop",
    "mime/packages/crossdock.xml": HERE / "desktop" / "crossdock.xml",
    "icons/hicolor/scalable/apps/crossdock.svg": icons.SOURCE,
}
# PyInstaller leaves the C library and the graphics drivers to the system. The triggers of Debian's
# own packages register the menu entry, the icon and the file type.
_CONTROL = """\
Package: {package}
Version: {version}
Architecture: {architecture}
Maintainer: {name}
Installed-Size: {kibibytes}
Depends: libc6 (>= {libc}), libegl1, libgl1, libxcb1, fontconfig-config
Section: misc
Priority: optional
Description: offline planning of cross-docks
 Chooses sites, consolidates orders, and plans the floor, doors, routes, storage
 and truck schedule. Data comes from Excel, and the plans go back to it.
"""


def pack(bundle: Path) -> Iterator[Path]:
    yield write_archive(bundle, DIST)
    if shutil.which("dpkg-deb"):
        yield write_package(bundle, DIST)
    else:
        print("There is no dpkg-deb here, so no Debian package was built.")


def _mode(mode: int) -> int:
    """Readable by all, whatever the builder's umask."""
    return 0o755 if mode & 0o100 else 0o644


def write_archive(bundle: Path, folder: Path) -> Path:
    def plain(member: tarfile.TarInfo) -> tarfile.TarInfo:
        member.uid, member.gid, member.uname, member.gname = 0, 0, "", ""
        member.mode = _mode(member.mode)
        return member

    target = folder / f"{RELEASE}-linux-{platform.machine()}.tar.gz"
    with tarfile.open(target, "w:gz", compresslevel=6) as archive:
        archive.add(bundle, RELEASE, filter=plain)
        archive.add(HERE / "desktop" / "add-to-menu", f"{RELEASE}/add-to-menu", filter=plain)
        for name, source in _SHARED.items():
            archive.add(source, f"{RELEASE}/share/{name}", filter=plain)
    return target


def write_package(bundle: Path, folder: Path) -> Path:
    architecture = subprocess.check_output(["dpkg", "--print-architecture"], text=True).strip()
    target = folder / f"{PACKAGE}_{__version__}_{architecture}.deb"
    control = _CONTROL.format(
        package=PACKAGE,
        version=__version__,
        architecture=architecture,
        name=APP_NAME,
        kibibytes=round(megabytes(bundle) * 1e6 / 1024),
        libc=platform.libc_ver()[1],
    )
    with tempfile.TemporaryDirectory(dir=folder) as name:
        root = Path(name)

        def place(path: str) -> Path:
            (root / path).parent.mkdir(parents=True, exist_ok=True)
            return root / path

        shutil.copytree(bundle, place(f"opt/{PACKAGE}"), symlinks=True)
        place(f"usr/bin/{COMMAND}").symlink_to(f"/opt/{PACKAGE}/{COMMAND}")
        notices = {f"doc/{PACKAGE}/copyright": bundle / "licences" / "README.txt"}
        for shared, source in (_SHARED | notices).items():
            shutil.copyfile(source, place(f"usr/share/{shared}"))
        place("DEBIAN/control").write_text(control, encoding="utf-8")
        for path in (root, *root.rglob("*")):
            if not path.is_symlink():
                path.chmod(_mode(path.stat().st_mode))
        build = ["dpkg-deb", "--root-owner-group", "-Zxz", "-z2", "--build", root, target]
        subprocess.run(list(map(str, build)), check=True)
    return target
