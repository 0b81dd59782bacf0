"""What python-calamine does not show of a sheet, and would pass for an empty cell or for 0."""

import io
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from .grid import UNSAVED, refuse_size

Place = tuple[int, int]  # a row and a column, from 0


@dataclass
class Marks:
    """A sheet's errors and unsaved formulas, its size, and in an ods file its merged cells."""

    name: str = ""
    texts: dict[Place, str] = field(default_factory=dict)
    merged: list[tuple[Place, Place]] = field(default_factory=list)
    height: int = 0
    width: int = 0

    def reach(self, row: int, column: int) -> None:
        """Count a filled cell. A far one is refused before any memory is spent on the gap."""
        if row >= self.height or column >= self.width:
            self.height, self.width = max(self.height, row + 1), max(self.width, column + 1)
            refuse_size(self.height * self.width, f"the sheet {self.name!r}")


def xlsx_marks(archive: ZipFile, wanted: str | None) -> dict[str, Marks]:
    """Of the sheet `wanted`, or of each that is visible."""
    book = fromstring(archive.read("xl/workbook.xml"))
    links = fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    paths = {link.get("Id"): link.get("Target", "") for link in links}
    # A program that cannot work out formulas stores 0 or nothing, and leaves this request.
    stale = any(x.get("fullCalcOnLoad") in ("1", "true") for x in book.iterfind("{*}calcPr"))
    found = {}
    for sheet in map(_attributes, book.iterfind("{*}sheets/{*}sheet")):
        name, path = sheet["name"], paths.get(sheet.get("id"))
        shown = sheet.get("state", "visible") == "visible"
        if path and (shown if wanted is None else name == wanted):
            xml = archive.read(path[1:] if path.startswith("/") else f"xl/{path}")
            refuse_size(xml.count(b"</c>"), f"the sheet {name!r}")
            found[name] = _xlsx_sheet(xml, Marks(name), stale)
    return found


def _xlsx_sheet(xml: bytes, marks: Marks, stale: bool) -> Marks:
    row = -1
    for _, line in iterparse(io.BytesIO(xml)):
        if not line.tag.endswith("}row"):
            continue
        row, column = int(float(line.get("r", row + 2))) - 1, -1
        value, formula = (line.tag.removesuffix("row") + tag for tag in "vf")
        for cell in line:
            column = _column_number(cell.get("r", "")) or column + 1
            if len(cell):
                marks.reach(row, column)
            result, kind = cell.findtext(value), cell.get("t")
            if kind == "e" and result:
                marks.texts[row, column] = result
            elif cell.find(formula) is not None:
                unknown = not result and kind != "str"  # which is the type of the result ""
                if unknown or (stale and result == "0"):
                    marks.texts[row, column] = UNSAVED
        line.clear()
    return marks


def _column_number(reference: str) -> int:
    """From 0, so that it is 2 for C7."""
    number = 0
    for letter in reference.rstrip("0123456789"):
        number = 26 * number + ord(letter) - ord("A") + 1
    return max(number - 1, 0)


def ods_marks(archive: ZipFile) -> dict[str, Marks]:
    """Of each sheet."""
    found, marks, row = {}, Marks(), 0
    for event, element in iterparse(archive.open("content.xml"), ("start", "end")):
        if event == "start" and element.tag.endswith("}table"):
            name, row = _attributes(element).get("name", ""), 0
            marks = found[name] = Marks(name)
        elif event == "end" and element.tag.endswith("}table-row"):
            height = int(_attributes(element).get("number-rows-repeated", 1))
            _ods_row(element, range(row, row + height), marks)
            row += height
            element.clear()
    return found


def _ods_row(line: Element, rows: range, marks: Marks) -> None:
    columns = range(0)
    for cell in line:
        has = _attributes(cell)
        columns = range(columns.stop, columns.stop + int(has.get("number-columns-repeated", 1)))
        if "value-type" in has or "formula" in has:
            marks.reach(rows[-1], columns[-1])
        down, across = (int(has.get(f"number-{x}-spanned", 1)) - 1 for x in ("rows", "columns"))
        if down or across:
            marks.merged.append(((rows[0], columns[0]), (rows[0] + down, columns[0] + across)))
        if "formula" in has and has.get("value-type", "error") == "error":
            text = "".join(cell.itertext()) or UNSAVED
            marks.texts |= {(row, column): text for row in rows for column in columns}


def _attributes(element: Element) -> dict[str, str]:
    """Without their namespaces."""
    return {key.rpartition("}")[2]: value for key, value in element.items()}
