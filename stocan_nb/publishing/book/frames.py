"""Draw every state of an explorer, and pack the drawings with their moves for player.js."""

import base64
import gzip
import json
import re
from typing import Any, NamedTuple

from stocan_nb.widgets.controls import Control
from stocan_nb.widgets.explorer import Explorer
from stocan_nb.widgets.picture import Drawing, Picture
from stocan_nb.widgets.settings import own_settings

from .smaller import Smaller
from .states import States

CHUNK = 200  # frames in one file
PHONE_WIDTH, PHONE_STRETCH = 5.3, 1.1  # a single panel is drawn again in this shape
MEASURED = 10  # measuring the panels is slow: one frame in so many is, and any with a new label
LABEL = re.compile(r">([^<]+)</text>")

Frame = dict[str, Any]


class Recording(NamedTuple):
    """`frames` by the number of their state. On a phone, `rows` stand one above the other.

    A row is the part of the picture between two shares of its width, and the panel it shows.
    """

    frames: list[Frame]
    controls: dict[str, Control]
    rows: list[tuple[float, float, int | None]]


def record(explorer: Explorer, smaller: Smaller) -> Recording:
    """Every state that can be reached."""
    states, picture = States(explorer, smaller), explorer.picture
    spans = _spans(picture)
    in_panels = not (smaller.phone_width or smaller.fold or smaller.whole)
    stacked = in_panels and len(spans) > 1
    narrow = None
    if smaller.phone_width or (in_panels and not stacked):
        height, width = PHONE_STRETCH * picture.height, smaller.phone_width or PHONE_WIDTH
        narrow = Picture(picture.plot, picture.panels, height, width, picture.reuse)
    frames: dict[int, Frame] = {}
    known: set[str] = set()
    for state in states:
        drawings, labels = [picture.drawing], _label_shapes(picture.drawing)
        if narrow:
            drawings.append(narrow.draw(explorer.values).drawing)
        elif stacked and (len(frames) % MEASURED == 0 or not labels <= known):
            known |= labels
            spans = [(min(a, c), max(b, d)) for (a, b), (c, d) in zip(spans, _spans(picture))]
        frames[state.number] = {
            "caption": picture.caption,
            "views": [_view(drawing, state.spots) for drawing in drawings],
            "positions": states.positions(state.values),
            "options": state.options,
            "buttons": state.buttons,
            "spots": state.spots,
            "scores": smaller.scores(explorer.result),
        }
    rows: list[tuple[float, float, int | None]] = [(0, 1, None)]
    if smaller.fold:
        rows = [(0, smaller.fold, None), (smaller.fold, 1, None)]
    elif stacked:
        rows = [(round(a - 0.01, 3), round(b + 0.01, 3), k) for k, (a, b) in enumerate(spans)]
    return Recording([frames[number] for number in sorted(frames)], states.controls, rows)


@own_settings()
def _spans(picture: Picture) -> list[tuple[float, float]]:
    """Where each panel begins and ends, with its labels, as shares of the width."""
    figure = picture.figure
    boxes: list[Any] = [ax.get_tightbbox() for ax in figure.axes]
    return [(box.x0 / figure.bbox.width, box.x1 / figure.bbox.width) for box in boxes]


def _label_shapes(drawing: Drawing) -> set[str]:
    """Its labels, with every digit as 0, since all digits are equally wide."""
    return {re.sub(r"\d", "0", text) for layer in drawing.layers for text in LABEL.findall(layer)}


def _view(drawing: Drawing, live: dict[str, Any]) -> list[str]:
    """The spots, and then the layers."""
    spots = [spot.for_browser() for name, spot in drawing.spots.items() if name in live]
    return [as_json(spots), *drawing.layers]


def as_json(data: Any) -> str:
    """With no spaces, and safe inside a script element."""
    text = json.dumps(data, separators=(",", ":"), ensure_ascii=False)
    return text.replace("</", "<\\/").replace("<!--", "\\u003c!--")


def pack(address: str, frames: list[Frame]) -> bytes:
    """Frames as a script, since a page opened from a file may load scripts but not data.

    Most of a picture is the same from frame to frame, so each layer is stored once.
    """
    pieces: dict[str, int] = {}

    def numbered(view: list[str]) -> list[int]:
        return [pieces.setdefault(piece, len(pieces)) for piece in view]

    rows = [frame | {"views": [numbered(view) for view in frame["views"]]} for frame in frames]
    data = gzip.compress(as_json([list(pieces), rows]).encode(), 6, mtime=0)
    return f'stocanFrames("{address}", "{base64.b64encode(data).decode()}")'.encode()
