"""H in the valley, when each site has a tall mast with some chance."""

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.checks import Floats
from stocan_nb.lessons.scenes.valley import (
    HOMES,
    SITE_X,
    VALLEY,
    VILLAGE_X,
    draw_land,
    draw_mast,
    reached,
)
from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.planning.multilinear import multilinear
from stocan_nb.widgets.charts import bar_list, label, lines
from stocan_nb.widgets.picture import Values
from stocan_nb.widgets.spots import Touch, handle
from stocan_nb.widgets.style import FAINT, YOU, H

GAUGE = 2.2, 3.7  # the heights that stand for the chances 0 and 1


class Chances(NamedTuple):
    """Each tall mast's chance, each village's chance of a signal, and H."""

    chances: tuple[float, ...]
    light: Floats
    value: float
    apart: float


def plot_chances(r: Chances, ax: Axes, side: Axes) -> str:
    """Masts as solid as they are likely, and villages as bright."""
    draw_land(ax, r.light, "Drag each mast's chance up or down")
    for site, chance in enumerate(r.chances):
        name = VALLEY.names[site]
        x, y = SITE_X[site] + 0.55, np.interp(chance, (0, 1), GAUGE)
        draw_mast(ax, site, 2, alpha=0.08 + 0.92 * chance)
        lines(ax, [[(x, GAUGE[0]), (x, GAUGE[1])]], FAINT, lw=4)
        handle(ax, name, (x, y), f"{name} tall, chance {chance:g}", (0, np.ptp(GAUGE) / 10))
        label(ax, x + 0.3, y, f"{chance:g}", ha="left", color=YOU, weight="bold")
    for x, lit in zip(VILLAGE_X, r.light):
        label(ax, x, 1.27, f"{lit:.0%}", size=9)
    values = {"H": r.value, "sum of the parts": r.apart}
    bar_list(side, values, 24, "Expected utility", [H, FAINT])
    terms = " + ".join(f"{homes} × {lit:.2f}" for homes, lit in zip(HOMES, r.light))
    return f"With the chances {r.chances}, H = {terms} = {r.value:.2f}."


def half_masts() -> Explorer:
    """H in the valley. Drag the chance of a tall mast at each site.

    Returns
    -------
    Explorer
        Its `set` takes `chances`, one from 0 to 1 for each of Ridge, Mill and Quarry.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.half_masts()
    >>> explorer.set(chances=(0.5, 0.5, 0.5))
    >>> print(f"{explorer.result.value:.2f}")
    9.75
    """
    reach = np.array([reached(site, 2) for site in range(3)])

    def compute(chances: tuple[float, ...]) -> Chances:
        light = 1 - (1 - np.c_[list(chances)] * reach).prod(axis=0)
        value = multilinear(VALLEY, np.c_[np.zeros(3), chances])
        return Chances(chances, light, value, float(VALLEY.singles[:, 1] @ chances))

    def drag(values: Values, touch: Touch) -> Values:
        chances = list(values["chances"])
        chances[VALLEY.names.index(touch.name)] = round(float(np.interp(touch.y, GAUGE, (0, 1))), 1)
        return {"chances": tuple(chances)}

    start = {"chances": (0.5, 0.5, 0.0)}
    return Explorer(compute, plot_chances, {}, (7, 2), height=2.8, state=start, touch=drag)
