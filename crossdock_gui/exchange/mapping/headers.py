"""Which of our columns a header stands for, where that is certain."""

from collections.abc import Sequence

from crossdock_gui.exchange.layout.source import UNDER
from crossdock_gui.exchange.mapping.patterns import fits, title_meanings
from crossdock_gui.exchange.parse.factors import factor
from crossdock_gui.exchange.parse.units import split_unit
from crossdock_gui.exchange.read.sheet import text_of
from crossdock_gui.study.names import header_key
from crossdock_gui.study.schema import Column, TableSpec
from crossdock_gui.study.study import Study


def match_columns(spec: TableSpec, row: Sequence[object]) -> dict[int, Column]:
    """A column's own name goes before another spelling, and the left before the right."""
    keys = [header_key(text_of(value)) for value in row]
    matched: dict[int, Column] = {}
    for column in spec.columns:
        names = map(header_key, (column.name, *column.spellings))
        n = next((keys.index(name) for name in names if name in keys), None)
        if n is not None:
            matched.setdefault(n, column)
    return matched


def match_titles(
    spec: TableSpec, titles: Sequence[str], study: Study
) -> dict[int, tuple[Column, str]]:
    """Also those of two rows, and those with a unit that can be converted; each with its unit."""
    forms = [[(title.replace(UNDER, " "), "") for title in titles]]
    forms.append([(title.rpartition(UNDER)[2], "") for title in titles])
    forms += [[split_unit(name) for name, _ in form] for form in forms]
    matched: dict[int, tuple[Column, str]] = {}

    def offer(n: int, column: Column, unit: str) -> None:
        taken = n in matched or any(column is other for other, _ in matched.values())
        if not taken and factor(column, unit, study) is not None:
            matched[n] = column, unit * (column.kind.is_numeric and not column.kind.is_clock)

    for form in forms:
        names = ["" if n in matched else name for n, (name, _) in enumerate(form)]
        for n, column in match_columns(spec, names).items():
            offer(n, column, form[n][1])
    # "Cost per km" is "Cost per distance" with its unit spelt out.
    for column in (each for each in spec.columns if each.name.endswith(" per distance")):
        for n, title in enumerate(titles):
            for fit in fits(spec.name, column.name, title_meanings(title)):
                offer(n, column, fit.meaning.unit)
    return matched
