"""From a checked study to the consolidation problem, with the names that its numbers stand for."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

import numpy as np

from crossdock_gui.planners.consolidation.areas import Areas
from crossdock_gui.planners.consolidation.tariffs import LtlTariff, lane_rates, lane_rows
from crossdock_gui.planners.items import Items
from crossdock_gui.study import settings, tables
from crossdock_gui.study.cells import amount
from crossdock_gui.study.findings import Finding, quoted, raise_errors
from crossdock_gui.study.names import name_key
from crossdock_gui.study.places import Positions, positions, road_distances
from crossdock_gui.study.study import Study
from solvers.arrays import Floats, Ints
from solvers.consolidation.problem import SLACK, Orders, Problem

MOST_ORDERS, MOST_PLACES = 30_000, 5_000


@dataclass(frozen=True)
class Inputs:
    """The problem's orders are pieces: whole orders, and the parts of those that are split."""

    study: Study
    problem: Problem
    orders: Items
    order_of: Ints  # each piece's
    part: Ints  # counted from 1; 0 for a whole order
    places: list[str]
    positions: Positions
    areas: Areas
    # For each piece that is too heavy for its most specific LTL rates, the weight where they end.
    too_heavy: Mapping[int, float]

    @cached_property
    def place_numbers(self) -> dict[str, int]:
        return {name_key(name): n for n, name in enumerate(self.places)}

    @cached_property
    def names(self) -> list[str]:
        """Of the pieces."""
        whole = (self.orders.names[n] for n in self.order_of.tolist())
        return [
            f"{name}, part {part}" if part else name
            for name, part in zip(whole, self.part.tolist(), strict=True)
        ]


def read_inputs(study: Study) -> Inputs:
    table, sites = study[tables.ORDERS], study[tables.CROSS_DOCKS]
    raise_errors([*_missing_values(study), *_reversed_bands(study)])
    usable = [n for n, status in enumerate(sites.texts("Status")) if status != "closed"]
    docks = [sites.texts("Name")[n] for n in usable] if study[tables.LANE_RATES].filled else []
    named = table.texts("Supplier"), table.texts("Warehouse"), docks
    spelling = {name_key(name): name for name in reversed(study.names(tables.PLACE_TABLES))}
    numbers: dict[str, int] = {}
    origin, destination, dock = (
        np.array([numbers.setdefault(name_key(name), len(numbers)) for name in names], int)
        for names in named
    )
    places = [spelling[key] for key in numbers]
    limits = np.array(
        [study.number(settings.TRUCK_WEIGHT), study.number(settings.TRUCK_VOLUME, np.inf)]
    )
    sizes = np.column_stack([table.numbers("Weight"), table.numbers("Volume", 0)])
    raise_errors(_too_large(_truckloads(sizes, limits).sum(), len(places)))
    order_of, part, share = _pieces(sizes, limits)
    origin, destination, sizes = (
        origin[order_of],
        destination[order_of],
        np.where(part[:, None], (sizes[order_of] * share[:, None]).round(9), sizes[order_of]),
    )

    ltl, areas = table.numbers("LTL cost")[order_of] * share, Areas(study, places)
    needed = np.full((len(places), len(places)), bool(study[tables.LANE_RATES].filled))
    needed[origin, destination] |= np.isnan(ltl) & bool(study[tables.LTL_RATES].filled)
    distance, fuel = (
        road_distances(study, places, needed=needed),
        study.number(settings.FUEL_SURCHARGE),
    )
    tariff, too_heavy = LtlTariff(study[tables.LTL_RATES], areas), dict[int, float]()
    for n in np.flatnonzero(np.isnan(ltl)).tolist():
        ends = origin.item(n), destination.item(n)
        quote = tariff.quote(*ends, sizes.item(n, 0), distance.item(ends))
        ltl[n] = (1 + fuel) * quote.price
        if quote.exceeded is not None:
            too_heavy[n] = quote.exceeded
    where = positions(study, places)
    problem = Problem(
        orders=Orders(origin, destination, sizes[:, 0], sizes[:, 1], ltl, _waves(study)[order_of]),
        distance=distance,
        lane=lane_rows(study[tables.LANE_RATES], areas, distance),
        rates=lane_rates(study[tables.LANE_RATES]),
        dock=dock,
        handling=sites.numbers("Handling cost per order")[usable[: len(docks)]],
        weight_limit=limits[0],
        volume_limit=limits[1],
        out_of_route=study.number(settings.OUT_OF_ROUTE),
        most_pickups=int(study.number(settings.MOST_PICKUPS)),
        most_drops=int(study.number(settings.MOST_DROPS)),
        fuel_surcharge=fuel,
        straight=not study[tables.DISTANCES].filled,
        points=where.points if where.known.all() else None,
    )
    return Inputs(
        study,
        problem,
        Items(table, np.arange(len(table.filled))),
        order_of,
        part,
        places,
        where,
        areas,
        too_heavy,
    )


