"""What one mast adds, as the reader builds others."""

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.lessons.scenes.valley import (
    HOMES,
    SITE_X,
    VALLEY,
    VILLAGE_X,
    VILLAGES,
    draw_land,
    draw_mast,
    mast_name,
    next_mast,
    reached,
    served,
    site_spot,
)
from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.widgets.charts import label
from stocan_nb.widgets.style import YOU

MILL, TALL = 1, 2


class Gain(NamedTuple):
    """What a tall mast at Mill adds to `selection`, in which site `last` has just changed."""

    selection: tuple[int, ...]
    last: int | None
    gain: float


def plot_gain(r: Gain, ax: Axes) -> str:
    """The valley, with the villages that Mill would be the first to serve."""
    lit = served(r.selection)
    draw_land(ax, lit, f"A tall mast at Mill would add {r.gain:g}")
    draw_mast(ax, MILL, TALL, YOU, ls=":")
    label(ax, SITE_X[MILL], 3.5, "on offer", color=YOU)
    new = np.flatnonzero(reached(MILL, TALL) & ~lit)
    for village in new:
        label(ax, VILLAGE_X[village], 1.85, f"+{HOMES[village]}", color=YOU, weight="bold", size=13)
    for site in 0, 2:
        state = r.selection[site]
        draw_mast(ax, site, state, rises=site == r.last)
        label(ax, SITE_X[site], 3.5, mast_name(state))
        site_spot(ax, site, f"{VALLEY.names[site]}: {mast_name(state)}. Change it.")
    if not new.size:
        return f"On top of {r.selection}, Mill tall serves no new village, and adds 0."
    first = " and ".join(VILLAGES[village] for village in new)
    return f"On top of {r.selection}, Mill tall is the first to serve {first}, and adds {r.gain:g}."


def diminishing_returns() -> Explorer:
    """The gain from a tall mast at Mill. A click on Ridge or Quarry changes what is built.

    Returns
    -------
    Explorer
        Its `set` takes `selection`, a state from 0 to 2 for each of Ridge, Mill and Quarry. Leave
        Mill's at 0.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.diminishing_returns()
    >>> explorer.set(selection=(2, 0, 0))
    >>> print(f"{explorer.result.gain:.0f}")
    3
    """

    def compute(selection: tuple[int, ...], last: int | None) -> Gain:
        more = selection[0], TALL, selection[2]
        return Gain(selection, last, VALLEY.utility(more) - VALLEY.utility(selection))

    start = {"selection": (0, 0, 0), "last": None}
    return Explorer(compute, plot_gain, {}, (1,), height=2.6, state=start, touch=next_mast)
