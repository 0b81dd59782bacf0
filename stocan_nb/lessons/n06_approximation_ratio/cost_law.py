"""The distribution of costs that an explorer's controls choose."""

from functools import cache
from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.checks import Floats
from stocan_nb.model import examples
from stocan_nb.widgets.charts import boxes, frame, label, lines
from stocan_nb.widgets.style import FAINT, GREY, LARGE, SMALL

QUANTILES = (np.arange(4000) + 0.5) / 4000
EDGES = np.linspace(0, 1.25, 26)  # in budgets; the last bar also holds everything past it


@cache
def _prices(costs: str, spread: float) -> Floats:
    return examples.COST_LAWS[costs](QUANTILES, spread)


def cost_shares(costs: str, spread: float, budget_share: float, items: int) -> Floats:
    """Evenly spaced quantiles of a state's cost, over the typical budget of such a problem."""
    prices = _prices(costs, spread)
    return prices / (budget_share * items * prices.mean())


def draw_costs(ax: Axes, shares: Floats) -> str:
    """A histogram, coloured by size. Returns the share of each size in words."""
    counts = np.histogram(np.minimum(shares * (1 - 1e-9), 1.24), EDGES)[0]
    spans = [(a, b, 0, n / counts.max()) for (a, b), n in zip(pairwise(EDGES), counts)]
    colours = [SMALL] * 10 + [LARGE] * 10 + [FAINT] * 5
    boxes(ax, spans, colours)
    parts = np.add.reduceat(counts, [0, 10, 20]) / len(shares)
    sizes = [f"{n}\n{p:.0%}" for n, p in zip(("small", "large", "over"), parts)]
    for x, text in zip((0.25, 0.75, 1.14), sizes):
        label(ax, x, 1.14, text, size=9)
    lines(ax, [[(x, 0), (x, 1.25)] for x in (0.5, 1)], GREY, lw=0.7, ls=":")
    ax.set_xticks([0, 0.5, 1], ["0", "B/2", "B"])
    frame(ax, "The costs", "cost of a state", xlim=(0, 1.27), ylim=(0, 1.28), yticks=[])
    ax.spines["left"].set_visible(False)
    return f"Costs: {', '.join(sizes)}.".replace("\n", " ")