def _truckloads(sizes: Floats, limits: Floats) -> Floats:
    return np.ceil(((sizes - SLACK / 4) / limits).max(axis=1)).clip(min=1)


def _pieces(sizes: Floats, limits: Floats) -> tuple[Ints, Ints, Floats]:
    """Full loads and a rest: each piece's order, its number, and its share of the order."""
    counts = _truckloads(sizes, limits).astype(int)
    order_of = np.repeat(np.arange(len(sizes)), counts)
    number, count = (
        np.arange(len(order_of)) - (counts.cumsum() - counts)[order_of] + 1,
        counts[order_of],
    )
    full = 1 / (sizes / limits).max(axis=1).clip(min=1)[order_of]
    return order_of, number * (count > 1), np.where(number < count, full, 1 - (count - 1) * full)


def _waves(study: Study) -> Ints:
    """Counted from the earliest ship date."""
    table, days = study[tables.ORDERS], int(study.number(settings.DAYS_PER_WAVE))
    if not days:
        return np.zeros(len(table.filled), int)
    dates = np.array(
        [cell.toordinal() for (cell,) in table.rows("Ship date") if isinstance(cell, datetime)]
    )
    return (dates - dates.min()) // days


def _missing_values(study: Study) -> Iterator[Finding]:
    table = study[tables.ORDERS]
    if study.value(settings.TRUCK_WEIGHT) is None:
        yield study.finding(
            settings.TRUCK_WEIGHT,
            "This setting is blank. Type what a truck may carry, such as 24000.",
        )
    for row, supplier, warehouse in zip(
        table.filled, table.texts("Supplier"), table.texts("Warehouse"), strict=True
    ):
        if name_key(supplier) == name_key(warehouse):
            message = (
                f"This order goes from {quoted(supplier)} to the same place. Correct it, or "
                "delete the row."
            )
            yield table.finding(row, "Warehouse", message)
    if study.value(settings.DAYS_PER_WAVE) is not None:
        undated = [row for row in table.filled if table["Ship date"][row] is None]
        message = "Waves go by ship date. Fill it in, or clear the setting Days per wave."
        if len(undated) == len(table.filled):
            yield table.finding(None, "Ship date", message)
        else:
            yield from (table.finding(row, "Ship date", message) for row in undated)


def _too_large(pieces: float, places: int) -> Iterator[Finding]:
    for size, most, what in (
        (pieces, MOST_ORDERS, "orders, counting each part of a split one"),
        (places, MOST_PLACES, "places"),
    ):
        if size > most:
            yield Finding(
                f"The loads planner takes up to {most:,} {what}, and there are {size:,.0f}. Check "
                "the truck's limits, or plan a shorter period.",
                tables.ORDERS.name,
            )


def _reversed_bands(study: Study) -> Iterator[Finding]:
    table = study[tables.LTL_RATES]
    first, last = table.numbers("From weight"), table.numbers("Up to weight")
    for n in np.flatnonzero(last < first).tolist():
        message = (
            f"The band ends at {amount(last[n])}, below its From weight of {amount(first[n])}. "
            "Correct one of them."
        )
        yield table.finding(table.filled[n], "Up to weight", message)
