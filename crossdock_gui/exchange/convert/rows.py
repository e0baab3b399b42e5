"""Which of a file's rows count, and what their blanks mean: hidden rows, pivot labels, and days."""

from collections import Counter
from collections.abc import Mapping
from datetime import date
from itertools import pairwise

from crossdock_gui.exchange.convert.operations import filled_down
from crossdock_gui.exchange.convert.questions import Inquiry, Question
from crossdock_gui.exchange.layout.source import ACROSS, VALUE, Source
from crossdock_gui.exchange.mapping.cards import BANDED
from crossdock_gui.exchange.mapping.step import Step
from crossdock_gui.exchange.mapping.targets import DAY, KEEP, SKIP, is_places
from crossdock_gui.exchange.parse.bands import read_band
from crossdock_gui.exchange.parse.days import day_names, is_day
from crossdock_gui.exchange.parse.meanings import meanings
from crossdock_gui.exchange.parse.vocabulary import split_words
from crossdock_gui.exchange.read.sheet import Sheet, has_content, text_of
from crossdock_gui.study import tables
from crossdock_gui.study.cells import amount, counted, readings
from crossdock_gui.study.findings import listed, quoted
from crossdock_gui.study.schema import Column, Kind, TableSpec

TAKE, LEAVE = "import", "leave out"
FILL, STAY = "fill down", "leave blank"
ALL_DAYS = "all"


def with_hidden_rows_settled(sheet: Sheet, source: Source, inquiry: Inquiry) -> Source:
    """They are taken unless the user says not, as a filter is often left on by chance."""
    if not sheet.hidden_rows:
        return source
    filled = source.filled()
    shown = [row for row in filled if source.file_row(row) - 1 not in sheet.hidden_rows]
    hidden = sorted({source.file_row(row) for row in set(filled).difference(shown)})
    if not hidden:
        return source
    cause = "A filter hides" if sheet.filtered else "The sheet hides"
    question = Question(
        "Hidden rows",
        f"{cause} {counted(len(hidden), 'row')}, such as row {hidden[0]}. Should hidden rows "
        "be imported?",
        {TAKE: "Import them too", LEAVE: "Leave them out"},
        default=TAKE,
    )
    if inquiry.ask(question) == TAKE:
        return source
    inquiry.note(f"Left out: {counted(len(hidden), 'hidden row')}.")
    return source.with_rows(shown)


def with_pivot_labels(
    spec: TableSpec, columns: Mapping[str, str], source: Source, inquiry: Inquiry
) -> Source:
    """A pivot table gives a label only in the first row of its group.

    Blanks are filled in unasked only where they can mean nothing else: the column is needed and the
    pattern is a pivot table's, or they would give one lane several rates.
    """
    titles = _labels_with_blanks(spec, columns, source)
    for n, title in enumerate(titles):
        column, values, rows = spec.column(columns[title]), source.columns[title], source.filled()
        is_area = _is_area(spec, column)
        blanks = [row for row in rows if not has_content(values[row])]
        # A lane from anywhere to anywhere is nothing that a pivot table writes.
        if is_area and _has_lane_for_anywhere(source, columns, blanks):
            continue
        if not blanks or not (groups := _pivot_groups(source, title, titles[:n], rows)):
            continue
        says_sum = any(_begins_with_sum(each) for each in source.columns)
        is_pivot = groups > 1 or says_sum
        sure = _repeats_a_rate(spec, columns, source, blanks) if is_area else is_pivot
        if sure or is_pivot or (not is_area and len(blanks) > 1):
            meaning = "They mean anywhere" if is_area else "Leave them blank"
            question = Question(
                f"Blanks in {column.name}",
                f"{quoted(title)} is blank in {counted(len(blanks), 'row')}, such as row "
                f"{source.file_row(blanks[0])}, as in a pivot table. Do they repeat the name "
                "above?",
                {FILL: "Fill them from above", STAY: meaning},
                default=FILL if sure else STAY,
            )
            source = filled_down(source, title) if inquiry.ask(question) == FILL else source
    return source


def _is_area(spec: TableSpec, column: Column) -> bool:
    is_tariff = spec.name in (tables.LANE_RATES.name, tables.LTL_RATES.name)
    return is_tariff and column.name in ("From", "To")


def _has_lane_for_anywhere(source: Source, columns: Mapping[str, str], rows: list[int]) -> bool:
    if not set(columns.values()).isdisjoint(BANDED):
        return False
    ends = [cells for own, cells in source.columns.items() if columns.get(own) in ("From", "To")]
    return any(not any(has_content(cells[row]) for cells in ends) for row in rows)


def _labels_with_blanks(spec: TableSpec, columns: Mapping[str, str], source: Source) -> list[str]:
    """The titles of such columns, the outermost first, as it has the fewest labels."""

    def is_label(column: Column) -> bool:
        names_freight = column.name == "Name" and not is_places(spec.name)
        is_needed = bool(column.refers_to) and (column.required or column.name == "Supplier")
        return (is_needed or names_freight or _is_area(spec, column)) and column.kind is Kind.TEXT

    titles = [
        title
        for title, values in source.columns.items()
        if is_label(spec.column(columns.get(title, KEEP)))
        and not all(map(has_content, set(values)))
    ]
    return sorted(titles, key=lambda title: sum(map(has_content, source.columns[title])))


