"""The grid of a CSV or TSV file."""

import csv
import io
import re
from collections.abc import Iterator

from .grid import CELL_LIMIT, Grid, Row, refuse_size
from .numbers import is_number

SEPARATORS = ",;\t|"
ENCODINGS = (
    *("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"),
    *("cp1252", "cp1250", "cp1251", "cp932", "gb18030", "mac-roman"),
)


def decode(data: bytes, encoding: str | None) -> str:
    """The text of a file, in the `encoding` that is given or else detected."""
    from chardet import detect

    encoding = (
        encoding or detect(data, max_bytes=len(data) + 1, include_encodings=ENCODINGS)["encoding"]
    )
    if encoding is None:
        raise ValueError("the file is not text: save it as CSV, TSV or xlsx")
    try:
        return data.decode(encoding)
    except (LookupError, UnicodeError) as error:
        raise ValueError(f"{error}: pass the file's own encoding=, or save it as UTF-8") from None


class TextGrid(Grid):
    """A text, split at one separator."""

    def __init__(self, text: str, separator: str) -> None:
        self._text = text.removeprefix("\ufeff").rstrip("\x1a\x00")
        self.separator = separator

    def read(self, whole: bool) -> Iterator[Row]:
        text, separator = self._text, self.separator
        if whole:
            self._refuse_size()
            # A space after a closing quotation mark is harmless. Any other stray one is an error.
            text = re.sub(rf'" +(?=[{separator}\r\n]|\Z)', '"', text)
        else:
            text = text[:CELL_LIMIT]
        lines = io.StringIO(text, newline="")
        reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=whole)
        line = passed = 0
        try:
            for line, cells in enumerate(reader, 1):
                if whole and reader.line_num > passed + 1:
                    self._refuse_swallowed_rows(line, cells)
                passed = reader.line_num
                yield line, cells
        except csv.Error as error:
            if whole:
                raise ValueError(f"row {line + 1}: check its quotation marks ({error})") from None

    def _refuse_size(self) -> None:
        """By counting, which is far quicker than splitting."""
        text, separator = self._text, self.separator
        if text.count(separator) + text.count("\n") + text.count("\r") > CELL_LIMIT:
            bare = re.sub('"[^"]*"', "", text)
            refuse_size(bare.count(separator) + max(bare.count("\n"), bare.count("\r")))

    def _refuse_swallowed_rows(self, line: int, cells: list[str]) -> None:
        """Two stray quotation marks make one cell of all that lies between them."""
        for cell in cells:
            pieces = re.split(rf"[{self.separator}\r\n]", cell)
            spans_rows = self.separator in cell and len(cell.splitlines()) > 1
            if spans_rows and sum(is_number(piece.strip()) for piece in pieces) > 1:
                raise ValueError(
                    f"row {line}: the quotation mark before {pieces[0][:40]!r} runs on into later "
                    "rows; remove it, or put that cell on one line"
                )
