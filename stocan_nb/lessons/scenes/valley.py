"""The valley as a landscape, on which several lessons build masts."""

from collections.abc import Sequence
from functools import cache
from itertools import product
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from numpy.typing import ArrayLike

from stocan_nb.common.checks import Bools, Floats
from stocan_nb.common.style import BAD, INK, LAND, LIGHT, MIST, PAPER, YOU
from stocan_nb.model import examples
from stocan_nb.model.utilities import Coverage
from stocan_nb.planning.continuous_greedy import continuous_greedy
from stocan_nb.widgets.charts import boxes, label, lines, polygons, stage
from stocan_nb.widgets.picture import Values
from stocan_nb.widgets.spots import Spot, Touch

VALLEY = examples.valley()
DRAWS = list(product((1, 2), repeat=3))
VILLAGES, HOMES = ("Ash", "Birch", "Cedar", "Dale"), (4, 6, 3, 2)
VILLAGE_X, SITE_X = np.linspace(1, 9, 4), np.linspace(7 / 3, 23 / 3, 3)
FLOOR, SUMMIT, SKY = 0.7, 1.7, 4.3
MAST_TOP = (SUMMIT, 2.4, 3.1)  # by state
HOUSE = np.array([(-0.08, 0), (0.08, 0), (0.08, 0.2), (0, 0.33), (-0.08, 0.2)])


@cache
def valley_plan(steps: int | None = None) -> Floats:
    """That of continuous greedy."""
    return continuous_greedy(VALLEY, steps).y


def reached(site: int, state: int) -> Bools:
    """The villages that one mast reaches."""
    assert isinstance(VALLEY.utility, Coverage)
    if state == 0:
        return np.zeros(len(VILLAGES), bool)
    return VALLEY.utility.data[site, state - 1] > 0


def served(selection: Sequence[int]) -> Bools:
    """The villages that some mast of `selection` reaches."""
    return np.logical_or.reduce([reached(site, state) for site, state in enumerate(selection)])


def mast_name(state: int) -> str:
    """A word for a site's entry in a selection."""
    return ("no mast", "short", "tall")[state]


def draw_land(ax: Axes, light: ArrayLike, title: str = "", bottom: float = 0) -> None:
    """The hills and the villages, each lit by its entry of `light`, from 0 to 1."""
    x = np.linspace(0, 10, 91)
    hills = FLOOR + (SUMMIT - FLOOR) * np.exp(-(np.abs((x[:, None] - SITE_X) / 0.55) ** 3)).sum(1)
    polygons(ax, [[(0, 0), *zip(x, hills), (10, 0)]], LAND, edgecolors="none")
    for name, at in zip(VALLEY.names, SITE_X):
        label(ax, at, 1.12, name, weight="bold")
    houses, paint = [], []
    for name, homes, at, lit in zip(VILLAGES, HOMES, VILLAGE_X, np.ravel(light).astype(float)):
        houses += [HOUSE + (at + 0.2 * (k - (homes - 1) / 2), FLOOR) for k in range(homes)]
        paint += [to_rgba(LIGHT, lit)] * homes
        label(ax, at, 0.35, f"{name} {homes}")
    polygons(ax, houses, paint, edgecolors=INK, lw=0.7)
    glow(ax, np.ravel(light).astype(float))
    stage(ax, (0, 10), (bottom, SKY), title)


def glow(ax: Axes, light: Floats) -> None:
    """A dome of light over each village."""
    turn = np.linspace(0, np.pi, 17)
    domes = [np.c_[at + 0.75 * np.cos(turn), FLOOR + 0.75 * np.sin(turn)] for at in VILLAGE_X]
    polygons(ax, domes, [to_rgba(LIGHT, 0.35 * lit) for lit in light], lw=0, zorder=0.5)


def draw_mast(
    ax: Axes, site: int, state: int, colour: str = INK, *, rises: bool = False, **look: Any
) -> None:
    """A mast and its beams. With ls=":" it is only on offer, and with rises=True it grows."""
    if not state:
        return
    x, top = SITE_X[site], MAST_TOP[state]
    heights = np.linspace(SUMMIT, top, 3 + 3 * state)
    sides = 0.17 * (top - heights) / (top - SUMMIT) * (-1) ** np.arange(len(heights))
    tower = [[(x - 0.17, SUMMIT), (x, top), (x + 0.17, SUMMIT)], np.c_[x + sides, heights]]
    beams = [[(x, top), (at, FLOOR + 0.45)] for at in VILLAGE_X[reached(site, state)]]
    lines(ax, tower, colour, lw=1.4, gid="rise" if rises else None, **look)
    beam = colour if "ls" in look else LIGHT
    lines(ax, beams, beam, lw=2, zorder=1, gid="glow" if rises else None, **look)


def draw_budget(ax: Axes, spent: float, asked: float = 0) -> None:
    """A bar under the land, as wide as the valley's budget of 10."""
    boxes(ax, [(0, 10, -0.55, -0.15)], MIST)
    boxes(ax, [(0, min(spent, 10), -0.55, -0.15)], YOU if VALLEY.fits(spent) else BAD)
    if asked:
        boxes(ax, [(spent, min(spent + asked, 10), -0.55, -0.15)], "none", edgecolors=YOU, ls=":")
    label(ax, 5, -0.82, f"spent {spent:g} of the budget of {VALLEY.budget:g}", size=9)


def site_spot(ax: Axes, site: int, text: str) -> None:
    """Let the reader click a hilltop."""
    ax.plot(SITE_X[site], SUMMIT, "o", ms=9, mfc=PAPER, mec=YOU, mew=2, zorder=6)
    Spot(ax, VALLEY.names[site], (SITE_X[site], SUMMIT), text, size=50)


def cost_of(selection: Sequence[int]) -> float:
    """What the masts of `selection` cost together."""
    return float(sum(VALLEY.costs[site, s - 1] for site, s in enumerate(selection) if s))


def next_mast(values: Values, touch: Touch) -> Values:
    """A click takes a site from no mast to a short one, to a tall one, and round again."""
    site = VALLEY.names.index(touch.name)
    u = list(values["selection"])
    u[site] = (u[site] + 1) % 3
    return {"selection": tuple(u), "last": site}
