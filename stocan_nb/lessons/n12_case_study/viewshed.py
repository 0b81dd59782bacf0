"""The ground that one mast sees."""

from typing import NamedTuple

from matplotlib.axes import Axes

from stocan_nb.common.checks import Bools, Floats, Ints
from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.model import terrain
from stocan_nb.widgets.charts import frame
from stocan_nb.widgets.controls import menu, slider
from stocan_nb.widgets.spots import Spot
from stocan_nb.widgets.style import FAINT, INK, H

from .relief_map import MAP_PAPER, ON_MAP, draw_map, kilometres


class View(NamedTuple):
    """One mast's viewshed and cost, and the `costs` and `counts` of all masts."""

    site: int
    name: str
    mast: str
    covered: Bools
    cost: float
    costs: Floats
    counts: Ints


def plot_viewshed(r: View, left: Axes, right: Axes) -> str:
    """What one mast sees, and what each mast at that site would."""
    land = terrain.load()
    draw_map(left, r.covered, H, f"A {r.mast} mast at site {r.name}")
    left.plot(*kilometres(land.sites), ".", color=ON_MAP, ms=3)
    left.plot(*kilometres(land.sites[r.site]), "^", color=ON_MAP, mec=MAP_PAPER, ms=10)
    for site, at in enumerate(zip(*kilometres(land.sites))):
        Spot(left, str(site), at, f"Site {site}", size=14)
    right.plot(r.costs.ravel(), r.counts.ravel(), ".", color=FAINT, ms=4)
    right.plot(r.costs[r.site], r.counts[r.site], "o-", color=H, lw=2)
    right.plot(r.cost, r.covered.sum(), "^", color=INK, ms=10)
    limits = {"xlim": (0, 8.5), "ylim": (0, r.counts.max() * 1.05)}
    frame(
        right, "This site's three masts, among all", "cost (modelled)", "targets in sight", **limits
    )
    seen = f"{r.covered.sum()} of {len(r.covered):,} targets"
    return f"Site {r.name} sees {seen} from a {r.mast} mast, which costs {r.cost:.2f}."


def viewshed() -> Explorer:
    """The ground that one mast sees.

    Returns
    -------
    Explorer
        Its `set` takes `site`, from 0 to 63, and `mast`: "short", "medium" or "tall".

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.viewshed()
    >>> explorer.set(mast="short")
    >>> print(explorer.result.covered.sum())
    26
    """
    land = terrain.load()
    instance = terrain.instance()
    counts = land.seen.sum(axis=2)

    def compute(site: int, mast: str) -> View:
        column = list(terrain.MASTS).index(mast)
        return View(
            site=site,
            name=instance.names[site],
            mast=mast,
            covered=land.seen[site, column],
            cost=instance.costs[site, column],
            costs=instance.costs,
            counts=counts,
        )

    controls = {
        "site": slider("site", range(instance.items), 27),
        "mast": menu("mast", terrain.MASTS, "tall"),
    }
    return Explorer(
        compute, plot_viewshed, controls, height=4.2, touch=lambda _, at: {"site": int(at.name)}
    )
