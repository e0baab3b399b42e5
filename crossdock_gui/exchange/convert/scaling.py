"""Bringing a file's numbers into the study's units, and saying what was done.

A number whose unit can't be converted stays text, such as "240 CS". It is then an error wherever
the study goes, and never a wrong number.
"""

from collections.abc import Iterable

from crossdock_gui.exchange.convert.given import GivenColumn
from crossdock_gui.exchange.convert.questions import Inquiry, Question
from crossdock_gui.exchange.layout.source import VALUE
from crossdock_gui.exchange.mapping.step import Step
from crossdock_gui.exchange.mapping.targets import is_money, unit_of
from crossdock_gui.exchange.parse.factors import (
    conversion,
    factor,
    unit_choices,
    unit_template,
    volume_ratio,
)
from crossdock_gui.exchange.parse.meanings import means, units_mentioned
from crossdock_gui.exchange.parse.units import Measure, currency_in, first_reading, unit_name
from crossdock_gui.study import settings
from crossdock_gui.study.cells import amount, counted, number_text
from crossdock_gui.study.findings import listed, quoted
from crossdock_gui.study.schema import Cell, Column, Kind
from crossdock_gui.study.study import Study

AS_THEY_ARE = "as they are"
_MOST_UNITS = 30
_SIGNS = {"€": "EUR", "£": "GBP", "$": "dollars", "¥": "JPY"}


