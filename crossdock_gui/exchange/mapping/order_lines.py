"""Order lines that give a count of pieces and the weight of one."""

from dataclasses import replace

from crossdock_gui.exchange.layout.source import Source
from crossdock_gui.exchange.mapping.operations import TIMES, Calculate
from crossdock_gui.exchange.mapping.patterns import fits, title_meanings
from crossdock_gui.exchange.mapping.step import Step
from crossdock_gui.exchange.mapping.targets import SKIP
from crossdock_gui.exchange.parse.units import Unit, first_reading
from crossdock_gui.study.tables import ORDERS

_OF_ONE = {"single", "item", "per_item", "per_single", "per_quantity"}


def with_line_weights(blank: Step, sample: Source) -> tuple[Step, Source]:
    """The product of the two becomes the weight, unless the list has the weight of each line."""
    readings = {title: title_meanings(title) for title in sample.columns}
    if any(any(fits(ORDERS.name, "Weight", each)) for each in readings.values()):
        return blank, sample
    meant = [(title, meaning) for title, each in readings.items() for meaning in each]
    count = next((t for t, m in meant if m.words - {"order", "item"} == {"quantity"}), None)
    weights = [(t, m) for t, m in meant if m.words - _OF_ONE == {"weight"} and m.words & _OF_ONE]
    if not (count and weights):
        return blank, sample
    title, meaning = weights[0]
    product, unit = Calculate(count, TIMES, title), Unit(first_reading(meaning.unit).measure)
    step = replace(
        blank,
        operations=(product,),
        columns={count: SKIP, title: SKIP, product.title: "Weight"},
        units={product.title: str(unit)} if unit.measure else {},
    )
    columns = {own: cells for own, cells in sample.columns.items() if own not in (count, title)}
    return step, replace(sample, columns={**columns, product.title: sample.columns[title]})
