"""A figure that is drawn again and again: as SVG while it is live, and as PNG to be saved."""

import io
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont
from matplotlib.layout_engine import ConstrainedLayoutEngine
from PIL import Image, ImageDraw, ImageFont, ImageOps

from .fonts import add_fallbacks, drawn_by_the_browser
from .layers import END, Layers
from .settings import own_settings
from .spots import Spot

WIDTH, HEIGHT, DPI = 8.2, 3.2, 110  # shown at 902 × 352 pixels
POINTS = 72  # per inch: the unit of an SVG, and so of the figure
NOTE_TYPE, NOTE_LINE = 32, 52  # pixels of a saved picture, which is shown at half its size

Plot = Callable[..., str]


@own_settings()
def with_line(image: Image.Image, text: str) -> Image.Image:
    """A picture at twice its resolution, with a line or two of text beneath it."""
    lines = text.splitlines()
    taller = ImageOps.expand(image, (0, 0, 0, NOTE_LINE * len(lines)), "white")
    font = ImageFont.truetype(str(findfont(FontProperties(family=["DejaVu Sans"]))), NOTE_TYPE)
    for number, line in enumerate(lines):
        middle = image.width // 2, image.height + NOTE_LINE * (number + 0.5)
        ImageDraw.Draw(taller).text(middle, line, "#444", font, "mm")
    return taller


class Drawing(NamedTuple):
    """A result, the layers of its SVG, what its plot said of it, and its spots by name."""

    result: Any
    layers: list[str]
    caption: str
    spots: dict[str, Spot]


class Picture:
    """Axes side by side, with widths in the ratios `panels`.

    It stays outside pyplot, ignores the reader's matplotlib settings and leaves them as they were.
    The layout is solved at the first drawing and then frozen, so that nothing jumps.

    Attributes
    ----------
    drawing : the one on show. An earlier one may be put back here, at no cost.
    """

    def __init__(
        self,
        plot: Plot,
        panels: Sequence[float] = (1, 1),
        height: float = HEIGHT,
        width: float = WIDTH,
    ) -> None:
        self.plot, self.panels, self.height, self.width = plot, panels, height, width
        self.drawing = Drawing(None, [], "", {})
        self._figure: Figure | None = None
        self._layers: Layers | None = None
        self._in_figure: Drawing | None = None

    @property
    def svg(self) -> str:
        """The drawing as an SVG file."""
        return "".join(self.drawing.layers) + END

    @property
    def caption(self) -> str:
        """What the plot said of the drawing."""
        return self.drawing.caption

    @property
    def spots(self) -> dict[str, Spot]:
        """By name, what can be clicked or dragged in the drawing."""
        return self.drawing.spots

    @property
    def figure(self) -> Figure:
        """Matplotlib's figure of the drawing."""
        if self._in_figure is not self.drawing:
            self.draw(self.drawing.result)
        assert self._figure
        return self._figure

    @own_settings()
    def draw(self, result: Any) -> "Picture":
        """Replace the picture with that of `result`."""
        self._in_figure = None  # until the plot has finished
        figure = self._figure or self._new_figure()
        for ax in figure.axes:
            wipe(ax)
        caption = self.plot(result, *figure.axes)
        if self._layers is None:
            _fix_layout(figure)
            self._figure, self._layers = figure, Layers(figure)
        layers = self._layers.draw()
        spots = {
            a.name: a.pinned() for ax in figure.axes for a in ax.artists if isinstance(a, Spot)
        }
        self.drawing = self._in_figure = Drawing(result, layers, caption, spots)
        return self

    def _new_figure(self) -> Figure:
        figure = Figure((self.width, self.height), POINTS, facecolor="white", layout="constrained")
        figure.patch.set_gid("background")
        FigureCanvasAgg(figure)
        figure.subplots(1, len(self.panels), width_ratios=self.panels)
        for ax in figure.axes:
            ax.spines[["top", "right"]].set_visible(False)
            ax.locator_params(nbins=5)
        return figure

    @own_settings()
    def image(self) -> Image.Image:
        """The drawing, at twice the resolution at which it is shown."""
        figure = self.figure
        add_fallbacks(figure)
        figure.set_dpi(2 * DPI)
        try:
            canvas = FigureCanvasAgg(figure)
            canvas.draw()
            return Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
        finally:
            figure.set_dpi(POINTS)
            FigureCanvasAgg(figure)  # lets go of the large buffer

    @own_settings()
    def spans(self) -> list[tuple[float, float]]:
        """Where each panel begins and ends, with its labels, as shares of the width."""
        boxes: list[Any] = [ax.get_tightbbox() for ax in self.figure.axes]
        return [(box.x0 / self.figure.bbox.width, box.x1 / self.figure.bbox.width) for box in boxes]

    def saved(self, note: str = "") -> tuple[dict[str, Any], dict[str, Any]]:
        """The data and metadata of a notebook output that needs no kernel.

        A front end shows one form of an output, so a `note` has to be part of the picture.
        """
        file, image = io.BytesIO(), self.image()
        if note:
            image = with_line(image, note)
        image.save(file, "png", compress_level=3)
        about = {"alt": self.caption, "width": image.width // 2}
        return {"image/png": file.getvalue()}, {"image/png": about}

    @own_settings()
    def close(self) -> None:
        """Let go of the figure, since a notebook's history may still hold this object."""
        self._figure = self._layers = self._in_figure = None
        self.drawing = self.drawing._replace(spots={})


def wipe(ax: Axes) -> None:
    """Remove what was drawn. Axes.clear would rebuild every tick, which costs more than drawing."""
    drawn = ax.lines, ax.patches, ax.collections, ax.texts, ax.images, ax.artists
    for artist in [artist for kind in drawn for artist in kind]:
        artist.remove()
    if legend := ax.get_legend():
        legend.remove()


def _fix_layout(figure: Figure) -> None:
    engine = ConstrainedLayoutEngine(w_pad=0.12, h_pad=0.06)  # room for longer labels later on
    figure.set_layout_engine(engine)
    with drawn_by_the_browser():
        engine.execute(figure)
        engine.execute(figure)  # the first pass moves the ticks
    figure.set_layout_engine("none")
