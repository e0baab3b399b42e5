"""Prices per distance that look like prices per load, or like cents."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from crossdock_gui.study import tables
from crossdock_gui.study.cells import counted
from crossdock_gui.study.doubt import Correction, Doubt
from crossdock_gui.study.plausibility.currencies import (
    assumed_units_per_euro,
    currency_remark,
    money,
    units_per_euro,
)
from crossdock_gui.study.plausibility.evidence import (
    Floats,
    Mask,
    distance_unit,
    km_per_unit,
    positive,
    rows_of,
    typical,
)
from crossdock_gui.study.schema import TableSpec
from crossdock_gui.study.study import Study

_MOST_EUROS_PER_KM = 25.0
_USUAL_EUROS_PER_KM = (0.3, 4.0)
_MOST_TIMES_CHEAPEST = 40.0


class _Price(NamedTuple):
    spec: TableSpec
    column: str
    flat_column: str  # where a price for the whole trip belongs
    trip: str  # what the table calls a trip
    fixed_column: str  # an amount of money in the same row, which shows the currency's size


_PRICES = (
    _Price(tables.LANE_RATES, "Rate", "Price per load", "load", "Minimum charge"),
    _Price(tables.VEHICLES, "Cost per distance", "Cost per trip", "trip", "Cost per trip"),
)


def price_doubts(study: Study) -> Iterator[Doubt]:
    for price in _PRICES:
        rates = positive(study[price.spec], price.column)
        euros_per_km = rates / km_per_unit(study) / assumed_units_per_euro(study)
        high = euros_per_km > _MOST_EUROS_PER_KM
        if np.isnan(units_per_euro(study)):
            high = _high_in_any_currency(study, price, rates, high)
        if high.any():
            yield _doubt(study, price, rates, high, euros_per_km[high])


def _high_in_any_currency(study: Study, price: _Price, rates: Floats, high_in_euros: Mask) -> Mask:
    """Where the currency is not known, the study's other prices have to show its size."""
    amounts = (
        positive(study[price.spec], price.fixed_column),
        positive(study[tables.ORDERS], "LTL cost"),
    )
    others_are_large = any(typical(each) > 30 * typical(rates) for each in amounts)
    outliers = rates > _MOST_TIMES_CHEAPEST * typical(rates, 0)
    return (high_in_euros & (not others_are_large)) | (outliers & (price.spec is tables.LANE_RATES))


def _doubt(study: Study, price: _Price, rates: Floats, high: Mask, euros_per_km: Floats) -> Doubt:
    table, unit = study[price.spec], distance_unit(study)
    corrections, cause = [], f"prices per {price.trip}"
    if np.isnan(positive(table, price.flat_column)[high]).all():
        corrections.append(Correction(f"Use as {cause}", target=price.flat_column))
    least, most = _USUAL_EUROS_PER_KM
    if ((euros_per_km / 100 >= least) & (euros_per_km / 100 <= most)).all():
        corrections.append(Correction("Convert from cents", f"cent/{unit}", 0.01))
        cause += ", or like cents"
    everywhere, rate = bool((high == np.isfinite(rates)).all()), typical(rates[high])
    which = "The" if everywhere else f"In {counted(int(high.sum()), 'row')} the"
    message = (
        f"{which} rates are about {money(study, rate)} per {unit}, so 100 {unit} would cost "
        f"{money(study, 100 * rate)}. They look like {cause}.{currency_remark(study) * everywhere}"
    )
    rows = () if everywhere else rows_of(table, high)
    return Doubt(table.name, price.column, message, tuple(corrections), rows)
