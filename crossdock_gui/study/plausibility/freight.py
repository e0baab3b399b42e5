"""Weights, volumes and pallets, against each other and against what a truck holds."""

import re
from collections.abc import Iterator

import numpy as np

from crossdock_gui.study import settings, tables
from crossdock_gui.study.doubt import Doubt
from crossdock_gui.study.names import name_key
from crossdock_gui.study.plausibility.evidence import (
    UNIT_NAMES,
    Floats,
    about,
    conversion,
    is_abstract,
    largest,
    positive,
    rows_of,
    typical,
)
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table

_KILOGRAMS = {"g": 0.001, "kg": 1.0, "t": 1000.0, "lb": 0.45359237}
_WEIGHT_SPELLINGS = {
    "kgs": "kg",
    "kilograms": "kg",
    "lbs": "lb",
    "pounds": "lb",
    "tonne": "t",
    "tonnes": "t",
}
_TRAILER_KG, _TRAILER_PALLETS = 24_000.0, 33.0
_LIGHTEST_LIMIT_KG, _HEAVIEST_LIMIT_KG = 100.0, 200_000.0
_LIGHTEST_PALLET_KG, _HEAVIEST_PALLET_KG = 5.0, 3000.0
_MOST_TONNES = 45.0  # on any truck
_PALLET_HEADER = re.compile(
    r"((no\.?|number|#) (of )?)?(pallets?|plts?|paletten|palettes)( count)?"
)
_KG_HEADER = re.compile(r"((gross|net|total) )?(weight|gewicht|poids)( \(?kg\)?)?|kg")


def kg_per_unit(study: Study) -> float:
    """The size of the study's weight unit; NaN for a unit that we don't know."""
    unit = name_key(study.text(settings.WEIGHT_UNIT))
    return _KILOGRAMS.get(_WEIGHT_SPELLINGS.get(unit, unit), np.nan)


def freight_doubts(study: Study) -> Iterator[Doubt]:
    if study[tables.ORDERS].filled:
        limit = _weight_limit(study)
        yield from filter(None, (limit, _weights(study, limit is None), _volumes(study)))
    yield from _pallets(study)
    yield from _capacities(study)


def _weight_limit(study: Study) -> Doubt | None:
    limit, size = study.number(settings.TRUCK_WEIGHT, np.nan), kg_per_unit(study)
    unit, weight = (
        study.text(settings.WEIGHT_UNIT),
        typical(positive(study[tables.ORDERS], "Weight")),
    )
    if 0 < limit * size < _LIGHTEST_LIMIT_KG and limit <= _MOST_TONNES and weight > limit:
        meant = "t"
    elif size >= _KILOGRAMS["t"] and limit * size > _HEAVIEST_LIMIT_KG and limit > 100 * weight:
        meant = "kg"
    else:
        return None
    message = (
        f"A truck may carry {about(limit)} {unit}, and a typical order weighs {about(weight)} "
        f"{unit}. The limit looks like {UNIT_NAMES[meant]}."
    )
    corrections = (conversion(meant, _KILOGRAMS[meant] / size),)
    return Doubt(tables.SETTINGS.name, settings.TRUCK_WEIGHT.name, message, corrections)


def _weights(study: Study, limit_is_sound: bool) -> Doubt | None:
    table, size = study[tables.ORDERS], kg_per_unit(study)
    weights, unit = positive(table, "Weight"), study.text(settings.WEIGHT_UNIT)
    limit = study.number(settings.TRUCK_WEIGHT, np.nan) if limit_is_sound else np.nan
    truck = limit if limit > 0 else _TRAILER_KG / size
    per_pallet = typical(weights / _own_numbers(table, _PALLET_HEADER))
    # Above 1, an order fills more of a truck's weight than of its volume.
    volume_limit = study.number(settings.TRUCK_VOLUME) or np.nan
    density = typical(weights / positive(table, "Volume")) * volume_limit / truck
    carries = (
        f"a truck carries {'' if limit > 0 else 'about '}{about(truck)} {unit}" if truck > 0 else ""
    )
    if per_pallet * size > _HEAVIEST_PALLET_KG or per_pallet * size < _LIGHTEST_PALLET_KG:
        evidence = f"A typical pallet of these orders weighs {about(per_pallet)} {unit}"
        too_heavy = per_pallet * size > _HEAVIEST_PALLET_KG
    elif per_pallet * size > 0 or 0.05 < density < 20:
        return None
    elif typical(weights) > 3 * truck or typical(weights, 75) > 10 * truck:
        evidence = f"A typical order weighs {about(typical(weights))} {unit}, and {carries}"
        too_heavy = True
    elif largest(weights) <= _MOST_TONNES and largest(weights) < truck / 100:
        evidence = f"The heaviest order weighs {about(largest(weights))} {unit}, and {carries}"
        too_heavy = False
    elif density > 100:
        evidence = (
            f"At these weights and volumes, a full truck would weigh {about(density * truck)} "
            f"{unit}, and {carries}"
        )
        too_heavy = True
    else:
        return None
    meant = ("kg" if size >= _KILOGRAMS["t"] else "g") if too_heavy else "t"
    factor = _KILOGRAMS[meant] / size
    if np.isnan(factor) or factor == 1:
        return Doubt(table.name, "Weight", f"{evidence}. Check the weights' unit.")
    message = f"{evidence}. The weights look like {UNIT_NAMES[meant]}."
    return Doubt(table.name, "Weight", message, (conversion(meant, factor),))


