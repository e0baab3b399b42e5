"""What the macOS application says of itself, and its disk image."""

import platform
import shutil
import subprocess
from collections.abc import Iterator
from pathlib import Path

from crossdock_gui import APP_NAME
from installer.layout import BUILD, DIST, RELEASE

IDENTIFIER = "app.crossdock.planner"
_STUDY = f"{IDENTIFIER}.study"
PROPERTIES = {
    "CFBundleExecutable": APP_NAME,
    "LSBackgroundOnly": False,  # which PyInstaller sets where a bundle has a terminal program
    "LSMinimumSystemVersion": platform.mac_ver()[0].partition(".")[0] + ".0",  # for its wheels
    "NSHighResolutionCapable": True,
    "CFBundleDocumentTypes": [
        {
            "CFBundleTypeName": "Crossdock study",
            "CFBundleTypeRole": "Editor",
            "LSHandlerRank": "Owner",
            "LSItemContentTypes": [_STUDY],
        }
    ],
    "UTExportedTypeDeclarations": [
        {
            "UTTypeIdentifier": _STUDY,
            "UTTypeDescription": "Crossdock study",
            "UTTypeConformsTo": ["public.data"],
            "UTTypeTagSpecification": {"public.filename-extension": ["crossdock"]},
        }
    ],
}


def pack(application: Path) -> Iterator[Path]:
    shutil.rmtree(disk := BUILD / "disk", ignore_errors=True)
    shutil.copytree(application, disk / application.name, symlinks=True)
    (disk / "Applications").symlink_to("/Applications")
    image = DIST / f"{RELEASE}-macos-{platform.machine()}.dmg"
    options = ["-volname", APP_NAME, "-srcfolder", str(disk), "-format", "UDZO", "-ov"]
    subprocess.run(["hdiutil", "create", *options, str(image)], check=True)
    yield image
