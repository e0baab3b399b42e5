"""Reading and writing files so that a failure says why and loses nothing."""

import errno
import os
import secrets
import shutil
import time
import zipfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import BinaryIO

from crossdock_gui.study.findings import Finding, InputError

MOST_UNPACKED_BYTES = 500 * 10**6

_ABANDONED_AFTER_SECONDS = 24 * 3600
# A virus scanner or a sync client holds a file for a moment. These seconds add up to 3.
_PAUSES = (0.05, 0.15, 0.3, 0.5, 1.0, 1.0)
_LOCKED = (errno.EACCES, errno.EPERM, errno.EBUSY, errno.ETXTBSY)

_REMEDIES = {
    errno.ENOENT: "There is no such file or folder. Check the path.",
    errno.ENOTDIR: "There is no such folder. Check the path.",
    errno.EISDIR: "That is a folder. Give a file name.",
    errno.EACCES: "Access was denied. Close it if it is open in Excel, or choose another place.",
    errno.EROFS: "The folder is read-only. Choose another place.",
    errno.ENOSPC: "The disk is full. Free some space, or choose another place.",
}


class SavedElsewhere(InputError):
    """The file that was asked for is unchanged, and what was meant for it is in `path`."""

    def __init__(self, wanted: Path, path: Path, warnings: Sequence[Finding] = ()) -> None:
        message = (
            f"Can't write {wanted.name}, which is locked. The new file was saved as {path} instead."
            f" Close {wanted.name} if it is open in Excel or another program, and then save again "
            "or rename the new file."
        )
        super().__init__([Finding(message), *warnings])
        self.path = path


@contextmanager
def explained(verb: str, path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        reason = _REMEDIES.get(error.errno or 0, f"{error.strerror or error}.")
        raise InputError(f"Can't {verb} {path}. {reason}") from error


@contextmanager
def replacing(
    path: Path, warnings: Sequence[Finding] = (), *, or_beside: bool = True
) -> Iterator[BinaryIO]:
    """Write to a temporary file, which takes the place of `path` only once it is whole.

    If `path` stays locked, the file gets another name beside it, unless `or_beside` is false. That
    raises `SavedElsewhere`, with the `warnings` that the writer can then no longer return.
    """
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
            try:
                _replace_patiently(temporary, target)
            except OSError as error:
                if not (or_beside and error.errno in _LOCKED):
                    raise
                raise SavedElsewhere(path, _copy_beside(temporary, target), warnings) from error
        _sweep(target.parent)
    finally:
        with suppress(OSError):
            temporary.unlink()


def _replace_patiently(temporary: Path, target: Path) -> None:
    for pause in _PAUSES:
        try:
            temporary.replace(target)
        except OSError as error:
            if error.errno not in _LOCKED:
                raise
            time.sleep(pause)
        else:
            return
    temporary.replace(target)


def _copy_beside(temporary: Path, target: Path) -> Path:
    """A copy, as it may be the temporary file that a scanner holds, and that can still be read."""
    names = (target.with_stem(f"{target.stem} ({number})") for number in count(2))
    copy = next(name for name in names if not os.path.lexists(name))
    copy.touch(temporary.stat().st_mode & 0o777 | 0o200, exist_ok=False)
    try:
        with temporary.open("rb") as source, copy.open("wb") as file:
            shutil.copyfileobj(source, file)
            file.flush()
            os.fsync(file.fileno())
    except BaseException:
        copy.unlink()
        raise
    return copy


def written_to(write: Callable[[Path], object], path: Path) -> Path:
    """Where the file is, for a writer to whom its name doesn't matter."""
    try:
        write(path)
    except SavedElsewhere as error:
        return error.path
    return path


def _sweep(folder: Path) -> None:
    """Delete what a crash in the middle of an earlier write has left."""
    with suppress(OSError):
        for file in folder.glob(f".crossdock-{'[0-9a-f]' * 12}.tmp"):
            if time.time() - file.stat().st_mtime > _ABANDONED_AFTER_SECONDS:
                file.unlink()


def check_writable(path: Path) -> None:
    """Fail now, rather than after a long solve. A lock may pass, so `replacing` deals with it."""
    with explained("write", path):
        if path.is_dir():
            raise IsADirectoryError(errno.EISDIR, "")
        if path.exists() and not os.access(path, os.W_OK):
            raise InputError(f"Can't write {path}. It is read-only. Choose another name.")
        probe = path.with_name(f".crossdock-{secrets.token_hex(6)}.tmp")
        probe.touch()
    with suppress(OSError):
        probe.unlink()


def check_unpacked_size(archive: zipfile.ZipFile, path: Path) -> None:
    size = sum(member.file_size for member in archive.infolist())
    if size > MOST_UNPACKED_BYTES:
        raise InputError(
            f"{path.name} unpacks to {size / 1e6:,.0f} MB; the limit is "
            f"{MOST_UNPACKED_BYTES / 1e6:.0f} MB. Remove the sheets that the study doesn't need."
        )
