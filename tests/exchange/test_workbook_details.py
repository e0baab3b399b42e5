"""Hidden rows, number formats, formulas and dates, in each kind of workbook.

`details.xls` and `details.ods` are the workbook of `write_details`, saved by LibreOffice.
"""

import re
import struct
import zipfile
from datetime import datetime
from pathlib import Path

import openpyxl
import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904, CALENDAR_WINDOWS_1900
from openpyxl.worksheet.filters import AutoFilter
from openpyxl.worksheet.table import Table

from crossdock_gui import api
from crossdock_gui.exchange.read.files import read_sheets
from crossdock_gui.exchange.read.number_formats import shown_by
from crossdock_gui.study.schema import Unreadable
from tests.studies import rewritten, write_sheets
from tests.xlsb import record, wide, write_xlsb

DATA = Path(__file__).parent.parent / "data"
FIRST_SHEET = "xl/worksheets/sheet1.xml"
ACCOUNTING = '_-* #,##0.00\\ "€"_-;\\-* #,##0.00\\ "€"_-;_-* "-"??\\ "€"_-;_-@_-'


def write_details(path):
    workbook = openpyxl.Workbook()
    filtered, by_hand = workbook.active, workbook.create_sheet("By hand")
    for sheet in (filtered, by_hand):
        sheet.append(["Status", "Weight", "Price", "Postcode"])
        for status, weight in (("open", 10), ("cancelled", 20), ("open", "heavy")):
            sheet.append([status, weight, 5, 2494])
        sheet.row_dimensions[3].hidden = True
    filtered.auto_filter.ref = "A1:D4"
    filtered.auto_filter.add_filter_column(0, ["open"])
    by_hand.column_dimensions["C"].hidden = True
    formats = {
        "B2": '0.0 "lb"',
        "B3": '#,##0, "t"',
        "B4": '0.0 "lb"',
        "C2": "#,##0.00\\ [$zł-415]",
        "C3": ACCOUNTING,
        "D2": "00000",
        "D3": "00\\-000",
    }
    for address, code in formats.items():
        filtered[address].number_format = code
    workbook.save(path)
    return path


def without_addresses(path):
    for member in (FIRST_SHEET, "xl/worksheets/sheet2.xml"):
        rewritten(path, member, lambda xml: re.sub(rb' r="\w+"', b"", xml))
    return path


@pytest.mark.parametrize("kind", ["xlsx", "xlsx without addresses", "xls", "ods"])
def test_what_is_hidden_and_what_formats_show(tmp_path, kind):
    path = write_details(tmp_path / "a.xlsx") if "xlsx" in kind else DATA / f"details.{kind}"
    filtered, by_hand = read_sheets(without_addresses(path) if "without" in kind else path)
    assert (filtered.hidden_rows, filtered.hidden_columns, filtered.filtered) == ({2}, set(), True)
    assert (by_hand.hidden_rows, by_hand.hidden_columns, by_hand.filtered) == ({2}, {2}, False)
    assert filtered.format_units == {1: {1: "lb"}, 2: {1: "zł", 2: "€"}}
    assert filtered.column(3, 1, 3) == ["02494", "02-494", 2494]
    assert not by_hand.format_units


def test_the_same_in_xlsb(tmp_path):
    path = write_xlsb(tmp_path / "a.xlsb", {"Orders": [("Name", "Weight"), ("O1", 10), ("O2", 20)]})
    shown, hidden = (record(0, struct.pack("<I7xB5x", 2, flags)) for flags in (0, 0x10))
    plain, styled = (record(5, struct.pack("<IId", 1, style, 10)) for style in (0, 1))
    columns = record(60, struct.pack("<4IH", 1, 1, 0, 0, 1))

    def change(data):
        data = data.replace(shown, hidden).replace(plain, styled)
        return data.replace(record(145), columns + record(145)) + record(163, bytes(6))

    with zipfile.ZipFile(rewritten(path, "xl/worksheets/0.bin", change), "a") as archive:
        styles = (record(47, struct.pack("<HH12x", 0, code)) for code in (0, 164))
        archive.writestr(
            "xl/styles.bin",
            record(615, struct.pack("<I", 1))
            + record(44, struct.pack("<H", 164) + wide('0 "lb"'))
            + record(617, struct.pack("<I", 2))
            + b"".join(styles)
            + record(618),
        )
    [sheet] = read_sheets(path)
    assert (sheet.hidden_rows, sheet.hidden_columns, sheet.filtered) == ({2}, {1}, True)
    assert sheet.format_units == {1: {1: "lb"}}


def test_the_filter_of_a_range_that_is_formatted_as_a_table(tmp_path):
    workbook = openpyxl.load_workbook(path := write_details(tmp_path / "a.xlsx"))
    table = Table(displayName="Orders", ref="A1:D4", autoFilter=AutoFilter(ref="A1:D4"))
    workbook["By hand"].add_table(table)
    workbook.save(path)
    assert not read_sheets(path)[1].filtered
    table.autoFilter.add_filter_column(0, ["open"])
    workbook.save(path)
    assert read_sheets(path)[1].filtered


