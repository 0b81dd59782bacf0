"""From the bytes of an xlsx file to the sheet that holds the table."""

from __future__ import annotations

import io
import zipfile
from bisect import bisect_left
from typing import TYPE_CHECKING

from .columns import Columns
from .sheet import Sheet, best_header, refuse_size, top, under_header

if TYPE_CHECKING:
    from .xlsx import Page

OTHER_FORMATS = {  # by a member of the archive
    "content.xml": "an OpenDocument (.ods) file",
    "xl/workbook.bin": "a binary (.xlsb) workbook",
    "Index/Document.iwa": "an Apple Numbers file",
    "word/document.xml": "a Word document",
}


def read_workbook(data: bytes, columns: Columns, wanted: str | None, unpacked_limit: int) -> Sheet:
    """The sheet `wanted`, or the one visible sheet that has a header."""
    pages = _pages(data, unpacked_limit)
    if wanted is not None and wanted not in pages:
        raise ValueError(f"there is no sheet {wanted!r}; the sheets are {list(pages)}")
    shown = [name for name, page in pages.items() if page.visible] or list(pages)
    tops = {name: top(pages[name].rows()) for name in (shown if wanted is None else [wanted])}
    fits = {name: best_header(rows, columns)[0] for name, rows in tops.items()}
    name = max(fits, key=fits.__getitem__)
    found = [other for other, fit in fits.items() if fit.enough and fit.usual == fits[name].usual]
    if len(found) > 1:
        raise ValueError(f"the sheets {found} each hold a table: keep one, or pass sheet=")
    page = pages[name]
    sheet = under_header(tops[name], page.rows(), columns, None, [])
    sheet.unsaved = page.unsaved
    _fill_merged_cells(sheet, page.merged)
    return sheet


def _pages(data: bytes, unpacked_limit: int) -> dict[str, Page]:
    from .xlsx import Workbook  # which loads openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = set(archive.namelist())
            small = sum(entry.file_size for entry in archive.infolist()) <= unpacked_limit
        other = next((kind for m, kind in OTHER_FORMATS.items() if m in members), None)
        if not other and "[Content_Types].xml" not in members:
            other = "a zip archive"
        pages = Workbook(data).pages if small and not other else {}
    except Exception as error:  # openpyxl has no error type of its own for a damaged file
        raise ValueError(f"the file is not a readable xlsx workbook ({error})") from None
    if small and other:
        raise ValueError(f"this is {other}, which is not read: save the table as xlsx or CSV")
    if not pages:
        raise ValueError(f"the workbook is empty or unpacks past {unpacked_limit // 2**20} MB")
    return pages


def _fill_merged_cells(sheet: Sheet, ranges: list[tuple[int, int, int, int]]) -> None:
    lines = [line for line, _ in sheet.rows]
    width = len(sheet.header)
    work = 0
    for left, first, right, last in ranges:
        rows = sheet.rows[bisect_left(lines, first) : bisect_left(lines, last + 1)]
        if rows and rows[0][0] == first and left <= min(width, len(rows[0][1])):
            work += len(rows) * (min(right, width) - left + 1)
            refuse_size(work)
            for _, cells in rows:
                cells += [""] * (width - len(cells))
                for k in range(left - 1, min(right, width)):
                    if cells[k] == "":
                        cells[k] = rows[0][1][left - 1]
