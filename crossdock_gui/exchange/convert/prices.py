"""Prices whose meaning hangs on what they are per: a load, a distance, a weight or a pallet."""

from collections.abc import MutableMapping

from crossdock_gui.exchange.convert.given import GivenColumn
from crossdock_gui.exchange.convert.questions import Inquiry, Question
from crossdock_gui.exchange.parse.meanings import mentioned, price_units
from crossdock_gui.exchange.parse.units import Measure, Unit, first_reading
from crossdock_gui.exchange.read.sheet import has_content, text_of
from crossdock_gui.study.cells import amount, counted, number_text, to_cell
from crossdock_gui.study.findings import quoted
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import BASES, LTL_RATES

PER_WEIGHT, PER_100, PER_BOTH, FLAT = BASES
_PER_LOAD = "Price per load"
_ALL, _NONE = "all", "none"

Given = MutableMapping[str, GivenColumn]


def move_flat_rates(given: Given, inquiry: Inquiry) -> None:
    """A lane's rate that is for the whole load belongs in Price per load."""
    if (rates := given.get("Rate")) is None:
        return
    flat = {unit for unit in rates.units_in_use() if first_reading(unit).per_kinds == {"load"}}
    rows = [
        n for n, unit in enumerate(rates.units) if unit in flat and has_content(rates.values[n])
    ]
    if not rows:
        return
    prices = given.setdefault(_PER_LOAD, GivenColumn(rates.title, [""] * len(rates.values)))
    rows = [n for n in rows if not has_content(prices.values[n])]
    for n in rows:
        prices.values[n], prices.units[n], rates.values[n] = rates.values[n], rates.units[n], ""
    inquiry.note(f"{quoted(rates.title)} is a {_PER_LOAD} in {counted(len(rows), 'row')}.")


def settle_mixed_bases(given: Given, caption: str, inquiry: Inquiry) -> None:
    """For a card whose title speaks both of flat prices and of prices by weight."""
    rates, weights = given.get("Rate"), given.get("From weight")
    if not (rates and weights) or len({first_reading(u).per for u in rates.units_in_use()}) > 1:
        return
    units = [unit for text in caption.split(" | ") for unit in price_units(text)]
    by_weight = next((unit.per for unit in units if "weight" in unit.per_kinds), None)
    says_flat = "flat" in mentioned(caption) or any(unit.per_kinds == {"load"} for unit in units)
    if not (by_weight and says_flat):
        return
    starts = sorted({value for value in weights.values if isinstance(value, float) and value})
    options = {number_text(start): f"From {amount(start)} on" for start in starts}
    question = Question(
        "Prices by weight",
        "The text round the card speaks of flat prices and of prices by weight. Which bands are "
        "priced by weight?",
        options | {_ALL: "All of them", _NONE: "None of them"},
        required=True,
    )
    if answer := inquiry.ask(question):
        first = float({_ALL: "0", _NONE: "inf"}.get(answer, answer))
        for n, weight in enumerate(weights.values):
            is_heavy = isinstance(weight, float) and weight >= first
            per = by_weight if is_heavy else (Measure("load"),)
            rates.units[n] = str(Unit(first_reading(rates.units[n]).measure, per))


def settle_bases(given: Given, fixed_basis: str, study: Study, inquiry: Inquiry) -> None:
    """Gives each LTL rate its basis, and a unit that says what it is per.

    Unless it says otherwise, a card's rates are per the units that its bands are in.
    """
    if (rates := given.get("Rate")) is None:
        return
    blank = GivenColumn("Basis", [""] * len(rates.values))
    bases, weights, distances = (
        given.get(n, blank) for n in ("Basis", "From weight", "Up to distance")
    )
    fixed_basis = fixed_basis or _asked_basis(rates, bases, study, inquiry)
    rows = list(zip(bases.values, rates.units, weights.units, distances.units, strict=True))
    settled = {
        row: _basis_and_unit(row[0] if has_content(row[0]) else fixed_basis, *row[1:])
        for row in set(rows)
    }
    filled = map(has_content, rates.values)
    basis = [
        settled[row][0] if is_filled else row[0]
        for row, is_filled in zip(rows, filled, strict=True)
    ]
    rates.units = [settled[row][1] for row in rows]
    given["Basis"] = GivenColumn(bases.title, basis)


def _asked_basis(rates: GivenColumn, bases: GivenColumn, study: Study, inquiry: Inquiry) -> str:
    if any(map(has_content, bases.values)) or all(
        first_reading(u).per for u in rates.units_in_use()
    ):
        return ""
    weight, distance = study.unit("{weight}"), study.unit("{distance}")
    labels = (
        "Each order, flat",
        f"Each {weight}",
        f"Each 100 {weight}",
        f"Each {weight} and {distance}",
    )
    options = dict(zip((FLAT, PER_WEIGHT, PER_100, PER_BOTH), labels, strict=True))
    message = "The card doesn't say what its rates are for. What is each a price for?"
    return inquiry.ask(Question("Basis", message, options, required=True, column="Basis"))


def _basis_and_unit(said: object, rate_unit: str, weight: str, distance: str) -> tuple[object, str]:
    unit, basis = first_reading(rate_unit), to_cell(LTL_RATES.column("Basis"), said)
    if rate_unit and unit == Unit():
        return said, rate_unit
    if basis not in BASES:
        if basis is not None:  # such as "per lb" or "EUR/100 kg"
            own = first_reading(text_of(said))
            each = own.per or ((own.measure,) if own.measure and own.kind == "weight" else ())
            unit = Unit(own.measure if own.kind == "cost" else unit.measure, each)
        if not (basis := _basis_for(unit)):
            return said, "" if unit.per_kinds <= {"load"} else str(unit)
    per = {measure.kind: measure for measure in unit.per}
    for kind, band in (("weight", weight), ("distance", distance)):
        if kind not in per and (measure := first_reading(band).measure):
            per[kind] = measure
    if basis == PER_100 and (hundred := per.get("weight")):
        per["weight"] = Measure(hundred.symbol.replace("cwt", "lb"))
    kinds = {FLAT: (), PER_BOTH: ("weight", "distance")}.get(str(basis), ("weight",))
    return basis, str(Unit(unit.measure, tuple(per[kind] for kind in kinds if kind in per)))


def _basis_for(unit: Unit) -> str | None:
    if unit.per_kinds == {"weight"}:
        return PER_100 if unit.per[0].multiple == 100 or unit.per[0].symbol == "cwt" else PER_WEIGHT
    return {frozenset({"load"}): FLAT, frozenset({"weight", "distance"}): PER_BOTH}.get(
        frozenset(unit.per_kinds)
    )


def rows_priced_per_pallet(given: Given) -> list[int]:
    """Takes "per pallet" off their units, for `for_whole_consignments` to make up for."""
    prices, rows = given.get("Price", GivenColumn("", [])), []
    for n, text in enumerate(prices.units):
        if (unit := first_reading(text)).per_kinds == {"pallets"}:
            prices.units[n] = str(Unit(unit.measure))
            rows.append(n)
    return rows


def for_whole_consignments(table: Table, rows: list[int], inquiry: Inquiry) -> Table:
    if not rows:
        return table
    inquiry.note(
        "Prices per pallet were multiplied by Up to pallets, to be for a whole consignment."
    )
    pairs = ((row, table["Price"][row], table["Up to pallets"][row]) for row in rows)
    return table.with_cells(
        {
            (row, "Price"): price * pallets
            for row, price, pallets in pairs
            if isinstance(price, float) and isinstance(pallets, float)
        }
    )
