"""From the bytes of an xlsx file to the sheet that holds the table."""

from __future__ import annotations

import io
import re
import warnings
import zipfile
from bisect import bisect_left
from collections.abc import Iterator
from typing import TYPE_CHECKING

from stocan_nb.common.progress import tick

from .sheet import Row, Sheet, best_header, refuse_size, top, under_header

if TYPE_CHECKING:
    from openpyxl.worksheet.worksheet import Worksheet

OTHER_FORMATS = {  # by a member of the archive
    "content.xml": "an OpenDocument (.ods) file",
    "xl/workbook.bin": "a binary (.xlsb) workbook",
    "Index/Document.iwa": "an Apple Numbers file",
    "word/document.xml": "a Word document",
}
MERGED = re.compile(rb"<(?:\w+:)?mergeCell ref=\"([A-Z]{1,3}\d+:[A-Z]{1,3}\d+)\"")
UNSAVED = re.compile(  # a formula without a value; one whose result is "" has the type "str"
    rb"<c r=\"([A-Z]{1,3}\d+)\"(?![^<>]*t=\"str\")[^<>]*><f\b[^<>]*(?:/>|>[^<]*</f>)"
    rb"(?:<v ?/>|<v></v>)?</c>"
)


class _Ticking(io.BytesIO):
    """Keeps the progress bar running while openpyxl reads."""

    def read(self, size: int | None = -1) -> bytes:
        tick()
        return super().read(size)


def read_workbook(data: bytes, wanted: str | None, unpacked_limit: int) -> Sheet:
    """The sheet `wanted`, or the one visible sheet that has a header."""
    pages = _pages(data, unpacked_limit)
    if wanted is not None and wanted not in pages:
        raise ValueError(f"there is no sheet {wanted!r}; the sheets are {list(pages)}")
    shown = [name for name, page in pages.items() if page.sheet_state == "visible"] or list(pages)
    tops = {name: top(_cells(pages[name])) for name in (shown if wanted is None else [wanted])}
    fits = {name: best_header(rows)[0] for name, rows in tops.items()}
    name = max(fits, key=fits.__getitem__)
    found = [other for other, fit in fits.items() if fit.enough and fit.usual == fits[name].usual]
    if len(found) > 1:
        raise ValueError(f"the sheets {found} each hold a table: keep one, or pass sheet=")
    sheet = under_header(tops[name], _cells(pages[name]), None, [])
    _explain_blanks(sheet, pages[name])
    return sheet


def _pages(data: bytes, unpacked_limit: int) -> dict[str, Worksheet]:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            members = set(archive.namelist())
            other = next((kind for m, kind in OTHER_FORMATS.items() if m in members), None)
            if not other and "[Content_Types].xml" not in members:
                other = "a zip archive"
            small = sum(entry.file_size for entry in archive.infolist()) <= unpacked_limit
            pages = {}
            if small and not other:
                book = openpyxl.load_workbook(_Ticking(data), read_only=True, data_only=True)
                pages = {page.title: page for page in book.worksheets}
        for page in pages.values():
            page.reset_dimensions()  # some programs record the wrong size
    except Exception as error:  # openpyxl has no error type of its own for a damaged file
        raise ValueError(f"the file is not a readable xlsx workbook ({error})") from None
    if small and other:
        raise ValueError(f"this is {other}, which is not read: save the table as xlsx or CSV")
    if not pages:
        raise ValueError(f"the workbook is empty or unpacks past {unpacked_limit // 2**20} MB")
    return pages


def _cells(page: Worksheet) -> Iterator[Row]:
    try:
        yield from enumerate(map(list, page.iter_rows(values_only=True)), 1)
    except Exception as error:
        raise ValueError(f"the sheet {page.title!r} is damaged ({error})") from None


def _explain_blanks(sheet: Sheet, page: Worksheet) -> None:
    """Fill merged cells, and mark formulas with no result. Streaming, openpyxl shows neither."""
    from openpyxl.utils import range_boundaries

    # openpyxl has no public way to a sheet's XML, or to its name in the archive.
    with page._get_source() as file:  # noqa: SLF001
        xml = file.read()
    for place in UNSAVED.findall(xml):
        column, line, *_ = range_boundaries(place.decode())
        sheet.unsaved.add((line, column - 1))
    lines = [line for line, _ in sheet.rows]
    width = len(sheet.header)
    work = 0
    for span in MERGED.findall(xml):
        left, first, right, last = range_boundaries(span.decode())
        rows = sheet.rows[bisect_left(lines, first) : bisect_left(lines, last + 1)]
        if rows and rows[0][0] == first and left <= min(width, len(rows[0][1])):
            work += len(rows) * (min(right, width) - left + 1)
            refuse_size(work)
            for _, cells in rows:
                cells += [""] * (width - len(cells))
                for k in range(left - 1, min(right, width)):
                    if cells[k] == "":
                        cells[k] = rows[0][1][left - 1]
