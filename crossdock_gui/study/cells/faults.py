"""Why a text in a column of numbers, dates or times could not be read, and what to type."""

from crossdock_gui.study.cells.dates import written_date
from crossdock_gui.study.cells.degrees import HEMISPHERES, degree_readings
from crossdock_gui.study.cells.numbers import cell_readings, number_text
from crossdock_gui.study.cells.reading import cell_text
from crossdock_gui.study.cells.times import clock_text, number_as_times
from crossdock_gui.study.cells.words import plain, plain_words
from crossdock_gui.study.findings import listed, quoted
from crossdock_gui.study.schema import Column, Kind


def why_unread(column: Column, text: str) -> str:
    return f"{quoted(text)} {_missing_value(column, text) or _reason(column, text)}"


def _missing_value(column: Column, text: str) -> str | None:
    if not any(plain(text) in plain_words("missing", kind) for kind in ("null", "unknown")):
        return None
    wanted = "date" if column.kind is Kind.DATE else "time" if column.kind.is_clock else "number"
    if column.required:
        return f"is not a {wanted}, and this column needs one. Type it, or delete the row."
    meaning = "none" if column.default is None else cell_text(column, column.default)
    return f"is not a {wanted}. Type one, or clear the cell if you mean {meaning}."


def _reason(column: Column, text: str) -> str:
    if column.kind is Kind.DATE:
        return _doubtful_date(text) or (
            "is not a date that can be read one way only. Type it with its year, like 2026-03-31."
        )
    if column.kind is Kind.TIME:
        return _doubtful_time(column, text) or "is not a time of day. Type it like 08:30."
    if column.kind is Kind.MOMENT:
        return (
            _doubtful_date(text)
            or _doubtful_time(column, text)
            or "is not a time. Type it like 08:30, or like 2026-03-31 08:30."
        )
    if column.name in HEMISPHERES:
        if len(degrees := degree_readings(text, column.name)) > 1:
            return f"could mean {listed(map(number_text, degrees))}. Type E for east or W for west."
        example = "52.75 or 52°45'N" if column.name == "Latitude" else "-1.47 or 1°28'W"
        return f"is not a {column.name.lower()}. Type it like {example}."
    if len(found := cell_readings(text)) > 1:
        options = listed(cell_text(column, number) for number in found.values())
        return f"could mean {options}. Type it without a thousands separator."
    return "is not a number. Type a number, with no unit."


def _doubtful_date(text: str) -> str | None:
    if not (written := written_date(text)):
        return None
    if written.zone and written.moment():
        return (
            f"is in the time zone {written.zone}, but other times in this column are not. Give "
            "them all in the site's local time."
        )
    days = [f"{day.day} {day:%B %Y}" for day in dict.fromkeys(written.day.readings.values())]
    doubt = f"It could mean {listed(days)}" if len(days) > 1 else "Its column leaves the order open"
    return (
        f"is not a date that can be read one way only. {doubt}. Type it like 2026-03-31, or "
        "import it with a mapping that says whether the day or the month comes first."
    )


def _doubtful_time(column: Column, text: str) -> str | None:
    if len(numbers := set(cell_readings(text).values())) != 1:
        return None
    number = numbers.pop()
    ways = number_as_times(number)
    if number.is_integer() and 1 <= number < 12:
        return f"could mean {number:02.0f}:00 or {number + 12:.0f}:00. Type it like 08:30."
    options = {
        clock_text(minutes) + " (in minutes after midnight)" * (way == "minutes"): None
        for way, minutes in ways.items()
        if way != "hhmmss" and (way != "hhmm" or number > 24)
    }
    if not options:
        return None
    if len(options) > 1:
        return f"could mean {listed(options)}. Type it like 08:30."
    kind = "time of day" if column.kind is Kind.TIME else "time"
    return f"is not a {kind} for sure, though it may mean {listed(options)}. Type it like 08:30."
