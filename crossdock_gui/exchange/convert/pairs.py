"""Splitting a column that holds two of ours: a position, or a delivery window."""

from crossdock_gui.exchange.convert.given import GivenColumn
from crossdock_gui.exchange.convert.questions import Inquiry, Question
from crossdock_gui.exchange.mapping.companions import SPLITTERS
from crossdock_gui.exchange.mapping.targets import PAIRS, POSITION
from crossdock_gui.exchange.parse.pairs import closes_in_afternoon, first_axis
from crossdock_gui.exchange.read.sheet import has_content, text_of
from crossdock_gui.study.findings import quoted


def split_pair(given: dict[str, GivenColumn], pair: str, inquiry: Inquiry) -> None:
    """A cell that can't be split goes whole into the first column, where the checks name it."""
    whole = given.pop(pair)
    texts, title = list(map(text_of, whole.values)), whole.title
    if pair == POSITION:
        title = _asked_axis(title, texts, inquiry)
    elif window := next(filter(closes_in_afternoon, texts), None):
        inquiry.note(
            f"Windows such as {quoted(window)} were taken to close in the afternoon. Write one "
            "that ends at night with two digits, as in 10:00-02:00."
        )
    halves = [
        given.setdefault(name, GivenColumn(whole.title, [""] * len(texts))) for name in PAIRS[pair]
    ]
    for n, text in enumerate(texts):
        if text and not any(has_content(half.values[n]) for half in halves):
            parts = SPLITTERS[pair](text, title) or (whole.values[n], "")
            for half, part in zip(halves, parts, strict=True):
                half.values[n] = part


def _asked_axis(title: str, texts: list[str], inquiry: Inquiry) -> str:
    """A title that says which comes first. In square brackets, GeoJSON has the longitude first."""
    bracketed = next((text for text in texts if text.startswith("[")), None)
    if first_axis(title) or not bracketed:
        return title
    question = Question(
        "First coordinate",
        f"{quoted(title)} has positions such as {bracketed}. Which number comes first?",
        {"latitude": "The latitude", "longitude": "The longitude, as in GeoJSON"},
        default="latitude",
    )
    return "lon, lat" if inquiry.ask(question) == "longitude" else title
