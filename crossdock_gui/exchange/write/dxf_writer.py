"""A drawing as a DXF file, at full size and with a layer for each kind of part."""

import io
from pathlib import Path

from ezdxf import units, zoom
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new

from crossdock_gui.study.blueprint import Blueprint
from crossdock_gui.study.disk import replacing

_UNITS = {"m": units.M, "ft": units.FT}
_LETTERING = "Names"


def _literal(words: str) -> str:
    """On one line, and without what a CAD program would read as a code."""
    line = " ".join("".join(c if c.isprintable() else " " for c in words).split())
    return line.replace("^", "^ ").replace("\\U+", "\\U +").replace("%%", "%%%%%%")[:250]


def write_dxf(blueprint: Blueprint, path: Path) -> None:
    document = new("R2010", units=_UNITS[blueprint.unit])
    space = document.modelspace()
    document.layers.add(_LETTERING)
    for layer in blueprint.layers:
        document.layers.add(layer.name, color=layer.cad_colour)
        for corners in layer.shapes:
            space.add_lwpolyline(corners.tolist(), close=True, dxfattribs={"layer": layer.name})
    for words, at, height, upright in blueprint.names:
        attributes = {"layer": _LETTERING, "rotation": 90 * upright}
        text = space.add_text(_literal(words), height=height, dxfattribs=attributes)
        text.set_placement(at, align=TextEntityAlignment.MIDDLE_CENTER)
    low, high = blueprint.extent.tolist()
    zoom.window(space, low, high)
    document.write(stream := io.StringIO())
    with replacing(path) as file:
        file.write(document.encode(stream.getvalue()))
