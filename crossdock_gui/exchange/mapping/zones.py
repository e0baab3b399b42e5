"""Joining a rate card by zones to the list of the areas in each zone."""

from dataclasses import replace

from crossdock_gui.exchange.layout.source import ACROSS, UNDER
from crossdock_gui.exchange.mapping.operations import Join
from crossdock_gui.exchange.mapping.step import Step
from crossdock_gui.exchange.mapping.targets import SKIP
from crossdock_gui.exchange.parse.meanings import mentioned
from crossdock_gui.study.tables import LTL_RATES


def with_zones_looked_up(card: Step, zones: Step) -> Step:
    """A step that is no card by zones stays as it is."""
    title, key, area = card.title_for("To"), zones.title_for("Zone"), zones.title_for("Area")
    if not (card.spec is LTL_RATES and title and key and area):
        return card
    if title != ACROSS and "zone" not in mentioned(title):
        return card
    joined = {f"{zones.sheet}{UNDER}{each}": SKIP for each in zones.columns if each != key}
    return replace(
        card,
        operations=(*card.operations, Join(title, zones.sheet, zones.cells, key, zones.file, True)),
        columns={**card.columns, title: SKIP, **joined, f"{zones.sheet}{UNDER}{area}": "To"},
    )
