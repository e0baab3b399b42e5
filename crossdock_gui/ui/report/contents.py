"""What the report says, in the order in which a manager needs it."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date
from functools import partial
from itertools import zip_longest

from crossdock_gui.planners import comparison
from crossdock_gui.planners.answer import caveats, cost_text, in_words
from crossdock_gui.planners.floor.blueprint import blueprint_of
from crossdock_gui.planners.network.case import PROMISED
from crossdock_gui.planners.registry import PLANNERS
from crossdock_gui.planners.result import Result
from crossdock_gui.planners.review import Review, review
from crossdock_gui.planners.summary import GAP, SAVING
from crossdock_gui.planners.sweeps.figures import conclusion, sweep_table
from crossdock_gui.planners.sweeps.keeping import kept_sweeps, points_of
from crossdock_gui.planners.unread import unread_notes, unread_warnings
from crossdock_gui.study import reports, tables
from crossdock_gui.study.cells import counted
from crossdock_gui.study.findings import InputError, Severity, listed, quoted
from crossdock_gui.study.scenarios.changes import BASE
from crossdock_gui.study.scenarios.viewing import name_of, whole
from crossdock_gui.study.scenarios.wording import changes_in_words
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.ui import text
from crossdock_gui.ui.pages.compare.figures import DIFFERENCE, cost_row, line_texts
from crossdock_gui.ui.pages.compare.sweep_chart import show_sweep
from crossdock_gui.ui.report import floor_plan, pictures
from crossdock_gui.ui.report.pages import WIDTH, Pages

_MOST_ROWS, _MOST_COLUMNS, _MOST_PROBLEMS = 14, 8, 5
_SCENARIOS_ABREAST, _SCENARIOS_DRAWN = 4, 2
_LISTED = (reports.SITES.name, reports.WAYS.name, reports.ROUTES.name)
_COUNTED = (
    *map(tables.TABLES.__getitem__, tables.PLACE_TABLES),
    tables.ORDERS,
    tables.CONSIGNMENTS,
    tables.TRUCKS,
    tables.DOORS,
)
_TALLEST_FLOOR = 520


def write_contents(pages: Pages, study: Study, title: str) -> None:
    reviewed = review(study)
    scenario = f", scenario {quoted(name_of(study))}" if study.view else ""
    pages.title(title, f"Cross-dock study{scenario}, {date.today().isoformat()}")
    _overview(pages, reviewed)
    for result in reviewed.results:
        _plan(pages, result)
    _scenarios(pages, study)
    _sweeps(pages, study)


def _amount(result: Result, value: float | None) -> str:
    return comparison.ABSENT if value is None else cost_text(result, value, text.number)


def _caveat(result: Result) -> str:
    return " ".join(caveats(result))


def _overview(pages: Pages, reviewed: Review) -> None:
    study = reviewed.study
    rows = [
        [
            result.prepared.purpose,
            _amount(result, result.baseline),
            _amount(result, result.cost),
            comparison.ABSENT if result.saving is None else text.shown(SAVING, result.saving),
        ]
        for result in reviewed.results
    ]
    if rows:
        pages.table("At a glance", ("Question", "Baseline", "Plan", "Saving"), rows)
        pages.text(
            "A baseline is how the work would be done without planning, or today's plan where one "
            "is given. The plans cover different freight and periods, so their savings "
            "don't add up.",
            colour="muted",
        )
    for result in reviewed.results:
        if result.out_of_date or not result.feasible:
            pages.text(f"{result.prepared.planner.title}: {_caveat(result)}", colour="error")
    waiting = [
        p.title.lower()
        for p in PLANNERS.values()
        if p.applies_to(study) and not reviewed.standings[p.name].result
    ]
    if waiting:
        pages.text(f"The study has data but no plan for {listed(waiting, 'and')}.")
    if study.view:
        _changes(pages, study, study.view.name)
    sizes = [
        counted(n, spec.name.lower()[:-1]) for spec in _COUNTED if (n := len(study[spec].filled))
    ]
    if sizes:
        pages.text(f"The study has {listed(sizes, 'and')}.", after=14)
    with suppress(InputError):
        blueprint = blueprint_of(study)
        scale = floor_plan.scale_for(blueprint, WIDTH, _TALLEST_FLOOR)
        area = pages.area(f"The floor, at 1:{scale} on A4", floor_plan.height_at(blueprint, scale))
        floor_plan.paint_blueprint(pages.painter, area, blueprint, scale)


def _plan(pages: Pages, result: Result) -> None:
    prepared = result.prepared
    pages.new_page()
    pages.title(prepared.planner.title, prepared.purpose)
    if result.cost is not None:
        pages.text(in_words(result, text.number), 10.5, after=10)
    if prepared.baseline and prepared.case.today is None:
        pages.text(f"The baseline: {prepared.baseline_help}", colour="muted")
    if caveat := _caveat(result):
        pages.text(caveat, colour="error")
    for finding in [f for f in result.findings if f.severity is not Severity.WARNING][
        :_MOST_PROBLEMS
    ]:
        pages.text(finding.message, colour="error")
    baseline = comparison.baseline_of(prepared)
    lines = comparison.compared_lines([*filter(None, [baseline]), result])
    lines = [line for line in lines if line.item not in (SAVING, GAP, PROMISED, comparison.STATUS)]
    header = ("", prepared.baseline_name, "Plan", DIFFERENCE) if baseline else ("", "Plan")
    pages.table("Key figures", header, line_texts(lines, with_difference=bool(baseline)), bold=0)
    _assumptions(pages, result)
    for picture in pictures.plan_pictures(result):
        pages.picture(picture)
    for table in result.reports:
        if table.name in _LISTED and len(table):
            _listing(pages, prepared.study, table)


def _assumptions(pages: Pages, result: Result) -> None:
    """Two to a row."""
    planner, study, run = result.prepared.planner, result.prepared.study, result.run
    facts = [
        (each.name, text.with_unit(text.shown(each, study.value(each)), study.unit(each.unit)))
        for each in planner.settings_for(study)
        if study.value(each) is not None and not each.name.endswith(" unit")
    ]
    if pins := sum(len(study[spec].filled) for spec in planner.pin_tables):
        facts.append(("Pinned by hand", counted(pins, "decision")))
    if run:
        facts.append(("Method", planner.method_label(run.method)))
        facts.append(("Solving time", f"{text.number(run.seconds, 1)} s, seed {run.seed}"))
    else:
        facts.append(("Made", "by hand, or imported"))
    half = -(-len(facts) // 2)
    rows = [(*a, *b) for a, b in zip_longest(facts[:half], facts[half:], fillvalue=("", ""))]
    pages.table("Assumptions", [""] * 4, rows, left=4)
    for finding in (*unread_warnings(planner, study), *unread_notes(result.prepared)):
        pages.text(f"{finding.sheet}: {finding.message}", colour="muted")


def _listing(pages: Pages, study: Study, table: Table, heading: str = "") -> None:
    first, *others = (column for column in table.spec.columns if table.has_values(column.name))
    figures = (c for c in others if c.name == "Door" or (c.kind.is_numeric and c is not PROMISED))
    columns = [first, *figures][:_MOST_COLUMNS]
    rounded = [
        replace(c, decimals=0) if c.unit == "{currency}" and c is not first else c for c in columns
    ]
    rows = [list(map(text.shown, rounded, row)) for row in table.rows(*(c.name for c in columns))]
    more = f", the first {_MOST_ROWS} of {len(rows):,}" if len(rows) > _MOST_ROWS else ""
    pages.table((heading or table.name) + more, list(map(study.header, columns)), rows[:_MOST_ROWS])


def _changes(pages: Pages, study: Study, name: str) -> None:
    changes = changes_in_words(whole(study), name)
    rows = [[words] for words in changes[:_MOST_ROWS]] or [["Nothing"]]
    if (more := len(changes) - _MOST_ROWS) > 0:
        rows.append([f"and {counted(more, 'more change')}"])
    pages.table(f"What {quoted(name)} changes", ("",), rows)


def _in_groups(contenders: Sequence[comparison.Contender]) -> Iterator[list[comparison.Contender]]:
    """As many as fit beside the first."""
    for n in range(1, len(contenders), _SCENARIOS_ABREAST - 1):
        yield [contenders[0], *contenders[n : n + _SCENARIOS_ABREAST - 1]]


def _scenarios(pages: Pages, study: Study) -> None:
    if not (compared := comparison.compare_scenarios(study)):
        return
    pages.new_page()
    pages.title("Scenarios", "The same questions, on other assumptions")
    for name in dict.fromkeys(name for each, _ in compared for name in each.names if name != BASE):
        _changes(pages, study, name)
    for each, contenders in compared:
        for group in _in_groups(contenders):
            lines = comparison.compared_lines([result for _, result in group])
            rows = line_texts(
                [line for line in lines if line.item not in (GAP, PROMISED)], with_difference=False
            )
            pages.table(
                f"{each.planner} by scenario",
                ("", *(name for name, _ in group)),
                rows,
                bold=cost_row(lines),
            )
        for picture in pictures.scenario_pictures(contenders, _SCENARIOS_DRAWN):
            pages.picture(picture)


def _sweeps(pages: Pages, study: Study) -> None:
    kept = [(p, runs) for p in PLANNERS.values() for runs in kept_sweeps(p, study).values()]
    if kept:
        pages.new_page()
        pages.title("Sensitivity", "How each plan answers when one assumption varies")
    for planner, runs in kept:
        dial, points = points_of(planner, runs)
        table, scenario = sweep_table(planner, dial, points), runs[0].scenario
        title = f"{planner.title} against {dial.name}" + f", in {quoted(scenario)}" * (
            scenario != BASE
        )
        for picture in pictures.chart(
            title, partial(show_sweep, study=study, table=table, figure=planner.cost.name)
        ):
            pages.picture(picture)
        pages.text(conclusion(planner, dial, points))
        _listing(pages, study, table, "Its figures")
