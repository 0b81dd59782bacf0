"""A figure that is drawn again and again, as SVG, by a function of some values."""

from collections.abc import Callable, Sequence
from types import SimpleNamespace
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from PIL import Image

from stocan_nb.common import checks
from stocan_nb.common.style import GREY

from .fonts import add_fallbacks, drawn_by_the_browser
from .layers import END, Layers
from .settings import own_settings
from .spots import Spot

WIDTH, HEIGHT, DPI = 8.2, 3.2, 110  # shown at 902 × 352 pixels
POINTS = 72  # per inch: the unit of an SVG, and so of the figure
MEMORY = 128  # drawings

Values = dict[str, Any]
Result = SimpleNamespace  # the numbers behind a picture, by name
Drawn = tuple[str, Any]  # a caption, and a result
Plot = Callable[..., str | Drawn | None]  # of the axes, and of the values by name


class Drawing(NamedTuple):
    """What a plot made of some values: the layers of an SVG, its words, and its spots by name.

    If it `failed`, the picture is blank and the caption says why.
    """

    values: Values
    layers: list[str]
    caption: str
    result: Any
    spots: dict[str, Spot]
    failed: bool = False


class Picture:
    """Axes side by side, with widths in the ratios `panels`, on which `plot` draws.

    It stays outside pyplot, ignores the reader's matplotlib settings and leaves them as they were.
    Each drawing gets a new figure, unless `reuse` is set. Then the axes and their layout stay,
    and so do the last drawings and their unchanged layers, which is several times faster.

    Attributes
    ----------
    drawing : the one on show
    memory : how many drawings are kept
    """

    def __init__(
        self,
        plot: Plot,
        panels: Sequence[float] = (1,),
        height: float = HEIGHT,
        width: float = WIDTH,
        reuse: bool = False,
    ) -> None:
        self.plot, self.panels, self.height, self.width = plot, panels, height, width
        self.reuse = reuse
        self.memory = MEMORY if reuse else 0
        self.drawing = Drawing({}, [], "", None, {})
        self._known: dict[str, Drawing] = {}  # by its values, with the latest last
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
        if self.drawing.failed:
            return self._blank()
        if self._in_figure is not self.drawing:
            self.draw(self.drawing.values)
        assert self._figure
        return self._figure

    def recall(self, values: Values) -> bool:
        """Show the drawing at `values`, if it has been kept."""
        known = self._known.pop(repr(values), None) if self.memory else None
        if known:
            self.drawing = self._known[repr(values)] = known
        return bool(known)

    @own_settings()
    def draw(self, values: Values) -> "Picture":
        """Replace the drawing with a new one."""
        self._in_figure = None  # until the plot has finished
        figure = self._figure if self.reuse and self._figure else self._new_figure()
        for ax in figure.axes:
            wipe(ax)
        caption, result = _caption_and_result(self.plot(*figure.axes, **values))
        if figure is not self._figure:
            _fix_layout(figure)
            self._figure, self._layers = figure, Layers(figure)
        assert self._layers
        layers = self._layers.draw() if self.reuse else self._layers.draw_whole()
        spots = {
            a.name: a.pinned() for ax in figure.axes for a in ax.artists if isinstance(a, Spot)
        }
        self.drawing = self._in_figure = Drawing(values, layers, caption, result, spots)
        if self.memory:
            self._known[repr(values)] = self.drawing
            if len(self._known) > self.memory:
                del self._known[next(iter(self._known))]
        return self

    @own_settings()
    def fail(self, values: Values, cause: str) -> None:
        """Show a blank, since the last drawing could pass for that of `values`."""
        layers = Layers(self._blank()).draw_whole()
        self.drawing = Drawing(values, layers, cause, None, {}, failed=True)

    def _empty_figure(self) -> Figure:
        figure = Figure((self.width, self.height), POINTS, facecolor="white")
        figure.patch.set_gid("background")
        FigureCanvasAgg(figure)
        return figure

    def _blank(self) -> Figure:
        figure = self._empty_figure()
        figure.text(0.5, 0.5, "No picture. The message says why.", ha="center", color=GREY)
        return figure

    def _new_figure(self) -> Figure:
        figure = self._empty_figure()
        figure.set_layout_engine("constrained")
        figure.subplots(1, len(self.panels), width_ratios=self.panels)
        for ax in figure.axes:
            ax.spines[["top", "right"]].set_visible(False)
            if self.reuse:  # fewer ticks, which are slow to draw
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
    def close(self) -> None:
        """Let go of the figure and the drawings, since a notebook's history may still hold this."""
        self._figure = self._layers = self._in_figure = None
        self._known.clear()
        self.drawing = self.drawing._replace(spots={})


def wipe(ax: Axes) -> None:
    """Remove what was drawn. Axes.clear would rebuild every tick, which costs more than drawing."""
    drawn = ax.lines, ax.patches, ax.collections, ax.texts, ax.images, ax.artists
    for artist in [artist for kind in drawn for artist in kind]:
        artist.remove()
    if legend := ax.get_legend():
        legend.remove()


def _caption_and_result(said: object) -> Drawn:
    if isinstance(said, str | None):
        return said or "", said
    if isinstance(said, tuple) and len(said) == 2 and isinstance(said[0], str):
        return said
    raise checks.wrong_kind(said, "what the function returns", "its caption, as text")


def _fix_layout(figure: Figure) -> None:
    engine = ConstrainedLayoutEngine(w_pad=0.12, h_pad=0.06)  # room for longer labels later on
    figure.set_layout_engine(engine)
    with drawn_by_the_browser():
        engine.execute(figure)
        engine.execute(figure)  # the first pass moves the ticks
    figure.set_layout_engine("none")
