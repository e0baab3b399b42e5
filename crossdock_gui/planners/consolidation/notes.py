"""What the user is told about how the loads planner took the input."""

import math
from collections.abc import Iterator
from itertools import islice

import numpy as np

from crossdock_gui.planners.consolidation.area_notes import area_notes, some_of
from crossdock_gui.planners.consolidation.inputs import Inputs
from crossdock_gui.planners.consolidation.wording import above_last_band
from crossdock_gui.study import settings, tables
from crossdock_gui.study.cells import amount, counted
from crossdock_gui.study.findings import Finding, Severity, quoted
from crossdock_gui.study.schema import Cell
from crossdock_gui.study.table import Table
from solvers.consolidation.problem import NO_LANE, PER_LOAD, RATE, SLACK

_MOST_NAMED = 5
_LIKE_THE_RATE = 0.8, 1.25  # a price per load, as a multiple of the rate times the distance


def input_notes(inputs: Inputs) -> Iterator[Finding]:
    """Where the input was not taken to the letter, or looks as if something were missing."""
    problem, study, warning = inputs.problem, inputs.study, Severity.WARNING
    weights, parts = inputs.orders.numbers("Weight"), np.bincount(inputs.order_of)
    split = np.flatnonzero(parts > 1).tolist()
    for n in split[: 1 if len(split) > _MOST_NAMED else None]:
        rest = parts[: n + 1].sum() - 1
        pieces = counted(parts[n], "full load")
        if problem.shares[rest].max() < 1 - SLACK:
            weight = (
                f"{amount(round(problem.orders.weight[rest], 2))} "
                f"{study.text(settings.WEIGHT_UNIT)}"
            )
            pieces = f"{counted(parts[n] - 1, 'full load')} and a rest of {weight}"
        column = "Weight" if weights[n] > problem.weight_limit else "Volume"
        message = (
            f"The order {quoted(inputs.orders.names[n])} is more than a truck takes, so it is "
            f"split into {pieces}."
        )
        message += f" {len(split) - 1:,} others are split likewise." * (len(split) > _MOST_NAMED)
        message += " No other split is tried. To choose the parts, enter each as an order."
        yield inputs.orders.finding(n, column, message, warning)
    for spec in (tables.LOAD_PLAN, tables.TODAY[tables.LOAD_PLAN.name]):
        yield from islice(_unused_weights(inputs, study[spec]), 1)
    yield from _priced_twice(inputs)
    yield from _without_ltl_price(inputs)
    yield from _priced_by_other_rates(inputs)
    if (problem.lane == NO_LANE).all():
        message = (
            "No lane has a rate, so every order goes by LTL. A row with blank From and To holds "
            "everywhere."
        )
        yield Finding(message, tables.LANE_RATES.name, severity=warning)
    if problem.orders.volume.any() and np.isinf(problem.volume_limit):
        yield study.finding(
            settings.TRUCK_VOLUME, "This is blank, so the orders' volumes limit nothing.", warning
        )
    yield from area_notes(study, inputs.areas)


def _unused_weights(inputs: Inputs, plan: Table) -> Iterator[Finding]:
    """The rows that give a load another weight than it has. The plan has not been checked yet."""
    if not plan.has_values("Weight"):
        return
    numbers = zip(inputs.order_of.tolist(), inputs.part.clip(min=1).tolist(), strict=True)
    pieces: dict[tuple[int | None, Cell], int] = {key: n for n, key in enumerate(numbers)}
    for row, (name, part, given) in zip(
        plan.filled, plan.rows("Order", "Part", "Weight"), strict=True
    ):
        piece = pieces.get((inputs.orders.number(str(name)), part or 1))
        if piece is None or not isinstance(given, float):
            continue
        weight = inputs.problem.orders.weight.item(piece)
        if not math.isclose(given, weight, rel_tol=1e-3, abs_tol=0.01):
            message = (
                f"This column is not used. {quoted(inputs.names[piece])} weighs "
                f"{amount(round(weight, 2))} {inputs.study.text(settings.WEIGHT_UNIT)} in every "
                "plan, as an order is only split into full loads and a rest. To choose the parts, "
                "enter each as an order."
            )
            yield plan.finding(row, "Weight", message, Severity.WARNING)


def _without_ltl_price(inputs: Inputs) -> Iterator[Finding]:
    pieces = np.flatnonzero(np.isinf(inputs.problem.orders.ltl_price))
    orders, firsts = np.unique(inputs.order_of[pieces], return_index=True)
    for order, piece in zip(orders.tolist(), pieces[firsts].tolist(), strict=True):
        message = (
            f"{quoted(inputs.orders.names[order])} has no LTL price, so it has to go by truck and "
            f"there is no baseline. {above_last_band(inputs, piece)}Fill in its LTL cost, or add a "
            "row to LTL rates."
        )
        yield inputs.orders.finding(order, "LTL cost", message, Severity.WARNING)


def _priced_by_other_rates(inputs: Inputs) -> Iterator[Finding]:
    pieces = [n for n in inputs.too_heavy if inputs.problem.orders.ltl_price[n] < np.inf]
    if pieces:
        names = some_of([inputs.names[n] for n in pieces])
        message = (
            f"Less specific LTL rates price {names}, because the weight exceeds the last Up to "
            "weight of the most specific ones. Add a heavier band if those should count."
        )
        order = int(inputs.order_of[pieces[0]])
        yield inputs.orders.finding(order, "Weight", message, Severity.WARNING)


def _priced_twice(inputs: Inputs) -> Iterator[Finding]:
    """Many lane lists show one price in both ways, per load and per distance."""
    problem, table = inputs.problem, inputs.study[tables.LANE_RATES]
    has_both = (problem.rates[:, RATE] > 0) & (problem.rates[:, PER_LOAD] > 0)
    if not has_both.any():
        return
    lanes = (problem.lane != NO_LANE) & has_both[problem.lane]
    rows = problem.lane[lanes]
    driving, per_load = (
        problem.rates[rows, RATE] * problem.distance[lanes],
        problem.rates[rows, PER_LOAD],
    )
    least, most = _LIKE_THE_RATE
    alike = (least * driving <= per_load) & (per_load <= most * driving)
    if 2 * alike.sum() > len(alike):
        message = (
            "This is about the Rate times the distance, and a lane costs the two added up. If "
            "they are one price written in two ways, clear one of the columns."
        )
        yield table.finding(
            table.filled[rows[alike].min()], "Price per load", message, Severity.WARNING
        )
