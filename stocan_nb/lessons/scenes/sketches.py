"""The small drawings in the diagram of the course. Each is centred on `x`."""

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.style import COLOURS, GREY, INK, LAND, LIGHT, PAPER, SMALL, H
from stocan_nb.widgets.charts import arrow, boxes, label, lines, polygons

STOCAN = COLOURS["StoCan"]
LOW, HIGH = 1.25, 1.9  # a sketch lies between these heights, and within 0.25 of its box's middle
POLYGON = np.array([(-0.2, 0), (0.2, 0), (0.2, 0.16), (-0.1, 0.62), (-0.2, 0.62)])


def mast(ax: Axes, x: float) -> None:
    polygons(ax, [[(x - 0.27, LOW), (x - 0.08, LOW + 0.25), (x + 0.27, LOW)]], LAND)
    lines(ax, [[(x - 0.14, LOW + 0.2), (x - 0.08, HIGH), (x - 0.02, LOW + 0.2)]], INK, lw=1.2)
    label(ax, x + 0.13, HIGH - 0.2, "?", size=15, weight="bold")


def gains(ax: Axes, x: float) -> None:
    tops = LOW + np.array([0, 0.34, 0.53, 0.62, 0.66])
    boxes(ax, [(x + 0.12 * k - 0.24, x + 0.12 * k - 0.13, *tops[k : k + 2]) for k in range(4)], H)


def fractions(ax: Axes, x: float) -> None:
    lefts = x - 0.24 + 0.17 * np.arange(3)
    boxes(ax, [(a, a + 0.14, LOW, HIGH) for a in lefts], "none", edgecolors=GREY, lw=0.7)
    boxes(ax, [(a, a + 0.14, LOW, LOW + h) for a, h in zip(lefts, (0.33, 0.5, 0.16))], H)


def corner(ax: Axes, x: float) -> None:
    polygons(ax, [POLYGON + (x, LOW)], SMALL, alpha=0.5)
    ax.plot(x + 0.2, LOW + 0.16, "*", color=INK, ms=10)


def path(ax: Axes, x: float) -> None:
    polygons(ax, [POLYGON + (x, LOW)], SMALL, alpha=0.5)
    path = np.array([(-0.2, 0), (-0.1, 0.04), (0, 0.08), (0.025, 0.235), (0.125, 0.275)])
    ax.plot(*(path + (x, LOW)).T, "o-", color=INK, ms=2.5, lw=1.2)


def coins(ax: Axes, x: float) -> None:
    for shift, word in (-0.16, "yes"), (0.16, "no"):
        ax.plot(x + shift, LOW + 0.32, "o", ms=22, mfc=PAPER, mec=STOCAN, mew=1.5)
        label(ax, x + shift, LOW + 0.32, word, size=8)


def ratio(ax: Axes, x: float) -> None:
    spans = [(x - 0.2, x - 0.03, LOW, LOW + 0.12), (x + 0.03, x + 0.2, LOW, HIGH)]
    boxes(ax, spans, [STOCAN, INK])


def losses(ax: Axes, x: float) -> None:
    lefts, heights = x - 0.24 + 0.125 * np.arange(4), (0.65, 0.41, 0.2, 0.08)
    spans = [(a, a + 0.1, LOW, LOW + h) for a, h in zip(lefts, heights)]
    boxes(ax, spans, [INK, H, H, STOCAN])


def queue(ax: Axes, x: float) -> None:
    ax.plot(x + np.array([-0.2, 0, 0.2]), [LOW + 0.45] * 3, "s", ms=10, mfc=SMALL, mec=INK)
    arrow(ax, (x + 0.27, LOW + 0.1), (x - 0.27, LOW + 0.1), INK, 1)


def price(ax: Axes, x: float) -> None:
    lefts, heights = x - 0.24 + 0.17 * np.arange(3), (0.6, 0.17, 0.45)
    spans = [(a, a + 0.14, LOW, LOW + h) for a, h in zip(lefts, heights)]
    boxes(ax, spans, [COLOURS["posted price"], GREY, COLOURS["posted price"]])
    lines(ax, [[(x - 0.3, LOW + 0.3), (x + 0.3, LOW + 0.3)]], INK, lw=1.2, ls="--")


def stairs(ax: Axes, x: float) -> None:
    places, heights = np.array([-0.26, -0.14, 0, 0.1, 0.26]), np.array([0, 0.25, 0.4, 0.62, 0.62])
    ax.step(x + places, LOW + heights, where="post", color=COLOURS["look-ahead"], lw=2)


def hills(ax: Axes, x: float) -> None:
    ridge = np.array([(-0.3, 0), (-0.14, 0.4), (0, 0.15), (0.14, 0.3), (0.3, 0)])
    polygons(ax, [ridge + (x, LOW)], LAND, edgecolors=GREY, lw=0.5)
    ax.plot([x - 0.14, x + 0.14], [LOW + 0.5, LOW + 0.4], "^", color=INK, ms=7)


def house(ax: Axes, x: float) -> None:
    outline = np.array([(-0.17, 0), (0.17, 0), (0.17, 0.36), (0, 0.64), (-0.17, 0.36)])
    polygons(ax, [outline + (x, LOW)], LIGHT, edgecolors=INK, lw=1)


def table(ax: Axes, x: float) -> None:
    lefts, bottoms = x - 0.24 + 0.16 * np.arange(3), LOW + 0.16 * np.arange(4)
    cells = [(a, a + 0.16, b, b + 0.16) for b in bottoms for a in lefts]
    boxes(ax, cells, [PAPER] * 9 + [COLOURS["you"]] * 3, edgecolors=GREY, lw=0.7)
