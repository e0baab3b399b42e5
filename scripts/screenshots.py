"""Take the manual's screenshots from the real window: python -m scripts.screenshots"""

from pathlib import Path

from benchmarks.screen import open_window, settle, wait

TARGET = Path(__file__).parent.parent / "docs" / "images"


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
    window.session.document.undo_stack.setClean()
    window.close()


if __name__ == "__main__":
    main()
