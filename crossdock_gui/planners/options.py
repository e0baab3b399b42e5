"""Reading the named parameters of a method or a design study."""

from collections.abc import Mapping, Sequence

from crossdock_gui.study.cells import to_cell
from crossdock_gui.study.checks import cell_fault
from crossdock_gui.study.findings import InputError, listed, quoted
from crossdock_gui.study.names import header_key
from crossdock_gui.study.schema import Column


def flag_name(option: Column) -> str:
    return option.name.lower().replace(" ", "-")


def read_options(
    declared: Sequence[Column], given: Mapping[str, object], owner: str, decimal: str = "."
) -> dict[str, float | str]:
    """Checked values under their declared names. Raises `InputError`."""
    by_key, options = (
        {header_key(n): option for option in declared for n in (option.name, *option.spellings)},
        {},
    )
    for name, value in given.items():
        if (option := by_key.get(header_key(name))) is None:
            known = (
                f"Use {listed(map(flag_name, declared))}."
                if declared
                else "It has none, so leave it out."
            )
            raise InputError(f"{owner} has no option {quoted(name)}. {known}")
        cell = to_cell(option, value, decimal)
        if not isinstance(cell, float | str):
            raise InputError(f"{option.name}: Give it a value. {option.help}")
        if fault := cell_fault(option, cell):
            raise InputError(f"{option.name}: {fault}")
        options[option.name] = cell
    return options
