"""The sliders, lists and buttons above a picture."""

from __future__ import annotations

import html
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Literal

import ipywidgets as w
import numpy as np

from stocan_nb.common import checks

from .picture import DPI, WIDTH

PIXELS = f"{round(WIDTH * DPI)}px"
ALARM = "color:var(--jp-error-color1,#c00);font-weight:bold"
# A double click on one of these buttons counts once, or it would decide the next offer unseen.
ONCE = "Accept", "Reject", "Buy", "Pass", "Offer", "Skip", "Undo", "Save as CSV"
LONG_LABEL = 15  # characters; a longer label takes the room that it needs


@dataclass(frozen=True)
class Control:
    """A control as it is declared. Each explorer makes a widget of its own from it.

    Attributes
    ----------
    entries : the text and the value of each position. A text box has none.
    opening : the value at which it starts
    """

    kind: Literal["slider", "list", "tick", "text"]
    label: str
    entries: Sequence[tuple[str, Any]]
    opening: Any

    @classmethod
    def of(cls, widget: Any) -> Control:
        """The declaration of a slider, list, tick box or text box, as it stands now."""
        if isinstance(widget, w.Text):
            return cls("text", widget.description, (), widget.value)
        if isinstance(widget, w.Checkbox):
            return switch(widget.description, widget.value)
        kind: Any = "slider" if isinstance(widget, w.SelectionSlider) else "list"
        return cls(kind, widget.description, entries(widget.options), widget.value)

    @property
    def values(self) -> list[Any]:
        """Those of its positions."""
        return [value for _, value in self.entries]

    def widget(self) -> Any:
        """A new one."""
        if self.kind == "text":
            return text_box(self.label, self.opening)
        if self.kind == "tick":
            layout = w.Layout(width="auto" if len(self.label) > LONG_LABEL else "140px")
            return w.Checkbox(
                bool(self.opening), description=self.label, indent=False, layout=layout
            )
        index = [same(value, self.opening) for value in self.values].index(True)
        choices = {"options": self.entries, "index": index, "equals": same, **look(self.label)}
        if self.kind == "list":
            return w.Dropdown(**choices)
        made = w.SelectionSlider(continuous_update=False, **choices)  # controls.js follows a drag
        made.layout.flex, made.layout.max_width = "1 1 auto", "440px"  # what its row can spare
        return made


def slider(label: str, options: Iterable[float], opening: float | None = None) -> Control:
    """A slider over exact values, so that none drifts by rounding."""
    labelled = [(f"{x:,}" if isinstance(x, int) else f"{x:,g}", x) for x in options]
    return Control("slider", label, labelled, labelled[0][1] if opening is None else opening)


def menu(
    label: str,
    options: Iterable[str],
    opening: str | None = None,
    texts: Mapping[str, str] | None = None,
) -> Control:
    """A drop-down list. `texts` rewords its entries."""
    labelled = [((texts or {}).get(name, name), name) for name in options]
    return Control("list", label, labelled, opening or labelled[0][1])


def switch(label: str, ticked: bool = True) -> Control:
    """A tick box."""
    return Control("tick", label, [("False", False), ("True", True)], ticked)


def steps(low: float, high: float, step: float) -> list[float]:
    """From `low` to `high`, both included, with the digits that one would type."""
    first, last, stride = (Decimal(str(x)) for x in (low, high, step))
    kind = int if checks.is_whole(low) and checks.is_whole(step) else float
    count = math.floor((last - first) / stride + Decimal("1e-9")) + 1
    return [kind(first + k * stride) for k in range(count)]


def same(a: Any, b: Any) -> bool:
    """Whether two entries are equal. A list may hold arrays, whose `==` is no truth value."""
    if a is b:
        return True
    try:
        return bool(a == b)
    except ValueError:
        return np.array_equal(a, b)


def entries(options: Any) -> list[tuple[str, Any]]:
    """The text and the value of each of a slider's or a list's `options`."""
    if isinstance(options, Mapping):
        options = list(options.items())
    if all(isinstance(option, tuple | list) and len(option) == 2 for option in options):
        return [(str(text), value) for text, value in options]
    return [(str(option), option) for option in options]


def paragraph(text: str, style: str = "", role: str = "status") -> str:
    """Any text as inert HTML."""
    style = f"line-height:var(--caption-line,20px);{style}"
    return f'<div role="{role}" style="{style}">{html.escape(text)}</div>'


def row(widgets: Sequence[Any]) -> w.Box:
    """Side by side, wrapping when they must."""
    return w.Box(widgets, layout=w.Layout(flex_flow="row wrap", max_width=PIXELS))


def button(label: str) -> w.Button:
    """As wide as its label."""
    made = w.Button(description=label, layout=w.Layout(width="auto", min_width="110px"))
    return made.add_class("stocan-once") if label in ONCE else made


def text_box(label: str, text: str = "", **options: Any) -> w.Text:
    """A line to type in."""
    return w.Text(text, **look(label), **options)


def look(label: str) -> dict[str, Any]:
    """What every labelled control shares: three fit in a row."""
    style = {"description_width": "initial" if len(label) > LONG_LABEL else "92px"}
    return {"description": label, "style": style, "layout": w.Layout(width="292px")}
