"""Lemma 2 on the valley: the small and the large masts, valued apart and together."""

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.lessons.scenes.valley import (
    SITE_X,
    VALLEY,
    VILLAGE_X,
    draw_land,
    draw_mast,
    mast_name,
    next_mast,
    served,
    site_spot,
)
from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.widgets.charts import bar_list, label
from stocan_nb.widgets.style import BAD, LARGE, SMALL, H


class Split(NamedTuple):
    """A selection, the site that changed `last`, and its small and large parts."""

    selection: tuple[int, ...]
    last: int | None
    parts: dict[str, list[int]]


def plot_split(r: Split, ax: Axes, side: Axes) -> str:
    """Each village is marked by the parts that serve it."""
    draw_land(ax, served(r.selection), "Click the hilltops to choose the set R")
    colours = {"small": SMALL, "large": LARGE}
    for size, part in r.parts.items():
        for site in np.flatnonzero(part).tolist():
            draw_mast(ax, site, part[site], colours[size], rises=site == r.last)
            label(ax, SITE_X[site], 3.5, f"{mast_name(part[site])}: {size}")
    twice = served(r.parts["small"]) & served(r.parts["large"])
    for village in np.flatnonzero(twice):
        label(ax, VILLAGE_X[village], 2.35, "counted\ntwice", color=BAD, weight="bold", size=9)
    for site, state in enumerate(r.selection):
        site_spot(ax, site, f"{VALLEY.names[site]}: {mast_name(state)}. Change it.")
    values = {f"{size} part alone": VALLEY.utility(part) for size, part in r.parts.items()}
    apart = sum(values.values())
    whole = VALLEY.utility(r.selection)
    bar_list(side, values | {"all of R": whole}, 15, "Utility", [SMALL, LARGE, H])
    return f"The parts add up to {apart:g}, and R is worth {whole:g}."


def split_by_size() -> Explorer:
    """Build any masts, and compare the two parts' utilities with the whole.

    Returns
    -------
    Explorer
        Its `set` takes `selection`, a state from 0 to 2 for each of Ridge, Mill and Quarry.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.split_by_size()
    >>> explorer.set(selection=(1, 2, 1))
    >>> print(explorer.result.parts)
    {'small': [1, 0, 1], 'large': [0, 2, 0]}
    """

    def compute(selection: tuple[int, ...], last: int | None) -> Split:
        parts = {}
        for size, mask in ("small", VALLEY.small), ("large", VALLEY.large):
            parts[size] = [s if mask[i, s - 1] else 0 for i, s in enumerate(selection)]
        return Split(selection, last, parts)

    start = {"selection": (2, 2, 1), "last": None}
    return Explorer(compute, plot_split, {}, (7, 2), height=2.7, state=start, touch=next_mast)
