"""In a table of states: which rows are which item, and in what order their states rise."""

import math
from collections.abc import Sequence

import numpy as np

from stocan_nb.common import checks
from stocan_nb.common.arrays import NOISE
from stocan_nb.common.checks import Floats

from .columns import Columns

ROUNDING_CAP = 0.05  # of an item's probabilities together


class States:
    """The rows of a table, gathered into items. `data` are the columns of the value or targets.

    Attributes
    ----------
    items : each item's rows, in order of first appearance
    labels, probs, costs, worth : of each row
    """

    def __init__(self, table: Columns, data: Sequence[int], zeros: Sequence[str]) -> None:
        self._table, self._data = table, data
        self._sure = "probability" not in table.at
        if (bare := table.empty(table.at["cost"]) & table.empty(data[0])).any():
            cause = "the row has no figures; delete it if it is a note, or else fill it in"
            raise table.error(int(bare.argmax()), "cost", cause)
        # A name that is wrongly filled down would spoil a sum of probabilities.
        self._names = table.names("item", fill_down=not self._sure)
        given = table.names("state") if "state" in table.at else None
        rows = len(self._names)
        self.probs = np.ones(rows) if self._sure else table.numbers(table.at["probability"])
        self.costs = table.numbers(table.at["cost"])
        self.worth = np.column_stack([table.numbers(k, zeros) for k in data])
        self._slack = checks.slack(self.worth, NOISE)
        self.items = self._items()
        self.labels = given or [""] * rows
        for own in self.items.values() if given is None else ():
            for state, row in enumerate(own, 1):
                self.labels[row] = str(state)
        self._settle_probabilities()

    def _items(self) -> dict[str, list[int]]:
        """Letter case parts items only if each spelling is a whole item by its probabilities."""
        spellings: dict[str, dict[str, list[int]]] = {}
        for row, name in enumerate(self._names):
            spellings.setdefault(name.casefold(), {}).setdefault(name, []).append(row)
        items = {}
        for ways in spellings.values():
            whole = (_is_whole(self.probs[rows]) and not self._sure for rows in ways.values())
            if len(ways) > 1 and not all(whole):
                ways = {next(iter(ways)): sorted(row for rows in ways.values() for row in rows)}
            items.update(ways)
        return dict(sorted(items.items(), key=lambda pair: pair[1][0]))

    def _settle_probabilities(self) -> None:
        """Make each item's sum to 1, where only rounding or a % sign is missing."""
        table, probs = self._table, self.probs
        if not self._sure and all(_is_whole(probs[rows] / 100) for rows in self.items.values()):
            probs /= 100
        for name, rows in self.items.items():
            if self._sure and len(rows) > 1:
                cause = f"{name!r} has several rows, so the table needs a column 'probability'"
                raise table.error(rows[1], "item", f"{cause}; for past quotes, use from_records")
            self._refuse_repeats(rows, [self.labels[row].casefold() for row in rows])
            total = probs[rows].sum()
            if not _is_whole(probs[rows]):
                lines = ", ".join(str(table.lines[row]) for row in rows[:10])
                cause = f"the probabilities of {name!r} (rows {lines}) sum to {total:g}, not 1"
                raise table.error(rows[0], "probability", cause)
            if abs(total - 1) > 1e-9:
                probs[rows] /= total

    def ladders(self) -> list[dict[int, int]]:
        """For each item, the row of each state. States numbered 1, 2, 3, ... keep their numbers."""
        read = enumerate(map(_state_number, self.labels))
        numbers = {row: number for row, number in read if math.isfinite(number)}
        used = set(numbers.values())
        counted = used == set(range(1, len(used) + 1))
        ladders = []
        for rows in self.items.values():
            ranked = sorted((row for row in rows if row in numbers), key=numbers.__getitem__)
            self._refuse_repeats(ranked, [numbers[row] for row in ranked])
            self._refuse_falls(ranked)
            if len(ranked) < len(rows):  # words are ranked by worth, then by cost
                ranked = sorted(rows, key=self._rank)
                self._refuse_falls(ranked)
            elif counted:
                ladders.append({int(numbers[row]): row for row in ranked})
                continue
            ladders.append(dict(enumerate(ranked, 1)))
        return ladders

    def _rank(self, row: int) -> tuple[float, float, str]:
        return self.worth[row].sum(), self.costs[row], self.labels[row]

    def _refuse_falls(self, rows: list[int]) -> None:
        for lower, upper in zip(rows, rows[1:]):
            floor = self.worth[lower]
            falls = floor - self.worth[upper] > np.maximum(floor * NOISE / 2, self._slack)
            if falls.any():
                cause = (
                    f"{self._names[upper]!r} is worth less here than in its lower state in row "
                    f"{self._table.lines[lower]}; utility must not fall as the state rises"
                )
                raise self._table.error(upper, self._data[falls.argmax()], cause)

    def _refuse_repeats(self, rows: list[int], states: Sequence[str | float]) -> None:
        first: dict[str | float, int] = {}
        lines = self._table.lines
        for row, state in zip(rows, states):
            if first.setdefault(state, row) != row:
                cause = f"this item and state already appear in row {lines[first[state]]}"
                raise self._table.error(row, "state", cause)


def _is_whole(probs: Floats) -> bool:
    """Whether they sum to 1, but for rounding at the last digit that each has, from the second."""
    gap = abs(probs.sum() - 1)
    if gap <= 1e-6:
        return True
    exact = [np.abs(probs - probs.round(digits)) < 1e-12 for digits in range(2, 7)]
    slack = np.select(exact, [0.5 / 10**digits for digits in range(2, 7)], 1e-6).sum()
    return bool(gap <= min(slack, ROUNDING_CAP) + 1e-12)


def _state_number(label: str) -> float:
    try:
        return float(label.replace(",", "."))
    except ValueError:
        return math.nan
