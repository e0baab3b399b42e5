import csv

import pytest

from crossdock_gui.exchange.importing import load_study
from crossdock_gui.study.checks import check_study
from crossdock_gui.study.findings import InputError
from tests.studies import SHEETS, study_of, write_sheets


def write_folder(folder, sheets, encoding="utf-8", delimiter=",", decimal="."):
    for name, rows in sheets.items():
        with (folder / f"{name}.csv").open("w", newline="", encoding=encoding) as file:
            cells = [
                [str(c).replace(".", decimal) if isinstance(c, float) else c for c in row]
                for row in rows
            ]
            csv.writer(file, delimiter=delimiter).writerows(cells)
    return folder


def test_other_spellings_order_and_title_rows(tmp_path):
    sheets = {name.upper().replace("-", " "): rows for name, rows in SHEETS.items()}
    body = [(None, *row[::-1]) for row in SHEETS["Consignments"][1:]]
    sheets["CONSIGNMENTS"] = [("Week 12",), (), (None, "Qty", " store ", "SUPPLIER", "name"), *body]
    assert load_study(write_sheets(tmp_path / "a.xlsx", sheets)) == study_of()


def test_findings_name_the_rows_of_the_file(tmp_path):
    doors = [
        ("Our dock",),
        SHEETS["Doors"][0],
        (),
        *SHEETS["Doors"][1:],
        ("Out 3", "outbound", "x", 1),
    ]
    title, finding = check_study(
        load_study(write_sheets(tmp_path / "a.xlsx", SHEETS | {"Doors": doors}))
    )
    assert (title.place, finding.place) == ("Doors", "Doors, row 8, X")


@pytest.mark.parametrize(("value", "words"), [("#N/A", "error #N/A"), ("=4+4", "no stored value")])
def test_errors_and_uncalculated_formulas_are_never_blank(tmp_path, value, words):
    doors = [*SHEETS["Doors"], ("Out 3", "outbound", 8, 10, value)]
    [finding] = check_study(
        load_study(write_sheets(tmp_path / "a.xlsx", SHEETS | {"Doors": doors}))
    )
    assert finding.place == "Doors, row 6, Capacity"
    assert words in finding.message


@pytest.mark.parametrize(
    ("encoding", "delimiter", "decimal"),
    [("utf-8", ",", "."), ("utf-8-sig", ";", ","), ("utf-16", "\t", "."), ("cp1252", ";", ",")],
)
def test_csv_folders(tmp_path, encoding, delimiter, decimal):
    suppliers = {"Suppliers": [("Name",), ("Dairy",), ("Bakery",), ("Müller Früchte, Köln",)]}
    assert load_study(
        write_folder(tmp_path, SHEETS | suppliers, encoding, delimiter, decimal)
    ) == study_of(suppliers)


def test_an_ambiguous_number_is_queried(tmp_path):
    freight = [*SHEETS["Consignments"], ("C5", "Dairy", "North", "1.250")]
    [finding] = check_study(
        load_study(write_folder(tmp_path, SHEETS | {"Consignments": freight}, delimiter=";"))
    )
    assert "could mean" in finding.message


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("a.xlsx", b"", "is empty"),
        ("a.xlsx", b"Name,X\n", "not an Excel workbook"),
        ("a.xlsx", b"PK\x03\x04abc", "damaged"),
        ("a.xlsx", b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password"),
        ("a.xls", b"<html><table>", "web page"),
        ("a.csv", b"Name\n", "crossdock import"),
        ("a.pdf", b"%PDF", "not a kind of file"),
    ],
)
def test_unreadable_files_say_why(tmp_path, name, content, words):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(InputError, match=words):
        load_study(tmp_path / name)


def test_a_workbook_with_none_of_our_sheets(tmp_path):
    with pytest.raises(InputError, match="no sheet that a planner reads"):
        load_study(write_sheets(tmp_path / "a.xlsx", {"Sheet1": [("a",), (1,)]}))


def test_two_sheets_for_one_table(tmp_path):
    with pytest.raises(InputError, match="both stand for Doors"):
        load_study(write_sheets(tmp_path / "a.xlsx", SHEETS | {"door": SHEETS["Doors"]}))


def test_a_value_split_by_its_comma_is_noticed(tmp_path):
    freight = [*SHEETS["Consignments"], ("C5", "Dairy", "North", 1, 5)]
    [finding] = check_study(load_study(write_folder(tmp_path, SHEETS | {"Consignments": freight})))
    assert finding.place == "Consignments, row 6, Column 5"


def test_a_stray_nul_does_not_make_a_file_utf_16(tmp_path):
    file = write_folder(tmp_path, SHEETS) / "Suppliers.csv"
    file.write_bytes(file.read_bytes().replace(b"Dairy", b"Dairy\0"))
    assert load_study(tmp_path) == study_of()


def test_damaged_utf_8_is_not_taken_for_a_code_page(tmp_path):
    file = write_folder(tmp_path, SHEETS) / "Suppliers.csv"
    file.write_bytes("Name\nMüller\nKöln\n".encode() + b"Caf\xe9\n")
    with pytest.raises(InputError, match=r"Suppliers\.csv, line 4"):
        load_study(tmp_path)
