"""Reading and writing files so that a failure says why and loses nothing."""

import errno
import os
import secrets
import shutil
import time
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from crossdock_gui.study.findings import InputError

MOST_UNPACKED_BYTES = 500 * 10**6

_ABANDONED_AFTER_SECONDS = 24 * 3600

_REMEDIES = {
    errno.ENOENT: "There is no such file or folder. Check the path.",
    errno.ENOTDIR: "There is no such folder. Check the path.",
    errno.EISDIR: "That is a folder. Give a file name.",
    errno.EACCES: "Access was denied. Close it if it is open in Excel, or choose another place.",
    errno.EROFS: "The folder is read-only. Choose another place.",
    errno.ENOSPC: "The disk is full. Free some space, or choose another place.",
}


@contextmanager
def explained(verb: str, path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        reason = _REMEDIES.get(error.errno or 0, f"{error.strerror or error}.")
        raise InputError(f"Can't {verb} {path}. {reason}") from error


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """Write to a temporary file, which takes the place of `path` only once it is whole."""
    target = path.resolve()
    temporary = target.with_name(f".crossdock-{secrets.token_hex(6)}.tmp")
    try:
        with explained("write", path):
            with temporary.open("xb") as file:
                yield file
                file.flush()
                os.fsync(file.fileno())
            with suppress(OSError):
                shutil.copymode(target, temporary)
            temporary.replace(target)
        _sweep(target.parent)
    finally:
        with suppress(OSError):
            temporary.unlink()


def _sweep(folder: Path) -> None:
    """Delete what a crash in the middle of an earlier write has left."""
    with suppress(OSError):
        for file in folder.glob(f".crossdock-{'[0-9a-f]' * 12}.tmp"):
            if time.time() - file.stat().st_mtime > _ABANDONED_AFTER_SECONDS:
                file.unlink()


def check_writable(path: Path) -> None:
    """Fail now, rather than after a long solve."""
    with explained("write", path):
        if path.is_dir():
            raise IsADirectoryError(errno.EISDIR, "")
        if path.exists():
            path.open("r+b").close()
        probe = path.with_name(f".crossdock-{secrets.token_hex(6)}.tmp")
        probe.touch()
        probe.unlink()


def check_unpacked_size(archive: zipfile.ZipFile, path: Path) -> None:
    size = sum(member.file_size for member in archive.infolist())
    if size > MOST_UNPACKED_BYTES:
        raise InputError(
            f"{path.name} unpacks to {size / 1e6:,.0f} MB; the limit is "
            f"{MOST_UNPACKED_BYTES / 1e6:.0f} MB. Remove the sheets that the study doesn't need."
        )
