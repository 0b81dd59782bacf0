"""A picture, drawn again where a phone would show its labels too small.

A phone shows one panel in each row. At 390 pixels, a row of `ROW` points has labels of 10 pixels.
"""

from typing import Any

from matplotlib.axes import Axes

from stocan_nb.widgets.picture import POINTS, Picture
from stocan_nb.widgets.settings import own_settings

from .smaller import Smaller

ROW, MARGIN = 350, 3  # points: the widest row, and the space on each side of its panel
TYPE, TITLE = 9, 9.5  # points
STRETCH = 1.05  # a single panel loses so much width that it is given some height

Span = tuple[float, float]


def for_a_phone(picture: Picture, smaller: Smaller) -> Picture:
    """The picture itself if it will do, since another doubles the drawing."""
    fold = smaller.fold(picture.drawing.result)
    if smaller.whole or max(_excess(picture, fold)) < 1:
        return picture

    def plot(*axes: Axes, **values: Any) -> Any:
        said = picture.plot(*axes, **values)
        for ax in axes:
            _set_type(ax)
        smaller.retouch(*axes)
        return said

    height = smaller.phone_height or picture.height * (1 if fold or picture.panels[1:] else STRETCH)
    narrow = Picture(plot, picture.panels, height, picture.width, picture.reuse)
    for _ in range(3):  # labels that overhang move with their axes
        excess = _excess(narrow.draw(picture.drawing.values), fold)
        axes = [ax.get_position(original=True).width * narrow.width for ax in narrow.figure.axes]
        panels = [width - cut / POINTS for width, cut in zip(axes, excess)]
        narrow = Picture(plot, panels, height, narrow.width - sum(excess) / POINTS, picture.reuse)
    return narrow.draw(picture.drawing.values)


@own_settings()
def spans(picture: Picture) -> list[Span]:
    """Where each panel begins and ends, with its labels and margins, as shares of the width."""
    figure, width = picture.figure, picture.width * POINTS
    boxes: list[Any] = [ax.get_tightbbox() for ax in figure.axes]
    return [((box.x0 - MARGIN) / width, (box.x1 + MARGIN) / width) for box in boxes]


def _excess(picture: Picture, fold: float) -> list[float]:
    """By how many points each panel is too wide for a row."""
    width = picture.width * POINTS
    if len(picture.panels) == 1:
        return [max(0, width - ROW / max(fold, 1 - fold))]
    return [max(0, (end - start) * width - ROW) for start, end in spans(picture)]


def _set_type(ax: Axes) -> None:
    """Small labels grow, and ordinary ones shrink to make room."""
    ax.title.set_fontsize(TITLE)
    ticks = [tick.label1 for axis in (ax.xaxis, ax.yaxis) for tick in axis.majorTicks]
    for text in *ax.texts, *ticks, ax.xaxis.label, ax.yaxis.label:
        if float(text.get_fontsize()) <= 10:
            text.set_fontsize(TYPE)
