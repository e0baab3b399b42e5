"""Lists of the areas in each tariff zone, and joining a rate card by zones to one."""

from dataclasses import replace

from crossdock_gui.exchange.layout.source import ACROSS, UNDER, Source
from crossdock_gui.exchange.mapping.operations import Combine, Join
from crossdock_gui.exchange.mapping.step import Step
from crossdock_gui.exchange.mapping.targets import SKIP
from crossdock_gui.exchange.parse.meanings import means, mentioned
from crossdock_gui.exchange.read.sheet import text_of
from crossdock_gui.study.tables import LTL_RATES


def with_postcode_ranges(blank: Step, sample: Source) -> tuple[Step, Source]:
    """A list of zones may give the first and the last postcode of each range in two columns."""
    first, last = (
        next((title for title in sample.columns if means(title, "postcode", end)), None)
        for end in ("from", "to")
    )
    if not (first and last and first != last and any(means(t, "zone") for t in sample.columns)):
        return blank, sample
    ranges = Combine(first, last, "-")
    pairs = zip(sample.columns[first], sample.columns[last], strict=True)
    texts: list[object] = ["-".join(filter(None, map(text_of, pair))) for pair in pairs]
    columns = {
        title: cells for title, cells in sample.columns.items() if title not in (first, last)
    }
    step = replace(
        blank, operations=(ranges,), columns={first: SKIP, last: SKIP, ranges.title: "Area"}
    )
    return step, replace(sample, columns={**columns, ranges.title: texts})


def with_zones_looked_up(card: Step, zones: Step) -> Step:
    """A join reads the zones as the file has them, so zones that need operations aren't joined."""
    title, key, area = card.title_for("To"), zones.title_for("Zone"), zones.title_for("Area")
    if not (card.spec is LTL_RATES and title and key and area) or zones.operations:
        return card
    if title != ACROSS and "zone" not in mentioned(title):
        return card
    joined = {f"{zones.sheet}{UNDER}{each}": SKIP for each in zones.columns if each != key}
    return replace(
        card,
        operations=(*card.operations, Join(title, zones.sheet, zones.cells, key, zones.file, True)),
        columns={**card.columns, title: SKIP, **joined, f"{zones.sheet}{UNDER}{area}": "To"},
    )
