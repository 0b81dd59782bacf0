"""Draw every state of an explorer, and pack the drawings with their moves for player.js."""

import base64
import gzip
import json
import re
from typing import Any, NamedTuple

from stocan_nb.widgets.controls import Control
from stocan_nb.widgets.explorer import Explorer
from stocan_nb.widgets.picture import Drawing

from .on_phone import for_a_phone, spans
from .smaller import Smaller
from .states import States

CHUNK = 200  # frames in one file
MEASURED = 10  # measuring the panels is slow: one frame in so many is, and any with a new label
LABEL = re.compile(r">([^<]+)</text>")

Frame = dict[str, Any]
Row = tuple[float, float, int | None]


class Recording(NamedTuple):
    """`frames` by the number of their state. On a phone, `rows` stand one above the other.

    A row is the part of the picture between two shares of its width, and the panel it shows.
    """

    frames: list[Frame]
    controls: dict[str, Control]
    rows: list[Row]


def record(explorer: Explorer, smaller: Smaller) -> Recording:
    """Every state that can be reached."""
    states, picture = States(explorer, smaller), explorer.picture
    phone = for_a_phone(picture, smaller)
    stacked = len(picture.panels) > 1 and not smaller.whole
    panels, fold = spans(phone), smaller.fold(explorer.result)
    frames: dict[int, Frame] = {}
    known: set[str] = set()
    for state in states:
        drawings = [picture.drawing]
        if phone is not picture:
            drawings.append(phone.draw(explorer.values).drawing)
        labels = _label_shapes(phone.drawing)
        if stacked and (len(frames) % MEASURED == 0 or not labels <= known):
            known |= labels
            panels = [(min(a, c), max(b, d)) for (a, b), (c, d) in zip(panels, spans(phone))]
        frames[state.number] = {
            "caption": picture.caption,
            "views": [_view(drawing, state.spots) for drawing in drawings],
            "positions": states.positions(state.values),
            "options": state.options,
            "buttons": state.buttons,
            "spots": state.spots,
            "scores": smaller.scores(explorer.result),
        }
    rows: list[Row] = [(0, fold, None), (fold, 1, None)] if fold else [(0, 1, None)]
    if stacked:
        rows = [(round(a, 3), round(b, 3), k) for k, (a, b) in enumerate(panels)]
    return Recording([frames[number] for number in sorted(frames)], states.controls, rows)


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


def deflate(data: Any) -> str:
    """As the text that `inflate` in loader.js reads."""
    return base64.b64encode(gzip.compress(as_json(data).encode(), 6, mtime=0)).decode()


def pack(address: str, frames: list[Frame]) -> bytes:
    """Frames as a script, since a page opened from a file may load scripts but not data.

    Most of a picture is the same from frame to frame, so each layer is stored once.
    """
    pieces: dict[str, int] = {}

    def numbered(view: list[str]) -> list[int]:
        return [pieces.setdefault(piece, len(pieces)) for piece in view]

    rows = [frame | {"views": [numbered(view) for view in frame["views"]]} for frame in frames]
    return f'stocanFrames("{address}", "{deflate([list(pieces), rows])}")'.encode()
