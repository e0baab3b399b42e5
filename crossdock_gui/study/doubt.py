"""Numbers that are valid but unlikely, and the ways in which they could be corrected."""

from typing import NamedTuple


class Correction(NamedTuple):
    """One explanation of a doubt. `plausibility.correcting` applies it."""

    label: str  # for a button, such as "Convert from metres"
    unit: str = ""  # the unit that the numbers are really in, such as "m" or "cent/km"
    factor: float = 1.0  # what to multiply them by
    target: str = ""  # the column of the same table that they belong in, if it is another
    choice: str = ""  # for a column of choices, such as Basis: what its cells should say
    other_targets: tuple[str, ...] = ()  # where the doubt's other columns belong


class Doubt(NamedTuple):
    table: str
    column: str  # on the settings sheet, the setting
    message: str  # the evidence and the likely cause
    corrections: tuple[Correction, ...] = ()  # the likeliest first
    rows: tuple[int, ...] = ()  # counted from 0; empty where the whole column is concerned
    other_columns: tuple[str, ...] = ()  # those that must be corrected with it, as Y with X
