"""The manual's pages, in the order of its contents."""

import re
from functools import cache

from crossdock_gui.folders import DOCS

TOPICS = (
    "tutorial",
    "window",
    "importing",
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
TOPIC_OF_PAGE = {
    "Start": "window",
    "Data": "tables",
    "Compare": "scenarios",
    **{
        page: page.lower() for page in ("Network", "Loads", "Floor", "Doors", "Storage", "Schedule")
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


def holding(words: str) -> list[str]:
    wanted = " ".join(words.casefold().split())
    return [topic for topic in TOPICS if wanted in " ".join(source(topic).casefold().split())]