class Scaler:
    def __init__(
        self, study: Study, step: Step, inquiry: Inquiry, file_terms: Study | None = None
    ) -> None:
        """`file_terms` has the file's own settings of units, where they differ from the study's."""
        self.study, self._step, self._inquiry = study, step, inquiry
        self._file_terms = file_terms

    def add_default_unit(self, column: Column, given: GivenColumn, caption: str = "") -> None:
        """For the rows that have none: the header's, the user's answer, or the file's setting."""
        given.add_unit(self._step.units.get(given.title, ""))
        if "" in given.units_in_use():
            given.add_unit(self._asked_unit(column, given.title, caption))
        terms = self._file_terms
        if terms and (unit := terms.unit(column.unit)) != self.study.unit(column.unit):
            given.add_unit(unit)

    def ask_if_pallets(self, given: GivenColumn, titles: Iterable[str]) -> None:
        """A plain quantity in a list of items is more likely to be of cases than of pallets."""
        name, is_bare = unit_of("Pallets"), means(given.title, "quantity")
        item = next((title for title in titles if means(title, "item")), None)
        if not (item and is_bare) or means(given.title, "pallets") or any(given.units):
            return
        is_calculated = any(given.title in each.makes for each in self._step.operations)
        if is_calculated or self._step.units.get(given.title):
            return
        options = {unit: f"They are {unit}" for unit in ("pallets", "cases", "pieces")}
        message = f"{quoted(given.title)} counts each {quoted(item)}. What is it a count of?"
        unit = self._inquiry.ask(Question(name, message, options, required=True))
        given.add_unit("" if unit == "pallets" else unit)

    def _asked_unit(self, column: Column, title: str, caption: str) -> str:
        """A unit in the table's title or footnote may or may not be this column's."""
        name = unit_of(column.name)
        kind = (
            "cost"
            if is_money(column)
            else first_reading(self.study.unit(unit_template(column))).kind
        )
        hinted = [
            str(unit)
            for text in caption.split(" | ")
            for unit in units_mentioned(text)
            if kind and unit.kind == kind and conversion(column, str(unit), self.study)
            if factor(column, str(unit), self.study) != 1
        ]
        if not (answer := self._inquiry.given(name)) and not hinted:
            return ""
        own, *others = unit_choices(column, self.study)
        fits = answer and (conversion(column, answer, self.study) or first_reading(answer).per)
        units = [*hinted, *others, *[answer] * bool(fits and answer not in (own, AS_THEY_ARE))]
        options = {unit: unit_name(unit) for unit in units} | {
            AS_THEY_ARE: f"{own or 'As they are'}"
        }
        found = f"The text round the table mentions {hinted[0]}. " if hinted else ""
        numbers = "the grid's numbers" if title == VALUE else f"the numbers of {quoted(title)}"
        message = f"{found}In which unit are {numbers}?"
        chosen = self._inquiry.ask(Question(name, message, options, required=True))
        return "" if chosen == AS_THEY_ARE else chosen

    def scaled(self, column: Column, given: GivenColumn, cells: list[Cell]) -> list[Cell]:
        if column.kind is Kind.SHARE:
            return self._shares(column, given, cells)
        units = given.units_in_use()
        if is_money(column) and not self.study.text(settings.CURRENCY):
            # The first currency becomes the study's, so that two can't pass as one.
            currency = next(filter(None, map(currency_in, units)), None)
            self.study = self.study.with_setting(settings.CURRENCY, currency)
        usual = next(filter(None, units), "")
        factors = {
            unit: self._factor(column, given, unit, usual, rows) if n < _MOST_UNITS else None
            for n, (unit, rows) in enumerate(units.items())
        }
        if column.name == "Pallets":
            factors = {unit: by and by / self._step.cycles for unit, by in factors.items()}
        if set(factors.values()) <= {1}:
            return cells
        return [
            _times(cell, factors.get(unit), unit) if isinstance(cell, float) else cell
            for cell, unit in zip(cells, given.units, strict=True)
        ]

    def _factor(
        self, column: Column, given: GivenColumn, unit: str, usual: str, rows: int
    ) -> float | None:
        note = self._inquiry.note
        name = "The grid" if given.title == VALUE else quoted(given.title)
        where = f"{name} is in {unit} in {counted(rows, 'row')}"
        if given.unit_titles:
            where += f", according to {listed(map(quoted, given.unit_titles), 'and')}"
        if not unit:
            return 1.0
        if column.name == "Volume":
            note(f"Volumes are in {usual}. Give Truck volume limit in the same unit.")
            return volume_ratio(unit, usual) if unit != usual else factor(column, unit, self.study)
        if (found := conversion(column, unit, self.study)) is None:
            note(
                f"{where}, which can't be converted to {column.name}. Choose another unit or "
                "column."
            )
            return None
        if found.unknown:
            size = self._size(column, found.unknown, unit, where)
            return size and size * found.factor
        if found.factor != 1:
            own = self.study.unit(unit_template(column))
            if first_reading(unit).per and "/" not in own:  # its basis says what it is per
                own = "the study's units"
            converted = f"{column.name} was converted from {unit_name(unit)} to {own}"
            note(f"{converted} in {counted(rows, 'row')}.")
        return found.factor

    def _size(self, column: Column, measure: Measure, unit: str, where: str) -> float | None:
        """Of a unit that only the user knows, such as a case or another currency."""
        ask, own = self._inquiry.ask_number, self.study.unit(unit_template(column).split("/")[0])
        word = (
            unit
            if measure.kind != "cost" and first_reading(unit).measure == measure
            else measure.symbol
        )
        if own == "pallets":
            spelt = word if word.lower() == measure.symbol else f"{measure.symbol} ({word})"
            name, message = f"{word} per pallet", f"{where}. How many {spelt} are there per pallet?"
            saved = self._step.pallet_weight if measure.kind == "weight" else 0
            count = (
                ask(name, message, column.name) if self._inquiry.given(name) or not saved else saved
            )
            if count:
                self._inquiry.note(f"{amount(count)} {word} were taken to make a pallet.")
            return count and 1 / count
        message = f"{where}, and the study is in {own}. How many {own} is one {word}?"
        if size := ask(f"{own} per {word}", message, column.name):
            self._inquiry.note(f"{column.name} was converted at {amount(size)} {own} per {word}.")
        return size

    def _shares(self, column: Column, given: GivenColumn, cells: list[Cell]) -> list[Cell]:
        """Excel gives a cell that shows 12% as 0.12, so only numbers above 1 are surely percent."""
        if not any(given.units):
            return cells
        if not any(isinstance(cell, float) and cell > 1 for cell in cells):
            self._inquiry.note(
                f"{column.name} has no number above 1, so 0.5 is taken as 50%. Type 0.5% if not."
            )
            return cells
        self._inquiry.note(f"{column.name} was converted from % to shares.")
        return [
            _times(cell, 0.01, "") if isinstance(cell, float) and "%" not in str(value) else cell
            for cell, value in zip(cells, given.values, strict=True)
        ]


def _times(number: float, by: float | None, unit: str) -> Cell:
    if by is None:
        # With only a sign, such as "95 $", the text would be read as a plain number when edited.
        return f"{number_text(number)} {_SIGNS.get(unit, unit)}"
    return number if by == 1 else float(f"{number * by:.15g}")
