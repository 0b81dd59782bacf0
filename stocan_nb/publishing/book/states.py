"""An explorer as the states that a reader can reach, and the moves between them."""

import heapq
from collections.abc import Iterator
from typing import Any, NamedTuple

import ipywidgets as w

from stocan_nb.widgets.controls import entries
from stocan_nb.widgets.explorer import SHOW_ALL, Explorer, Values
from stocan_nb.widgets.spots import Spot

from .smaller import Smaller

MOST_STATES = 2000
ARROWS = (-1, 0), (1, 0), (0, 1), (0, -1)
LONGEST_STRIDE = 12  # steps of an arrow key, between two places of a coarser grid
KINDS = {w.SelectionSlider: "slider", w.Dropdown: "list", w.Checkbox: "tick"}


class Control(NamedTuple):
    """A slider, list or tick box, with the options that the site keeps."""

    name: str
    kind: str
    label: str
    texts: list[str]
    values: list[Any]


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
        every = (self._control(name, widget) for name, widget in explorer.controls.items())
        self.controls = [control for control in every if len(control.values) > 1]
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
                [self._reach(values | {control.name: value}) for value in control.values]
                for control in self.controls
            ]
            buttons = [
                None if explorer.buttons[label].disabled else self._reach(values | action(values))
                for label, action in explorer.actions.items()
            ]
            spots = {spot.name: self._touches(spot, values, number) for spot in self._spots()}
            yield State(number, values, options, buttons, spots)

    def positions(self, values: Values) -> list[int]:
        """For each control, the index of its option."""
        return [control.values.index(values[control.name]) for control in self.controls]

    def _control(self, name: str, widget: Any) -> Control:
        pairs = entries(widget)
        if name in self._smaller.options:
            kept = *self._smaller.options[name], widget.value
            pairs = [(text, value) for text, value in pairs if value in kept]
        texts = [text for text, _ in pairs]
        values = [value for _, value in pairs]
        return Control(name, KINDS[type(widget)], widget.description, texts, values)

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
        if self._explorer.reveal:
            values["swept"] = self._swept(values)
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

    def _swept(self, values: Values) -> tuple[float, float]:
        """A curve shows from its slider's start to its place, and keeps each end once reached."""
        name = self._explorer.reveal
        first, last = self._explorer.actions[SHOW_ALL](values)["swept"]
        low, high = values["swept"]
        ends = self._start[name], values[name]
        return first if low == first else min(ends), last if high == last else max(ends)
