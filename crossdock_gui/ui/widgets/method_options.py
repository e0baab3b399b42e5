"""The options of the chosen method. They steer it, and are no part of the study."""

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from crossdock_gui.planners.planner import Method
from crossdock_gui.study.study import Study
from crossdock_gui.ui.widgets.options_form import OptionsForm
from crossdock_gui.ui.widgets.parts import column, label, panel


class MethodOptions(QWidget):
    def __init__(self, methods: Sequence[Method]) -> None:
        super().__init__()
        self.forms = {
            method.name: OptionsForm(method.options) for method in methods if method.options
        }
        self._panels = {}
        for method in methods:
            if form := self.forms.get(method.name):
                form.show_values(
                    Study(), {option.name: option.default for option in method.options}
                )
                form.edited.connect(form.values)
                parts = label(method.label, "heading"), label(method.help, "muted", wrap=True), form
                self._panels[method.name] = panel(column(*parts, label("Study", "heading")))
        self.setLayout(column(*self._panels.values()))
        self.show_method(methods[0])

    def show_method(self, method: Method) -> None:
        for name, each in self._panels.items():
            each.setVisible(name == method.name)

    def values(self, method: Method) -> dict[str, float | str] | None:
        """None, with the reason shown, if one is wrong."""
        return self.forms[method.name].values() if method.options else {}
