"""The share that the biased opening coin keeps, as the spending moves between the two sizes."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.checks import Floats
from stocan_nb.lessons.unconverted import Explorer, explored
from stocan_nb.policies.stocan import TUNED_STOP
from stocan_nb.widgets.charts import boxes, cursor, frame, label
from stocan_nb.widgets.controls import slider, steps
from stocan_nb.widgets.style import COLOURS, LARGE, SMALL

SPLITS = steps(0, 1, 0.1)


class Split(NamedTuple):
    """Each size's chance of room, the coin's chance of serving it, and the share at every split."""

    split: float
    rooms: Floats
    coin: Floats
    shares: Floats
    swept: tuple[float, float]


def plot_biased_coin(r: Split, areas: Axes, chart: Axes) -> str:
    """Two rectangles of equal area, as wide as the coin's sides and as tall as the room."""
    edges = np.append(0, r.coin.cumsum())
    share = float(r.coin[0] * r.rooms[0])
    spans = [(a, b, 0, room) for (a, b), room in zip(pairwise(edges), r.rooms)]
    boxes(areas, spans, [SMALL, LARGE], alpha=0.6)
    for (a, b, _, room), name in zip(spans, ("small", "large")):
        label(areas, (a + b) / 2, room / 2, f"{name}\n{b - a:.2f} × {room:.2f}", size=9)
    labels = "the opening coin", "chance of room"
    frame(areas, f"Each area is {share:.3f}", *labels, xlim=(0, 1), ylim=(0, 1.02))
    chart.plot(*explored(SPLITS, r.shares, r.swept), "o-", ms=4, color=COLOURS["tuned StoCan"])
    cursor(chart, r.split)
    labels = "the part of the spending that is small", "share kept"
    frame(chart, "What both sizes keep", *labels, xlim=(-0.03, 1.03), ylim=(0.28, 0.38))
    return (
        f"With {r.split:.0%} of the spending on small pairs, each size keeps {share:.3f} of its H."
    )


def biased_coin() -> Explorer:
    """Divide the spending of a plan stopped at b = 0.278 between small and large pairs.

    Returns
    -------
    Explorer
        Its `set` takes `split`, the part of the spending that is small, from 0 to 1.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.biased_coin()
    >>> explorer.set(split=0.5)
    >>> print(f"{explorer.result.coin[0]:.2f}")  # the chance of serving the small pairs
    0.50
    """
    rooms = 1 - 2 * TUNED_STOP * np.c_[SPLITS, SPLITS[::-1]]

    def compute(split: float, swept: tuple[float, float]) -> Split:
        now = rooms[SPLITS.index(split)]
        coin = now[::-1] / now.sum()
        shares = rooms.prod(axis=1) / rooms.sum(axis=1)
        return Split(split, now, coin, shares, swept)

    controls = {"split": slider("small part", SPLITS, 0.3)}
    return Explorer(compute, plot_biased_coin, controls, height=2.9, reveal="split")
