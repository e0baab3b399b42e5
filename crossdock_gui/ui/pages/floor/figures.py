"""The floor's key figures. Travel follows a drag, and says how much the drag has changed it."""

from crossdock_gui.planners.floor.reading import Floor
from crossdock_gui.study.cells import counted
from crossdock_gui.ui import text
from crossdock_gui.ui.pages.floor.meter import Reading
from crossdock_gui.ui.widgets.key_figures import Figure


def floor_figures(floor: Floor, reading: Reading, before: float | None) -> list[Figure]:
    layout, unit, modes = floor.layout, floor.unit, floor.modes
    sides = [
        f"{modes.count(mode)} {word}"
        for mode, word in (("inbound", "in"), ("outbound", "out"), ("either", "either"))
        if mode in modes
    ]
    size = " × ".join(
        text.number(side) for side in layout.outline.max(axis=0) - layout.outline.min(axis=0)
    )
    return [
        *_travel(reading, before, unit),
        Figure("Doors", text.number(len(floor.doors)), ", ".join(sides), "By their mode."),
        Figure(
            "Pallet places",
            text.number(layout.row_capacity.sum(dtype=float), 0),
            counted(len(floor.rows), "row"),
            "In all storage rows.",
        ),
        Figure(
            "Floor area",
            f"{text.number(abs(layout.signed_area), 0)} {unit}²",
            f"{size} {unit}",
            "Inside the outline.",
        ),
    ]


def _travel(reading: Reading, before: float | None, unit: str) -> list[Figure]:
    about = "Pallets times forklift distance, on the floor as it is drawn."
    if reading.placed is None or not len(reading.placed.pallets):
        return [Figure("Travel", "–", "No plan or flows yet", about)]
    if reading.travel is None:
        return [Figure("Travel", "–", "Some freight has no way", about)]
    pallets, change = (
        reading.placed.pallets.sum(),
        reading.travel - (reading.travel if before is None else before),
    )
    note = (
        f"{'+' if change > 0 else '−'}{text.number(abs(change), 0)} {unit} by this edit"
        if abs(change) >= 0.5
        else "Loaded forklifts"
    )
    return [
        Figure(
            "Travel",
            f"{text.number(reading.travel, 0)} {unit}",
            note,
            about,
            "good-figure" if change <= -0.5 else "figure",
        ),
        Figure(
            "Travel per pallet",
            f"{text.number(reading.travel / pallets, 1)} {unit}",
            f"{text.number(pallets)} pallets",
            "The mean.",
        ),
    ]
