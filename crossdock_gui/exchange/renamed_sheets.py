"""The names of own sheets that an export had to change, as the workbook's custom properties."""

import json
import zipfile
from contextlib import suppress
from typing import Any
from xml.etree import ElementTree

from crossdock_gui.exchange.read.archives import read_member

_PREFIX = "Crossdock name of sheet "
_LONGEST_PROPERTY = 255


def note_name(workbook: Any, title: str, name: str) -> None:
    """As JSON, which spells out what XML can't hold."""
    from openpyxl.packaging.custom import StringProperty  # which reading doesn't need

    if len(value := json.dumps(name)) <= _LONGEST_PROPERTY:
        workbook.custom_doc_props.append(StringProperty(_PREFIX + title, value))


def names_by_title(archive: zipfile.ZipFile) -> dict[str, str]:
    names = {}
    with suppress(ElementTree.ParseError, ValueError):  # the sheets can be read without them
        for each in ElementTree.fromstring(read_member(archive, "docProps/custom.xml")):
            if (key := each.get("name", "")).startswith(_PREFIX):
                names[key.removeprefix(_PREFIX)] = str(json.loads("".join(each.itertext())))
    return names
