"""The sliders, lists and buttons that explorers are declared with."""

import html
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import ipywidgets as w

from stocan_nb.common import checks
from stocan_nb.model.examples import COST_LAWS, UTILITIES

from .picture import DPI, WIDTH

PIXELS = f"{round(WIDTH * DPI)}px"
ALARM = "color:var(--jp-error-color1,#c00);font-weight:bold"


def paragraph(text: str, style: str = "", role: str = "status") -> str:
    """Any text as inert HTML."""
    style = f"line-height:var(--caption-line,20px);{style}"
    return f'<div role="{role}" style="{style}">{html.escape(text)}</div>'


def row(widgets: Sequence[Any]) -> w.Box:
    """Side by side, wrapping when they must."""
    return w.Box(widgets, layout=w.Layout(flex_flow="row wrap", max_width=PIXELS))


def button(label: str) -> w.Button:
    """As wide as its label."""
    return w.Button(description=label, layout=w.Layout(width="auto", min_width="110px"))


def look(label: str) -> dict[str, Any]:
    """What every labelled control shares: three fit in a row."""
    style = {"description_width": "92px"}
    return {"description": label, "style": style, "layout": w.Layout(width="292px")}


def slider(label: str, options: Iterable[float], value: float) -> w.SelectionSlider:
    """A slider over exact values, so that none drifts by rounding. controls.js follows a drag."""
    labelled = [(f"{option:,g}", option) for option in options]
    made = w.SelectionSlider(options=labelled, value=value, continuous_update=False, **look(label))
    made.layout.flex, made.layout.max_width = "1 1 auto", "440px"  # it takes what its row can spare
    return made


def steps(low: float, high: float, step: float) -> list[float]:
    """From `low` to `high`, both included."""
    return [round(low + k * step, 6) for k in range(round((high - low) / step) + 1)]


def menu(
    label: str,
    options: Iterable[str],
    value: str | None = None,
    texts: Mapping[str, str] | None = None,
) -> w.Dropdown:
    """A drop-down list that starts at `value`, or at its first entry. `texts` rewords entries."""
    names = list(options)
    shown = [(texts.get(name, name), name) for name in names] if texts else names
    return w.Dropdown(options=shown, value=value or names[0], **look(label))


def problem_controls(*names: str) -> dict[str, Any]:
    """Fresh controls for the named arguments of `random_instance`."""
    makers: dict[str, Callable[[], Any]] = {
        "budget_share": lambda: slider("budget share", steps(0.05, 1.2, 0.05), 0.35),
        "costs": lambda: menu("costs", COST_LAWS),
        "spread": lambda: slider("cost spread", steps(0, 1, 0.1), 0.7),
        "utility": lambda: menu("utility", UTILITIES, "coverage"),
        "seed": lambda: slider("problem", range(20), 0),
    }
    return {name: makers[name]() for name in names}


def switch(label: str, ticked: bool = True) -> w.Checkbox:
    """A tick box."""
    return w.Checkbox(ticked, description=label, indent=False, layout=w.Layout(width="140px"))


def text_box(label: str, text: str = "", **options: Any) -> w.Text:
    """A line to type in."""
    return w.Text(text, **look(label), **options)


def entries(control: Any) -> list[tuple[str, Any]]:
    """The text and the value of each position of a slider, a list or a tick box."""
    options = getattr(control, "options", (False, True))
    return [option if isinstance(option, tuple) else (str(option), option) for option in options]


def check_value(control: Any, name: str, value: Any) -> None:
    """Refuse a value that `control` cannot take."""
    if isinstance(control, w.SelectionSlider | w.FloatText):
        checks.number(value, name, -math.inf)
    elif isinstance(control, w.Dropdown):
        checks.choice(value, name, [option for _, option in entries(control)])
    elif isinstance(control, w.Checkbox) and value not in (True, False):
        raise ValueError(f"{name} must be True or False, not {value!r}")
    elif isinstance(control, w.Text) and not isinstance(value, str):
        raise checks.wrong_kind(value, name, "text")


def move(control: Any, value: Any) -> None:
    """Give `control` a value. A slider goes to its nearest position."""
    if isinstance(control, w.SelectionSlider):
        gaps = [abs(option - value) for _, option in control.options]
        control.index = gaps.index(min(gaps))
    else:
        control.value = value
