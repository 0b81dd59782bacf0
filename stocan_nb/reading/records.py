"""A sheet of past observations: each item's costs and values."""

import re
import unicodedata
from collections import defaultdict
from itertools import groupby

import numpy as np

from stocan_nb.common.result_table import counted

from .columns import RecordColumns
from .grid import MISSING, Grid
from .numbers import amount, state_number
from .sheet import Sheet
from .targets import SUMMARY, TOTAL


class Records(Grid):
    """Checked records.

    Attributes
    ----------
    rows : each item's rows, in order of first appearance
    costs, values : one for each row that has both
    """

    def __init__(self, sheet: Sheet, wanted: RecordColumns, decimal: str | None) -> None:
        super().__init__(sheet)
        self.at = wanted.meanings(self.header, self.notes)
        numeric = [self.at["cost"], self.at["value"]]
        self.settle(numeric, decimal)
        self._refuse_totals()
        self._drop_strays()
        items = self._drop_incomplete_rows()
        self.costs, self.values = map(self._column, numeric)
        self.rows = self._by_item(items)
        self._note_similar_names()
        if sheet.delimiter == ",":
            self._note_shifted_cells()

    def _refuse_totals(self) -> None:
        """A row that says "Total" and adds up the rows above. A lesser sign only adds a note."""
        numbers = np.nan_to_num(np.column_stack([self._loosely(k) for k in self._numeric]))
        before = numbers.cumsum(axis=0) - numbers
        names = [str(cells[self.at["item"]]).casefold() for cells in self._cells]
        last = len(names) - 1
        doubtful: list[int] = []
        start = 0  # of the latest run of rows for one item, which a subtotal would add up

        def adds_up(row: int, column: int) -> bool:
            sums = [before[row, column] - before[k, column] for k in (0, start) if row - k > 1]
            figure = numbers[row, column]
            return bool(figure > 0 and np.isclose(figure, sums, 1e-9, 0).any())

        for row, name in enumerate(names):
            words = re.findall(r"\w+", name)
            ends = row == last and (not name or names.count(name) == 1)
            says_total = any(map((SUMMARY if ends else TOTAL).fullmatch, words))
            signs_off = ends and TOTAL.fullmatch(name.rstrip(":"))
            if signs_off or ((says_total or (ends and not name)) and adds_up(row, 0)):
                raise self.error(row, "item", "this looks like a totals row; delete it")
            if says_total or (ends and row > 2 and adds_up(row, 0) and adds_up(row, 1)):
                doubtful.append(row)
            if name and name != names[start]:
                start = row
        if doubtful:
            self.note(doubtful[0], "item", "this was read as a record; delete it if it is a total")

    def _drop_strays(self) -> None:
        """An empty item cell is the item above only if each item's rows stand together."""
        names = [str(cells[self.at["item"]]).casefold() for cells in self._cells]
        runs = [name for name, _ in groupby(filter(None, names))]
        strays = [line for line, name in zip(self.lines, names) if not name]
        if strays and len(runs) > len(set(runs)):
            self._keep([row for row, name in enumerate(names) if name])
            self.notes.append(
                f"dropped {counted(len(strays), 'row')} with no item, such as row {strays[0]}"
            )

    def _is_missing(self, row: int, column: int) -> bool:
        cell = self._cells[row][column]
        unsaved = (self.lines[row], column) in self._unsaved
        return isinstance(cell, str) and cell.casefold() in MISSING and not unsaved

    def _drop_incomplete_rows(self) -> list[str]:
        """Drop each row that lacks a number, and return the items of the others."""
        rows = range(len(self.lines))
        lacking = [any(self._is_missing(row, k) for k in self._numeric) for row in rows]
        if all(lacking):
            raise ValueError("no row has both a cost and a value")
        dropped = [line for line, lacks in zip(self.lines, lacking) if lacks]
        # A row that lacks a number may still name the item of the rows under it.
        nameless = [self._is_blank(row, self.at["item"], ("",)) for row in rows]
        kept = [row for row in rows if not (lacking[row] and nameless[row])]
        self._keep(kept)
        named = self._items()
        complete = [k for k, row in enumerate(kept) if not lacking[row]]
        self._keep(complete)
        items = [named[k] for k in complete]
        if dropped:
            note = f"dropped {counted(len(dropped), 'row')} with a missing cost or value, "
            note += f"such as row {dropped[0]}"
            left = set(map(str.casefold, items))
            lost = [name for name in dict.fromkeys(named) if name.casefold() not in left]
            if lost:
                note += f"; that leaves out {counted(len(lost), 'item')}: {lost[:5]}"
            self.notes.append(note)
        return items

    def _keep(self, rows: list[int]) -> None:
        self._cells = [self._cells[row] for row in rows]
        self.lines = [self.lines[row] for row in rows]

    def _by_item(self, items: list[str]) -> dict[str, list[int]]:
        """Letter case does not part items."""
        spellings = defaultdict(list)
        for name in dict.fromkeys(items):
            spellings[name.casefold()].append(name)
        joined = [names for names in spellings.values() if len(names) > 1]
        if joined:
            more = f", and so were {len(joined) - 1:,} more such groups" if len(joined) > 1 else ""
            self.notes.append(f"{joined[0]} were read as one item{more}")
        rows = defaultdict(list)
        for row, name in enumerate(items):
            rows[spellings[name.casefold()][0]].append(row)
        return rows

    def _note_similar_names(self) -> None:
        """No sum of probabilities gives away an item that a stray full stop has split in two."""
        first: dict[str, str] = {}
        for name, rows in self.rows.items():
            plain = unicodedata.normalize("NFKC", name).casefold().strip(" .,;:*")
            if first.setdefault(plain, name) != name:
                self.note(
                    rows[0], "item", f"{name!r} was read as another item than {first[plain]!r}"
                )
                return

    def _note_shifted_cells(self) -> None:
        """An unquoted "1,200" pushes a number into a column that is otherwise text or empty."""
        later = range(max(self._numeric) + 1, len(self.header))
        for column in set(later) - {self.at["item"]}:
            rows = [r for r, c in enumerate(self._cells) if state_number(c[column]) is not None]
            split = [row for row in rows if self._may_be_split(row)]
            if split and 2 * len(rows) <= len(self._cells):
                cause = "a number stands among text; check the row for an unquoted comma"
                self.note(split[0], column, cause)

    def _may_be_split(self, row: int) -> bool:
        cells = self._cells[row]
        pairs = ((amount(cells[k])[1], cells[k + 1]) for k in self._numeric)
        return any(len(head) <= 3 and head.isdigit() and tail[:1].isdigit() for head, tail in pairs)
