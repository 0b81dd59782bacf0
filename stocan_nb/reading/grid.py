"""A sheet's cells as names and numbers, with errors that point back into the file."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from stocan_nb.common import checks, labels
from stocan_nb.common.arrays import NOISE

from .currencies import names_a_currency
from .numbers import TWO_WAYS, amount, decimal_mark, narrow, to_number, two_ways
from .sheet import Sheet

SPREADSHEET_ERROR = re.compile(r"#(N/A|REF!|VALUE!|DIV/0!|NAME\?|NUM!|NULL!|SPILL!)")
NOTHING = ("", "-", "–", "—", "−")
MISSING = {*NOTHING, "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", "none", "?", "."}
NO_ITEM = re.compile(r"|[-–—]|[(\[].*[)\]]|units?:?|name|text|label")  # in a row of units
NOT_PLAIN = re.compile(r"[^\d\s.,eE+%-]")


class Grid:
    """What a table of states and a table of records share.

    A subclass sets `at`, the column of each of its meanings, and then calls `settle`.
    """

    at: dict[str, int]

    def __init__(self, sheet: Sheet) -> None:
        self.header = sheet.header
        self.notes = sheet.notes
        self.lines = [number for number, _ in sheet.rows]
        self._delimiter = sheet.delimiter
        self._unsaved = sheet.unsaved
        width = len(self.header)
        self._cells = [cells + [""] * (width - len(cells)) for _, cells in sheet.rows]

    def error(self, row: int, column: int | str, cause: str) -> ValueError:
        """An error about one cell, whose column is given by its number or its meaning."""
        k = self.at.get(column, self.at["item"]) if isinstance(column, str) else column
        title = self.header[k] if k < len(self.header) else ""
        return ValueError(f"row {self.lines[row]}, column {title or k + 1!r}: {cause}")

    def note(self, row: int, column: int | str, cause: str) -> None:
        """The same, as a warning."""
        self.notes.append(str(self.error(row, column, cause)))

    def settle(self, numeric: Sequence[int], decimal: str | None) -> None:
        """Check the layout, and find the decimal mark of the `numeric` columns."""
        self._refuse_stray_cells()
        self._skip_units(numeric)
        self._numeric = numeric
        self._told_mark = decimal is not None
        self._mark = decimal or decimal_mark(self._numeric_cells(), self._delimiter)

    def _refuse_stray_cells(self) -> None:
        for row, cells in enumerate(self._cells):
            if len(cells) > len(self.header):
                cause = "a cell lies past the last title; is a comma or a quotation mark astray?"
                raise self.error(row, len(cells) - 1, cause)

    def _skip_units(self, numeric: Sequence[int]) -> None:
        """A first row with no item, and with words where its numbers should be."""
        first = self._cells[0]
        units = [first[k] for k in numeric if str(first[k]).casefold() not in MISSING]
        nameless = NO_ITEM.fullmatch(str(first[self.at["item"]]).casefold())
        if nameless and units and len(self._cells) > 1 and not any(map(_is_a_number, units)):
            self.notes.append(f"row {self.lines[0]} was skipped as a row of units: {units[:5]}")
            del self._cells[0], self.lines[0]

    def _numeric_cells(self) -> Iterator[object]:
        for k in self._numeric:
            yield from (cells[k] for cells in self._cells)

    def _items(self) -> list[str]:
        column = self.at["item"]
        items: list[str] = []
        carried = []
        for row in range(len(self.lines)):
            if items and self._is_blank(row, column, ("",)):
                carried.append(row)
                items.append(items[-1])
            else:
                items.append(self._text(row, "item"))
        if carried:
            self.notes.append(
                f"{len(carried)} empty item cell(s) were read as the item above: row "
                f"{self.lines[carried[0]]} as {items[carried[0]]!r}"
            )
        return items

    def _is_blank(self, row: int, column: int, blanks: tuple[str, ...]) -> bool:
        return self._cells[row][column] in blanks and (self.lines[row], column) not in self._unsaved

    def _text(self, row: int, name: str) -> str:
        cell = self._cells[row][self.at[name]]
        if cell == "":
            raise self.error(row, name, f"the cell is empty; this row needs its {name}")
        if SPREADSHEET_ERROR.fullmatch(str(cell)):
            raise self.error(row, name, f"{cell} is a spreadsheet's error, not a name")
        return labels.text(cell)

    def _loosely(self, column: int, zeros: tuple[str, ...] = ()) -> checks.Floats:
        """A column's numbers, with NaN for a cell that holds none."""
        values = np.full(len(self._cells), np.nan)
        for row, cells in enumerate(self._cells):
            try:
                values[row] = to_number(cells[column], self._mark)
            except ValueError:
                if self._is_blank(row, column, zeros):
                    values[row] = 0
        return values

    def _column(
        self, column: int, zeros: tuple[str, ...] = (), loose: checks.Floats | None = None
    ) -> checks.Floats:
        """A column's numbers, or an error for the first cell that is not a number of 0 or more."""
        values = self._loosely(column, zeros) if loose is None else loose
        for row in np.flatnonzero(np.isnan(values)).tolist():
            try:
                to_number(self._cells[row][column], self._mark)
            except ValueError as error:
                raise self.error(row, column, str(error)) from None
        negative = values < -checks.slack(values, NOISE)
        if negative.any():
            row = int(negative.argmax())
            raise self.error(row, column, f"{self._cells[row][column]} is negative")
        texts = [narrow(c[column]) if isinstance(c[column], str) else "" for c in self._cells]
        self._check_percentages(column, texts, values)
        if NOT_PLAIN.search("".join(texts)):
            self._note_mixed_currencies(column, texts)
        if not self._told_mark and values.max() > 1:  # chances have no thousands
            self._check_thousands(column, texts)
        return np.where(values < 0, 0.0, values)

    def _check_percentages(self, column: int, texts: list[str], values: checks.Floats) -> None:
        signed = np.array(["%" in text for text in texts])
        unsigned = ~signed & (values > 1)
        if signed.any() and unsigned.any():
            row = int(unsigned.argmax())
            raise self.error(row, column, "others in this column have a % sign; should this?")
        title = self.header[column]
        worth = column not in (self.at["cost"], self.at.get("probability"))
        if "%" in title and worth and not signed.all():
            self.notes.append(f"column {title!r}: numbers without a % sign were read as they stand")

    def _note_mixed_currencies(self, column: int, texts: list[str]) -> None:
        first: dict[str, int] = {}
        for row, text in enumerate(texts):
            first.setdefault(amount(text)[0], row)
        first.pop("", None)
        if len(first) > 1:
            cause = f"the currencies {list(first)[:5]} were read as one; convert them first"
            self.note(list(first.values())[1], column, cause)

    def _check_thousands(self, column: int, texts: list[str]) -> None:
        """Doubt a column such as €1.200 and €950, whose mark was settled only from outside it."""
        if not re.search(rf"[{self._mark}]\d{{3}}", " ".join(texts)) or decimal_mark(texts, None):
            return
        currencies, figures = zip(*map(amount, texts))
        rows = [k for k, x in enumerate(figures) if TWO_WAYS.fullmatch(x) and x[-4] == self._mark]
        if not rows or "%" in texts[rows[0]]:
            return
        row, cause = rows[0], two_ways(texts[rows[0]])
        among_whole_numbers = any(map(str.isdigit, figures))
        guessed = among_whole_numbers and decimal_mark(self._numeric_cells(), None) is None
        if guessed and any(currencies):
            raise self.error(row, column, cause)
        if guessed or any(currencies) or names_a_currency(self.header[column]):
            self.note(row, column, f"this was read with a decimal mark, but {cause}")


def _is_a_number(cell: object) -> bool:
    """Whether it is one with either decimal mark. A bare sign such as € is not."""
    for mark in ".,":
        try:
            to_number(cell, mark)
        except ValueError:
            continue
        return True
    return not isinstance(cell, str)
