"""From rows of cells, wherever they came from, to a header and the table under it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, NamedTuple

from .columns import Columns
from .titles import clean

CELL_LIMIT = 5_000_000
HEADER_SEARCH = 50  # non-empty rows

Row = tuple[int, list[Any]]  # its number in a spreadsheet, and its cells, of any type


@dataclass
class Sheet:
    """A table under its header. `delimiter` is None for a workbook or a data frame."""

    header: list[str]
    rows: list[Row]
    delimiter: str | None
    notes: list[str]
    unsaved: set[tuple[int, int]] = field(default_factory=set)  # formulas that look empty


class Fit(NamedTuple):
    """How much a row looks like a header. A greater one is better."""

    usual: bool  # it has all the usual titles
    enough: bool
    titles: int


def top(rows: Iterable[Row]) -> list[Row]:
    """The rows among which the header must be."""
    return list(islice(_filled(rows), HEADER_SEARCH))


def best_header(rows: Sequence[Row], columns: Columns) -> tuple[Fit, Row]:
    """The first row that looks most like a header."""
    best: tuple[Fit, Row] = Fit(False, False, 0), (0, [])
    for row in rows:
        if columns.are_all_in(row[1]):
            return Fit(True, True, len(columns.usual)), row
    for row in rows:
        found = columns.candidates(row[1])
        titled = sum(row[1][places[0]] != "" for places in found.values())
        fit = Fit(False, found.keys() >= set(columns.needed), titled)
        if fit > best[0]:
            best = fit, row
    return best


def under_header(
    first: Sequence[Row],
    rows: Iterable[Row],
    columns: Columns,
    delimiter: str | None,
    notes: list[str],
) -> Sheet:
    """The table in `rows`, whose header is among the `first`."""
    fit, (number, header) = best_header(first, columns)
    if not first:
        raise ValueError("the file is empty")
    if not fit.enough:
        place = f"row {number}, the likeliest header," if fit.titles else "the top of the file"
        raise ValueError(f"{place} has no column called: {columns.lacking(header or first[0][1])}")
    body = [row for row in _filled(rows) if row[0] > number and row[1] != header]
    if not body:
        raise ValueError(f"there are no rows under the header in row {number}")
    refuse_size(len(body) * max(len(header), *(len(cells) for _, cells in body)))
    return Sheet(list(map(str, header)), body, delimiter, notes)


def refuse_size(cells: int) -> None:
    """Raise if a table of this many cells is past the limit."""
    if cells > CELL_LIMIT:
        raise ValueError(f"the table is larger than the limit of {CELL_LIMIT:,} cells")


def _filled(rows: Iterable[Row]) -> Iterator[Row]:
    """The non-empty rows, cleaned, without their trailing empty cells."""
    total = 0
    for number, raw in rows:
        total += len(raw) or 1
        refuse_size(total)
        cells = [clean(cell) for cell in raw]
        while cells and cells[-1] == "":
            cells.pop()
        if cells:
            yield number, cells
