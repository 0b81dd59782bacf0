"""A grid as columns of names and numbers, with errors that point back into the file."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from stocan_nb.common import checks, labels
from stocan_nb.common.arrays import NOISE
from stocan_nb.common.checks import Bools, Floats

from .grid import HEADER_SEARCH, UNSAVED, Grid, refuse_size
from .numbers import amount, any_number, currency_in, decimal_marks, is_number, to_number
from .titles import OPTIONAL, UNTITLED, Match, Wanted, find_header, matches

SPREADSHEET_ERROR = re.compile(r"#(N/A|REF!|VALUE!|DIV/0!|NAME\?|NUM!|NULL!|SPILL!)")
NO_ITEM = re.compile(r"|[-–—]|[(\[].*[)\]]|units?:?|name|text|label")  # in a row of units
MISSING = {"", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", "none", "?", "."}


class NoRowsError(ValueError):
    """There is a header, and nothing under it."""


class Columns:
    """The rows under a header. A row is given by its place among those that are kept.

    Attributes
    ----------
    header : each column's title
    at : the column of each meaning that is there, once `choose` has been called
    lines : each row's number in a spreadsheet, once `settle` has been called
    """

    def __init__(self, grids: Sequence[Grid], wanted: Wanted, decimal: str | None = None) -> None:
        if decimal is not None:
            checks.choice(decimal, "decimal", (".", ","))
        self.grid, self.header_line, self.header = find_header(grids, wanted)
        self.wanted, self._decimal = wanted, decimal
        self.at: dict[str, int] = {}
        self._cells: dict[int, list[Any]] = {}
        self._loose: dict[int, Floats] = {}

    def choose(self, found: dict[str, Match], **hints: str) -> None:
        """Settle `at`, or say which argument would."""
        for name, title in self.wanted.items():
            if name not in found and (name not in OPTIONAL or title != name):
                titles = [given[:40] for given in self.header[:20] if given]
                raise ValueError(
                    f"row {self.header_line}, the likeliest header, has no column called: "
                    f"{title!r} (for {name}=); it has {titles}{hints.get(name, '')}"
                )
        for name, (columns, sure, _) in found.items():
            titles = [self.header[k] or f"column {k + 1}" for k in columns[:10]]
            if not sure:
                how = f"pass the right title as {name}=" + ", or None" * (name in OPTIONAL)
                how = how if len(titles) == len(set(titles)) else "rename one"
                raise ValueError(f"{' or '.join(map(repr, titles))} could be the {name}: {how}")
            self.at[name] = columns[0]

    def matches(self, taken: Sequence[int] = (), records: bool = False) -> dict[str, Match]:
        """By title. A title that is only a hint is unsure if another column has the same look."""
        found = matches(self.header, self.wanted, taken)
        used = {*taken, *(k for match in found.values() for k in match.columns)}
        free = [k for k, title in enumerate(self.header) if title and k not in used]
        for name, (columns, sure, titled) in list(found.items()):
            k, title = columns[0], self.header[columns[0]].casefold()
            if name == "cost" and "weight" in title and not titled:
                rivals = [j for j in free if any(map(is_number, self.sample(j)))]
                found[name] = Match(columns + rivals, sure and not rivals)
            elif name == "item" and not titled:
                rivals = [j for j in free if any(str(x)[0].isalpha() for x in self.sample(j))]
                if records:  # where no sum of probabilities would show a wrong grouping
                    found[name] = Match(columns + rivals, sure and not rivals)
                row_numbers = UNTITLED.fullmatch(title) and all(map(is_number, self.sample(k)))
                if row_numbers and (records or rivals):
                    del found[name]
        return found

    def sample(self, k: int) -> list[Any]:
        """The first few filled cells of a column."""
        rows = (cells for line, cells in self.grid.top if line > self.header_line)
        return [cells[k] for cells in rows if k < len(cells) and cells[k] != ""]

    def settle(self, numeric: Sequence[int], chances: Sequence[int] = ()) -> None:
        """Keep the rows that hold data, and find the decimal mark of the `numeric` columns."""
        self._chances = set(chances)
        self._refuse_data_above(numeric)
        used, lines = sorted({*self.at.values(), *numeric}), self.grid.lines()
        refuse_size(len(lines) * len(used))
        self._rows = [row for row, line in enumerate(lines) if line > self.header_line]
        self.lines = [lines[row] for row in self._rows]
        blank, header = ("",) * len(used), tuple(self.header[k] for k in used)
        rows = enumerate(zip(*map(self.cells, used)))
        self.keep([row for row, cells in rows if cells not in (blank, header)])
        if not self.lines:
            raise NoRowsError(f"there are no rows under the header in row {self.header_line}")
        self._skip_units(numeric)
        self._refuse_shifted_cells(numeric)
        texts = [(self.header[k], {x for x in self.cells(k) if type(x) is str}) for k in numeric]
        marks = decimal_marks(texts, self.grid.separator)
        self._marks = {k: self._decimal or mark for k, mark in zip(numeric, marks)}

    def keep(self, rows: Sequence[int]) -> None:
        """Drop all other rows."""
        if len(rows) < len(self.lines):
            self._rows, self.lines = ([x[r] for r in rows] for x in (self._rows, self.lines))
            self._cells = {k: [cells[r] for r in rows] for k, cells in self._cells.items()}
            self._loose = {k: values[list(rows)] for k, values in self._loose.items()}

    def titles(self) -> dict[str, Any]:
        """Those that are used, by meaning."""
        return {name: self.header[self.at[name]] for name in self.wanted if name in self.at}

    def error(self, row: int, column: int | str, cause: str) -> ValueError:
        """An error about one cell, whose column is given by its number or its meaning."""
        k = self.at.get(column, self.at["item"]) if isinstance(column, str) else column
        return ValueError(f"row {self.lines[row]}, column {self.header[k] or k + 1!r}: {cause}")

    def cells(self, k: int) -> list[Any]:
        """A column as it stands."""
        if k not in self._cells:
            self._cells[k] = self.grid.column(k, self._rows)
        return self._cells[k]

    def glance(self, k: int, rows: Sequence[int]) -> Floats:
        """Some numbers of a column that is not used, with NaN for a cell that holds none."""
        cells = self.grid.column(k, [self._rows[row] for row in rows])
        return np.array(list(map(any_number, cells)))

    def empty(self, k: int) -> Bools:
        """Which of a column's cells are."""
        return np.array([cell == "" for cell in self.cells(k)], bool)

    def names(self, meaning: str, fill_down: bool = False, required: bool = True) -> list[str]:
        """A column as text. With `fill_down`, an empty cell is the name above."""
        names = list(map(labels.text, self.cells(self.at[meaning])))
        for row, name in enumerate(names):
            if not name and fill_down and row:
                names[row] = names[row - 1]
            elif not name and required:
                raise self.error(row, meaning, f"the cell is empty; this row needs its {meaning}")
            elif name == UNSAVED:
                self._number(row, self.at[meaning])
            elif name[:1] == "#" and SPREADSHEET_ERROR.fullmatch(name):
                raise self.error(row, meaning, f"{name} is a spreadsheet's error, not a name")
        return names

    def loose(self, k: int) -> Floats:
        """A column's numbers, with NaN for a cell that holds none."""
        if k not in self._loose:
            values = self._loose[k] = np.full(len(self.lines), np.nan)
            mark, chance = self._marks.get(k), k in self._chances
            for row, cell in enumerate(self.cells(k)):
                try:
                    values[row] = to_number(cell, mark, chance)
                except ValueError:
                    continue
        return self._loose[k]

    def numbers(self, k: int, zeros: Sequence[str] = ()) -> Floats:
        """A column's numbers, or an error for the first that is not one of 0 or more."""
        values, cells = self.loose(k).copy(), self.cells(k)
        for row in np.flatnonzero(np.isnan(values)).tolist():
            values[row] = 0 if cells[row] in zeros else self._number(row, k)
        negative = values < -checks.slack(values, NOISE)
        if negative.any():
            row = int(negative.argmax())
            raise self.error(row, k, f"{cells[row]} is negative")
        texts = [cell if isinstance(cell, str) else "" for cell in cells]
        if "%" in self.header[k] or re.search(r"[^\d\s.,eE+-]", "".join(texts)):
            self._refuse_mixed_units(k, texts, values)
        return np.maximum(values, 0.0)

    def _number(self, row: int, k: int) -> float:
        try:
            return to_number(self.cells(k)[row], self._marks.get(k), k in self._chances)
        except ValueError as error:
            raise self.error(row, k, str(error)) from None

    def _refuse_mixed_units(self, k: int, texts: list[str], values: Floats) -> None:
        signed = np.array([text.endswith(("%", "％", "٪")) for text in texts])
        in_title = "%" in self.header[k] and k != self.at.get("probability")
        unsigned = ~signed & (values > (0 if in_title else 1))
        if unsigned.any() and (signed.any() or (in_title and k in self._chances)):
            cause = "others here, or the title, have a % sign; give this one too, or remove those"
            raise self.error(int(unsigned.argmax()), k, cause)
        first: dict[str, int] = {}
        for row, text in enumerate(texts):
            if values[row]:
                first.setdefault(amount(text)[0] or currency_in(self.header[k]), row)
        first.pop("", None)
        if len(first) > 1:
            cause = f"the column mixes the currencies {list(first)[:5]}; convert them to one"
            raise self.error(list(first.values())[1], k, cause)

    def _refuse_data_above(self, numeric: Sequence[int]) -> None:
        """A sort that took the header for a row leaves it among them."""
        for line, cells in self.grid.top:
            if line < self.header_line and len(cells) > max(*numeric, self.at["item"]):
                name = cells[self.at["item"]]
                if name != "" and not is_number(name) and all(is_number(cells[k]) for k in numeric):
                    raise ValueError(f"row {line} has data above the header: move it, or delete it")

    def _skip_units(self, numeric: Sequence[int]) -> None:
        """A first row with no item, and with words where its numbers should be."""
        name, units = str(self.cells(self.at["item"])[0]), [self.cells(k)[0] for k in numeric]
        nameless = NO_ITEM.fullmatch(name.casefold()) or name == self.header[self.at["item"]]
        words = [x for x in units if str(x).casefold() not in MISSING and x != UNSAVED]
        if nameless and words and len(self.lines) > 1 and not any(map(is_number, words)):
            self.keep(range(1, len(self.lines)))

    def _refuse_shifted_cells(self, numeric: Sequence[int]) -> None:
        """An unquoted 1,200 pushes a cell past the header, or a number into a column of words."""
        if not self.grid.separator:
            return
        rows = [self.grid.rows[row][1] for row in self._rows]
        width = 1 + max(k for k, title in enumerate(self.header) if title)
        for row, cells in enumerate(rows):
            if len(cells) > width and "".join(cells[width:]).strip():
                cause = "a cell lies past the last title; is a comma astray, or is this a note?"
                raise ValueError(f"row {self.lines[row]}, column {width + 1}: {cause}")
        # A program that writes out its empty cells would have made such a row the longer.
        padded = len(set(map(len, rows))) == 1 and any(not cells[-1] for cells in rows)
        if self.grid.separator != "," or padded:
            return
        for k in set(range(max(numeric) + 1, width)) - set(self.at.values()):
            if 2 * sum(map(is_number, self.sample(k))) > min(len(rows), HEADER_SEARCH):
                continue
            digits = [row for row, x in enumerate(rows) if len(x) > k and x[k][:1].isdigit()]
            for row in (row for row in digits if is_number(rows[row][k])):
                pairs = (f"{amount(rows[row][j])[1]},{rows[row][j + 1]}" for j in numeric)
                if any(re.match(r"\d{1,3},\d", pair) for pair in pairs):
                    cause = "a number stands among words; quote any 1,200, or delete this column"
                    raise self.error(row, k, f"{cause}, since an unquoted comma shifts the row")
