"""Every action of the menus, declared in one list."""

from collections.abc import Callable
from functools import reduce
from typing import NamedTuple

from PySide6.QtCore import QObject, QPoint
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QApplication, QMainWindow, QMenu, QWidget

from crossdock_gui.ui import theme

Key = QKeySequence.StandardKey


class Command(NamedTuple):
    """`calls` is a path from the window, or with a leading dot a method of the focused widget."""

    label: str
    calls: str
    keys: Key | str = ""
    icon: str = ""
    arguments: tuple[str, ...] = ()

    @property
    def method(self) -> str:
        return self.calls[1:] if self.calls.startswith(".") else ""


MENUS: dict[str, list[Command | None]] = {
    "&File": [
        Command("&New study", "files.new", Key.New, "file-outline"),
        Command("&Open…", "files.open", Key.Open, "folder-open-outline"),
        Command("Open the e&xample", "files.open_example"),
        None,
        Command("&Save", "files.save", Key.Save, "content-save-outline"),
        Command("Save &as…", "files.save_as", "Ctrl+Shift+S"),
        None,
        Command(
            "&Import workbook or CSV file…", "files.imports.workbook", "Ctrl+I", "tray-arrow-down"
        ),
        Command("Import and &map columns…", "files.imports.with_mapping", "Ctrl+Shift+I"),
        Command("Import &CSV folder…", "files.imports.folder"),
        Command("&Export to Excel…", "files.exports.workbook", "Ctrl+E", "tray-arrow-up"),
        Command("Export a s&hort workbook…", "files.exports.short_workbook", "Ctrl+Shift+E"),
        Command("Write the re&port…", "files.exports.report", "Ctrl+P", "file-document-outline"),
        *(
            Command(
                f"Export the floor plan as {kind}…", "files.exports.floor_plan", arguments=(suffix,)
            )
            for kind, suffix in (("PD&F", ".pdf"), ("S&VG", ".svg"), ("&DXF", ".dxf"))
        ),
        Command("Export the map layers as &GeoJSON…", "files.exports.map_layers"),
        Command("Save an empty &template…", "files.exports.template"),
        None,
        Command("&Quit", "close", "Ctrl+Q"),
    ],
    "&Edit": [
        None,
        Command("Cu&t", ".cut", Key.Cut, "content-cut"),
        Command("&Copy", ".copy", Key.Copy, "content-copy"),
        Command("Copy with &headers", ".copy_with_headers", "Ctrl+Shift+C"),
        Command("&Paste", ".paste", Key.Paste, "content-paste"),
        Command("&Delete", ".delete_selection", Key.Delete),
        Command("Fill do&wn", ".fill_down", "Ctrl+D", "arrow-collapse-down"),
        Command("Dup&licate", ".duplicate", "Ctrl+D", "content-duplicate"),
        Command("&Rotate", ".rotate_selection", "Ctrl+R", "rotate-right"),
        Command("Select &all", ".selectAll", Key.SelectAll),
        None,
        Command("&Insert rows", ".insert_rows", "Ctrl++", "table-row-plus-before"),
        Command("Delete r&ows", ".delete_rows", "Ctrl+-", "table-row-remove"),
        Command("Re&name column…", ".rename_column"),
        Command("Add &unknown names", ".add_unknown_names", "", "playlist-plus"),
        None,
        Command("&Sort ascending", ".sort_ascending", "", "sort-ascending"),
        Command("Sort d&escending", ".sort_descending", "", "sort-descending"),
        Command("Filter by this &value", ".filter_by_cell", "Ctrl+Shift+L", "filter-outline"),
        Command("&Find", ".start_find", Key.Find, "magnify"),
        None,
        Command("Chec&k places…", "check_places", "", "map-marker-outline"),
    ],
    "&View": [
        None,
        Command("Zoom &in", ".zoom_in", "Ctrl+]", "magnify-plus-outline"),
        Command("Zoom &out", ".zoom_out", "Ctrl+[", "magnify-minus-outline"),
        Command("&Fit", ".fit", "Ctrl+0", "fit-to-screen-outline"),
        Command("Copy pict&ure", ".copy_picture", "", "content-copy"),
        Command("Save picture as &PNG…", ".save_png", "", "image-outline"),
        Command("Save picture as S&VG…", ".save_svg"),
        None,
    ],
    "&Network": [
        Command(
            "&Add sites by clicking",
            "planning.network_command",
            "",
            "map-marker-plus-outline",
            ("toggle_adding",),
        ),
        Command("Lay a &grid of sites…", "planning.network_command", "", "grid", ("lay_grid",)),
        Command(
            "Make &warehouses candidates…",
            "planning.network_command",
            "",
            "warehouse",
            ("add_warehouses",),
        ),
        None,
        *(
            Command(label, "planning.network_command", arguments=("set_status", status))
            for label, status in (
                ("&Let the plan choose the site", ""),
                ("Force the site &open", "open"),
                ("Force the site &closed", "closed"),
            )
        ),
    ],
    "F&loor": [
        Command("Start from a &shape…", "pages.start_from_shape", "", "shape-outline"),
        None,
        *(
            Command(label, ".use_tool", key, "", (name,))
            for name, label, key in (
                ("select", "S&elect", "V"),
                ("outline", "Draw the &outline", "O"),
                ("doors", "Add &doors", "D"),
                ("row", "Draw a &row", "R"),
                ("fill", "&Fill an area with rows", "F"),
                ("obstacle", "Add an o&bstacle", "B"),
                ("measure", "&Measure", "M"),
            )
        ),
    ],
    "&Scenario": [
        Command("&New scenario…", "scenarios.add", "Ctrl+Shift+N", "plus"),
        Command("Ne&xt scenario", "scenarios.next", "F7"),
        Command("&Rename…", "scenarios.rename"),
        Command("&Delete", "scenarios.delete"),
        None,
        Command("Scale a &column…", "scenarios.scale"),
        Command("&List every change", "scenarios.show_changes"),
        None,
        Command("Solve &every scenario…", "planning.solve_scenarios"),
        Command("New &sweep…", "planning.new_sweep", "F8", "chart-line"),
    ],
    "&Plan": [
        Command("&What can be planned…", "show_next_steps", "", "help-box-outline"),
        Command("&Solve", "planning.solve", "F5", "play"),
        Command("S&top", "planning.stop", "Shift+F5", "stop"),
        Command("&Hand the plan on…", "planning.hand_on", "F6", "arrow-right"),
        None,
        *(
            Command(label, "planning.by_hand", keys, icon, (name,))
            for label, keys, icon, name in (
                ("&Pin or unpin the selection", "Ctrl+K", "pin-outline", "toggle_pin"),
                ("&Clear this page's pins", "", "", "clear_pins"),
                ("Ta&ke this plan as today's", "", "", "make_today"),
                ("&Go back to today's plan", "", "", "start_from_today"),
                ("&Forget today's plan", "", "", "forget_today"),
            )
        ),
        None,
        Command("Tighten the &bound of the door plan", "planning.tighten"),
        Command(
            "Co&mpare the door plan with planning apart…", "planning.compare_with_planning_apart"
        ),
        Command("St&ress test of the schedule…", "planning.stress_schedule"),
        None,
        Command(
            "Export &appointments for carriers…", "files.exports.lists", arguments=("Appointments",)
        ),
        Command("Export a list for each &door…", "files.exports.lists", arguments=("Door lists",)),
        None,
        Command(
            "Export the integer program as &LP…", "planning.export_program", arguments=(".lp",)
        ),
        Command(
            "Export the integer program as &MPS…", "planning.export_program", arguments=(".mps",)
        ),
    ],
    "&Help": [
        Command("&Help on this page", "show_help", "F1", "help-circle-outline"),
        Command("&Tutorial", "show_help", "", "school-outline", ("tutorial",)),
        None,
        Command("&About", "show_about"),
    ],
}