def _pivot_groups(source: Source, title: str, outer_titles: list[str], rows: list[int]) -> int:
    """How many labels have blanks below them; 0 unless it looks like a pivot table."""
    values, outer = source.columns[title], [source.columns[each] for each in outer_titles]
    labels = [
        (*(cells[row] for cells in outer), values[row]) for row in rows if has_content(values[row])
    ]
    if not has_content(values[rows[0]]) or len(set(labels)) < len(labels):
        return 0
    return sum(has_content(values[a]) and not has_content(values[b]) for a, b in pairwise(rows))


def _begins_with_sum(title: str) -> bool:
    """As in "Sum of Pallets" and "Summe von Paletten"."""
    words = split_words(title)
    return len(words) > 1 and words[0].text.startswith(("sum", "som"))


def _repeats_a_rate(
    spec: TableSpec, columns: Mapping[str, str], source: Source, rows: list[int]
) -> bool:
    titles = [t for t, name in columns.items() if name in spec.identity and t in source.columns]
    lanes = [tuple(text_of(source.columns[title][row]) for title in titles) for row in rows]
    return len(set(lanes)) < len(lanes)


def for_one_day(step: Step, source: Source, inquiry: Inquiry) -> Source | None:
    """Consignments are one day's freight. None while a grid by days waits for the answer."""
    title = step.title_for(DAY)
    if title is None or title not in source.columns:
        return source
    days, rows = day_names(source.columns[title], step.dates), source.filled()
    if title == ACROSS:  # a column beside the days, such as an average, is none of them
        headings = {value: is_day(value) for value in set(source.columns[title])}
        rows = [row for row in rows if headings[source.columns[title][row]]] or rows
    counts = Counter(days[row] for row in rows)
    if len(counts) < 2 and not inquiry.given(DAY):
        return source
    if step.spec is not tables.CONSIGNMENTS:
        inquiry.note(
            f"The rows are for {counted(len(counts), 'date')}, and count as "
            f"{counted(step.cycles, 'cycle')}. Set Cycles in the file if that is wrong."
        )
        return source.with_rows(rows)
    totals = _totals_by_day(step, source, days, rows)
    options = {
        day or "blank": f"{_day_label(day)}: {totals.get(day) or counted(counts[day], 'row')}"
        for day in (sorted(counts) if all(day[:4].isdigit() for day in counts) else counts)
    } | {ALL_DAYS: "All days together"}
    found = "The columns are days" if title == ACROSS else f"{quoted(title)} has {len(counts)} days"
    message = f"{found}, and a plan is for one day's freight. Which day should be planned?"
    message += " Until you answer, all are taken together." * (not step.keys)
    day = inquiry.ask(Question(DAY, message, options, required=bool(step.keys)))
    if not (day := day or ALL_DAYS * (not step.keys)):
        return None
    inquiry.note(
        f"These are the consignments of {_day_label(day)}."
        if day != ALL_DAYS
        else f"The consignments of {len(counts)} days are planned together."
    )
    return source.with_rows([row for row in rows if day in (ALL_DAYS, days[row] or "blank")])


def _day_label(day: str) -> str:
    try:
        parsed = date.fromisoformat(day)
    except ValueError:
        return day or "No day"
    return f"{parsed:%a} {parsed.day} {parsed:%b %Y}"


def _number_in(value: object) -> float | None:
    if isinstance(value, str):
        numbers = set(readings(value).values())
        return numbers.pop() if len(numbers) == 1 else None
    return value if isinstance(value, int | float) else None


def _totals_by_day(step: Step, source: Source, days: list[str], rows: list[int]) -> dict[str, str]:
    """For a grid, whose cells are all in one unit."""
    totals = Counter[str]()
    for row in rows if step.keys else ():
        totals[days[row]] += _number_in(source.columns[VALUE][row]) or 0  # type: ignore[assignment]
    return {
        day: f"{amount(total)} {step.units.get(VALUE) or 'pallets'}"
        for day, total in totals.items()
    }


def without_other_headings(step: Step, source: Source, inquiry: Inquiry) -> Source:
    """A card may have columns such as "Transit days" after its bands."""
    if step.columns.get(ACROSS) not in BANDED:
        return source
    headings = source.columns[ACROSS]
    others = [each for each in dict.fromkeys(headings) if isinstance(each, str) and meanings(each)]
    others = [each for each in others if not read_band(each)]
    if not others or len(others) == len(set(headings)):
        return source
    inquiry.note(f"Left out, as it is no band of the card: {listed(map(quoted, others), 'and')}.")
    return source.with_rows([row for row, each in enumerate(headings) if each not in others])


def without_empty_freight(step: Step, source: Source) -> Source:
    """In a grid of freight, a 0 says what a blank does."""
    if not step.keys or step.columns.get(VALUE, SKIP) != "Pallets":
        return source
    values = source.columns[VALUE]
    return source.with_rows([row for row, value in enumerate(values) if _number_in(value) != 0])
