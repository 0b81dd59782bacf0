"""Which rows are which item, and in what order their states rise."""

from collections.abc import Sequence

import numpy as np

from stocan_nb.common import checks
from stocan_nb.common.arrays import NOISE

from .cells import COST, DATA, PROBABILITY, Cells
from .numbers import state_number

ROUNDING = 0.005  # per probability: what rounding to two decimals can lose
ROUNDING_CAP = 0.05


class Rows:
    """The rows of a table, gathered into items."""

    def __init__(self, cells: Cells) -> None:
        self.cells = cells
        self.error = cells.error
        self.numbers = cells.numbers
        self.lines = cells.lines
        self.notes = cells.notes
        self._slack = checks.slack(self.numbers[:, DATA:], NOISE)

    def items(self) -> dict[str, list[int]]:
        """Each item's rows, in order of first appearance. Letter case does not part items."""
        spelling: dict[str, str] = {}
        items: dict[str, list[int]] = {}
        for row, name in enumerate(self.cells.items):
            items.setdefault(spelling.setdefault(name.casefold(), name), []).append(row)
        for name in list(items):
            ways: dict[str, list[int]] = {}
            for row in items[name]:
                ways.setdefault(self.cells.items[row], []).append(row)
            if len(ways) > 1 and all(self._whole(rows) for rows in ways.values()):
                items.update(ways)  # "a" and "A" are each a complete item
            elif len(ways) > 1:
                self.notes.append(f"{list(ways)} were read as one item")
        return dict(sorted(items.items(), key=lambda pair: pair[1][0]))

    def settle_probabilities(self, items: dict[str, list[int]]) -> None:
        """Make each item's probabilities sum to 1, where only rounding or a % sign is missing."""
        probs = self.numbers[:, PROBABILITY]
        if all(self._whole(rows, 100) for rows in items.values()):
            probs /= 100
            self.notes.append("each item's probabilities sum to 100, so they were read as percent")
        rescaled = []
        for name, rows in items.items():
            self._refuse_repeats(rows, [self.cells.states[row].casefold() for row in rows])
            total = probs[rows].sum()
            if not self._whole(rows):
                lines = ", ".join(str(self.lines[row]) for row in rows[:10])
                cause = f"the probabilities of {name!r} (rows {lines}) sum to {total:g}, not 1"
                raise self.error(rows[0], "probability", cause)
            if abs(total - 1) > 1e-9:
                probs[rows] /= total
                rescaled.append(f"{name!r} ({total:.9g})")
        if rescaled:
            more = f" and {len(rescaled) - 5} more" if len(rescaled) > 5 else ""
            self.notes.append(f"rescaled rounded probabilities of {', '.join(rescaled[:5])}{more}")

    def ladders(self, items: list[list[int]]) -> list[dict[int, int]]:
        """For each item, the row of each state. States numbered 1, 2, 3, ... keep their numbers."""
        read = enumerate(map(state_number, self.cells.states))
        labels = {row: label for row, label in read if label is not None}
        numbers = set(labels.values())
        counted = numbers == set(range(1, len(numbers) + 1))
        if not counted:
            self.notes.append(
                "the states are not numbered 1, 2, 3, ..., so they were ranked; refer to one by "
                f"its label as text, such as '{min(numbers):g}'"
            )
        ladders = []
        for rows in items:
            numbered = sorted((labels[row], row) for row in rows if row in labels)
            ranked = [row for _, row in numbered]
            self._refuse_repeats(ranked, [label for label, _ in numbered])
            self._refuse_falls(ranked)
            if len(ranked) < len(rows):  # words are ranked by worth, then by cost
                ranked = sorted(rows, key=self._worth)
                self._refuse_falls(ranked)
            kept = counted and len(numbered) == len(rows)
            ladders.append(
                {int(s): row for s, row in numbered} if kept else dict(enumerate(ranked, 1))
            )
        return ladders

    def _worth(self, row: int) -> tuple[float, float, str]:
        return self.numbers[row, DATA:].sum(), self.numbers[row, COST], self.cells.states[row]

    def _refuse_falls(self, rows: list[int]) -> None:
        for lower, upper in zip(rows, rows[1:]):
            floor = self.numbers[lower, DATA:]
            falls = floor - self.numbers[upper, DATA:] > np.maximum(floor * NOISE / 2, self._slack)
            if falls.any():
                cause = (
                    f"{self.cells.items[upper]!r} is worth less here than in its lower state in "
                    f"row {self.lines[lower]}; utility must not fall as the state rises"
                )
                raise self.error(upper, self.cells.data_columns[falls.argmax()], cause)

    def _whole(self, rows: list[int], one: float = 1) -> bool:
        slack = min(ROUNDING * len(rows), ROUNDING_CAP) + 1e-12
        return abs(self.numbers[rows, PROBABILITY].sum() / one - 1) <= slack

    def _refuse_repeats(self, rows: list[int], states: Sequence[str | float]) -> None:
        first: dict[str | float, int] = {}
        for row, state in zip(rows, states):
            if first.setdefault(state, row) != row:
                cause = f"this item and state already appear in row {self.lines[first[state]]}"
                raise self.error(row, "state", cause)
