"""Build this system's installers into dist/: python run.py installer"""

import sys

from installer import bundle, linux, macos, windows
from installer.layout import DIST, megabytes


def main() -> None:
    packers = {"linux": linux.pack, "win32": windows.pack, "darwin": macos.pack}
    if sys.platform not in packers:
        sys.exit(f"There is no installer for {sys.platform}. Use `pip install .` instead.")
    DIST.mkdir(exist_ok=True)
    built = bundle.build()
    print(f"{megabytes(built):6.0f} MB  {built}")
    for file in packers[sys.platform](built):
        print(f"{megabytes(file):6.0f} MB  {file}")


if __name__ == "__main__":
    main()
