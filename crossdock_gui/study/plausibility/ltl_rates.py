"""LTL rates whose basis gives absurd prices, such as a flat price that is taken per kilogram.

Two things show the basis. One is what an ordinary order would cost. The other is the trend along
the bands of weight: flat prices rise, and rates per weight fall.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from crossdock_gui.study import settings
from crossdock_gui.study.doubt import Correction, Doubt
from crossdock_gui.study.findings import quoted
from crossdock_gui.study.plausibility.currencies import (
    assumed_units_per_euro,
    currency_remark,
    money,
)
from crossdock_gui.study.plausibility.evidence import (
    Mask,
    about,
    distance_unit,
    largest,
    positive,
    rows_of,
    typical,
)
from crossdock_gui.study.plausibility.freight import kg_per_unit
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import LANE_RATES, LTL_RATES

_EXAMPLE_KG, _EXAMPLE_DISTANCE = 500.0, 300.0
# What the example may cost without a doubt, and what it should cost on a basis that is offered.
_POSSIBLE_EUROS, _LIKELY_EUROS = (3.0, 2500.0), (10.0, 1500.0)
_MOST_TRUCK_PRICES = 5.0


class _Basis(NamedTuple):
    name: str
    label: str
    units: float  # how many times the example order pays the rate

    @property
    def is_flat(self) -> bool:
        return self.name == "flat"


def ltl_doubts(study: Study) -> Iterator[Doubt]:
    table = study[LTL_RATES]
    if not table.filled:
        return
    unit, far = study.text(settings.WEIGHT_UNIT), distance_unit(study)
    weight = float(f"{_EXAMPLE_KG / kg_per_unit(study):.1g}")
    bases = (
        _Basis("per weight", f"rates per {unit}", weight),
        _Basis("per 100 weight", f"rates per 100 {unit}", weight / 100),
        _Basis(
            "per weight and distance", f"rates per {unit} and {far}", weight * _EXAMPLE_DISTANCE
        ),
        _Basis("flat", "flat prices", 1.0),
    )
    rates, given = positive(table, "Rate"), np.array(table.texts("Basis"))
    for basis in bases:
        if not (chosen := given == basis.name).any():
            continue
        rate, trend = typical(rates[chosen]), _trend(table, chosen)
        rows = () if chosen.all() else rows_of(table, chosen)
        if not (evidence := _evidence(study, basis, rate, trend, weight)):
            if message := _dearer_than_a_truck(study, basis, rate, weight):
                yield Doubt(table.name, "Rate", message, rows=rows)
            continue
        euros = rate / assumed_units_per_euro(study)
        likely = [other for other in bases if other != basis and _fits(other, euros, trend)]
        cause = f"They look like {likely[0].label}." if likely else "Check the basis and the unit."
        message = f"On the basis {quoted(basis.name)}, {evidence}. {cause}"
        if _has_absurd_price(basis, euros):
            message += currency_remark(study)
        corrections = tuple(Correction(f"Use as {each.label}", choice=each.name) for each in likely)
        yield Doubt(table.name, "Basis", message, corrections, rows)


def _has_absurd_price(basis: _Basis, euros: float) -> bool:
    """A flat price may be high, as its band may be a heavy one."""
    least, most = _POSSIBLE_EUROS
    if basis.name == "per weight and distance":  # such cards are often meant for shorter trips
        most *= 5
    return euros * basis.units < least or (euros * basis.units > most and not basis.is_flat)


def _evidence(study: Study, basis: _Basis, rate: float, trend: float, weight: float) -> str:
    """What speaks against the basis; empty if nothing does."""
    if _has_absurd_price(basis, rate / assumed_units_per_euro(study)):
        order = f"{about(weight)} {study.text(settings.WEIGHT_UNIT)}"
        if basis.name == "per weight and distance":
            order += f" over {about(_EXAMPLE_DISTANCE)} {distance_unit(study)}"
        price = money(study, rate * basis.units)
        return f"a typical rate of {about(rate)} makes {order} cost {price}"
    if basis.is_flat and trend < 0.7:
        return "heavier orders would cost less than lighter ones"
    if not basis.is_flat and trend > 2:
        return "rates usually fall as the weight grows, and these rise"
    return ""


def _dearer_than_a_truck(study: Study, basis: _Basis, rate: float, weight: float) -> str:
    """The baseline sends every order by LTL, so such a card makes any plan look far too good."""
    lanes = study[LANE_RATES]
    per_distance = typical(positive(lanes, "Rate")) * _EXAMPLE_DISTANCE
    flat = (typical(positive(lanes, name)) for name in ("Price per load", "Minimum charge"))
    truck, price = largest(np.array([per_distance, *flat])), rate * basis.units
    if basis.is_flat or not price > _MOST_TRUCK_PRICES * truck:
        return ""
    return (
        f"At a typical rate, {about(weight)} {study.text(settings.WEIGHT_UNIT)} cost "
        f"{money(study, price)} over {about(_EXAMPLE_DISTANCE)} {distance_unit(study)}, and a "
        f"whole truck costs {money(study, truck)}. Check both tariffs, as the saving rests on them."
    )


def _fits(basis: _Basis, euros: float, trend: float) -> bool:
    """Whether nothing that is known speaks against this basis."""
    least, most = _LIKELY_EUROS
    wrong_trend = trend < 1 if basis.is_flat else trend > 1
    return not (wrong_trend or euros * basis.units < least or euros * basis.units > most)


def _trend(table: Table, chosen: Mask) -> float:
    """The rate of a lane's heaviest band over that of its lightest, for a typical lane."""
    rates, weights = positive(table, "Rate"), table.numbers("From weight")
    weights = np.where(np.isnan(weights), table.numbers("Up to weight"), weights)
    lanes = list(table.rows("From", "To", "Up to distance"))
    usable = np.flatnonzero(chosen & np.isfinite(weights))
    lightest: dict[object, int] = {}
    heaviest: dict[object, int] = {}
    for n in usable[np.argsort(weights[usable], kind="stable")].tolist():
        lightest.setdefault(lanes[n], n)
        heaviest[lanes[n]] = n
    first, last = (np.array(list(each.values()), int) for each in (lightest, heaviest))
    return typical((rates[last] / rates[first])[weights[last] > weights[first]])