def commit_typing() -> None:
    """Finish an edit in progress, so that a command sees what was just typed."""
    if (widget := QApplication.focusWidget()) and widget.inherits("QLineEdit") | widget.inherits(
        "QComboBox"
    ):
        widget.clearFocus()


class Actions(QObject):
    def __init__(self, window: QMainWindow) -> None:
        super().__init__(window)
        self._window = window
        self.menus: dict[str, QMenu] = {}
        self.by_call: dict[str, QAction] = {}
        for title, commands in MENUS.items():
            menu = self.menus[title] = window.menuBar().addMenu(title)
            for command in commands:
                if command is None:
                    menu.addSeparator()
                else:
                    self.by_call[" ".join([command.calls, *command.arguments])] = _add(
                        menu, command, self._runner(command)
                    )
        app = QApplication.instance()
        assert isinstance(app, QApplication)
        app.focusChanged.connect(self._follow_focus)
        self._follow_focus()

    def _runner(self, command: Command) -> Callable[[], None]:
        def run() -> None:
            if command.method:
                getattr(self._window.focusWidget(), command.method)(*command.arguments)
            else:
                commit_typing()
                reduce(getattr, command.calls.split("."), self._window)(*command.arguments)  # type: ignore[operator]

        return run

    def _follow_focus(self) -> None:
        widget = self._window.focusWidget()
        if widget and widget.inherits("QMenuBar"):
            return
        for calls, action in self.by_call.items():
            if calls.startswith("."):
                action.setEnabled(hasattr(widget, calls[1:].split()[0]))


def _add(menu: QMenu, command: Command, run: Callable[[], object]) -> QAction:
    action = QAction(command.label, menu)
    if isinstance(command.keys, Key):
        action.setShortcuts(command.keys)
    else:
        action.setShortcut(QKeySequence(command.keys))
    if command.icon:
        theme.set_icon(action, command.icon)
    action.triggered.connect(lambda: run())
    menu.addAction(action)
    return action


def popup(widget: QWidget, at: QPoint) -> None:
    """A context menu with the commands that a widget answers to."""
    menu = QMenu(widget)
    for command in (command for commands in MENUS.values() for command in commands):
        if command is None:
            menu.addSeparator()
        elif command.method and not command.arguments and hasattr(widget, command.method):
            _add(menu, command, getattr(widget, command.method))
    menu.exec(at)
    menu.deleteLater()
