"""Edits of the candidate sites, each a function from study to study."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import count

import numpy as np

from crossdock_gui.study import tables
from crossdock_gui.study.names import name_key
from crossdock_gui.study.places import Positions
from crossdock_gui.study.schema import Cell
from crossdock_gui.study.study import Study
from solvers.arrays import Floats

COSTS = ("Fixed cost", "Handling cost per pallet")
_DECIMALS = 4


def usual_costs(study: Study) -> dict[str, Cell]:
    """The median of each cost over the sites that have one."""
    table = study[tables.CROSS_DOCKS]
    given = {name: [cell for cell in table[name] if isinstance(cell, float)] for name in COSTS}
    return {name: float(np.median(cells)) if cells else None for name, cells in given.items()}


def _position(point: Floats, geographic: bool) -> dict[str, Cell]:
    axes = ("Longitude", "Latitude") if geographic else ("X", "Y")
    return dict(zip(axes, point.round(_DECIMALS).tolist(), strict=True))


def _appended(study: Study, rows: Sequence[Mapping[str, Cell]]) -> Study:
    table = study[tables.CROSS_DOCKS]
    numbered = enumerate(rows, start=table.filled[-1] + 1 if table.filled else 0)
    cells = {(n, column): cell for n, row in numbered for column, cell in row.items()}
    return study.with_tables(table.with_cells(cells))


def _free_names(study: Study, stem: str) -> Iterator[str]:
    taken = set(map(name_key, study.names(tables.PLACE_TABLES)))
    return (name for n in count(1) if name_key(name := f"{stem} {n}") not in taken)


def add_sites(study: Study, stem: str, places: Positions, costs: Mapping[str, Cell]) -> Study:
    named = zip(places.points, _free_names(study, stem), strict=False)
    rows = [{"Name": name, **_position(at, places.geographic), **costs} for at, name in named]
    return _appended(study, rows)


def grid_over(points: Floats, across: int, down: int) -> Floats:
    """The middles of the cells of a grid over some points."""
    low, size = points.min(axis=0), np.ptp(points, axis=0)
    cells = np.stack(np.meshgrid(np.arange(across), np.arange(down)[::-1]), axis=-1).reshape(-1, 2)
    grid = low + (cells + 0.5) / (across, down) * size
    return grid[np.sort(np.unique(grid, axis=0, return_index=True)[1])]


def warehouses_to_add(study: Study) -> list[str]:
    sites = study[tables.CROSS_DOCKS]
    return [name for name in study.names((tables.WAREHOUSES.name,)) if sites.position(name) is None]


def add_warehouses(study: Study, costs: Mapping[str, Cell]) -> Study:
    """Each keeps its name, and so its position and its rows in Distances."""
    return _appended(study, [{"Name": name, **costs} for name in warehouses_to_add(study)])


def _changed(study: Study, name: str, cells: Mapping[str, Cell]) -> Study:
    table = study[tables.CROSS_DOCKS]
    if (position := table.position(name)) is None:
        return study
    row = table.filled[position]
    return study.with_tables(
        table.with_cells({(row, column): cell for column, cell in cells.items()})
    )


def move_site(study: Study, name: str, point: Floats, geographic: bool) -> Study:
    return _changed(study, name, _position(point, geographic))


def set_status(study: Study, name: str, status: str) -> Study:
    return _changed(study, name, {"Status": status or None})


def delete_site(study: Study, name: str) -> Study:
    table = study[tables.CROSS_DOCKS]
    gone = None if (position := table.position(name)) is None else table.filled[position]
    return study.with_tables(table.with_rows([row for row in range(len(table)) if row != gone]))


def shared_with(study: Study, name: str) -> str | None:
    """The other sheet of places on which a site stands, if any; it then can't move alone."""
    others = (sheet for sheet in tables.PLACE_TABLES if sheet != tables.CROSS_DOCKS.name)
    return next((sheet for sheet in others if study[sheet].position(name) is not None), None)
