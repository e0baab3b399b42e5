"""Checking the places on a map, and settling those whose position is looked up or in doubt."""

from functools import partial

from PySide6.QtWidgets import QDialog, QWidget

from crossdock_gui.study.cells import counted
from crossdock_gui.study.gazetteer import Match
from crossdock_gui.study.locating import addressed, misplaced, with_positions
from crossdock_gui.study.study import Study
from crossdock_gui.ui import text, theme
from crossdock_gui.ui.canvas.picture import framed
from crossdock_gui.ui.canvas.places import PlacesMap
from crossdock_gui.ui.document import Document
from crossdock_gui.ui.widgets.parts import Choice, button, card, column, label, row
from crossdock_gui.ui.widgets.rows_form import RowsForm, choice, short_label

_MOST_LISTED = 200


class PlacesDialog(QDialog):
    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent)
        self.setWindowTitle("Check places")
        self._document, study = document, document.study
        self._queries = sorted(
            [*misplaced(study), *addressed(study)], key=lambda query: not query.doubt
        )
        self._chosen: dict[int, Match] = {
            n: q.matches[0] for n, q in enumerate(self._queries) if not q.doubt
        }
        self.map, self.choices = PlacesMap(), dict[str, Choice]()
        self.accept_button = button("Write the positions in", self._apply, primary=True)
        self.accept_button.setVisible(bool(self._queries))
        doubts = len(self._queries) - len(self._chosen)
        said = [f"{counted(len(self._chosen), 'place')} found by town or ZIP code."] * bool(
            self._chosen
        )
        said += [f"{counted(doubts, 'place')} to settle, at the top of the list."] * bool(doubts)
        about = label(
            " ".join(said) or "Nothing needs looking up, and no position looks wrong.",
            "muted",
            wrap=True,
        )
        body = row((framed(self.map), 3), *([(card(self._list()), 2)] if self._queries else []))
        buttons = row(
            (about, 1),
            button("Cancel" if self._queries else "Close", self.reject),
            self.accept_button,
        )
        self.setLayout(column((body, 1), buttons, margin=theme.MARGIN))
        self.resize(parent.size() * 0.88)
        self.map.picked.connect(lambda key: self.map.light([key] if key else []))
        self._draw()

    def _list(self) -> RowsForm:
        form = RowsForm((2, 4))
        form.add_heading("Place", "Position")
        for n, query in enumerate(self._queries[:_MOST_LISTED]):
            unsettled = (
                "Leave it as it is"
                if query.table["Latitude"][query.row] is not None
                else f"Choose one of {len(query.matches)}…"
            )
            labels = {"": unsettled} if query.doubt else {}
            labels |= {str(k): match.label for k, match in enumerate(query.matches)}
            control: QWidget = label("Not found. Correct it in its table.", "fault")
            if query.matches:
                control = self.choices[query.name] = choice(
                    query.name, labels, "", partial(self._choose, n)
                )
            control.setToolTip(text.tooltip(query.doubt))
            form.add_row(short_label(query.name, "fault" if query.doubt else "", 20), control)
        if (rest := len(self._queries) - _MOST_LISTED) > 0:
            form.add_row(label(f"and {rest:,} more", "muted"))
        return form

    def _choose(self, n: int, match: str) -> None:
        self._chosen.pop(n, None)
        if match:
            self._chosen[n] = self._queries[n].matches[int(match)]
        self._draw()

    def _settled(self) -> Study:
        return with_positions(
            self._document.study, ((self._queries[n], m) for n, m in self._chosen.items())
        )

    def _draw(self) -> None:
        doubted = {
            (q.table.name, q.name) for n, q in enumerate(self._queries) if n not in self._chosen
        }
        self.map.show_places(self._settled(), doubted)
        self.accept_button.setEnabled(bool(self._chosen))

    def _apply(self) -> None:
        self._document.edit("write positions in", self._settled())
        self.accept()
