"""An explorer as the states that a reader can reach, and the moves between them."""

import heapq
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from stocan_nb.widgets.controls import Control
from stocan_nb.widgets.explorer import Explorer
from stocan_nb.widgets.picture import Values
from stocan_nb.widgets.spots import Spot

from .smaller import Smaller

MOST_STATES = 2000
ARROWS = (-1, 0), (1, 0), (0, 1), (0, -1)
LONGEST_STRIDE = 12  # steps of an arrow key, between two places of a coarser grid


class State(NamedTuple):
    """One state's values, and the number of the state that each move leads to."""

    number: int
    values: Values
    options: list[list[int]]  # by control and option
    buttons: list[int | None]  # None while a button is disabled
    spots: dict[str, dict[str, int]]  # by name, and by direction: "0,0" is a click


class States:
    """Finds the states by making the explorer's own moves. State 0 is the one it opens in."""

    def __init__(self, explorer: Explorer, smaller: Smaller) -> None:
        self._explorer, self._smaller = explorer, smaller
        self._start = explorer.values
        every = {name: self._cut(name, Control.of(w)) for name, w in explorer.controls.items()}
        self.controls = {name: kept for name, kept in every.items() if len(kept.entries) > 1}
        self._numbers: dict[str, int] = {}
        self._waiting: list[tuple[list[int], int, Values]] = []

    def __iter__(self) -> Iterator[State]:
        """Each state, while the explorer shows it."""
        explorer = self._explorer
        self._reach(self._start)
        while self._waiting:
            _, number, values = heapq.heappop(self._waiting)
            explorer.set(**values)
            if explorer.error:
                raise ValueError(f"an explorer failed at {values}: {explorer.error}")
            options = [
                [self._reach(values | {name: value}) for value in control.values]
                for name, control in self.controls.items()
            ]
            buttons = [
                None if explorer.buttons[label].disabled else self._reach(values | action(values))
                for label, action in explorer.actions.items()
            ]
            spots = {spot.name: self._touches(spot, values, number) for spot in self._spots()}
            yield State(number, values, options, buttons, spots)

    def positions(self, values: Values) -> list[int]:
        """For each control, the index of its option."""
        return [control.values.index(values[name]) for name, control in self.controls.items()]

    def _cut(self, name: str, control: Control) -> Control:
        """With the positions that the site keeps."""
        kept = *self._smaller.options.get(name, control.values), control.opening
        return replace(control, entries=[entry for entry in control.entries if entry[1] in kept])

    def _spots(self) -> list[Spot]:
        """Those that this version of the explorer answers."""
        if not self._explorer.touch:
            return []
        kept = self._smaller.spots
        spots = self._explorer.picture.spots.values()
        return [spot for spot in spots if kept is None or spot.name in kept]

    def _touches(self, spot: Spot, values: Values, number: int) -> dict[str, int]:
        """Where a click leads, or else each arrow key. A drag is a chain of these."""
        touch = self._explorer.touch
        assert touch
        if not spot.step:
            return {"0,0": self._reach(values | touch(values, spot.nudged()))}
        moves = {}
        for right, up in ARROWS:
            for stride in range(1, LONGEST_STRIDE + 1):
                at = spot.nudged(stride * right, stride * up)
                target = self._reach(values | touch(values, at))
                if target != number:
                    moves[f"{right},{up}"] = target
                    break
        return moves

    def _reach(self, values: Values) -> int:
        """The number of the state that `values` settle in. A new one waits its turn."""
        values = values | self._smaller.settle(values)
        key = repr(values)
        if key not in self._numbers:
            if len(self._numbers) == MOST_STATES:
                raise ValueError(f"over {MOST_STATES} states: add this explorer to SMALLER")
            self._numbers[key] = len(self._numbers)
            # The first control varies fastest, which suits what the explorers keep in their caches.
            heapq.heappush(
                self._waiting, (self.positions(values)[::-1], self._numbers[key], values)
            )
        return self._numbers[key]
