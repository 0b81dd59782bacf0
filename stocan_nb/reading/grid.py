"""Cells in rows and columns, wherever they came from."""

import re
import unicodedata
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import islice
from typing import Any

CELL_LIMIT = 5_000_000
HEADER_SEARCH = 50  # non-empty rows
UNSAVED = "#UNSAVED!"  # stands for a formula that has never been worked out

Row = tuple[int, Sequence[Any]]  # its number in a spreadsheet, and its cells, of any type


class Grid(ABC):
    """The non-empty rows of a text, a sheet or a data frame. Only what is asked for is read."""

    name = ""  # of a sheet
    separator = ""  # of a text
    index_width = 0  # how many of its first columns are a data frame's index
    hides_errors = False  # whether a cell such as #DIV/0! looks empty

    @abstractmethod
    def read(self, whole: bool) -> Iterable[Row]:
        """Its rows, in order. Unless `whole`, only the first are used, and need no checking."""

    @cached_property
    def top(self) -> list[Row]:
        """The rows among which the header must be."""
        rows = islice(filter(_is_filled, self.read(whole=False)), HEADER_SEARCH)
        return [(line, [clean(cell) for cell in cells]) for line, cells in rows]

    @cached_property
    def rows(self) -> list[Row]:
        """All of them."""
        rows = list(filter(_is_filled, self.read(whole=True)))
        refuse_size(len(rows) * max(len(cells) for _, cells in rows))
        return rows

    def lines(self) -> Sequence[int]:
        """The number of each row."""
        return [line for line, _ in self.rows]

    def column(self, k: int, rows: Sequence[int]) -> list[Any]:
        """Its cells in these `rows`, which are places in `lines`."""
        picked = (self.rows[row][1] for row in rows)
        return [clean(cells[k]) if k < len(cells) else "" for cells in picked]


def clean(cell: object) -> object:
    """Text without stray spaces or invisible marks. An empty cell is ""."""
    if not isinstance(cell, str):
        return "" if cell is None else cell
    if not cell.isascii():
        cell = unicodedata.normalize("NFC", re.sub("[\ufeff\u200b\u200e\u200f]", "", cell))
    return " ".join(cell.split())


def refuse_size(cells: int, what: str = "the table") -> None:
    """Raise if so many cells are past the limit."""
    if cells > CELL_LIMIT:
        raise ValueError(f"{what} is larger than the limit of {CELL_LIMIT:,} cells")


def _is_filled(row: Row) -> bool:
    return any(clean(cell) != "" for cell in row[1])
