"""What an Excel number format shows besides the number: a unit, a currency or leading zeros."""

import re
from functools import lru_cache
from typing import NamedTuple

_TOKEN = re.compile(
    r'"[^"]*"|\[[^\]]*\]|[\\_*].|general|(?<=[0#])e[+-]|.', re.IGNORECASE | re.DOTALL
)
_CURRENCY = re.compile(r"\[\$([^\]-]*)")
# As for a postcode or a time: 00000, 00-000, 000 00 or 00:00.
_PADDED = re.compile(r"00+(?:[-:]0+)*|000 00")
_DIGITS = ("0", "#", "?", "general")


class Shown(NamedTuple):
    unit: str = ""
    padding: str = ""  # the format's zeros, with what stands between them

    def padded(self, number: float) -> str | None:
        """The number as its cell shows it, if that has more than its digits."""
        if number < 0 or not float(number).is_integer():
            return None
        digits, width = f"{number:.0f}", self.padding.count("0")
        if len(digits) > width or len(digits) == len(self.padding):
            return None
        return self.padding.replace("0", "{}").format(*digits.zfill(width))


@lru_cache(maxsize=1024)
def shown_by(code: str) -> Shown | None:
    """None for a format that shows only the number."""
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(code):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    first = "".join(t if t == "0" else _literal(t) or "#" * _is_digit(t) for t in sections[0])
    first = first.lstrip("#")
    if _PADDED.fullmatch(first) and not {".", ","} & set(sections[0]):
        return Shown(padding=first)
    # Without conditions, the other sections are for negative numbers, for 0 and for text.
    conditional = any(token.startswith(("[<", "[>", "[=")) for token in sections[0])
    units = {_unit(section) for section in sections[: 3 if conditional else 1]} - {None}
    unit = units.pop() if len(units) == 1 else None
    return Shown(unit) if unit else None


def _is_digit(token: str) -> bool:
    return token.lower() in _DIGITS


def _literal(token: str) -> str:
    """The text that a token shows."""
    if currency := _CURRENCY.match(token):
        return currency[1]
    if token[0] in '"\\':
        return token[1:].removesuffix('"')
    return "" if token[0] in "[_*.,@" or _is_digit(token) else token


def _unit(section: list[str]) -> str | None:
    """None if the section doesn't show the stored number, as when it scales kg to tonnes."""
    places = [n for n, token in enumerate(section) if _is_digit(token)]
    if not places or "%" in section:
        return None
    before, number, after = (
        section[: places[0]],
        section[places[0] : places[-1]],
        section[places[-1] + 1 :],
    )
    if "," in after or ",." in "".join(number) or any(t[0] in '"\\' and "." in t for t in number):
        return None
    if any(_literal(token).strip(" '\xa0/") and token[0] in '"\\' for token in number):
        return None
    start, end = ("".join(map(_literal, tokens)) for tokens in (before, after))
    unit = " ".join((start.strip("( +-") + end).split()).strip(" +-")
    return (
        unit[1:-1] if unit.startswith("(") and unit.endswith(")") else _without_lone_bracket(unit)
    )


def _without_lone_bracket(unit: str) -> str:
    return unit.rstrip(" )") if "(" not in unit else unit
