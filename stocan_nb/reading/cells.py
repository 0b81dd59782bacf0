"""A sheet's cells by meaning: each row's item, state and numbers."""

import re
from collections import Counter
from collections.abc import Iterator

import numpy as np

from stocan_nb.common import checks, labels
from stocan_nb.common.arrays import NOISE
from stocan_nb.common.progress import tick

from .numbers import decimal_mark, state_number, to_number
from .sheet import Sheet
from .targets import NOT_A_TARGET, TOTAL, true_targets
from .titles import meanings

SPREADSHEET_ERROR = re.compile(r"#(N/A|REF!|VALUE!|DIV/0!|NAME\?|NUM!|NULL!|SPILL!)")
NOTHING = ("", "-", "–", "—", "−")
PROBABILITY, COST, DATA = 0, 1, 2  # the columns of Cells.numbers
TOTALS = "this looks like a totals row; delete it, since every row must be a state of an item"


class Cells:
    """Checked cells, with errors that point back into the file.

    Attributes
    ----------
    at : the column of each of "item", "state", "probability", "cost" and "value" that is there
    items, states : the texts of each row
    numbers : each row's probability, cost, and value or targets
    data_columns : where the value or the targets are
    """

    def __init__(self, sheet: Sheet, kind: str, decimal: str | None) -> None:
        self.header = sheet.header
        self.notes = sheet.notes
        self._unsaved = sheet.unsaved
        self.lines = [number for number, _ in sheet.rows]
        width = len(self.header)
        self._cells = [cells + [""] * (width - len(cells)) for _, cells in sheet.rows]
        self.at = meanings(self.header, kind == "linear", self.notes)
        others = self._other_columns()
        self.data_columns = self._data_columns(kind, others)
        self._refuse_stray_cells()
        self._mark = decimal or decimal_mark(self._numeric_cells(), sheet.delimiter)
        self._refuse_totals()
        self.items = self._items()
        self.states = self._states()
        data = self._targets() if kind != "linear" else self._column(self.at["value"])
        ignored = [
            self.header[k] or f"column {k + 1}" for k in others if k not in self.data_columns
        ]
        if ignored:
            self.notes.append(f"ignored {len(ignored)} other column(s): {ignored[:5]}")
        sure = "probability" not in self.at
        probs = np.ones(len(self.lines)) if sure else self._column(self.at["probability"])
        self.numbers = np.column_stack([probs, self._column(self.at["cost"]), data])
        if sheet.delimiter == ",":
            self._note_shifted_cells()
        if kind == "coverage":
            self._refuse_chances_above_one()

    def error(self, row: int, column: int | str, cause: str) -> ValueError:
        """An error about one cell, whose column is given by its number or its meaning."""
        k = self.at.get(column, self.at["item"]) if isinstance(column, str) else column
        title = self.header[k] if k < len(self.header) else ""
        return ValueError(f"row {self.lines[row]}, column {title or k + 1!r}: {cause}")

    def _refuse_stray_cells(self) -> None:
        for row, cells in enumerate(self._cells):
            if len(cells) > len(self.header):
                cause = "a cell lies past the last title; is a comma or a quotation mark astray?"
                raise self.error(row, len(cells) - 1, cause)

    def _refuse_chances_above_one(self) -> None:
        above = np.argwhere(self.numbers[:, DATA:] > 1 + NOISE)
        if len(above):
            row, k = above[0]
            raise self.error(row, self.data_columns[k], "a detection chance is above 1")

    def _other_columns(self) -> list[int]:
        others = [k for k in range(len(self.header)) if k not in self.at.values()]
        for title, times in Counter(self.header[k].casefold() for k in others).items():
            if title and times > 1:
                raise ValueError(f"the header has {times} columns called {title!r}")
        return [k for k in others if self.header[k] or any(row[k] != "" for row in self._cells)]

    def _data_columns(self, kind: str, others: list[int]) -> list[int]:
        if kind == "linear":
            if "value" not in self.at:
                raise ValueError(
                    "the header has no column 'value'; if the other columns are targets, choose "
                    "the utility 'facility', 'coverage' or 'concave'"
                )
            return [self.at["value"]]
        titles = {k: self.header[k].casefold() for k in others}
        start = min(k for k, title in enumerate(self.header) if title)  # after an unnamed index
        rest = [k for k in others if k >= start and not NOT_A_TARGET.fullmatch(titles[k])]
        if "value" in titles.values() or not rest:
            raise ValueError(
                f"the utility {kind!r} needs one column per target, and no column 'value'"
            )
        for k in rest:
            if not self.header[k]:
                raise ValueError(f"column {k + 1} has entries but no title")
        return rest

    def _numeric_columns(self) -> list[int]:
        return [self.at[n] for n in ("probability", "cost") if n in self.at] + self.data_columns

    def _numeric_cells(self) -> Iterator[object]:
        for k in self._numeric_columns():
            tick()
            yield from (cells[k] for cells in self._cells)

    def _refuse_totals(self) -> None:
        """A row that says "Total", or that ends the table with the sum of the costs above it."""
        keys = [self.at[name] for name in ("item", "state", "probability") if name in self.at]
        last = len(self._cells) - 1
        summed = last > 1 and self._adds_up(self.at["cost"])
        for row, cells in enumerate(self._cells):
            tick()
            said = " ".join(str(cells[k]) for k in (0, *keys[:2])).casefold()
            named = TOTAL.search(said) and any(map(TOTAL.fullmatch, re.findall(r"\w+", said)))
            adds_up = summed and row == last
            blank = [cells[k] == "" for k in keys]
            if not (named or adds_up):
                continue
            if len(keys) == 3 and not any(blank):  # a full row is an item, whatever its name
                certain = named and adds_up and _is_no_chance(self._loosely(keys[2])[row])
            else:
                bare = bool(TOTAL.fullmatch(str(cells[keys[0]]).casefold()))
                certain = any(blank[1:]) or all(blank) or (named and (adds_up or bare))
            if certain:
                raise self.error(row, "item", TOTALS)
            if adds_up and (named or row > 2 and self._adds_up(self.data_columns[0])):
                cause = "this was read, but it adds up the rows above; delete it if it is a total"
                self.notes.append(str(self.error(row, "item", cause)))

    def _adds_up(self, column: int) -> bool:
        values = self._loosely(column)
        return bool(values[-1] > 0 and np.isclose(values[-1], values[:-1].sum(), 1e-9, 0))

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

    def _states(self) -> list[str]:
        seen: Counter[str] = Counter()
        counts = []
        for row, item in enumerate(self.items):
            seen[item.casefold()] += 1
            counts.append(str(seen[item.casefold()]))
            if counts[-1] != "1" and "probability" not in self.at:
                cause = f"{item!r} has several rows, so the table needs a column 'probability'"
                raise self.error(row, "item", cause)
        if "state" not in self.at:
            return counts
        return [self._text(row, "state") for row in range(len(counts))]

    def _targets(self) -> checks.Floats:
        """Settle which columns are targets, and read them."""
        given = self.data_columns
        loose = np.column_stack([self._loosely(k, NOTHING) for k in given])
        kept = true_targets([self.header[k] for k in given], loose, self.items, self.notes)
        self.data_columns = [given[k] for k in kept]
        if not kept:
            raise ValueError("the table needs one column per target, and has none")
        absent = [name for name in ("state", "probability") if name not in self.at]
        if absent:
            titles = [self.header[k] for k in self.data_columns]
            self.notes.append(
                f"there is no {' or '.join(absent)} column, and {len(titles)} column(s) were read "
                f"as targets: {titles[:10]}"
            )
        zeros = ((r, self.data_columns[k]) for r, k in np.argwhere(loose[:, kept] == 0).tolist())
        blank = [(r, k) for r, k in zeros if self._cells[r][k] in NOTHING]
        if blank:
            cause = f"{len(blank)} target cell(s) such as this are empty or '-', and were read as 0"
            self.notes.append(str(self.error(*blank[0], cause)))
        return np.column_stack([self._column(given[k], NOTHING, loose[:, k]) for k in kept])

    def _is_blank(self, row: int, column: int, blanks: tuple[str, ...]) -> bool:
        return self._cells[row][column] in blanks and (self.lines[row], column) not in self._unsaved

    def _text(self, row: int, name: str) -> str:
        tick()
        cell = self._cells[row][self.at[name]]
        if cell == "":
            raise self.error(row, name, f"the cell is empty; this row needs its {name}")
        if SPREADSHEET_ERROR.fullmatch(str(cell)):
            raise self.error(row, name, f"{cell} is a spreadsheet's error, not a name")
        return labels.text(cell)

    def _loosely(self, column: int, zeros: tuple[str, ...] = ()) -> checks.Floats:
        """A column's numbers, with NaN for a cell that holds none."""
        tick()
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
        tick()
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
        signed = np.array([isinstance(c[column], str) and "%" in c[column] for c in self._cells])
        unsigned = ~signed & (values > 1)
        if signed.any() and unsigned.any():
            row = int(unsigned.argmax())
            raise self.error(row, column, "others in this column have a % sign; should this?")
        title = self.header[column]
        if "%" in title and column in self.data_columns and not signed.all():
            self.notes.append(f"column {title!r}: numbers without a % sign were read as they stand")
        return np.where(values < 0, 0.0, values)

    def _note_shifted_cells(self) -> None:
        """An unquoted "1,200" pushes the row's last number into an ignored column."""
        for column in range(max(self._numeric_columns()) + 1, len(self.header)):
            digits = [state_number(cells[column]) is not None for cells in self._cells]
            if column not in self.at.values() and any(digits) and not all(digits):
                cause = "a number stands among text; check the row for an unquoted comma"
                self.notes.append(str(self.error(digits.index(True), column, cause)))


def _is_no_chance(number: float) -> bool:
    """Whether it is too large for a probability, and is not 100 percent."""
    return number > 1.05 and number != 100
