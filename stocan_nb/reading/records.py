"""In a table of past observations: which rows count, and whose they are."""

import re
import unicodedata
from collections import defaultdict

import numpy as np

from stocan_nb.common import labels
from stocan_nb.common.checks import Bools
from stocan_nb.common.result_table import counted
from stocan_nb.model.merging import Outcomes

from .columns import MISSING, Columns
from .numbers import any_number, is_number
from .titles import matches
from .totals import refuse_totals


class Records:
    """`by_item` is in order of first appearance, as are any `groups` of the items.

    `left_out` says what was dropped.
    """

    def __init__(self, table: Columns, check_totals: bool) -> None:
        self._table = table
        self.left_out: list[str] = []
        table.choose(table.matches(records=True))
        numeric = [table.at["cost"], table.at["value"]]
        table.settle(numeric)
        if check_totals:
            refuse_totals(table, numeric)
        names = self._names_of_complete_rows(numeric)
        costs, values = map(table.numbers, numeric)
        rows = _rows_by_name(table, names, "item")
        self.groups = _groups(table, rows) if "group" in table.at else None
        _refuse_probabilities(table, list(rows.values()))
        self.by_item = {x: Outcomes(np.ones(len(r)), costs[r], values[r]) for x, r in rows.items()}

    def _names_of_complete_rows(self, numeric: list[int]) -> list[str]:
        """Drop the others. An empty cell is the item above only if each name is written once."""
        table, item = self._table, self._table.at["item"]
        written = [labels.text(cell).casefold() for cell in table.cells(item) if cell != ""]
        if len(written) > len(set(written)):
            self._drop(table.empty(item), "with no item")
        lacking = np.zeros(len(table.lines), bool)
        for k in numeric:
            for row in np.flatnonzero(np.isnan(table.loose(k))).tolist():
                lacking[row] |= str(table.cells(k)[row]).casefold() in MISSING
        if lacking.all():
            raise ValueError("no row has both a cost and a value")
        named = np.flatnonzero(~table.empty(item) & ~lacking)
        unnamed = np.flatnonzero(table.empty(item) & ~lacking)
        if len(named) > 1 and len(unnamed) and unnamed[0] > named[-1]:  # as after a sort
            cause = "the cell is empty, so it could be the item above or unknown; name or delete it"
            raise table.error(unnamed[0], "item", cause)
        names = table.names("item", fill_down=True)
        kept = [name for name, lacks in zip(names, lacking) if not lacks]
        self._drop(lacking, "with a missing cost or value")
        left = set(map(str.casefold, kept))
        if lost := [name for name in dict.fromkeys(names) if name.casefold() not in left]:
            self.left_out[-1] += f"; that leaves out {counted(len(lost), 'item')}: {lost[:5]}"
        return kept

    def _drop(self, rows: Bools, why: str) -> None:
        if rows.any():
            example = f"such as row {self._table.lines[rows.argmax()]}"
            self.left_out.append(f"dropped {counted(rows.sum(), 'row')} {why}, {example}")
            self._table.keep(np.flatnonzero(~rows).tolist())


def _rows_by_name(table: Columns, names: list[str], meaning: str) -> dict[str, list[int]]:
    """Under each name as it is first spelt, whatever the letter case."""
    spelling = {name.casefold(): name for name in reversed(names)}
    rows = defaultdict(list)
    for row, name in enumerate(names):
        rows[spelling[name.casefold()]].append(row)
    _refuse_similar_names(table, rows, meaning)
    return rows


def _groups(table: Columns, items: dict[str, list[int]]) -> list[str]:
    """The one group of each item, which any of its records may name."""
    written = table.names("group", required=False)
    rows = _rows_by_name(table, [x * (x.casefold() not in MISSING) for x in written], "group")
    group_of = {row: name for name in rows if name for row in rows[name]}
    groups = []
    for item, own in items.items():
        named = [row for row in own if row in group_of]
        if not named:
            mark = written[own[0]]
            cause = f"{mark!r} could mean that it is missing" if mark else "the cell is empty"
            raise table.error(own[0], "group", f"{cause}; {item!r} needs its group's full name")
        groups.append(group_of[named[0]])
        if other := [row for row in named if group_of[row] != groups[-1]]:
            cause = (
                f"{item!r} is in the group {group_of[other[0]]!r} here, and {groups[-1]!r} above"
            )
            raise table.error(other[0], "group", f"{cause}; an item must keep to one group")
    return groups


def _refuse_similar_names(table: Columns, rows: dict[str, list[int]], meaning: str) -> None:
    """No sum of probabilities gives away a name that a stray full stop has split in two."""
    first: dict[str, str] = {}
    for name, own in rows.items():
        plain = re.sub(r"(\.0+|[ .,;:*]+)$", "", unicodedata.normalize("NFKC", name).casefold())
        if first.setdefault(plain, name) != name:
            cause = f"{name!r} could be the {meaning} {first[plain]!r}, or another one"
            raise table.error(own[0], meaning, f"{cause}; spell them alike, or clearly apart")


def _refuse_probabilities(table: Columns, items: list[list[int]]) -> None:
    """Records are equally likely, so a column that says otherwise cannot be passed over."""
    titled = matches(table.header, {"probability": "probability"}).get("probability")
    several = [rows for rows in items if 1 < len(rows) < 1000][:20]
    for k in set(range(len(table.header))) - set(table.at.values()) if several else ():
        numbers = list(map(any_number, filter(is_number, table.sample(k))))
        fractions = numbers and max(numbers) <= 1 and any(number % 1 for number in numbers)
        if fractions or (titled and k in titled.columns):
            chances = [table.glance(k, rows) for rows in several]
            whole = [p for p in chances if min(abs(p.sum() - 1), abs(p.sum() / 100 - 1)) < 0.025]
            unequal = any(np.ptp(p) > min(0.011 * p.sum(), 0.1 * p.mean()) for p in whole)
            if unequal and 2 * len(whole) >= len(several):
                raise ValueError(
                    f"column {table.header[k]!r} holds each item's probabilities, but records are "
                    "equally likely: use read_instance, or delete the column"
                )
