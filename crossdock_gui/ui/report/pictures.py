"""Each plan's maps, floors and charts, drawn as its page draws them but for no screen."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import TypeVar

import numpy as np
from PySide6.QtCore import Qt

from crossdock_gui.planners.comparison import Contender
from crossdock_gui.planners.consolidation.case import LoadsCase
from crossdock_gui.planners.doors.case import DoorsCase
from crossdock_gui.planners.network.case import NetworkCase
from crossdock_gui.planners.result import Result
from crossdock_gui.planners.schedule.case import ScheduleCase
from crossdock_gui.planners.storage.case import StorageCase
from crossdock_gui.planners.storage.seating import fullest_block
from crossdock_gui.study import settings
from crossdock_gui.ui.canvas.canvas import Canvas
from crossdock_gui.ui.canvas.charts import Chart
from crossdock_gui.ui.canvas.picture import Picture
from crossdock_gui.ui.canvas.scene import Scene
from crossdock_gui.ui.pages.compare.overlays import (
    CANVASES,
    FIRST,
    SECOND,
    SIDES,
    Overlay,
    overlays,
)
from crossdock_gui.ui.pages.compare.scenarios_tab import show_scenario_costs
from crossdock_gui.ui.pages.cost_chart import show_against_baseline
from crossdock_gui.ui.pages.doors import charts as doors_charts
from crossdock_gui.ui.pages.doors import floor_scene as doors_floor
from crossdock_gui.ui.pages.doors import map_scene as doors_map
from crossdock_gui.ui.pages.doors import shown as doors_shown
from crossdock_gui.ui.pages.loads import map_scene as loads_map
from crossdock_gui.ui.pages.loads import shown as loads_shown
from crossdock_gui.ui.pages.loads.charts import LoadCharts
from crossdock_gui.ui.pages.network import shown as network_shown
from crossdock_gui.ui.pages.network.charts import NetworkCharts
from crossdock_gui.ui.pages.network.scene import network_scene
from crossdock_gui.ui.pages.schedule import shown as schedule_shown
from crossdock_gui.ui.pages.schedule.charts import show_stock
from crossdock_gui.ui.pages.schedule.gantt import gantt_scene
from crossdock_gui.ui.pages.storage.scene import COLOURINGS, Grid
from crossdock_gui.ui.report.pages import WIDTH, settled

PictureT = TypeVar("PictureT", bound=Picture)
_CHART, _LEAST = 225, 200
_ONE_OF_TWO = 275  # both floors then fit under the figures, at one scale
_TALLEST = {"Map": 400, "Floor": 310, "Doors over time": 480}


def _sized(picture: PictureT, height: float) -> PictureT:
    picture.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    picture.resize(WIDTH, int(height))
    picture.show()
    return picture


def chart(title: str, draw: Callable[[Chart], object]) -> Iterator[Picture]:
    """Unless it has nothing to show."""
    draw(made := _sized(Chart(title, ""), _CHART))
    if made.series:
        yield settled(made)
    made.close()


def canvas(title: str, overlay: Overlay, tallest: int | None = None) -> Iterator[Picture]:
    if (extent := overlay.scene.extent) is None or not len(extent):
        return
    width, height = np.ptp(extent, axis=0)
    wanted = 50 + (22 * len(overlay.rows) or WIDTH * height / (width or 1))
    made: Canvas = _sized(
        CANVASES[overlay.kind](title), np.clip(wanted, _LEAST, tallest or _TALLEST[overlay.kind])
    )
    overlay.show_on(made)
    yield settled(made)
    made.close()


def _map(title: str, scene: Scene, geographic: bool) -> Iterator[Picture]:
    return canvas(title, Overlay("Map", scene, geographic))


def _charts(titles: Sequence[str], draw: Callable[[str, Chart], None]) -> Iterator[Picture]:
    for title in titles:
        yield from chart(title, partial(draw, title))


def _network(result: Result, case: NetworkCase) -> Iterator[Picture]:
    shown, charts = network_shown.Shown(case.inputs, result.sketch), NetworkCharts()
    scene = network_scene(shown, None, with_sites=True)
    yield from _map("Sites and flows", scene, shown.geographic)
    charts.show(shown)
    yield from _charts(("Cost waterfall", "Delivery calendar", "Supplier costs"), charts.draw)


def _loads(result: Result, case: LoadsCase) -> Iterator[Picture]:
    scene = loads_map.map_scene(loads_shown.Shown(case.inputs, result.sketch), None)
    yield from _map("Trucks", scene, case.inputs.positions.geographic)
    (charts := LoadCharts()).show(result)
    yield from _charts(("Cost against LTL", "Truck fill", "Lanes to negotiate"), charts.draw)


def _doors(result: Result, case: DoorsCase) -> Iterator[Picture]:
    shown, unit = (
        doors_shown.Shown(case.inputs, result.plan),
        result.prepared.study.text(settings.DISTANCE_UNIT),
    )
    yield from _map("Deliveries", doors_map.map_scene(shown, unit), case.inputs.places.geographic)
    if not case.problem.has_doors:
        yield from chart("Route loads", lambda own: doors_charts.show_route_loads(own, shown))
        return
    yield from canvas(
        "Flows across the floor", Overlay("Floor", doors_floor.floor_scene(shown, result.sketch))
    )
    yield from chart("Door loads", lambda own: doors_charts.show_loads(own, shown))


def _storage(result: Result, case: StorageCase) -> Iterator[Picture]:
    grid, blocks = Grid(case.inputs), case.problem.blocks
    block = fullest_block(case.inputs, result.sketch[0])
    when = f" in block {block}, the fullest" * (len(blocks) > 1)
    titles = f"Where pallets wait{when}", f"{result.prepared.baseline_name}, at the same time"
    for title, seating in zip(titles, result.sketch, strict=True):
        scene = grid.scene(seating.plan, seating.during(case.inputs, block), COLOURINGS[0])
        yield from canvas(title, Overlay("Floor", scene), _ONE_OF_TWO)


def _schedule(result: Result, case: ScheduleCase) -> Iterator[Picture]:
    shown, inputs = schedule_shown.Shown(case.inputs, result.plan), case.inputs
    gantt = Overlay(
        "Doors over time",
        gantt_scene(shown, None),
        False,
        inputs.floor.doors.names,
        inputs.clock.midnight,
    )
    yield from canvas(gantt.kind, gantt)
    yield from chart("Pallets on the floor", lambda own: show_stock(own, shown))
    yield from chart("Cost against the baseline", lambda own: show_against_baseline(own, result))


def plan_pictures(result: Result) -> Iterator[Picture]:
    """Each is good until the next is asked for."""
    match case := result.prepared.case:
        case NetworkCase():
            return _network(result, case)
        case LoadsCase():
            return _loads(result, case)
        case DoorsCase():
            return _doors(result, case)
        case StorageCase():
            return _storage(result, case)
    assert isinstance(case, ScheduleCase)
    return _schedule(result, case)


def scenario_pictures(contenders: list[Contender], most: int) -> Iterator[Picture]:
    """The costs of all, and so many of the others over the first."""
    yield from chart("Costs by scenario", lambda own: show_scenario_costs(own, contenders))
    first = contenders[0]
    for name, result in [each for each in contenders[1:] if not each.result.out_of_date][:most]:
        for overlay in overlays(first.result, result)[:1]:
            words = {SIDES[FIRST]: f"Only in {first.name}", SIDES[SECOND]: f"Only in {name}"}
            legend = [
                each._replace(text=words.get(each.text, each.text)[:30])
                for each in overlay.scene.legend
            ]
            named = overlay._replace(scene=replace(overlay.scene, legend=legend))
            yield from canvas(f"{name} against {first.name}", named)
