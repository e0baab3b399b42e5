"""The manual's pages, in the order of its contents."""

import re
from functools import cache

from crossdock_gui.folders import DOCS

TOPICS = (
    "tutorial",
    "window",
    "importing",
    "file-forms",
    "mappings",
    "checks",
    "places",
    "network",
    "loads",
    "floor",
    "doors",
    "storage",
    "schedule",
    "chain",
    "by-hand",
    "scenarios",
    "reports",
    "tables",
    "files",
    "installing",
    "command-line",
    "python",
    "benchmarks",
    "development",
)
HELP_ON_PAGE = {
    "Start": "window",
    "Data": "window#tables",
    "Floor": "floor#drawing",
    "Compare": "scenarios#the-compare-page",
    **{
        page: f"{page.lower()}#the-page"
        for page in ("Network", "Loads", "Doors", "Storage", "Schedule")
    },
}


@cache
def source(topic: str) -> str:
    return (DOCS / f"{topic}.md").read_text(encoding="utf-8")


def title(topic: str) -> str:
    return source(topic).partition("\n")[0].removeprefix("# ")


def anchor(heading: str) -> str:
    """As GitHub makes it, so that one link serves there and here."""
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


@cache
def _read_as(topic: str) -> str:
    """Without the targets of links and pictures, and the marks of emphasis."""
    return re.sub(r"!\[.*?\]\(.*?\)|\]\(.*?\)|[*`\[]", "", source(topic)).casefold()


def holding(words: str) -> list[str]:
    """The topics that have every word."""
    return [t for t in TOPICS if all(word in _read_as(t) for word in words.casefold().split())]
