"""Read the abbreviations of `ipywidgets.interact` as controls."""

import math
import reprlib
from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import islice
from numbers import Real
from typing import Any

import ipywidgets as w
import numpy as np

from stocan_nb.common import checks

from .cells import close_all
from .controls import Control, entries, same, slider, steps

MOST_POSITIONS = 10_001
WANTED = "a range, (low, high), (low, high, step), a list, a dict, a number, True, False or text"
SINGLE_CHOICE = w.Dropdown, w.Select, w.RadioButtons, w.ToggleButtons, w.SelectionSlider


def control_for(name: str, given: Any) -> Control:
    """As `interact` reads `given`, but a range or an array of numbers is a slider too."""
    if isinstance(given, Control):
        return given
    if isinstance(given, w.Widget):
        return _copy_of(name, given)
    if isinstance(given, np.generic):
        given = given.item()
    if isinstance(given, tuple) and not _is_span(given):
        raise ValueError(
            f"{name}: a tuple is a slider's (low, high) or (low, high, step), with low <= high "
            f"and a step above 0, not {reprlib.repr(given)}; put choices in a list"
        )
    if isinstance(given, Iterable) and not isinstance(given, str | tuple):
        positions = _positions(name, given)
        if isinstance(given, range) or _is_row_of_numbers(given):
            return slider(name, [_tidy(x) for x in positions])
        listed = entries(positions)
        return Control("list", name, listed, listed[0][1])
    made = w.interactive.widget_from_abbrev(given)
    if made is None:
        raise checks.wrong_kind(given, name, WANTED)
    try:
        return _copy_of(name, made)
    finally:
        close_all(made)


def opened_at(name: str, control: Control, value: Any) -> Control:
    """`control`, starting at `value`. A slider gains that position if it lies between two."""
    values = control.values
    is_text = control.kind == "text" and isinstance(value, str)
    if is_text or any(same(entry, value) for entry in values):
        return replace(control, opening=value)
    if control.kind == "slider" and all(isinstance(x, Real) for x in [value, *values]):
        value = checks.number(value, f"the default of {name}", min(values), max(values))
        values.append(int(value) if all(map(checks.is_whole, values)) and value % 1 == 0 else value)
        return slider(control.label, sorted(values, reverse=values[0] > values[-2]), values[-1])
    raise ValueError(f"the default of {name}, {reprlib.repr(value)}, is not one of its values")


def _copy_of(name: str, widget: Any) -> Control:
    label = getattr(widget, "description", "") or name
    if isinstance(widget, w.FloatLogSlider):
        powers = _between(name, widget.min, widget.max, widget.step)
        control = slider(label, [_tidy(widget.base**power) for power in powers])
    elif isinstance(widget, w.IntSlider | w.FloatSlider):
        control = slider(label, _between(name, widget.min, widget.max, widget.step))
    elif isinstance(widget, (w.Checkbox, w.Text, *SINGLE_CHOICE)):
        return replace(Control.of(widget), label=label)
    else:
        raise checks.wrong_kind(widget, name, "a slider, a list, a tick box or a text box")
    return opened_at(name, control, _tidy(widget.value))


def _is_span(given: tuple[Any, ...]) -> bool:
    if len(given) not in (2, 3) or not all(isinstance(x, Real) and math.isfinite(x) for x in given):
        return False
    return given[0] <= given[1] and (len(given) == 2 or given[2] > 0)


def _is_row_of_numbers(given: object) -> bool:
    return isinstance(given, np.ndarray) and given.ndim == 1 and given.dtype.kind in "iuf"


def _between(name: str, low: float, high: float, step: float) -> list[float]:
    if step > high - low > 0:  # such as the 0.1 that `interact` gives to (0, 0.05)
        step = _tidy((high - low) / 10)
    _check_count(name, (high - low) / step + 1)
    return [_tidy(x) for x in steps(low, high, step)]


def _positions(name: str, given: Iterable[Any]) -> dict[Any, Any] | list[Any]:
    """As a dict or a list, since an iterator can be read only once and may never end."""
    held = dict(given) if isinstance(given, Mapping) else list(islice(given, MOST_POSITIONS + 1))
    _check_count(name, len(held))
    return held


def _check_count(name: str, count: float) -> None:
    if count < 1:
        raise ValueError(f"{name} has no values to choose from")
    if count > MOST_POSITIONS:
        raise checks.TooLargeError(
            f"{name}: a control has at most {MOST_POSITIONS:,} positions; give a larger step"
        )


def _tidy(x: Any) -> Any:
    """A plain number, without the last digits' noise, as in 0.30000000000000004."""
    return int(x) if checks.is_whole(x) else float(f"{x:.12g}")
