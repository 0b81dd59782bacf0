"""The cells of an xlsx workbook.

openpyxl reads the package, but not the sheets. It hides merged cells and formulas that have no
result, and it warns of features that it lacks, which no thread can safely silence.
"""

from __future__ import annotations

import io
from collections.abc import Iterator
from typing import TYPE_CHECKING

from openpyxl.cell.text import Text
from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.stylesheet import Stylesheet
from openpyxl.utils import column_index_from_string, range_boundaries
from openpyxl.utils.datetime import from_excel, from_ISO8601
from openpyxl.xml.constants import ARC_STYLE, SHEET_MAIN_NS
from openpyxl.xml.functions import fromstring, iterparse

from .sheet import Row

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

ROW, CELL, VALUE, FORMULA, INLINE, MERGED = (
    f"{{{SHEET_MAIN_NS}}}{tag}" for tag in ("row", "c", "v", "f", "is", "mergeCell")
)


class Workbook:
    """The `pages` of a workbook, by name."""

    def __init__(self, data: bytes) -> None:
        reader = ExcelReader(io.BytesIO(data), read_only=True, keep_links=False)
        reader.read_manifest()
        reader.read_strings()
        reader.read_workbook()
        self.archive = reader.archive
        self._strings = reader.shared_strings
        self._epoch = reader.wb.epoch
        self._date_styles: dict[str, bool] = {}  # and whether each is a duration
        if ARC_STYLE in reader.valid_files:
            styles = Stylesheet.from_tree(fromstring(self.archive.read(ARC_STYLE)))
            self._date_styles = {str(k): k in styles.timedelta_formats for k in styles.date_formats}
        self.pages = {}
        for entry in reader.parser.sheets:
            part = reader.parser.rels[entry.id] if entry.id else None
            if part and part.target in reader.valid_files and "chartsheet" not in part.Type:
                self.pages[entry.name] = Page(self, entry.name, part.target, entry.state)

    def value(self, cell: Element) -> object:
        """What a cell holds, or what its formula last gave; None if nothing."""
        kind = cell.get("t", "n")
        if kind == "inlineStr":
            inline = cell.find(INLINE)
            return None if inline is None else Text.from_tree(inline).content
        text = cell.findtext(VALUE)
        if not text:
            return None
        if kind == "s":
            return self._strings[int(text)]
        if kind == "b":
            return bool(int(text))
        if kind == "d":
            return from_ISO8601(text)
        if kind != "n":
            return text
        number = int(text) if text.lstrip("-").isdigit() else float(text)
        style = cell.get("s", "0")
        if style not in self._date_styles:
            return number
        try:
            return from_excel(number, self._epoch, timedelta=self._date_styles[style])
        except (OverflowError, ValueError):
            return "#VALUE!"


class Page:
    """One sheet. `unsaved` and `merged` are complete once all its rows have been read.

    Attributes
    ----------
    unsaved : the row, from 1, and the column, from 0, of each formula that has no result
    merged : the left, top, right and bottom of each merged range, all from 1
    """

    def __init__(self, book: Workbook, name: str, member: str, state: str) -> None:
        self._book = book
        self._name = name
        self._member = member
        self.visible = state == "visible"
        self.unsaved: set[tuple[int, int]] = set()
        self.merged: list[tuple[int, int, int, int]] = []

    def rows(self) -> Iterator[Row]:
        """Each row that the file records, with its number."""
        self.merged = []
        line = 0
        try:
            with self._book.archive.open(self._member) as file:
                for _, element in iterparse(file):
                    if element.tag == ROW:
                        line = int(float(element.get("r", line + 1)))
                        yield line, self._cells(element, line)
                        element.clear()
                    elif element.tag == MERGED:
                        self._note_merge(element.get("ref"))
        except Exception as error:  # the parsers have no error type in common
            raise ValueError(f"the sheet {self._name!r} is damaged ({error})") from None

    def _note_merge(self, span: str) -> None:
        edges = range_boundaries(span)
        if None not in edges:
            self.merged.append(edges)

    def _cells(self, row: Element, line: int) -> list[object]:
        cells: list[object] = []
        column = -1
        for cell in row.iterfind(CELL):
            letters = cell.get("r", "").rstrip("0123456789")
            column = column_index_from_string(letters) - 1 if letters else column + 1
            cells += [None] * (column + 1 - len(cells))
            cells[column] = self._book.value(cell)
            # A formula whose result is "" has the type "str".
            if cells[column] is None and cell.find(FORMULA) is not None and cell.get("t") != "str":
                self.unsaved.add((line, column))
        return cells
