"""Take the manual's screenshots from the real window: python -m scripts.screenshots"""

from pathlib import Path

from benchmarks.screen import open_window, settle, wait

TARGET = Path(__file__).parent.parent / "docs" / "images"


def main() -> None:
    TARGET.mkdir(exist_ok=True)
    window = open_window()
    window.files.open_example()
    window.doors_page.bar.seconds.setValue(10)
    window.doors_page.solve()
    settle(window)
    window.grab().save(str(TARGET / "doors.png"))
    window.show_page(window.floor_page)
    wait(1)
    window.grab().save(str(TARGET / "floor.png"))
    window.show_page(window.storage_page)
    window.solve()
    settle(window)
    window.grab().save(str(TARGET / "storage.png"))
    window.session.document.undo_stack.setClean()
    window.close()


if __name__ == "__main__":
    main()
