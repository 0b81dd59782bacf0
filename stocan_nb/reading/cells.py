"""A sheet's cells by meaning: each row's item, state and numbers."""

import re
from collections import Counter

import numpy as np

from stocan_nb.common import checks
from stocan_nb.common.arrays import NOISE

from .grid import NOTHING, Grid
from .numbers import state_number
from .sheet import Sheet
from .targets import NOT_A_TARGET, TOTAL, true_targets
from .titles import candidates, meanings

PROBABILITY, COST, DATA = 0, 1, 2  # the columns of Cells.numbers
TOTALS = "this looks like a totals row; delete it, since every row must be a state of an item"


class Cells(Grid):
    """The checked cells of a table of states.

    Attributes
    ----------
    at : the column of each of "item", "state", "probability", "cost" and "value" that is there
    items, states : the texts of each row
    numbers : each row's probability, cost, and value or targets
    data_columns : where the value or the targets are
    """

    def __init__(self, sheet: Sheet, kind: str, decimal: str | None) -> None:
        super().__init__(sheet)
        self.at = meanings(self.header, candidates(self.header, kind == "linear"), self.notes)
        others = self._other_columns()
        self.data_columns = self._data_columns(kind, others)
        self.settle(self._numeric_columns(), decimal)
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

    def _refuse_totals(self) -> None:
        """A row that says "Total", or that ends the table with the sum of the costs above it."""
        keys = [self.at[name] for name in ("item", "state", "probability") if name in self.at]
        last = len(self._cells) - 1
        summed = last > 1 and self._adds_up(self.at["cost"])
        for row, cells in enumerate(self._cells):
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
                self.note(row, "item", cause)

    def _adds_up(self, column: int) -> bool:
        values = self._loosely(column)
        return bool(values[-1] > 0 and np.isclose(values[-1], values[:-1].sum(), 1e-9, 0))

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
            self.note(*blank[0], cause)
        return np.column_stack([self._column(given[k], NOTHING, loose[:, k]) for k in kept])

    def _note_shifted_cells(self) -> None:
        """An unquoted "1,200" pushes the row's last number into an ignored column."""
        for column in range(max(self._numeric_columns()) + 1, len(self.header)):
            digits = [state_number(cells[column]) is not None for cells in self._cells]
            if column not in self.at.values() and any(digits) and not all(digits):
                cause = "a number stands among text; check the row for an unquoted comma"
                self.note(digits.index(True), column, cause)


def _is_no_chance(number: float) -> bool:
    """Whether it is too large for a probability, and is not 100 percent."""
    return number > 1.05 and number != 100
