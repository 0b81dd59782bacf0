"""An explorer's values: those of its controls, and those that no control shows."""

import math
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import ipywidgets as w

from stocan_nb.common import checks

from .controls import Control, same
from .picture import Values


class Inputs:
    """Holds the widgets in `controls`, and the further values in `state`."""

    def __init__(self, controls: Mapping[str, Any], state: Mapping[str, Any]) -> None:
        self.controls = dict(controls)
        self._state = dict(state)
        self._held: Values = {}  # a slider that is in the hand, and its value there
        self.storing = False  # true while the controls move by `store`, and not by the reader

    @property
    def values(self) -> Values:
        """By name."""
        settled = {name: control.value for name, control in self.controls.items()}
        return settled | self._held | self._state

    def hold(self, number: int, index: int) -> None:
        """Follow a slider that is being dragged. Setting it would pull it from the hand."""
        sliders = [name for name, c in self.controls.items() if isinstance(c, w.SelectionSlider)]
        name = sliders[number]
        self._held = {name: Control.of(self.controls[name]).values[index]}

    def let_go(self) -> None:
        """The controls' own values count again."""
        self._held = {}

    def check(self, changes: Values) -> None:
        """Refuse an unknown name, or a value that its control cannot take."""
        for name, value in changes.items():
            checks.choice(name, "the name of a value", self.values)
            if name in self.controls:
                _check_value(self.controls[name], name, value)

    def store(self, changes: Values) -> None:
        """Make all the changes. A slider goes to its nearest position."""
        with self.quietly():
            for name, value in changes.items():
                if name in self.controls:
                    _move(self.controls[name], value)
                else:
                    self._state[name] = value

    @contextmanager
    def quietly(self) -> Iterator[None]:
        """Move controls without passing for the reader."""
        self.storing = True
        try:
            yield
        finally:
            self.storing = False


def _is_scale(control: Any) -> bool:
    return isinstance(control, w.SelectionSlider) and isinstance(control.value, int | float)


def _move(control: Any, value: Any) -> None:
    if _is_scale(control):
        gaps = [abs(position - value) for position in Control.of(control).values]
        control.index = gaps.index(min(gaps))
    elif isinstance(control, w.Dropdown | w.SelectionSlider):
        control.index = [same(option, value) for option in Control.of(control).values].index(True)
    else:
        control.value = value


def _check_value(control: Any, name: str, value: Any) -> None:
    if _is_scale(control) or isinstance(control, w.FloatText):
        checks.number(value, name, -math.inf)
    elif isinstance(control, w.Dropdown | w.SelectionSlider):
        options = Control.of(control).values
        if not any(same(option, value) for option in options):
            listed = ", ".join(map(repr, options))
            raise ValueError(f"{name} must be one of {listed}, not {value!r}")
    elif isinstance(control, w.Checkbox) and value not in (True, False):
        raise ValueError(f"{name} must be True or False, not {value!r}")
    elif isinstance(control, w.Text) and not isinstance(value, str):
        raise checks.wrong_kind(value, name, "text")
