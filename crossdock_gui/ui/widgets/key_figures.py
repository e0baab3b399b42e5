"""A row of key figures. A plan's are each set against the baseline."""

from typing import NamedTuple

from PySide6.QtCore import QSize
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QLayout, QSizePolicy

from crossdock_gui.planners.result import Result
from crossdock_gui.planners.summary import GAP, SAVING
from crossdock_gui.study.schema import Column
from crossdock_gui.ui import text, theme
from crossdock_gui.ui.widgets.parts import column, label, row, set_role

_MOST_TILES = 9
_TELLING_GAP = 0.25  # a wider one says more of the bound than of the plan


class Figure(NamedTuple):
    name: str
    value: str
    note: str
    help: str
    role: str = "figure"


def figures_of(result: Result) -> list[Figure]:
    plan, baseline, study = result.assessment, result.prepared.baseline, result.prepared.study
    if plan is None:
        return []
    cost = result.prepared.planner.cost
    before = {cost: baseline.cost, **dict(baseline.figures)} if baseline else {}

    def rounded(item: Column, value: float) -> str:
        return (
            text.number(value, 0)
            if item is cost and max(plan.cost, before.get(cost, 0)) >= text.CENTS_BELOW
            else text.shown(item, value)
        )

    def figure(item: Column, value: float) -> Figure:
        note = (
            f"{result.prepared.baseline_name} {rounded(item, before[item])}"
            if item in before
            else ""
        )
        return Figure(
            item.name, text.with_unit(rounded(item, value), study.unit(item.unit)), note, item.help
        )

    about = f"The baseline is the plan without this tool. {result.prepared.baseline_help}"
    if result.saving is None or baseline is None:
        saving = Figure(
            SAVING.name,
            "–",
            "No baseline" if result.feasible else "Breaks rules",
            "A saving is claimed only when the plan and the baseline both keep every rule.",
        )
    else:
        saved = text.with_unit(rounded(cost, baseline.cost - plan.cost), study.unit(cost.unit))
        role = "good-figure" if result.saving > 0 else "bad-figure" if result.saving else "figure"
        saving = Figure(SAVING.name, text.shown(SAVING, result.saving), saved, about, role)
        if doubted := next((each for each in result.findings if each.doubt), None):
            saving = saving._replace(note="Check the inputs", help=str(doubted), role="figure")
    figures = [figure(cost, plan.cost), saving, *(figure(*each) for each in plan.figures)]
    if not plan.complete:
        figures[0] = figures[0]._replace(note="Without what has no price")
    telling = result.gap and (result.gap < _TELLING_GAP or result.prepared.planner.tighten)
    if telling and result.gap and result.bound is not None:
        least = f"Bound {rounded(cost, result.bound)}"
        figures.append(Figure(GAP.name, text.shown(GAP, result.gap), least, GAP.help))
    return figures


class _Tile(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self._name, self.value, self._note = (
            label(role="muted"),
            label(role="figure"),
            label(role="muted"),
        )
        self.setLayout(column(self._name, self.value, self._note, gap=0, margin=(10, 5)))

    def show_figure(self, figure: Figure) -> None:
        self._name.setText(figure.name)
        self.value.setText(figure.value)
        self._note.setText(figure.note)
        self.setToolTip(text.tooltip(figure.help))
        set_role(self.value, figure.role)


class KeyFigures(QFrame):
    """Shows as many figures as fit, from the left."""

    def __init__(self) -> None:
        super().__init__()
        self.figures: list[Figure] = []
        self._tiles = [_Tile() for _ in range(_MOST_TILES)]
        layout = row(*self._tiles)
        layout.setSizeConstraint(QLayout.SizeConstraint.SetNoConstraint)
        self.setLayout(layout)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def minimumSizeHint(self) -> QSize:
        return QSize(0, self._tiles[0].sizeHint().height())

    def show_result(self, result: Result | None) -> None:
        self.show_figures(figures_of(result) if result else [])

    def show_figures(self, figures: list[Figure]) -> None:
        self.figures = figures
        for tile, figure in zip(self._tiles, self.figures, strict=False):
            tile.show_figure(figure)
        self.setVisible(bool(self.figures))
        self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def _fit(self) -> None:
        room = self.width() + theme.GAP
        for n, tile in enumerate(self._tiles):
            room -= tile.sizeHint().width() + theme.GAP
            tile.setVisible(n < len(self.figures) and (n == 0 or room >= 0))
