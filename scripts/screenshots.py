"""Follow the tutorial in the real window, and take the manual's pictures on the way."""

import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import cast

from PySide6.QtCore import QEvent, QTimer
from PySide6.QtWidgets import QApplication, QLineEdit

from benchmarks.screen import open_window, send_mouse, settle, wait, wait_until
from crossdock_gui.study import tables
from crossdock_gui.study.editing import edit_cells
from crossdock_gui.ui.pages.doors.view import DoorsView
from crossdock_gui.ui.widgets.form_dialog import FormDialog
from crossdock_gui.ui.window import MainWindow

TARGET = Path(__file__).parent.parent / "docs" / "images"


class Tour:
    def __init__(self, window: MainWindow, folder: Path, seconds: int) -> None:
        self._window, self._folder, self._seconds = window, folder, seconds
        self._document = window.session.document

    def _shoot(self, name: str) -> None:
        settle(self._window)
        wait_until(lambda: self._window.session.jobs.idle)
        wait(0.06 * self._seconds)
        self._window.grab().save(str(self._folder / f"{name}.png"))

    def _menu(self, calls: str, typed: Mapping[str, str] | None = None) -> None:
        """With `typed`, it fills in the dialog that opens."""

        def answer() -> None:
            dialog = cast(FormDialog, QApplication.activeModalWidget())
            for name, words in (typed or {}).items():
                cast(QLineEdit, dialog.form.editors[name]).setText(words)
            dialog.accept_button.click()

        if typed is not None:
            QTimer.singleShot(0, answer)
        self._window.commands.by_call[calls].trigger()
        settle(self._window)

    def _solve(self, title: str, picture: str = "") -> None:
        self._window.pages.turn_to(title)
        self._window.pages.planning(title).bar.seconds.setValue(self._seconds)
        self._menu("planning.solve")
        if picture:
            self._shoot(picture)

    def tutorial(self) -> None:
        self._menu("files.open_example")
        self._solve("Network", "network")
        self._menu("scenarios.add", {"Name": "Peak"})
        self._menu("scenarios.scale", {"Factor": "150%"})
        self._solve("Network")
        self._window.pages.turn_to("Compare")
        self._shoot("compare")
        self._menu("scenarios.next")
        self._solve("Loads", "loads")
        self._solve("Doors", "doors")
        self._drag_a_store()
        self._menu("planning.hand_on", {})
        self._solve("Schedule", "handed-on")
        self._menu("planning.hand_on", {})
        self._solve("Storage")
        self._window.pages.turn_to("Floor")
        self._shoot("floor")

    def _drag_a_store(self) -> None:
        canvas, kind = cast(DoorsView, self._window.doors_page.view).map, QEvent.Type
        stores = sorted((marker.at for marker in canvas.shown.markers), key=lambda at: at[1])
        south, north = (canvas.screen_mapping().pixels(stores[n]) for n in (0, -8))
        send_mouse(canvas.viewport(), kind.MouseButtonPress, south)
        send_mouse(canvas.viewport(), kind.MouseMove, north)
        self._shoot("by-hand")
        send_mouse(canvas.viewport(), kind.MouseButtonRelease, north)
        self._document.undo_stack.undo()
        settle(self._window)

    def other_pages(self) -> None:
        self._document.undo_stack.setClean()
        self._menu("files.open_example")
        self._solve("Schedule", "schedule")
        self._solve("Storage", "storage")
        self._document.undo_stack.setClean()
        self._import_dialog()
        self._menu("files.new")
        self._window.show_page(page := self._window.doors_page)
        page.needs.type_button.click()
        names = {(0, "Name"): "North", (1, "Name"): "South"}
        self._document.edit("typing", edit_cells(self._document.study, "Stores", names))
        page.checklist.links[tables.CROSS_DOCKS].click()
        self._shoot("checklist")
        self._document.undo_stack.setClean()

    def _import_dialog(self) -> None:
        """On the example's orders, as another system would list them."""
        imports = self._window.files.imports
        orders = self._document.study["Orders"].rows("Name", "Supplier", "Warehouse", "Weight")
        lines = [f"{name};{a};{b};{2.2 * float(str(kg)):.0f};Ann" for name, a, b, kg in orders]
        lines[1] = lines[1].replace(";Ann", " or so;Ann")
        header = "Shipment no;Origin;Destination;Gross weight (lb);Buyer"
        with tempfile.TemporaryDirectory() as folder:
            (path := Path(folder, "Week 12.csv")).write_text("\n".join([header, *lines]), "utf-8")
            self._window.files.open_path(path)
            wait_until(lambda: imports.dialog and imports.dialog.up_to_date)
        assert imports.dialog
        wait(0.5)
        imports.dialog.grab().save(str(self._folder / "import.png"))
        imports.dialog.reject()


def main() -> None:
    tour = Tour(window := open_window(), TARGET, seconds=10)
    tour.tutorial()
    tour.other_pages()
    window.close()


if __name__ == "__main__":
    main()
