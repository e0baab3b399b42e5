"""How a sheet prints: one page wide, with its first row, its name and a number on each page."""

from typing import Any

from openpyxl.worksheet.page import PageMargins

from crossdock_gui.exchange.write.xlsx_cells import NAVY

A4, LETTER = 9, 1  # Excel's numbers for sizes of paper
PAGE_HEIGHT = 670  # in points: what fits on an upright page of either size
_WIDEST_UPRIGHT = 112  # in characters; a wider sheet is turned rather than shrunk further


def set_up_printing(worksheet: Any, width: float, paper: int, *, has_title: bool = False) -> None:
    """`width` is that of all columns, in characters. Without a title, its name heads each page."""
    setup = worksheet.page_setup
    setup.orientation = "portrait" if width <= _WIDEST_UPRIGHT else "landscape"
    setup.paperSize, setup.fitToWidth, setup.fitToHeight = paper, 1, 0
    worksheet.sheet_properties.pageSetUpPr.fitToPage = True
    worksheet.page_margins = PageMargins(0.55, 0.55, 0.6 if has_title else 0.85, 0.75, 0.45, 0.35)
    worksheet.print_title_rows = "1:1"
    # By Excel's codes, so that no text of a user's is read as one.
    footer = worksheet.oddFooter
    for part, codes in ((footer.left, "&A"), (footer.right, "Page &P of &N")):
        part.text, part.size = codes, 9
    if not has_title:
        title = worksheet.oddHeader.left
        title.text, title.size, title.font, title.color = "&A", 14, "Calibri,Bold", NAVY
    worksheet.HeaderFooter.scaleWithDoc = False
