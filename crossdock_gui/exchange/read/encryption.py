"""Workbooks that are encrypted, though Excel opens them without asking.

Excel encrypts with a default password when a workbook is protected only against changes.
"""

from io import BytesIO

from msoffcrypto import OfficeFile
from msoffcrypto.exceptions import DecryptionError

from crossdock_gui.exchange.read.refusals import DAMAGED, PROTECTED
from crossdock_gui.study.findings import InputError

_DEFAULT_PASSWORD = "VelvetSweatshop"
_ENCRYPTED_ARCHIVE = "EncryptedPackage".encode("utf-16-le")  # the name of its stream


def decrypted(content: bytes, file_name: str) -> bytes:
    """A compound file's workbook in the clear: an xls file, or the archive of a later kind.

    The library meets a damaged file with errors of every class.
    """
    try:
        document = OfficeFile(BytesIO(content))
        if not document.is_encrypted():
            return content
    except Exception as error:  # an xls file's readers may still make sense of it
        if _ENCRYPTED_ARCHIVE in content:
            raise InputError(f"{file_name} {PROTECTED}") from error
        return content
    try:
        document.load_key(password=_DEFAULT_PASSWORD)
        document.decrypt(plain := BytesIO())
    except Exception as error:
        reason = PROTECTED if isinstance(error, DecryptionError) else DAMAGED
        raise InputError(f"{file_name} {reason}") from error
    return plain.getvalue()