@pytest.mark.parametrize(
    ("code", "unit"),
    [
        ("#,##0\\ \\k\\g", "kg"),
        ("[$€-407]\\ #,##0.00", "€"),
        ("[$USD] 0;[Red]-[$USD] 0", "USD"),
        ('0.00 "€/km"', "€/km"),
        ('"$"0.00"/mi"', "$/mi"),
        ('General" Stk."', "Stk."),
        ('0 "(kg)"', "kg"),
        ('_("$"* #,##0.00_);_("$"* \\(#,##0.00\\);_("$"* "-"??_);_(@_)', "$"),
        ("£#,##0", "£"),
        ('[>=1000]0.0,"t";0 "kg"', "kg"),
        ('#\\ ##0 "kg"', "kg"),
        ('000 "km"', "km"),
        *(
            (code, None)
            for code in ('0.0,, "M€"', '#,.0 "t"', '0\\.000 "t"', "0.0%", "0.00E+00", "@")
        ),
        *(
            (code, None)
            for code in ("#,##0.00_);(#,##0.00)", "[$-409]0.0", "+0;-0", "General", "00.0")
        ),
    ],
)
def test_the_unit_that_a_format_shows(code, unit):
    shown = shown_by(code)
    assert (shown and shown.unit) == unit


def with_results(path, results, calculation):
    """With these stored results for its formulas, and this in place of openpyxl's calcPr."""
    stored = iter(results)
    rewritten(
        path,
        FIRST_SHEET,
        lambda xml: re.sub(rb"<v ?/>|<v></v>", lambda _: b"<v>%d</v>" % next(stored), xml),
    )
    return rewritten(
        path, "xl/workbook.xml", lambda xml: re.sub(rb"<calcPr[^>]*>", calculation, xml)
    )


@pytest.mark.parametrize(
    ("calculation", "first"),
    [
        (b'<calcPr calcId="124519" fullCalcOnLoad="1"/>', Unreadable("=2*2")),
        (b'<calcPr calcId="124519" calcMode="manual" calcOnSave="0"/>', Unreadable("=2*2")),
        (b'<calcPr calcId="191029"/>', 0),
        (b'<calcPr iterateCount="100" refMode="A1" iterate="false"/>', 0),
    ],
)
def test_a_stored_0_counts_only_if_it_was_calculated(tmp_path, calculation, first):
    rows = [("Name", "Pallets"), ("C1", "=2*2"), ("C2", "=2*4"), ("C3", 0)]
    path = with_results(
        write_sheets(tmp_path / "a.xlsx", {"Consignments": rows}), (0, 8), calculation
    )
    study = api.load(path)
    assert study["Consignments"]["Pallets"] == (first, 8, 0)
    places = [f.place for f in api.check(study) if "never calculated" in f.message]
    assert places == ["Consignments, row 2, Pallets"] * (first != 0)


def test_all_cells_of_an_array_formula_that_was_never_calculated(tmp_path):
    path = write_sheets(tmp_path / "a.xlsx", {"A": [("=B1:B2", 4), (0, 8), (0, 1)]})
    with_results(path, [0], b'<calcPr fullCalcOnLoad="1"/>')
    rewritten(path, FIRST_SHEET, lambda xml: xml.replace(b"<f>", b'<f t="array" ref="A1:A2">'))
    assert read_sheets(path)[0].column(0, 0, 2) == [Unreadable("=B1:B2")] * 2 + [0]


@pytest.mark.parametrize("epoch", [CALENDAR_WINDOWS_1900, CALENDAR_MAC_1904])
@pytest.mark.parametrize("code", ["[hh]:mm", "h:mm", "[<1000][hh]:mm;yyyy-mm-dd hh:mm"])
def test_a_date_in_a_cell_that_shows_only_the_time_keeps_its_date(tmp_path, epoch, code):
    arrivals = (datetime(2026, 3, 2, 22), datetime(2026, 3, 4, 6, 30))
    workbook = openpyxl.Workbook()
    workbook.epoch, workbook.active.title = epoch, "Trucks"
    workbook.active.append(["Name", "Direction", "Arrival"])
    for n, arrival in enumerate(arrivals, 2):
        workbook.active.append([f"T{n}", "inbound", arrival])
        workbook.active[f"C{n}"].number_format = code
    workbook.save(tmp_path / "in.xlsx")
    api.save(api.load(tmp_path / "in.xlsx"), tmp_path / "out.xlsx")
    exported = openpyxl.load_workbook(tmp_path / "out.xlsx")["Trucks"]
    assert tuple(cell.value for cell in exported["C"][1:]) == arrivals
