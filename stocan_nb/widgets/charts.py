"""The small pieces that plots share: labels, frames, bars and legends."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any
from unicodedata import east_asian_width

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.patches import FancyArrowPatch
from numpy.typing import ArrayLike

from stocan_nb.common.style import COLOURS, FAINT, INK, H
from stocan_nb.model.instance import Instance
from stocan_nb.policies.stocan import GUARANTEE


def plain(text: str, limit: int = 18) -> str:
    """A user's text, shortened, and safe from being read as a formula."""
    text = "".join(c if c.isprintable() else " " for c in text)
    ends = np.cumsum([0] + [1 + (east_asian_width(c) in "WF") for c in text])  # 山 is twice as wide
    short = text if ends[-1] <= limit else text[: np.count_nonzero(ends[1:] < limit)] + "…"
    return short.replace("$", r"\$")


def state_name(instance: Instance, item: int, state: int) -> str:
    """Such as "tall", or "state 2" where the name is a bare number."""
    name = instance.state_names[item][state - 1] or str(state)
    return f"state {name}" if name.isdigit() else name


def pair_name(instance: Instance, item: int, state: int, limit: int = 24) -> str:
    """Such as "Ridge tall"."""
    return plain(f"{instance.names[item]} {state_name(instance, item, state)}", limit)


def figure(value: float, digits: int = 2) -> str:
    """A number for a label; NaN is "undefined"."""
    if np.isnan(value):
        return "undefined"
    return f"{value:.3g}" if abs(value) >= 1e5 else f"{round(value, digits) + 0.0:.{digits}f}"


def frame(ax: Axes, title: str, xlabel: str = "", ylabel: str = "", /, **limits: Any) -> None:
    """Title, axis labels, and anything else that `Axes.set` takes."""
    ax.set_title(title, fontsize=10.5, y=1.0, pad=7)  # a fixed y saves a layout pass
    ax.set(xlabel=xlabel, ylabel=ylabel, **limits)


def legend(ax: Axes, columns: int = 3) -> None:
    """Under the axes, where it never hides data."""
    ax.legend(
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        borderaxespad=4.0,
        borderpad=0,
        ncols=columns,
        frameon=False,
        fontsize=9,
        handlelength=1.6,
        columnspacing=1.0,
        labelspacing=0.25,
    )


def boxes(ax: Axes, spans: Iterable[Sequence[Any]], colours: Any, **style: Any) -> None:
    """Rectangles (left, right, bottom, top) as one artist, which draws faster than bars."""
    corners = [[(a, c), (b, c), (b, d), (a, d)] for a, b, c, d in spans]
    polygons(ax, corners, colours, **style)


def rows(ax: Axes, names: Sequence[str]) -> None:
    """Label the rows 0, 1, ... from the top."""
    ax.set_yticks(range(len(names)), names)
    ax.set_ylim(len(names) - 0.4, -0.6)
    ax.tick_params(axis="y", length=0)


def bars(
    ax: Axes,
    values: Mapping[str, float],
    top: float | None = None,
    colours: Sequence[str] | None = None,
    digits: int = 2,
) -> None:
    """Labelled horizontal bars, coloured by concept."""
    lengths = np.nan_to_num(list(values.values()))
    top = top or float(lengths.max()) or 1.0
    spans = [(0, length, k - 0.33, k + 0.33) for k, length in enumerate(lengths)]
    boxes(ax, spans, colours or [COLOURS.get(name, H) for name in values])
    for k, value in enumerate(values.values()):
        ax.text(lengths[k] + top * 0.02, k, figure(value, digits), va="center")
    rows(ax, list(values))
    ax.set_xlim(0, top * 1.25)


def bar_list(
    ax: Axes,
    values: Mapping[str, float],
    top: float,
    title: str,
    colours: Sequence[str] = (),
    digits: int = 2,
    room: int = 3,
) -> None:
    """Bars with their names above them and no axes, in a narrow panel with `room` for so many."""
    spans = [(0, value, k + 0.1, k + 0.45) for k, value in enumerate(values.values())]
    boxes(ax, spans, colours or [COLOURS.get(name, H) for name in values])
    for k, (name, value) in enumerate(values.items()):
        label(ax, 0, k - 0.13, name, ha="left")
        label(ax, value + 0.03 * top, k + 0.29, figure(value, digits), ha="left")
    stage(ax, (0, 1.25 * top), (max(room, len(values)) - 0.3, -0.6), title)


def guarantee_line(ax: Axes, upright: bool = False) -> None:
    """The paper's constant."""
    line = ax.axvline if upright else ax.axhline
    line(GUARANTEE, color=COLOURS["StoCan"], ls=":", label="(1−1/e)/16")


def cursor(ax: Axes, x: float) -> None:
    """Where the slider stands."""
    ax.axvline(x, color=FAINT, lw=3, zorder=0)


def marker(ax: Axes, x: float, y: float, colour: str) -> None:
    """The point of a curve at which the slider stands."""
    ax.plot(x, y, "o", ms=9, color=colour, mec=INK, mew=1.2, zorder=6, clip_on=False)


def sentence(values: Mapping[str, float], digits: int = 2) -> str:
    """Such as "StoCan 1.62, prophet 10.75"."""
    return ", ".join(f"{name} {figure(value, digits)}" for name, value in values.items())


def converging(ax: Axes, values: Any, exact: float, colour: str, *labels: str) -> None:
    """The running mean of `values`, with its 95% band, closing in on the exact value."""
    n = np.unique(np.geomspace(5, len(values), 80).round().astype(int))
    mean, square = (np.cumsum(v)[n - 1] / n for v in (values, values**2))
    margin = 1.96 * np.sqrt(np.maximum(square - mean**2, 0) / (n - 1))
    ax.fill_between(np.log10(n), mean - margin, mean + margin, color=colour, alpha=0.25, lw=0)
    ax.plot(np.log10(n), mean, color=colour)
    ax.axhline(exact, color=INK, ls="--")
    ax.set_xticks([1, 2, 3, 4], ["10", "100", "1,000", "10,000"])
    frame(ax, *labels, xlim=(0.7, 4.3))


def label(ax: Axes, x: float, y: float, text: str, **style: Any) -> None:
    """Text centred on a point."""
    centred: dict[str, Any] = {"ha": "center", "va": "center"}
    ax.text(x, y, text, **centred | style)


def arrow(ax: Axes, tail: ArrayLike, head: ArrayLike, colour: str, width: float = 2) -> None:
    """A straight arrow."""
    ends: Any = tuple(np.ravel(tail)), tuple(np.ravel(head))
    if ends[0] != ends[1]:
        look: Any = {"mutation_scale": 13, "shrinkA": 0, "shrinkB": 0, "lw": width, "zorder": 5}
        ax.add_artist(FancyArrowPatch(*ends, arrowstyle="-|>", color=colour, **look))


def polygons(ax: Axes, corners: Iterable[Any], colours: Any, **style: Any) -> None:
    """Filled shapes as one artist."""
    ax.add_collection(PolyCollection(list(corners), facecolors=colours, **style), autolim=False)


def lines(ax: Axes, paths: Iterable[Any], colours: Any, **style: Any) -> None:
    """Lines as one artist."""
    ax.add_collection(LineCollection(list(paths), colors=colours, **style), autolim=False)


def stage(ax: Axes, xlim: tuple[float, float], ylim: tuple[float, float], title: str = "") -> None:
    """A panel for a drawing: limits and a title, but no axes."""
    frame(ax, title, xlim=xlim, ylim=ylim)
    ax.set_axis_off()
