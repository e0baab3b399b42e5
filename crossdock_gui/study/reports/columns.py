"""The kinds of column that reports have."""

from crossdock_gui.study.schema import Column, Kind, Role, TableSpec


def report(name: str, help_: str, *columns: Column, in_sections: bool = False) -> TableSpec:
    return TableSpec(name, help_, columns, role=Role.REPORT, in_sections=in_sections)


def text(name: str, help_: str = "") -> Column:
    return Column(name, Kind.TEXT, help_)


def count(name: str, help_: str = "") -> Column:
    return Column(name, Kind.WHOLE, help_, decimals=0)


def pallets(name: str = "Pallets", help_: str = "") -> Column:
    return Column(name, Kind.NUMBER, help_)


def money(name: str, help_: str = "") -> Column:
    return Column(name, Kind.NUMBER, help_, unit="{currency}", decimals=2)


def measure(name: str, unit: str, help_: str = "", decimals: int = 1) -> Column:
    return Column(name, Kind.NUMBER, help_, unit=unit, decimals=decimals)


def share(name: str, help_: str = "", decimals: int = 0) -> Column:
    return Column(name, Kind.SHARE, help_, decimals=decimals)


def minutes(name: str, help_: str = "") -> Column:
    return measure(name, "min", help_)


def moment(name: str, help_: str = "") -> Column:
    return Column(name, Kind.MOMENT, help_)
