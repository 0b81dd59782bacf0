"""H along one coordinate: the slope is its whole rise, and the weight is the rise still to come."""

from typing import NamedTuple

from matplotlib.axes import Axes

from stocan_nb.lessons.scenes.two_sites import TWO_SITES
from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.planning.multilinear import multilinear
from stocan_nb.widgets.charts import arrow, bar_list, cursor, frame, label, lines
from stocan_nb.widgets.controls import slider, steps
from stocan_nb.widgets.style import COLOURS, FAINT, GREY, H

WEIGHT = COLOURS["StoCan"]


class Line(NamedTuple):
    """H with Ridge's chance at 0, at `a` and at 1."""

    a: float
    without: float
    now: float
    surely: float

    @property
    def weight(self) -> float:
        return self.surely - self.now

    @property
    def slope(self) -> float:
        return self.surely - self.without


def plot_line(r: Line, ax: Axes, side: Axes) -> str:
    """The line, with each of the two rises as an arrow."""
    ax.plot([0, 1], [r.without, r.surely], color=H, lw=3)
    levels = [(0, r.without, 1.3), (r.a, r.now, 1.1), (1, r.surely, 1.3)]
    lines(ax, [[(x, y), (end, y)] for x, y, end in levels], FAINT, lw=1, ls=":")
    for x, start, name, colour in (1.1, r.now, "weight", WEIGHT), (1.3, r.without, "slope", GREY):
        arrow(ax, (x, start), (x, r.surely), colour)
        label(ax, x, r.surely + 0.9, name, color=colour, size=9)
    cursor(ax, r.a)
    limits = {"xlim": (-0.03, 1.4), "ylim": (-0.5, 15), "xticks": [0, 0.5, 1]}
    frame(ax, "H as Ridge's chance rises", "a: Ridge tall", "H", **limits)
    bar_list(side, {"slope": r.slope, "weight": r.weight}, 10, "Ridge tall", [GREY, WEIGHT])
    return (
        f"At a = {r.a:g} the plan is worth {r.now:.2f}, and with Ridge for sure {r.surely:.2f}. "
        f"So the weight is {r.weight:.2f}, which is {1 - r.a:.0%} of the slope, {r.slope:.2f}."
    )


def weight_and_slope() -> Explorer:
    """The weight of Ridge beside its slope, in the two-site valley.

    Returns
    -------
    Explorer
        Its `set` takes `a` and `b`, the chances of Ridge and of Mill, from 0 to 1.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.weight_and_slope()
    >>> explorer.set(a=0.25, b=0)
    >>> print(f"{explorer.result.weight:g} of {explorer.result.slope:g}")
    7.5 of 10
    """

    def compute(a: float, b: float) -> Line:
        return Line(a, *(multilinear(TWO_SITES, [[0, ridge], [0, b]]) for ridge in (0, a, 1)))

    chances = steps(0, 1, 0.05)
    controls = {"a": slider("a: Ridge", chances, 0.6), "b": slider("b: Mill", chances, 0)}
    return Explorer(compute, plot_line, controls, (5, 2), height=2.8)
