"""What is wrong, where, and what to do about it."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import IntEnum

from crossdock_gui.study.doubt import Doubt

_LONGEST_QUOTE = 100


class Severity(IntEnum):
    ERROR = 0  # bad input: nothing is solved until it is fixed
    BROKEN_RULE = 1  # the input is sound, but the plan, or every plan, breaks a rule
    WARNING = 2
    NOTE = 3  # nothing is wrong, so it is shown beside a plan's findings and is not one of them

    @property
    def label(self) -> str:
        return self.name.replace("_", " ").capitalize()


@dataclass(frozen=True)
class Finding:
    message: str
    sheet: str = ""
    row: int | None = None  # as Excel numbers it
    column: str = ""  # on the settings sheet, the setting
    severity: Severity = Severity.ERROR
    # Set where the check of sense gave the finding. It holds the corrections on offer.
    doubt: Doubt | None = field(default=None, compare=False)

    @property
    def place(self) -> str:
        row = "" if self.row is None else f"row {self.row}"
        return ", ".join(part for part in (self.sheet, row, self.column) if part)

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place else self.message


class InputError(Exception):
    """Input that can't be used. Each finding names a place and a remedy."""

    def __init__(self, findings: str | Iterable[Finding]) -> None:
        self.findings = (Finding(findings),) if isinstance(findings, str) else tuple(findings)
        super().__init__("\n".join(map(str, self.findings[:20])))


def raise_errors(findings: Iterable[Finding]) -> None:
    errors = [finding for finding in findings if finding.severity is Severity.ERROR]
    if errors:
        raise InputError(errors)


def quoted(name: object) -> str:
    """On one line and of a readable length, with what can't be seen spelt out."""
    text = str(name)
    shown = "".join(c if c >= " " else repr(c)[1:-1] for c in text[:_LONGEST_QUOTE])
    return f"“{shown}{'…' if len(text) > _LONGEST_QUOTE else ''}”"


def listed(words: Iterable[str], joiner: str = "or") -> str:
    *others, last = words
    return f"{', '.join(others)} {joiner} {last}" if others else last
