"""Take the manual's screenshots from the real window: python -m scripts.screenshots"""

import tempfile
from pathlib import Path

from benchmarks.screen import open_window, settle, wait, wait_until
from crossdock_gui.ui.window import MainWindow

TARGET = Path(__file__).parent.parent / "docs" / "images"


def _import_dialog(window: MainWindow) -> None:
    """On the example's orders, as another system would list them."""
    orders = window.session.document.study["Orders"].rows("Name", "Supplier", "Warehouse", "Weight")
    lines = [
        f"{name};{source};{target};{2.2 * float(str(kg)):.0f};Ann"
        for name, source, target, kg in orders
    ]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "Week 12.csv")
        header = "Shipment no;Origin;Destination;Gross weight (lb);Buyer"
        path.write_text(
            "\n".join([header, lines[0], lines[1].replace(";Ann", " or so;Ann"), *lines[2:]]),
            "utf-8",
        )
        window.files.open_path(path)
        wait_until(lambda: window.files.imports.dialog and window.files.imports.dialog.up_to_date)
    dialog = window.files.imports.dialog
    assert dialog
    wait(0.5)
    dialog.grab().save(str(TARGET / "import.png"))
    dialog.reject()


def main() -> None:
    TARGET.mkdir(exist_ok=True)
    window = open_window()
    window.files.open_example()
    for name in ("network", "loads", "doors", "floor", "storage", "schedule"):
        window.show_page(page := getattr(window, f"{name}_page"))
        settle(window)
        if name != "floor":
            page.bar.seconds.setValue(8)
            window.solve()
            settle(window)
        wait(0.8)
        window.grab().save(str(TARGET / f"{name}.png"))
    window.compare_page.choose(window.network_page.planner)
    window.show_page(window.compare_page)
    wait(1.5)
    window.grab().save(str(TARGET / "compare.png"))
    window.session.document.undo_stack.setClean()
    _import_dialog(window)
    window.close()


if __name__ == "__main__":
    main()
