"""Draw an explorer at many positions of its controls, for a page that has no kernel."""

import base64
import gzip
import json
import math
import re
from collections.abc import Iterator
from itertools import product
from typing import Any, NamedTuple

import ipywidgets as w

from stocan_nb.display.explorer import Explorer

GRID = 400  # the most combinations that are drawn in full
PLAYS = 1000  # the most frames that are drawn so that Play keeps the last control that was moved
CHUNK = 24  # frames in one file
KINDS = {w.SelectionSlider: "slider", w.Dropdown: "list", w.Checkbox: "tick"}

State = tuple[int, ...]  # for each control, the index of its option


class Control(NamedTuple):
    name: str
    kind: str
    label: str
    texts: list[str]
    values: list[Any]
    start: int


def controls_of(explorer: Explorer) -> list[Control]:
    """Its controls, or none at all if any has too many values to list."""
    found = []
    for name, widget in explorer.controls.items():
        if type(widget) not in KINDS:
            return []
        options = getattr(widget, "options", (False, True))
        texts, values = zip(*(o if isinstance(o, tuple) else (o, o) for o in options))
        kind, start = KINDS[type(widget)], values.index(widget.value)
        found.append(Control(name, kind, widget.description, [*map(str, texts)], [*values], start))
    return found


def plan(controls: list[Control], play: str = "") -> tuple[list[State], str]:
    """The states to draw, and a sentence that tells the reader which they are.

    The slider that Play moves varies fastest, since that reuses what the explorer has cached.
    """
    order = sorted(range(len(controls)), key=lambda k: controls[k].name == play)

    def sweep(*moving: int) -> Iterator[State]:
        axes = [range(len(c.values)) if k in moving else [c.start] for k, c in enumerate(controls)]
        for state in product(*(axes[k] for k in order)):
            yield tuple(state[order.index(k)] for k in range(len(controls)))

    if math.prod(len(control.values) for control in controls) <= GRID:
        return list(sweep(*order)), "Every combination of these controls is drawn."
    if play:
        states = list(dict.fromkeys(s for k in order[:-1] for s in sweep(k, order[-1])))
        if len(states) <= PLAYS:
            free = controls[order[-1]].label
            return states, (
                f"“{free}” moves freely. The rest move one control at a time: "
                "moving one puts the others back."
            )
    states = list(dict.fromkeys(state for k in order for state in sweep(k)))
    return states, "One control at a time: moving one puts the others back."


def draw(explorer: Explorer, controls: list[Control], state: State) -> tuple[str, str]:
    """The picture and its caption. A curve is revealed from the slider's start to its place."""
    values = {control.name: control.values[k] for control, k in zip(controls, state)}
    for control in controls:
        if control.name == explorer.reveal:
            ends = control.values[control.start], values[control.name]
            values["swept"] = min(ends), max(ends)
    explorer.set(**values)
    if explorer.error:
        raise ValueError(f"an explorer failed at {values}: {explorer.error}")
    return explorer.picture.svg, explorer.picture.caption


def pack(address: str, frames: list[tuple[str, str]]) -> bytes:
    """Frames as a script for site.js. A page opened from a file may load scripts, but not data.

    Most of a picture is the same from frame to frame, so each piece is stored once.
    """
    pieces: dict[str, int] = {}
    rows = [
        [caption, [pieces.setdefault(p, len(pieces)) for p in re.split("(?=<g[ >]|<image )", svg)]]
        for svg, caption in frames
    ]
    data = gzip.compress(json.dumps([list(pieces), rows]).encode(), mtime=0)
    return f'stocanFrames("{address}", "{base64.b64encode(data).decode()}")'.encode()
