"""A figure as SVG, in layers of one artist each, so that what has not changed is not drawn again.

Between two positions of a slider most of a picture stays as it is, and those parts (ticks, legends,
labels, maps) are the slowest to draw. The browser also keeps the layers that it already shows.
"""

import io
from collections.abc import Hashable, Iterator
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backends.backend_svg import RendererSVG
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.image import AxesImage
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.spines import Spine
from matplotlib.text import Text

from .fonts import measurable

NO_METADATA = dict.fromkeys(["Creator", "Date", "Format", "Type"])
MEMORY = 1000  # layers kept for one figure
END = "</svg>"


class _Renderer(RendererSVG):
    """Remembers the sizes of texts, which are slow to measure, and numbers no groups."""

    sizes: dict[tuple[str, int, Any], tuple[float, float, float]] = {}

    def get_text_width_height_descent(
        self, s: str, prop: FontProperties, ismath: Any
    ) -> tuple[float, float, float]:
        key = s, hash(prop), ismath
        if key not in self.sizes:
            if len(self.sizes) > 5000:
                self.sizes.clear()
            text = measurable(s, prop)
            self.sizes[key] = super().get_text_width_height_descent(text, prop, ismath)
        return self.sizes[key]

    def open_group(self, s: str, gid: str | None = None) -> None:
        self.writer.start("g", id=gid)


class Layers:
    """Draws one figure again and again. The layers, joined and closed by END, are an SVG file."""

    def __init__(self, figure: Figure) -> None:
        self._figure = figure
        self._known: dict[Hashable, str] = {}
        file = io.StringIO()
        self._renderer(file)
        self._opening = file.getvalue()
        self._svg_tag = self._opening[self._opening.index("<svg") :]

    def draw_whole(self) -> list[str]:
        """The opening of the file, and all else in one layer. This suits any figure."""
        return [self._svg_tag, self._layer(self._figure, None, "<g>")]

    def draw(self) -> list[str]:
        """The opening of the file, and then one element for each artist, from the back."""
        if len(self._known) > MEMORY:
            self._known.clear()
        layers = [self._svg_tag, self._layer(self._figure.patch, "background", "<g>")]
        for panel, ax in enumerate(self._figure.axes):
            ax.apply_aspect()
            view = ax.bbox.bounds, ax.get_xlim(), ax.get_ylim()
            tag = f'<g data-panel="{panel}">'  # the site shows panels apart on a phone
            for artist in _from_the_back(ax):
                likeness = _likeness(ax, artist)
                layers.append(self._layer(artist, (view, likeness) if likeness else None, tag))
        return layers

    def _layer(self, artist: Artist, key: Hashable, tag: str) -> str:
        if key in self._known:
            return self._known[key]
        file = io.StringIO()
        renderer = self._renderer(file)  # its own, so that the layer defines all that it uses
        artist.draw(renderer)
        renderer.finalize()
        body = file.getvalue().removeprefix(self._opening).rpartition(END)[0]
        layer = f"{tag}{body}</g>"
        if key:
            self._known[key] = layer
        return layer

    def _renderer(self, file: io.StringIO) -> _Renderer:
        box = self._figure.bbox
        return _Renderer(box.width, box.height, file, metadata=NO_METADATA)


def _from_the_back(ax: Axes) -> Iterator[Artist]:
    """The artists that `Axes.draw` draws, in its order."""
    frame = ax.patch, ax.xaxis, ax.yaxis, *ax.spines.values()
    if ax.axison:
        yield ax.patch
    for artist in sorted(ax.get_children(), key=Artist.get_zorder):
        blank = type(artist) is Text and not artist.get_text()
        hidden = artist is ax.patch or (not ax.axison and artist in frame)
        if artist.get_visible() and not blank and not hidden:
            yield artist


def _likeness(ax: Axes, artist: Artist) -> Hashable:
    """What a plot may change about an artist, given its axes' place and limits.

    None means that it is always drawn afresh. The tests compare every explorer's layers with
    fresh ones, so a plot that changes something else is found out.
    """
    if artist is ax.patch or isinstance(artist, Spine):
        return artist  # the same object in every drawing
    if isinstance(artist, Axis):
        places = artist.get_majorticklocs()
        labels = artist.get_major_formatter().format_ticks(list(places))
        return artist, tuple(places), tuple(labels), artist.get_label_text()
    if isinstance(artist, Legend):
        lines = [handle for handle in artist.legend_handles if isinstance(handle, Line2D)]
        looks = [(line.get_marker(), line.get_linestyle(), line.get_color()) for line in lines]
        return ax, tuple(text.get_text() for text in artist.get_texts()), str(looks)
    if isinstance(artist, AxesImage):
        return tuple(artist.get_extent()), hash(np.asarray(artist.get_array()).tobytes())
    if type(artist) is Text:
        font = hash(artist.get_fontproperties()), str(artist.get_color()), artist.get_alpha()
        alignment = artist.get_horizontalalignment(), artist.get_verticalalignment()
        place = artist.get_position(), artist is ax.title, alignment, artist.get_rotation()
        return artist.get_text(), font, place, artist.get_gid(), bool(artist.get_bbox_patch())
    return None
