"""Numbers as people and programs write them."""

import math
import re
from collections.abc import Iterable
from decimal import Decimal

from crossdock_gui.study.names import name_key

_CURRENCY_SIGN = re.compile(r"^([+-]?)[€$£¥]\s*|\s*[€$£¥]$")
# Full-width forms, as East Asian keyboards type them, and the typographer's minus and space.
_PLAIN_DIGITS = {0xFEE0 + n: n for n in range(0x21, 0x40)} | {
    0x2212: 0x2D,
    0x2013: 0x2D,
    0x202F: 0x20,
    0x2009: 0x20,
}
# Most numbers are of this form, which is quick to read.
_SIMPLE = re.compile(r"\d{1,15}(?:([.,])(?:\d{1,2}|\d{4,20}))?", re.ASCII)
_INDIAN_GROUPS = {".": r"|[1-9]\d?(?:,\d\d)+,\d{3}", ",": ""}  # as in 1,23,456
_NUMBER = {
    decimal: re.compile(
        rf"[+-]?(?:[1-9]\d{{0,2}}(?:[{group} '’]\d{{3}})+{_INDIAN_GROUPS[decimal]}|\d+"
        rf"|(?=[{decimal}]\d))(?:[{decimal}]\d*)?(?:e[+-]?\d+)?",
        re.ASCII,
    )
    for decimal, group in (".,", ",.")
}
_NO_CENTS = re.compile(r"(?<=\d[.,])--?$")  # as in 120,-
_ACCOUNTING_NEGATIVE = re.compile(
    r"([€$£¥]?) *\(([^()+-]+)\) *([€$£¥]?)|([^()+-]*\d) ?- *([€$£¥]?)"
)


def plain_digits(text: str) -> str:
    """Also without the apostrophe that makes Excel keep a number as text."""
    return name_key(text).translate(_PLAIN_DIGITS).removeprefix("'")


def readings(text: str) -> dict[str, float]:
    """The number that a text stands for, under each decimal mark that makes sense of it."""
    if simple := _SIMPLE.fullmatch(text):
        return dict.fromkeys(simple[1] or ".,", float(text.replace(",", ".")))
    bare = _CURRENCY_SIGN.sub(lambda sign: sign[1] or "", plain_digits(text))
    if bare.endswith("-"):
        bare = _NO_CENTS.sub("0", bare)
    found = {}
    for decimal, pattern in _NUMBER.items():
        if pattern.fullmatch(bare):
            number = float(re.sub(rf"[^\de+\-{decimal}]", "", bare).replace(",", "."))
            if math.isfinite(number):
                found[decimal] = number
    return found


def cell_readings(text: str) -> dict[str, float]:
    """In a column of numbers, (120) and 120- are negative. In a heading they mean other things."""
    if found := readings(text):
        return found
    if negative := _ACCOUNTING_NEGATIVE.fullmatch(plain_digits(text)):
        unsigned = "".join(negative.groups(""))
        return {decimal: 0.0 - number for decimal, number in readings(unsigned).items()}
    return {}


def read_number(text: str, decimal: str | None) -> float | None:
    """`decimal` settles texts such as "1,250"."""
    found = cell_readings(text)
    return next(iter(found.values())) if len(set(found.values())) == 1 else found.get(decimal or "")


def decimal_mark(values: Iterable[object]) -> str | None:
    """The decimal mark that some texts prove, if they agree."""
    texts = (
        value.rstrip("% \xa0")
        for value in set(values)
        if isinstance(value, str) and ("," in value or "." in value)
    )
    proved = {next(iter(found)) for found in map(cell_readings, texts) if len(found) == 1}
    return proved.pop() if len(proved) == 1 else None


def is_long(number: float) -> bool:
    """Whether it has 16 to 21 digits, as codes have. Excel shows and keeps only 15."""
    return 1e15 <= abs(number) < 1e21 and number % 1 == 0


def number_text(number: float, decimal: str = ".") -> str:
    if is_long(number):  # by way of its shortest form, which adds no digits that were never typed
        return f"{Decimal(str(number)):.0f}"
    return f"{number:.15g}".replace(".", decimal)


def amount(number: float) -> str:
    """A number for a sentence, with enough digits to tell it from a limit that it just exceeds."""
    return f"{number:,.6f}".rstrip("0").rstrip(".")


def counted(number: float, noun: str) -> str:
    return f"{amount(number)} {noun}{'' if number == 1 else 's'}"
