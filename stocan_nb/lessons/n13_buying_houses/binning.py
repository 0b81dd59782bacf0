"""The real bill of a policy that sees only each house's bin, and counts that bin's mean price."""

from functools import cache
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.checks import Floats
from stocan_nb.common.result_table import counted
from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.widgets.charts import boxes, cursor, frame
from stocan_nb.widgets.controls import slider
from stocan_nb.widgets.style import BAD, GREY, INK

from .market import BUDGET, market, plan, purchases, seasons

MOST_BINS = 10
EDGES = np.arange(480, 1201, 10)  # of the histogram, in thousands of dollars


class Bills(NamedTuple):
    """Each season's real bill, and the share that is `over` budget at each count tried so far."""

    bins: int
    bills: Floats
    over: dict[int, float]
    swept: tuple[int, int]


def binned(prices: Floats, areas: Floats, cuts: Floats) -> Floats:
    """A row for each bin, of its chance, mean price and mean area. No bin may be empty."""
    place = np.digitize(prices, cuts)
    counts, *totals = (np.bincount(place, weights) for weights in (None, prices, areas))
    return np.column_stack([counts / len(prices), *(total / counts for total in totals)])


@cache
def _bills(bins: int) -> Floats:
    states, seen = [], seasons().copy()
    for i, records in enumerate(market().early):
        cuts = np.quantile(records[:, 0], np.arange(1, bins) / bins)
        states.append(binned(records[:, 0], records[:, 1], cuts))
        seen[:, i] = states[-1][np.digitize(seasons()[:, i, 0], cuts), 1:]
    ahead = plan([rows[:, 1:] for rows in states], [rows[:, 0] for rows in states])
    return (seasons()[..., 0] * purchases(seen, BUDGET, ahead)).sum(axis=1)


def plot_bills(r: Bills, spread: Axes, chart: Axes) -> str:
    """A histogram of the bills, and how often they pass the budget."""
    shares = 100 * np.histogram(r.bills / 1000, EDGES)[0] / len(r.bills)
    colours = [BAD if low >= BUDGET / 1000 else GREY for low in EDGES[:-1]]
    boxes(spread, zip(EDGES[:-1], EDGES[1:], 0 * shares, shares), colours)
    spread.axvline(BUDGET / 1000, color=INK, ls="--")
    labels = "the real bill, in thousands of dollars", "% of seasons"
    title = f"The worst bill is {r.bills.max() / 1000:,.0f}, for a budget of {BUDGET / 1000:g}"
    frame(spread, title, *labels, xlim=(EDGES[0], EDGES[-1]), ylim=(0, 15))
    chart.plot(list(r.over), [100 * share for share in r.over.values()], "o-", color=BAD)
    cursor(chart, r.bins)
    limits = {"xlim": (0.5, MOST_BINS + 0.5), "ylim": (0, 45), "xticks": [1, 4, 7, 10]}
    frame(chart, "Over budget", "bins", "% of seasons", **limits)
    return (
        f"With {counted(r.bins, 'bin')} for each neighbourhood, the real bill passes the budget in "
        f"{r.over[r.bins]:.0%} of {len(r.bills)} seasons."
    )


def binning() -> Explorer:
    """Sort each neighbourhood's houses into bins by price, and trust the bins' means.

    Returns
    -------
    Explorer
        Its `set` takes `bins`, from 1 to 10.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.binning()
    >>> explorer.set(bins=10)
    >>> explorer.result.over[10] > 0
    True
    """

    def compute(bins: int, swept: tuple[int, int]) -> Bills:
        over = {k: float(np.mean(_bills(k) > BUDGET)) for k in range(swept[0], swept[1] + 1)}
        return Bills(bins, _bills(bins), over, swept)

    controls = {"bins": slider("bins", range(1, MOST_BINS + 1), 3)}
    return Explorer(compute, plot_bills, controls, (2, 1), height=2.9, reveal="bins")
