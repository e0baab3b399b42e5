"""Finding the members of an xlsx or xlsb workbook, which is a zip archive."""

import posixpath
import zipfile
from xml.etree import ElementTree


def _member(archive: zipfile.ZipFile, path: str) -> str | None:
    """Some programs write their members' names in another case, or with backslashes."""
    names = {name.lower().replace("\\", "/"): name for name in archive.namelist()}
    return names.get(path.lower())


def read_member(archive: zipfile.ZipFile, path: str) -> bytes:
    """Nothing if there is no such member."""
    member = _member(archive, path)
    return archive.read(member) if member else b""


def related_members(archive: zipfile.ZipFile, source: str, kind: str) -> dict[str, str]:
    """A workbook's members of the kind "worksheet", or a worksheet's of "table", by relation id."""
    folder, name = posixpath.split(source.replace("\\", "/"))
    if not (relations := read_member(archive, f"{folder}/_rels/{name}.rels")):
        return {}
    paths = {
        each.attrib["Id"]: posixpath.normpath(posixpath.join(f"/{folder}", each.attrib["Target"]))
        for each in ElementTree.fromstring(relations)
        if each.attrib["Type"].endswith(f"/{kind}")
    }
    return {key: member for key, path in paths.items() if (member := _member(archive, path[1:]))}


def table_definitions(archive: zipfile.ZipFile, worksheet: str) -> list[bytes]:
    """A range that is formatted as a table has its filter there, and not in the worksheet."""
    return [archive.read(name) for name in related_members(archive, worksheet, "table").values()]
