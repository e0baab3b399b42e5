"""Checking the places on a map, and settling those whose position is looked up or in doubt."""

from collections.abc import Iterable
from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QDialog, QWidget

from crossdock_gui.study.cells import counted
from crossdock_gui.study.gazetteer import Match
from crossdock_gui.study.gazetteer.countries import all_countries
from crossdock_gui.study.gazetteer.postcodes import countries_with_postcodes
from crossdock_gui.study.locating import Query, addressed, misplaced, with_country, with_positions
from crossdock_gui.ui import text, theme
from crossdock_gui.ui.canvas.picture import framed
from crossdock_gui.ui.canvas.places import PlacesMap
from crossdock_gui.ui.document import Document
from crossdock_gui.ui.widgets.parts import Choice, button, card, column, label, row
from crossdock_gui.ui.widgets.rows_form import RowsForm, choice, short_label

_MOST_LISTED = 200

PlaceKey = tuple[str, str]  # the table and the name


class PlacesDialog(QDialog):
    """`choices` has the drop-downs by the place's name, or by the table if one is for many."""

    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent)
        self.setWindowTitle("Check places")
        self._document = document
        self._without_country = _by_table(q for q in addressed(document.study) if _lacks_country(q))
        self._countries: dict[str, str] = {}  # the code that was chosen for each table
        self._chosen: dict[PlaceKey, Match] = {}  # by the user
        self._find_queries()

        self.map, self.choices = PlacesMap(), dict[str, Choice]()
        self._form, self._summary = RowsForm((2, 5)), label("", "muted", wrap=True)
        self.accept_button = button("Write the positions in", self._apply, primary=True)
        self.accept_button.setVisible(bool(self._queries))
        body = row((framed(self.map), 5), *([(card(self._form), 4)] if self._queries else []))
        buttons = row(
            (self._summary, 1),
            button("Cancel" if self._queries else "Close", self.reject),
            self.accept_button,
        )
        self.setLayout(column((body, 1), buttons, margin=theme.MARGIN))
        self.resize(parent.size() * 0.88)
        self.map.picked.connect(lambda key: self.map.light([key] if key else []))
        self._fill_list()
        self._draw()

    def _find_queries(self) -> None:
        """For the study with the chosen countries filled in. The least certain come first."""
        study = self._document.study
        for table, code in self._countries.items():
            study = with_country(study, self._without_country[table], all_countries()[code])
        self._study = study
        self._queries = sorted(
            [*misplaced(study), *addressed(study)],
            key=lambda q: (not q.doubt, not any(m.rough or m.namesakes for m in q.matches)),
        )
        # A choice that was made under another country may no longer be on offer.
        offered = {(_key(query), match) for query in self._queries for match in _options(query)}
        self._chosen = {key: m for key, m in self._chosen.items() if (key, m) in offered}

    def _fill_list(self) -> None:
        self._form.empty()
        self.choices.clear()
        self._form.add_heading("Place", "Position")
        for table, queries in self._without_country.items():
            self._add_country_row(table, queries)
        slipped = (q for q in self._queries if q.shared and not _lacks_country(q))
        for table, queries in _by_table(slipped).items():
            self._add_correction_row(table, queries)
        single = [query for query in self._queries if not query.shared]
        for query in single[:_MOST_LISTED]:
            self._add_place_row(query)
        if (rest := len(single) - _MOST_LISTED) > 0:
            self._form.add_row(label(f"and {rest:,} more", "muted"))

    def _add_country_row(self, table: str, queries: list[Query]) -> None:
        others = sorted(countries_with_postcodes(), key=lambda country: country.name)
        labels = {"": "Choose the country…"}
        labels |= {c.code: f"{c.name} (likely)" for c in queries[0].countries[:5]}
        labels |= {c.code: c.name for c in others if c.code not in labels}
        control = choice(
            table, labels, self._countries.get(table, ""), partial(self._choose_country, table)
        )
        self._add_row(table, _group_title(queries), control, queries[0])

    def _add_correction_row(self, table: str, queries: list[Query]) -> None:
        labels = {"": "Leave them as they are", "0": f"Correct all {len(queries):,}"}
        current = "0" if _key(queries[0]) in self._chosen else ""
        control = choice(table, labels, current, partial(self._choose, queries))
        self._add_row(table, _group_title(queries), control, queries[0])

    def _add_place_row(self, query: Query) -> None:
        control: QWidget
        options = _options(query)
        if not options:
            control = label("Correct it in its table.", "fault")
        elif not query.doubt and len(options) == 1:
            control = label(options[0].label, wrap=True)
        else:
            is_typed = query.table["Latitude"][query.row] is not None
            labels = {"": "Leave it as it is" if is_typed else "Choose…"} if query.doubt else {}
            labels |= {str(n): match.label for n, match in enumerate(options)}
            chosen = self._chosen.get(_key(query))
            current = str(options.index(chosen)) if chosen else ""
            control = choice(query.name, labels, current, partial(self._choose, [query]))
        self._add_row(query.name, query.name, control, query)

    def _add_row(self, name: str, title: str, control: QWidget, query: Query) -> None:
        if isinstance(control, Choice):
            self.choices[name] = control
        control.setToolTip(text.tooltip(query.doubt or query.matches[0].label))
        self._form.add_row(short_label(title, "fault" if query.doubt else ""), control)
        if query.reason:
            reason = label(query.reason, "muted", wrap=True)
            reason.setContentsMargins(0, 0, 0, theme.GAP)
            self._form.add_row(None, reason)

    def _choose_country(self, table: str, code: str) -> None:
        self._countries.pop(table, None)
        if code:
            self._countries[table] = code
        self._find_queries()
        self._draw()
        # Not at once, as the list holds the drop-down that is still handling the click.
        QTimer.singleShot(0, self, self._fill_list)

    def _choose(self, queries: list[Query], match: str) -> None:
        for query in queries:
            self._chosen.pop(_key(query), None)
            if match:
                self._chosen[_key(query)] = _options(query)[int(match)]
        self._draw()

    def _positions(self) -> list[tuple[Query, Match]]:
        """Those that were found, and those that the user chose."""
        matches = (
            self._chosen.get(_key(q), None if q.doubt else q.matches[0]) for q in self._queries
        )
        return [(q, match) for q, match in zip(self._queries, matches, strict=True) if match]

    def _draw(self) -> None:
        doubted = {_key(query) for query in self._queries if query.doubt} - self._chosen.keys()
        positions = self._positions()
        self.map.show_places(with_positions(self._study, positions), doubted)
        self.accept_button.setEnabled(bool(positions or self._countries))
        sentences = []
        if found := sum(not query.doubt for query in self._queries):
            sentences.append(f"{counted(found, 'place')} found by town or postcode.")
        sentences += dict.fromkeys(q.assumption for q in self._queries if q.assumption)
        if doubted:
            sentences.append(f"{counted(len(doubted), 'place')} to settle, at the top of the list.")
        if not self._queries:
            sentences.append("Nothing needs looking up, and no position looks wrong.")
        self._summary.setText(" ".join(sentences))

    def _apply(self) -> None:
        self._document.edit("write positions in", with_positions(self._study, self._positions()))
        self.accept()


def _key(query: Query) -> PlaceKey:
    return query.table.name, query.name


def _options(query: Query) -> tuple[Match, ...]:
    """The matches, or the one that was taken and the smaller towns of its name."""
    return query.matches if query.doubt else (*query.matches, *query.matches[0].namesakes)


def _lacks_country(query: Query) -> bool:
    return query.finding.column == "Country"


def _by_table(queries: Iterable[Query]) -> dict[str, list[Query]]:
    groups: dict[str, list[Query]] = {}
    for query in queries:
        groups.setdefault(query.table.name, []).append(query)
    return groups


def _group_title(queries: list[Query]) -> str:
    return f"{queries[0].table.name} ({len(queries):,})" if queries[1:] else queries[0].name
