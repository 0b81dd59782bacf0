"""The raw records: every sale by its price and its floor area."""

import math
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.checks import Floats
from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.widgets.charts import frame
from stocan_nb.widgets.controls import menu
from stocan_nb.widgets.style import COLOURS, FAINT, INK

from .market import LARGEST_AREA, market


class Sales(NamedTuple):
    """The early sales `here`, in the neighbourhood `name`, and those of the whole `town`."""

    name: str
    here: Floats
    town: Floats


def plot_sales(r: Sales, ax: Axes) -> str:
    """One neighbourhood over the rest of the town."""
    for sales, colour, size in (r.town, FAINT, 3), (r.here, COLOURS["best for the order"], 7):
        ax.plot(sales[:, 0] / 1000, sales[:, 1], ".", color=colour, ms=size, mew=0)
    huge = r.town[r.town[:, 1] > LARGEST_AREA]
    ax.plot(huge[:, 0] / 1000, huge[:, 1], "o", ms=10, mfc="none", mec=INK, mew=0.8)
    labels = "price, in thousands of dollars", "floor area, in square feet"
    frame(ax, f"{r.name}, 2006 to 2008", *labels, xlim=(0, 780), ylim=(0, 6000))
    rates = 1000 * r.here[:, 1] / r.here[:, 0]
    return (
        f"In the {len(r.here)} sales in {r.name}, a thousand dollars bought from {rates.min():.1f} "
        f"to {rates.max():.1f} square feet. Grey dots are sales elsewhere, and rings mark houses "
        f"of over {LARGEST_AREA:,} square feet."
    )


def sales() -> Explorer:
    """The house sales in Ames up to 2008, in the neighbourhoods that have at least 40.

    Returns
    -------
    Explorer
        Its `set` takes `name`, the neighbourhood, such as "Edwards" or "Old Town".

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.sales()
    >>> explorer.set(name="Edwards")
    >>> len(explorer.result.here)
    129
    """
    names, early, _ = market(math.inf)
    town = np.concatenate(early)

    def compute(name: str) -> Sales:
        return Sales(name, early[names.index(name)], town)

    return Explorer(compute, plot_sales, {"name": menu("part of town", names, "Gilbert")}, (1,))
