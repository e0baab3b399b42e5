"""The sheet of maps and charts, each under its title and printed whole on one page."""

from collections.abc import Mapping
from io import BytesIO
from typing import Any

from openpyxl.drawing.image import Image
from openpyxl.styles import Font
from openpyxl.worksheet.pagebreak import Break

from crossdock_gui.exchange.write.printing import PAGE_HEIGHT, set_up_printing
from crossdock_gui.exchange.write.sizes import LINE_HEIGHT
from crossdock_gui.exchange.write.xlsx_cells import NAVY, REPORT_TAB, new_cell
from crossdock_gui.study.reports import PICTURES

_PICTURE_WIDTH, _ROW_HEIGHT = 680, 20  # in pixels; so wide fits an upright page
_COLUMN_WIDTH = 60  # in characters


def write_pictures(worksheet: Any, pictures: Mapping[str, bytes], paper: int) -> None:
    def append(text: str | None = None, size: int = 11) -> None:
        cell = new_cell(worksheet, PICTURES.columns[0], text, "@")
        cell.font = Font(name="Calibri", size=size, bold=True, color=NAVY)
        worksheet.append([cell])

    worksheet.column_dimensions["A"].width = _COLUMN_WIDTH
    worksheet.sheet_view.showGridLines = False
    worksheet.sheet_properties.tabColor = REPORT_TAB
    worksheet.sheet_format.defaultRowHeight, worksheet.sheet_format.customHeight = LINE_HEIGHT, True
    set_up_printing(worksheet, _COLUMN_WIDTH, paper, has_title=True)
    worksheet.row_dimensions[1].height = 2 * LINE_HEIGHT
    append(PICTURES.columns[0].name, 14)
    written, on_page = 1, 2
    for title, png in pictures.items():
        image = Image(BytesIO(png))
        image.width, image.height = _PICTURE_WIDTH, image.height * _PICTURE_WIDTH // image.width
        rows = int(image.height) // _ROW_HEIGHT + 3
        if written > 1 and (on_page + rows) * LINE_HEIGHT > PAGE_HEIGHT:
            worksheet.row_breaks.append(Break(id=written))
            on_page = 2
        worksheet.add_image(image, f"A{written + 2}")
        append(title)
        for _ in range(rows - 1):
            append()
        written, on_page = written + rows, on_page + rows
