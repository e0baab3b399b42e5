"""The floor being drawn: the study's own, or what it would be if the drag ended now."""

from collections.abc import Callable, Iterable

from PySide6.QtCore import QObject, Signal

from crossdock_gui.planners.floor.edits import Added
from crossdock_gui.planners.floor.parts import Part, exists
from crossdock_gui.planners.floor.reading import Floor, read_floor
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.study import Study
from crossdock_gui.ui.session import Session

Edit = Callable[[Study, Floor], Study | Added]


class Drawing(QObject):
    changed = Signal()
    selection_changed = Signal()

    def __init__(self, session: Session, parent: QObject) -> None:
        super().__init__(parent)
        self.session, self._document = session, session.document
        self.study = Study()
        self.floor: Floor | None = None
        self.selection: set[Part] = set()
        self._settled: tuple[Study, Floor | None] = (self.study, None)

    @property
    def settled_floor(self) -> Floor | None:
        """As the study has it. Every edit starts from this one, however far a drag has got."""
        if self._settled[0] is not self._document.study:
            self._settled = self._document.study, read_floor(self._document.study)
        return self._settled[1]

    @property
    def previewing(self) -> bool:
        return self.study is not self._document.study

    def follow_study(self) -> None:
        """Also ends a preview."""
        before, after = self._settled[1], self.settled_floor
        reshaped = (
            before is None
            or after is None
            or len(before.layout.outline) != len(after.layout.outline)
        )
        self.study, self.floor = self._document.study, after
        self.select(p for p in self.selection if not (reshaped and p.kind in ("wall", "corner")))
        self.changed.emit()

    def select(self, parts: Iterable[Part]) -> None:
        chosen = {part for part in parts if exists(self.settled_floor, part)}
        if chosen != self.selection:
            self.selection = chosen
            self.selection_changed.emit()

    def _made(self, edit: Edit) -> Added:
        floor, study = self.settled_floor, self._document.study
        made = edit(study, floor) if floor else study
        return made if isinstance(made, Added) else Added(made, self.selection)

    def preview(self, edit: Edit) -> None:
        self.study = self._made(edit).study
        self.floor = read_floor(self.study)
        self.changed.emit()

    def commit(self, label: str, edit: Edit) -> None:
        try:
            study, parts = self._made(edit)
        except InputError as error:
            self.session.said.emit(str(error))
            return
        added = parts is not self.selection
        self.replace_study(label, study)
        if added:
            self.select(parts)

    def replace_study(self, label: str, study: Study) -> None:
        self._document.edit(label, study)
        if self.previewing:  # the edit changed nothing, so nothing has ended the preview
            self.follow_study()
