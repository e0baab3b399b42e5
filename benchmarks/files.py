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
from datetime import date, timedelta
from pathlib import Path

import numpy as np
import openpyxl

from benchmarks.runs import print_header, print_row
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
