"""The places in a picture that answer to the pointer, and equally to the keyboard."""

from typing import Any, NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.transforms import Affine2D
from numpy.typing import ArrayLike

from stocan_nb.common.checks import Floats
from stocan_nb.common.style import PAPER, YOU

from .charts import label


class Touch(NamedTuple):
    """The spot `name` was clicked, or was moved to (x, y) in the units of its axes."""

    name: str
    x: float
    y: float


class Spot(Artist):
    """A plot adds one wherever the reader may click or drag. It draws nothing itself.

    Parameters
    ----------
    name : what the explorer's `touch` function is told
    text : what a screen reader says
    step : how far the arrow keys move it along each axis; without one it is clicked, not dragged
    size : its diameter, in points
    """

    def __init__(
        self,
        ax: Axes,
        name: str,
        at: ArrayLike,
        text: str,
        step: tuple[float, float] | None = None,
        size: float = 26,
    ) -> None:
        super().__init__()
        self.name, self._text, self.step, self._size = name, text, step, size
        self._ax, self._at = ax, np.array(at, float)
        self.set(visible=False, in_layout=False)
        ax.add_artist(self)

    def pinned(self) -> "Spot":
        """Note where its axes lie in the finished drawing, since later drawings reuse them."""
        ax, box = self._ax, self._ax.figure.bbox
        to_pixels = Affine2D(ax.transData.get_matrix().copy())  # every axis is linear
        self._to_shares = to_pixels.scale(1 / box.width, -1 / box.height).translate(0, 1)
        self._limits = np.sort([ax.get_xlim(), ax.get_ylim()]).T
        return self

    def for_browser(self) -> dict[str, Any]:
        """Its place and size as shares of the picture, from the top left corner.

        `reach` is the least and the greatest x, and y, at which it follows the pointer.
        """
        x, y = place = self._to_shares.transform(self._at)
        facts: dict[str, Any] = {"name": self.name, "text": self._text, "drags": bool(self.step)}
        facts |= {"x": float(x), "y": float(y), "size": self._size / self._ax.figure.bbox.width}
        if self.step:
            corners = np.sort(self._to_shares.transform(self._limits), axis=0)
            facts["reach"] = np.where(self.step, corners, place).T.tolist()
        return facts

    def dragged(self, x: float, y: float) -> Touch:
        """The pointer has taken it to those shares of the picture."""
        return self._within_axes(self._to_shares.inverted().transform([x, y]))

    def nudged(self, right: int = 0, up: int = 0) -> Touch:
        """The arrow keys have moved it so many steps; a click moves it none."""
        return self._within_axes(self._at + np.multiply(self.step or (0, 0), [right, up]))

    def _within_axes(self, point: Floats) -> Touch:
        return Touch(self.name, *np.clip(point, *self._limits).tolist())


def handle(
    ax: Axes,
    name: str,
    at: ArrayLike,
    text: str,
    step: tuple[float, float] | None = None,
    colour: str = YOU,
    letter: str = "",
) -> None:
    """A spot with the disc that marks it, and perhaps a letter on the disc."""
    disc: Any = {"color": colour, "mec": PAPER, "ms": 16 if letter else 13, "clip_on": False}
    x, y = np.ravel(at)
    ax.plot(x, y, "o", zorder=7, **disc)
    if letter:
        label(ax, x, y, letter, color=PAPER, weight="bold", size=9, zorder=7, gid="handle")
    Spot(ax, name, at, text, step)
