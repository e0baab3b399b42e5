"""How long large files take to import, and how quickly those past the limits are refused.

Each is a whole `crossdock` command, its start included, which may have 2 GB of memory.
"""

import os
import resource
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date, timedelta
from pathlib import Path

import numpy as np
import openpyxl

from benchmarks.runs import print_header, print_row
from crossdock_gui import api
from crossdock_gui.exchange.layout.source import UNDER
from crossdock_gui.exchange.mapping.mapping_file import save_mapping
from crossdock_gui.exchange.mapping.operations import DIVIDED_BY, IS, Calculate, Filter, Join
from crossdock_gui.exchange.mapping.step import Step
from crossdock_gui.study.cells import counted

_CAP = 2 * 10**9
_FOREIGN = (
    "Shipment no",
    "Origin",
    "Destination",
    "Weight (lb)",
    "Cube",
    "Freight cost",
    "ShipDate",
    "Buyer",
)


def _orders(count: int) -> Iterator[tuple[object, ...]]:
    random = np.random.default_rng(1)
    for n, (a, b, c) in enumerate(random.random((count, 3)).tolist()):
        ends = f"Supplier {int(500 * a)}", f"DC {int(40 * b)}"
        sizes = round(50 + 5000 * c, 1), round(20 * c, 2), round(40 + 900 * b * c, 2)
        yield f"O{n}", *ends, *sizes, date(2026, 1, 1) + timedelta(n % 365), f"Buyer {n % 30}"


def _order_lines(count: int) -> dict[str, Iterable[tuple[object, ...]]]:
    """Five lines to an order, from two depots over five days, and the list of 5,000 articles."""
    random = np.random.default_rng(1)
    header = "Order no", "Line", "Delivery date", "Depot", "Supplier", "Store", "Article", "Cases"
    lines: list[tuple[object, ...]] = [header]
    for n, (a, b) in enumerate(random.random((count, 2)).tolist()):
        order, day = n // 5, date(2026, 3, 2) + timedelta(n // 5 % 5)
        ends = ("North", "South")[order % 2], f"Supplier {order % 97}", f"Store {order % 401}"
        lines.append((order, n % 5 + 1, day, *ends, f"A{int(5000 * a)}", 1 + int(80 * b)))
    articles = ((f"A{n}", f"Article {n}", 20 + n % 70) for n in range(5000))
    return {"Lines": lines, "Articles": [("Article", "Description", "Cases per pallet"), *articles]}


def _mapping_for_lines(path: Path) -> Path:
    """It keeps one depot, looks each article up, and adds each order's lines up to pallets."""
    pallets = Calculate("Cases", DIVIDED_BY, f"Articles{UNDER}Cases per pallet")
    columns = {
        "Order no": "Name",
        "Supplier": "Supplier",
        "Store": "Store",
        pallets.title: "Pallets",
    }
    operations = Filter("Depot", IS, ("North",)), Join("Article", "Articles", "A1:C2", "Article")
    step = Step("Lines", "A1:H2", "Consignments", columns=columns, add_up=True)
    save_mapping([replace(step, operations=(*operations, pallets))], path)
    return path


def _workbook(path: Path, sheets: dict[str, Iterable[tuple[object, ...]]]) -> Path:
    workbook = openpyxl.Workbook(write_only=True)
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        for row in rows:
            sheet.append(row)
    workbook.save(path)
    return path


def _with_rows(path: Path, row: str, count: int) -> Path:
    """A sheet of stores with further rows, in which {0} stands for the row's number."""
    with zipfile.ZipFile(_workbook(path, {"Stores": [("Name",), ("A",)]})) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in members.items():
            before, end, after = content.partition(b"</sheetData>")
            with archive.open(name, "w") as file:
                file.write(before)
                for first in range(3, 3 + count * bool(end), 10_000):
                    file.write(
                        "".join(
                            map(row.format, range(first, min(first + 10_000, 3 + count)))
                        ).encode()
                    )
                file.write(end + after)
    return path


def _measure(label: str, status: int, *arguments: object) -> float:
    began = time.perf_counter()
    child = subprocess.Popen(
        [sys.executable, "-m", "crossdock_gui", *map(str, arguments)],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (_CAP, _CAP)),
    )
    assert child.stderr
    said = child.stderr.read().decode()
    _, code, usage = os.wait4(child.pid, 0)
    seconds, child.returncode = time.perf_counter() - began, os.waitstatus_to_exitcode(code)
    if child.returncode != status or ("limit" in said) != bool(status):
        raise SystemExit(f"{label}: status {child.returncode}: {said[:500]}")
    print_row(
        label, "Refused" if status else "Read", f"{seconds:.2f}", f"{usage.ru_maxrss / 1e3:.0f}"
    )
    return seconds


def main() -> None:
    print_header("File", "Outcome", "Seconds", "MB")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for count in (1, 10_000, 100_000):
            path = _workbook(folder / "theirs.xlsx", {"Shipments": [_FOREIGN, *_orders(count)]})
            _measure(
                f"{counted(count, 'order')}, xlsx",
                0,
                "import",
                path,
                "--out",
                folder / "a.crossdock",
            )
        (text := folder / "week.csv").write_text(
            "\n".join(",".join(map(str, row)) for row in (_FOREIGN, *_orders(100_000)))
        )
        _measure(
            "100,000 orders, CSV",
            0,
            "import",
            text,
            "--out",
            folder / "a.crossdock",
        )
        lines = _workbook(folder / "lines.xlsx", _order_lines(100_000))
        flags = (
            "--mapping",
            _mapping_for_lines(folder / "lines.json"),
            "--out",
            folder / "a.crossdock",
        )
        _measure(
            "100,000 order lines filtered, joined and added up, xlsx", 0, "import", lines, *flags
        )
        if (orders := len(api.load(folder / "a.crossdock")["Consignments"])) != 10_000:
            raise SystemExit(f"The order lines gave {orders} consignments.")
        empty = '<row r="{0}"><c r="A{0}" s="0"/></row>'
        _measure(
            "1,000,000 empty rows", 0, "check", _with_rows(folder / "empty.xlsx", empty, 10**6)
        )
        cells = "".join(f'<c r="{column}{{0}}"><v>{{0}}</v></c>' for column in "ABCDEFGH")
        _measure(
            "1,040,000 rows of 8 cells, xlsx",
            2,
            "check",
            _with_rows(folder / "long.xlsx", f'<row r="{{0}}">{cells}</row>', 1_040_000),
        )
        _measure(
            "600 MB unpacked, xlsx",
            2,
            "check",
            _with_rows(folder / "bomb.xlsx", " " * 6_000, 100_000),
        )
        (text := folder / "Orders.csv").write_text(
            "O1,Supplier 1,DC 1,100.5,2.5,99.95,2026-01-01,Buyer 1\n" * 3_000_000
        )
        _measure("3,000,000 rows, CSV", 2, "check", text)


if __name__ == "__main__":
    main()
