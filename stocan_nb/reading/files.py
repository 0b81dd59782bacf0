"""From the bytes of a CSV, TSV or xlsx file to a header and rows of cells."""

import codecs
import csv
import io
import re
from collections.abc import Iterator

from .columns import Columns
from .sheet import Row, Sheet, best_header, refuse_size, top, under_header
from .workbooks import read_workbook

BYTE_LIMIT = 50 * 2**20
UNPACKED_LIMIT = 250 * 2**20  # of an xlsx archive


class TableWarning(UserWarning):
    r"""`read_instance` or `from_records` changed, skipped or assumed something in your table.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> import io, warnings
    >>> table = io.StringIO("item,price,value\nPump,2,3")
    >>> with warnings.catch_warnings(record=True, action="always") as caught:
    ...     problem = sn.read_instance(table, budget=5)
    >>> print(caught[0].category.__name__, caught[0].message)
    TableWarning column 'price' was read as the cost
    """


def read_sheet(data: bytes, columns: Columns, encoding: str | None, sheet: str | None) -> Sheet:
    """Decide what kind of file `data` is from its content, and find the table in it."""
    if len(data) > BYTE_LIMIT:
        raise ValueError(f"the file is larger than the limit of {BYTE_LIMIT // 2**20} MB")
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise ValueError("this is an old .xls or a password-protected workbook: save it as xlsx")
    if data.startswith(b"PK\x03\x04"):
        return read_workbook(data, columns, sheet, UNPACKED_LIMIT)
    notes: list[str] = []
    text = _decode(data, encoding, notes).rstrip("\x1a\x00")
    if "\x00" in text:
        raise ValueError("the file is not text: save it as CSV, TSV or xlsx")
    refuse_size(max(map(text.count, ",;\t|\n")))
    tops = {d: top(_split(text, d, strict=False)) for d in ",;\t|"}
    delimiter = max(tops, key=lambda d: best_header(tops[d], columns)[0])
    return under_header(tops[delimiter], _split(text, delimiter), columns, delimiter, notes)


def _decode(data: bytes, encoding: str | None, notes: list[str]) -> str:
    marks = {
        codecs.BOM_UTF32_LE: "utf-32",
        codecs.BOM_UTF32_BE: "utf-32",
        codecs.BOM_UTF16_LE: "utf-16",
        codecs.BOM_UTF16_BE: "utf-16",
        codecs.BOM_UTF8: "utf-8-sig",
    }
    known = next((name for mark, name in marks.items() if data.startswith(mark)), encoding)
    head = data[:2000]
    if known is None and head.count(0) > len(head) / 8:
        known = "utf-16-be" if head[::2].count(0) > head[1::2].count(0) else "utf-16-le"
    try:
        return data.decode(known or "utf-8")
    except LookupError:
        raise ValueError(f"there is no encoding called {encoding!r}") from None
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
    advice = "pass its encoding, such as encoding='cp1251', or save it as UTF-8"
    text = data.decode("cp1252", errors="replace")
    # Western European text has its accents a few at a time, and among plain letters.
    if known or re.search(r"\ufffd|[^\x00-\x7f\xa0]{4}|[ÃÂ][\xa0-\xbf]", text):
        raise ValueError(f"row {line} is not valid {known or 'UTF-8 or Windows-1252'}: {advice}")
    sample = re.findall(r"[^,;\t\r\n]{0,20}[^\x00-\x7f][^,;\t\r\n]{0,20}", text)
    notes.append(
        f"the file is not UTF-8, so it was read as Windows-1252 (row {line} has "
        f"{sample[0]!r}); if that looks wrong, {advice}"
    )
    return text


def _split(text: str, delimiter: str, strict: bool = True) -> Iterator[Row]:
    if strict:  # a space after a closing quote is harmless; any other stray quote is an error
        text = re.sub(rf'" +(?=[{delimiter}\r\n]|\Z)', '"', text)
    lines = io.StringIO(text, newline="")
    number = 0
    try:
        for number, cells in enumerate(
            csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict), 1
        ):
            yield number, cells
    except csv.Error as error:
        if strict:
            raise ValueError(f"row {number + 1}: check its quotation marks ({error})") from None
