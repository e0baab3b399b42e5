"""From a checked study to the network problem, with the names that its numbers stand for."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from crossdock_gui.planners.items import Items, chosen_row, referred_to
from crossdock_gui.study import settings, tables
from crossdock_gui.study.cells import amount, counted
from crossdock_gui.study.findings import Finding, Severity, listed, quoted, raise_errors
from crossdock_gui.study.places import Positions, positions, road_distances
from crossdock_gui.study.schema import TableSpec
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from solvers.arrays import Floats, Ints
from solvers.network.problem import DIRECT, Problem, Sites
from solvers.network.tariff import Tariff

MOST_SUPPLIERS, MOST_SITES, MOST_WAREHOUSES, MOST_VEHICLES = 10_000, 3_000, 300, 12
MOST_CHOICES = 40_000_000  # suppliers x sites x frequencies
MOST_TRUCKLOADS = 100_000_000


@dataclass(frozen=True)
class Inputs:
    study: Study
    problem: Problem
    suppliers: Items
    warehouses: Items
    sites: Items

    @cached_property
    def places(self) -> tuple[Positions, Positions, Positions]:
        """Of the suppliers, the warehouses and the sites."""
        kinds = self.suppliers, self.warehouses, self.sites
        every = positions(self.study, [name for kind in kinds for name in kind.names])
        parts = np.split(every.points, np.cumsum([len(kind) for kind in kinds[:2]]))
        first, second, third = (Positions(points, every.geographic) for points in parts)
        return first, second, third


def read_inputs(study: Study) -> Inputs:
    raise_errors([*_missing_values(study), *_contradictions(study)])
    volumes, candidates = study[tables.VOLUMES], study[tables.CROSS_DOCKS]
    shipped = np.flatnonzero(volumes.numbers("Pallets") > 0)
    suppliers, supplier = referred_to(study[tables.SUPPLIERS], volumes.texts("Supplier"), shipped)
    warehouses, warehouse = referred_to(
        study[tables.WAREHOUSES], volumes.texts("Warehouse"), shipped
    )
    sites = Items(candidates, np.arange(len(candidates.filled)))
    frequencies = np.sort(study[tables.FREQUENCIES].numbers("Deliveries per cycle")).astype(int)
    raise_errors(_too_large(study, len(suppliers), len(warehouses), len(frequencies)))
    pallets = np.zeros((len(suppliers), len(warehouses)))
    np.add.at(pallets, (supplier, warehouse), volumes.numbers("Pallets")[shipped])

    tariff, linehaul = _tariff(study), int(chosen_row(study, settings.LINEHAUL_VEHICLE)[0])
    purchasing = np.zeros((len(suppliers), len(frequencies)))
    for _, n, mode, cost in _cost_rows(study[tables.PURCHASING_COSTS], suppliers, frequencies):
        purchasing[n, mode] = cost
    given = _given_costs(study[tables.SUPPLY_COSTS], suppliers, sites, frequencies)
    limits = _site_limits(candidates)
    unpriced = np.full((len(suppliers), len(sites) + 1), len(frequencies))
    for n, site, _ in given:
        unpriced[n, site] -= 1
    needed = (unpriced > 0) & np.append(~limits.closed, True)
    driven = ~limits.closed[:, None] & (tariff.cost_per_distance[linehaul] > 0)
    tolerance = study.value(settings.WORKLOAD_TOLERANCE)
    problem = Problem(
        pallets=pallets,
        days=int(study.number(settings.DAYS_PER_CYCLE)),
        frequencies=frequencies,
        tariff=tariff,
        linehaul=linehaul,
        sites=limits,
        direct_distance=road_distances(
            study, suppliers.names, warehouses.names, (pallets > 0) & needed[:, DIRECT:]
        ),
        inbound_distance=road_distances(study, suppliers.names, sites.names, needed[:, :DIRECT]),
        linehaul_distance=road_distances(study, sites.names, warehouses.names, driven),
        warehouse_capacity=warehouses.numbers("Capacity", np.inf),
        purchasing_cost=purchasing,
        holding_cost=study.number(settings.HOLDING_COST),
        given_cost=given,
        tolerance=tolerance if isinstance(tolerance, float) else None,
        least_lane=study.number(settings.LEAST_LANE),
        most_sites=study.number(settings.MOST_SITES, np.inf),
    )
    return Inputs(study, problem, suppliers, warehouses, sites)


def _tariff(study: Study) -> Tariff:
    vehicles, rates = study[tables.VEHICLES], study[tables.PALLET_RATES]
    return Tariff(
        vehicles.numbers("Capacity"),
        vehicles.numbers("Cost per trip"),
        vehicles.numbers("Cost per distance"),
        vehicles.numbers("CO2 per distance", 0),
        study.number(settings.RAMP_COST),
        np.column_stack([rates.numbers(column.name) for column in rates.spec.columns]),
    )


def _site_limits(table: Table) -> Sites:
    status = np.array(table.texts("Status"), str)
    return Sites(
        table.numbers("Fixed cost"),
        table.numbers("Handling cost per pallet"),
        table.numbers("Minimum pallets", 0),
        table.numbers("Maximum pallets", np.inf),
        status == "open",
        status == "closed",
    )


def _cost_rows(
    table: Table, suppliers: Items, frequencies: Ints
) -> Iterator[tuple[int, int, int, float]]:
    """The position, supplier, mode and cost of each row that can apply."""
    modes = {frequency: mode for mode, frequency in enumerate(frequencies.tolist())}
    cells = zip(
        table.texts("Supplier"),
        table.numbers("Deliveries per cycle").tolist(),
        table.numbers("Cost").tolist(),
        strict=True,
    )
    for position, (name, frequency, cost) in enumerate(cells):
        if (supplier := suppliers.number(name)) is not None and frequency in modes:
            yield position, supplier, modes[frequency], cost


def _given_costs(
    table: Table, suppliers: Items, sites: Items, frequencies: Ints
) -> dict[tuple[int, int, int], float]:
    via = site_numbers(table, sites).tolist()
    return {
        (supplier, via[position], mode): cost
        for position, supplier, mode, cost in _cost_rows(table, suppliers, frequencies)
    }


def site_numbers(table: Table, sites: Items) -> Ints:
    numbers = map(sites.number, table.texts("Via"))
    return np.array([DIRECT if number is None else number for number in numbers], int)


def _missing_values(study: Study) -> Iterator[Finding]:
    if study.value(settings.DAYS_PER_CYCLE) is None:
        yield study.finding(
            settings.DAYS_PER_CYCLE,
            "This setting is blank. Type the working days that Volumes covers, such as 24.",
        )
    if not len(chosen_row(study, settings.LINEHAUL_VEHICLE)):
        yield study.finding(
            settings.LINEHAUL_VEHICLE,
            f"Vehicles has {len(study[tables.VEHICLES].filled)} rows. Choose here the one that "
            "drives from cross-docks to warehouses.",
        )
    if not (study[tables.VOLUMES].numbers("Pallets") > 0).any():
        yield study[tables.VOLUMES].finding(
            None, "Pallets", "No row has any pallets. Fill them in."
        )


def _contradictions(study: Study) -> Iterator[Finding]:
    table, days = study[tables.FREQUENCIES], int(study.number(settings.DAYS_PER_CYCLE))
    for row, frequency in zip(table.filled, table.numbers("Deliveries per cycle"), strict=True):
        if days % frequency:
            fitting = listed(str(n) for n in range(1, days + 1) if not days % n)
            yield table.finding(
                row,
                "Deliveries per cycle",
                f"{amount(frequency)} deliveries don't fall evenly on {counted(days, 'day')}. "
                f"Use {fitting}, or change Days per cycle.",
            )
    table = study[tables.CROSS_DOCKS]
    least, most = table.numbers("Minimum pallets"), table.numbers("Maximum pallets")
    for n in np.flatnonzero(least > most).tolist():
        yield table.finding(
            table.filled[n],
            "Minimum pallets",
            f"The minimum of {amount(least[n])} is above the maximum of {amount(most[n])}. "
            "Change one of them.",
        )


def _too_large(study: Study, suppliers: int, warehouses: int, modes: int) -> Iterator[Finding]:
    sites, capacity = (
        len(study[tables.CROSS_DOCKS].filled),
        study[tables.VEHICLES].numbers("Capacity"),
    )
    loads: Floats = study[tables.VOLUMES].numbers("Pallets") / min(1, capacity.min())
    sizes: list[tuple[TableSpec, float, int, str]] = [
        (tables.SUPPLIERS, suppliers, MOST_SUPPLIERS, "suppliers with freight"),
        (tables.WAREHOUSES, warehouses, MOST_WAREHOUSES, "warehouses with freight"),
        (tables.CROSS_DOCKS, sites, MOST_SITES, "sites"),
        (tables.VEHICLES, len(capacity), MOST_VEHICLES, "kinds of vehicle"),
        (tables.VOLUMES, loads.sum(), MOST_TRUCKLOADS, "pallets or vehicle loads"),
        (
            tables.CROSS_DOCKS,
            suppliers * sites * modes,
            MOST_CHOICES,
            "combinations of supplier, site and frequency",
        ),
    ]
    for spec, size, most, what in sizes:
        if size > most:
            yield Finding(
                f"The network planner takes up to {most:,} {what}, and there are {size:,.0f}. "
                "Leave some out, or merge them.",
                spec.name,
            )


def input_notes(inputs: Inputs) -> Iterator[Finding]:
    """What is in the study and has no effect, though it looks as if it had."""
    study, problem = inputs.study, inputs.problem
    if not len(inputs.sites):
        yield Finding(
            "There is no candidate site, so every supplier delivers direct. Add sites on the "
            "map, or in this table.",
            tables.CROSS_DOCKS.name,
            severity=Severity.WARNING,
        )
    for table in (study[tables.PURCHASING_COSTS], study[tables.SUPPLY_COSTS]):
        given = table.numbers("Deliveries per cycle")
        for n in np.flatnonzero(~np.isin(given, problem.frequencies))[:1].tolist():
            message = (
                f"{amount(given[n])} is not in Frequencies, so the rows that have it are not "
                "used. Add it there if it is allowed."
            )
            yield table.finding(table.filled[n], "Deliveries per cycle", message, Severity.WARNING)
    vehicles, tariff = study[tables.VEHICLES], problem.tariff
    free = (tariff.cost_per_trip == 0) & (tariff.cost_per_distance == 0)
    for n in np.flatnonzero(free & (not problem.given_cost)).tolist():
        message = (
            f"{quoted(vehicles.texts('Name')[n])} costs nothing, so deliveries are free. Fill in "
            "its costs."
        )
        yield vehicles.finding(vehicles.filled[n], "Cost per distance", message, Severity.WARNING)