def _volumes(study: Study) -> Doubt | None:
    volume = typical(positive(study[tables.ORDERS], "Volume"))
    limit = study.number(settings.TRUCK_VOLUME, np.nan)
    if not volume > 5 * limit > 0:
        return None
    message = (
        f"A typical order has a volume of {about(volume)}, and a truck holds {about(limit)}. They "
        "seem to be in different units, such as litres and cubic metres."
    )
    return Doubt(tables.ORDERS.name, "Volume", message, (conversion("l", 0.001),))


def _own_numbers(table: Table, header: re.Pattern[str]) -> Floats:
    """The numbers of the user's own column with such a header; NaN if there is none."""
    for name in table.columns:
        if not table.spec.declares(name) and header.fullmatch(name_key(name)):
            return positive(table, name)
    return np.full(len(table.filled), np.nan)


def _pallets(study: Study) -> Iterator[Doubt]:
    capacity = largest(positive(study[tables.VEHICLES], "Capacity"))
    truck = max(capacity, _TRAILER_PALLETS) if capacity > 0 else _TRAILER_PALLETS
    holds = about(capacity) if capacity > 0 else f"about {about(truck)}"
    for spec, what, most_trucks in (
        (tables.CONSIGNMENTS, "consignment", 3),
        (tables.TRANSFERS, "transfer between two trucks", 2),
        (tables.VOLUMES, "volume", 100),  # which covers a whole cycle
    ):
        table = study[spec]
        pallets = positive(table, "Pallets")
        kg_per_pallet = typical(_own_numbers(table, _KG_HEADER) / pallets)
        if typical(pallets) > most_trucks * truck:
            message = (
                f"A typical {what} has {about(typical(pallets))} pallets, and a truck holds "
                f"{holds}. The numbers look like cases, pieces or kilograms, which have to be "
                "divided by what one pallet holds."
            )
            yield Doubt(table.name, "Pallets", message)
        elif 1 <= kg_per_pallet < 25 and typical(pallets) > 10:
            message = (
                f"By the weights beside them, a typical pallet weighs {about(kg_per_pallet)} kg. "
                "The numbers look like cases. If so, divide them by the cases on one pallet."
            )
            yield Doubt(table.name, "Pallets", message)


def _capacities(study: Study) -> Iterator[Doubt]:
    """A capacity in kilograms is right if the freight is in kilograms too, so both are compared."""
    if is_abstract(study):
        return
    table = study[tables.VEHICLES]
    capacities, pallets = (
        positive(table, "Capacity"),
        typical(positive(study[tables.CONSIGNMENTS], "Pallets")),
    )
    if np.isnan(pallets):
        pallets = (
            typical(positive(study[tables.VOLUMES], "Pallets")) / 10
        )  # over several deliveries
    large = (capacities >= 500) & (capacities <= 100_000) & (capacities > 100 * pallets)
    if pallets <= _TRAILER_PALLETS and large.any():
        message = (
            f"A vehicle holds {about(capacities[large][0])} pallets, where a semi-trailer holds "
            f"{about(_TRAILER_PALLETS)}. That looks like a weight. Type the number of pallets."
        )
        yield Doubt(table.name, "Capacity", message, rows=rows_of(table, large))
