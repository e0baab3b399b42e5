"""Build resources/outlines.npz from the npm packages world-atlas and us-atlas.

    npm pack world-atlas us-atlas
    python scripts/build_map.py world-atlas-*.tgz us-atlas-*.tgz

Both hold TopoJSON: shared arcs of delta-coded points, and shapes that list their arcs.
"""

import json
import sys
import tarfile
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

TARGET = Path(__file__).parent.parent / "resources" / "outlines.npz"
STEPS_PER_DEGREE = 250

Line = NDArray[np.float64]


def read_topology(package: str, member: str) -> dict[str, Any]:
    with tarfile.open(package) as archive:
        file = archive.extractfile(f"package/{member}")
        assert file is not None
        return json.load(file)


def arcs_in_degrees(topology: dict[str, Any]) -> list[Line]:
    scale, translate = (topology["transform"][key] for key in ("scale", "translate"))
    return [np.cumsum(arc, axis=0) * scale + translate for arc in topology["arcs"]]


def rings_of(shape: dict[str, Any]) -> list[list[int]]:
    polygons = [shape["arcs"]] if shape["type"] == "Polygon" else shape.get("arcs", [])
    return [ring for polygon in polygons for ring in polygon]


def countries(topology: dict[str, Any]) -> list[Line]:
    arcs, rings = arcs_in_degrees(topology), []
    for shape in topology["objects"]["countries"]["geometries"]:
        if shape["properties"]["name"] == "Antarctica":  # has no place on a Mercator map
            continue
        for ring in rings_of(shape):
            points = np.concatenate([arcs[n] if n >= 0 else arcs[~n][::-1] for n in ring])
            points[:, 0] = np.unwrap(points[:, 0], period=360)  # across the date line
            points[:, 0] -= 360 * np.round(points[:, 0].mean() / 360)
            rings.append(points)
    return rings


def state_borders(topology: dict[str, Any]) -> list[Line]:
    """The arcs that two states share."""
    arcs, shapes = arcs_in_degrees(topology), topology["objects"]["states"]["geometries"]
    uses = np.bincount([max(n, ~n) for shape in shapes for ring in rings_of(shape) for n in ring])
    return [arcs[n] for n in np.flatnonzero(uses > 1)]


def packed(name: str, lines: list[Line]) -> dict[str, Any]:
    steps = np.round(np.concatenate(lines) * STEPS_PER_DEGREE).astype(np.int32)
    return {
        f"{name}_steps": np.diff(steps, axis=0, prepend=np.zeros((1, 2), np.int32)).T.copy(),
        f"{name}_sizes": np.array([len(line) for line in lines], np.int32),
    }


def main(world: str, united_states: str) -> None:
    np.savez_compressed(
        TARGET,
        steps_per_degree=STEPS_PER_DEGREE,
        **packed("countries", countries(read_topology(world, "countries-10m.json"))),
        **packed("states", state_borders(read_topology(united_states, "states-10m.json"))),
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
