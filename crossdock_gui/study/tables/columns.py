"""The kinds of column that several tables have."""

from crossdock_gui.study.schema import Column, Kind

PLACE_TABLES = ("Suppliers", "Warehouses", "Cross-docks", "Stores")
DIRECTIONS = ("inbound", "outbound")


def name_of(what: str, *spellings: str) -> Column:
    return Column(
        "Name",
        Kind.TEXT,
        f"The name by which other tables refer to this {what}.",
        required=True,
        spellings=(what, f"{what} name", *spellings),
    )


def reference(name: str, help_: str, *tables: str, spellings: tuple[str, ...] = ()) -> Column:
    return Column(name, Kind.TEXT, help_, required=True, refers_to=tables, spellings=spellings)


def quantity(
    name: str, help_: str, unit: str = "", *, required: bool = False, kind: Kind = Kind.NUMBER
) -> Column:
    return Column(name, kind, help_, required=required, unit=unit, least=0)


def cost(name: str, help_: str, unit: str = "{currency}") -> Column:
    return Column(name, Kind.NUMBER, help_, default=0.0, unit=unit, least=0)


SUPPLIER = reference("Supplier", "Who delivers.", "Suppliers")
WAREHOUSE = reference("Warehouse", "Where it goes.", "Warehouses")
