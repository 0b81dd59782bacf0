"""The valley to try out: build any masts, and see what they cost and serve."""

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.lessons.scenes.valley import (
    SITE_X,
    VALLEY,
    VILLAGES,
    cost_of,
    draw_budget,
    draw_land,
    draw_mast,
    mast_name,
    next_mast,
    served,
    site_spot,
)
from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.widgets.charts import label
from stocan_nb.widgets.style import BAD, GREY


class Built(NamedTuple):
    """A selection, and the site that changed `last`."""

    selection: tuple[int, ...]
    last: int | None
    cost: float
    utility: float


def plot_built(r: Built, ax: Axes) -> str:
    """The masts, their costs and the villages that they light."""
    title = f"Utility {r.utility:g}, at a cost of {r.cost:g}"
    allowed = VALLEY.fits(r.cost)
    if not allowed:
        title = f"Over budget: these masts cost {r.cost:g}, so they cannot be built"
    draw_land(ax, served(r.selection) & allowed, title, -1)
    draw_budget(ax, r.cost)
    for site, state in enumerate(r.selection):
        short, tall = VALLEY.costs[site]
        if allowed:
            draw_mast(ax, site, state, rises=site == r.last)
        else:
            draw_mast(ax, site, state, BAD, ls=":")
        label(ax, SITE_X[site], 3.35, mast_name(state), weight="bold")
        label(ax, SITE_X[site], 3.95, f"short costs {short:g},\ntall costs {tall:g}", color=GREY)
        site_spot(ax, site, f"{VALLEY.names[site]}: {mast_name(state)}. Change it.")
    lit = ", ".join(np.array(VILLAGES)[served(r.selection)]) or "no village"
    outcome = f"serves {lit}, worth {r.utility:g}" if allowed else "is too dear"
    return f"The selection {r.selection} {outcome}. Click a hilltop to change its mast."


def valley_map() -> Explorer:
    """The running example's sites and villages. A click on a site changes its mast.

    Returns
    -------
    Explorer
        Its `set` takes `selection`, a state from 0 to 2 for each of Ridge, Mill and Quarry.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.valley_map()
    >>> explorer.set(selection=(2, 0, 1))
    >>> print(f"{explorer.result.utility:.0f}")
    12
    """

    def compute(selection: tuple[int, ...], last: int | None) -> Built:
        return Built(selection, last, cost_of(selection), VALLEY.utility(selection))

    start = {"selection": (1, 1, 0), "last": None}
    return Explorer(compute, plot_built, {}, (1,), height=3.2, state=start, touch=next_mast)
