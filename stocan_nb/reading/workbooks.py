"""The grids of an xlsx, xls or ods workbook, which python-calamine reads."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Iterator
from datetime import date, datetime, time
from typing import TYPE_CHECKING
from xml.etree.ElementTree import ParseError

from .grid import Grid, Row, refuse_size
from .marks import Marks, ods_marks, xlsx_marks

if TYPE_CHECKING:
    from python_calamine import CalamineSheet

ZIP, XLS = SIGNATURES = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
UNPACKED_LIMIT = 250 * 2**20


def sheets(data: bytes, wanted: str | None) -> list[Grid]:
    """The sheet `wanted`, or all that are visible."""
    from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    try:
        marks = _marks(data, wanted) if data.startswith(ZIP) else {}
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        every = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
        names = [sheet.name for sheet in every]
        if wanted is not None and wanted not in names:
            raise ValueError(f"there is no sheet {wanted!r}; the sheets are {names}")
        shown = [sheet.name for sheet in every if sheet.visible == SheetVisibleEnum.Visible]
        chosen = shown if wanted is None else [wanted]
        return [SheetGrid(book.get_sheet_by_name(name), marks.get(name)) for name in chosen]
    except (CalamineError, zipfile.BadZipFile, ParseError, KeyError, OSError) as error:
        raise ValueError(
            f"the file is not a readable xlsx, xls or ods workbook ({error}): save it again, with "
            "no password"
        ) from None


def _marks(data: bytes, wanted: str | None) -> dict[str, Marks]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > UNPACKED_LIMIT:
            raise ValueError(f"the workbook unpacks past {UNPACKED_LIMIT // 2**20} MB")
        if "xl/workbook.xml" in archive.namelist():
            return xlsx_marks(archive, wanted)
        if "content.xml" in archive.namelist():
            return ods_marks(archive)
    raise ValueError("this zip archive is no xlsx or ods workbook: save the table as xlsx or CSV")


class SheetGrid(Grid):
    """One sheet. A merged cell counts in all its cells."""

    def __init__(self, sheet: CalamineSheet, marks: Marks | None) -> None:
        self._sheet, self._marks = sheet, marks or Marks()
        self.name, self.hides_errors = sheet.name, marks is None

    def read(self, whole: bool) -> Iterator[Row]:
        rows: list[list] = self._sheet.to_python(skip_empty_area=False)
        height, width = self._marks.height, self._marks.width
        rows += [[] for _ in range(height - len(rows))]
        for cells in rows:
            cells += [""] * (width - len(cells))
        for (row, column), text in self._marks.texts.items():
            rows[row][column] = text
        if whole:
            self._fill_merged_cells(rows)
        for line, cells in enumerate(rows, 1):
            yield line, [datetime.combine(x, time()) if type(x) is date else x for x in cells]

    def _fill_merged_cells(self, rows: list[list]) -> None:
        work = 0
        for (top, left), (bottom, right) in self._sheet.merged_cell_ranges or self._marks.merged:
            for cells in rows[top : bottom + 1]:
                span = range(left, min(right + 1, len(cells)))
                work += len(span)
                refuse_size(work)
                for k in span:
                    cells[k] = rows[top][left] if cells[k] == "" else cells[k]
