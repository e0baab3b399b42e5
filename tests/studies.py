"""The tiny cases, and ways to vary them."""

import zipfile
from functools import reduce
from operator import or_

import openpyxl

from crossdock_gui import tiny_cases

SHEETS, BEST_COST = tiny_cases.DOORS, tiny_cases.DOORS_BEST
BLANK = dict.fromkeys(SHEETS, ())
NETWORK, NETWORK_BASELINE, NETWORK_BEST = (
    BLANK | tiny_cases.NETWORK,
    264 + 10,
    tiny_cases.NETWORK_BEST,
)
LOADS, LOADS_BASELINE, LOADS_BEST = BLANK | tiny_cases.LOADS, 400 + 300 + 20, tiny_cases.LOADS_BEST
NIGHT, NIGHT_COST = tiny_cases.NIGHT, tiny_cases.NIGHT_BEST
PLAN = {
    "Door plan": [
        ("Direction", "Name", "Door"),
        ("inbound", "Dairy", "In 1"),
        ("inbound", "Bakery", "In 2"),
        ("outbound", "Town", "Out 1"),
        ("outbound", "Coast", "Out 2"),
    ],
    "Route plan": [
        ("Route", "Stop", "Consignment"),
        ("Town", 3, "C3"),
        ("Town", 1, "C1"),
        ("Town", 2, "C2"),
        ("Coast", 1, "C4"),
    ],
}
# Without the building. Two trips at 5 each drive 12 apiece.
ROUTES_ALONE = {
    "Settings": [("Setting", "Value"), ("Road factor", 1)],
    "Suppliers": (),
    "Doors": (),
    "Consignments": [(name, *rest) for name, _, *rest in SHEETS["Consignments"]],
}
ROUTES_COST = 2 * (5 + 12)


def study_of(*changes):
    return tiny_cases.study_from(reduce(or_, changes, SHEETS))


def with_cells(study, sheet, cells):
    """`cells` maps (Excel's row number, column) to a value."""
    placed = {
        (row - 2, column): float(v) if isinstance(v, int) else v
        for (row, column), v in cells.items()
    }
    return study.with_tables(study[sheet].with_cells(placed))


def write_sheets(path, sheets=SHEETS):
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        for row in rows:
            sheet.append(row)
    workbook.save(path)
    return path


def paper_example(detail="row"):
    settings = [("Setting", "Value"), ("Storage detail", detail)]
    return study_of(BLANK, tiny_cases.STORAGE, {"Settings": settings})


def report(result, name):
    """A report's rows, each as a dictionary."""
    [table] = (table for table in result.reports if table.name == name)
    return [dict(zip(table.columns, row, strict=True)) for row in table.rows()]


def night(*changes):
    return study_of(BLANK, NIGHT, *changes)


def rewritten(path, member, change):
    """A workbook with one member of its archive changed."""
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in members.items():
            archive.writestr(name, change(content) if name == member else content)
    return path


# A file of someone else's: shipments under a title, a carrier's rate card, and places by role.
FOREIGN = {
    "Shipments 2026": [
        ("As shipped",),
        (
            "ShipmentID",
            "ShipDate",
            "Origin Zip",
            "Origin",
            "Destination",
            "DestinationZip",
            "DestinationState",
            "Gross weight (lb)",
            "Buyer",
        ),
        (1, "03/04/2026", 30043, "Mill", "Boston DC", 2494, "MA", 1000, "Ann"),
        (2, "03/05/2026", 30043, "Mill", "Boston DC", 2494, "MA", 3000, "Ann"),
        (3, "03/11/2026", 30043, "Mill", "Dallas DC", 75216, "TX", 2000, "Bo"),
        (None, "Total", None, None, None, None, None, 6000),
    ],
    "Carrier": [
        (),
        (None, "LTL rate card, per kg per km"),
        (),
        (None, None, None, "Weight"),
        (None, None, None, "0-500", "500-1000", ">1000"),
        (None, "Kilometers", "0-500", 0.003, 0.002, 0.001),
        (None, None, ">500", 0.0015, 0.001, 0.0005),
        (),
        (None, "A full truck takes 7,000 kg"),
    ],
    "Master data": [
        ("LocationID", "Lat", "Lng", "Town", "Country_ISO", "MainRole"),
        ("P1", 52.1, 5.1, None, "NL", "Source"),
        ("X1", 51.9, 4.5, None, "NL", "CrossDock"),
        ("R1", None, None, "Zwolle", "NL", "Retailer"),
        ("R2", 51.4, 5.5, None, "NL", "Retailer"),
        ("H1", 52.4, 4.9, None, "NL", "Head office"),
    ],
}
