"""The mast problem, and the shaded-relief map under its pictures."""

from functools import cache
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LightSource
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch
from matplotlib.path import Path as Outline
from numpy.typing import ArrayLike, NDArray

from stocan_nb.common.checks import Bools, Floats, Ints
from stocan_nb.common.style import INK
from stocan_nb.model import terrain
from stocan_nb.model.instance import Instance
from stocan_nb.widgets.charts import label, stage

SITES = terrain.SITE_BLOCKS**2
COARSE = 2  # cells per drawn pixel
# The relief is light in every theme, so these colours never change.
ON_MAP = "#202020"
MAP_PAPER = "#FEFEFE"


@cache
def problem() -> Instance:
    """The case study, at its usual budget."""
    return terrain.instance()


@cache
def _relief() -> NDArray[np.uint8]:
    land = terrain.load()
    shade = LightSource(315, 45).hillshade(land.elevation, 2, land.cell[1], land.cell[0])
    greys = 8 * np.round((0.5 + 0.47 * shade[::COARSE, ::COARSE, None]) * 32)  # few, to pack well
    return np.repeat(greys.astype(np.uint8), 3, axis=2)


def kilometres(points: ArrayLike) -> tuple[Floats, Floats]:
    """East and north of the south-west corner."""
    land = terrain.load()
    rows, columns = np.reshape(points, (-1, 2)).T
    return columns * land.cell[1] / 1000, (len(land.elevation) - rows) * land.cell[0] / 1000


def tint(ax: Axes, covered: Bools, colour: str) -> None:
    """Colour the ground around the covered targets, with a rectangle for each run along a row."""
    blocks = covered.reshape(len(np.unique(terrain.load().targets[:, 0])), -1)
    rows, ends = np.diff(blocks, prepend=False, append=False).nonzero()
    if len(rows):
        top = rows[::2]
        left, right = ends.reshape(-1, 2).T
        corners = np.array([(top, left), (top, right), (top + 1, right), (top + 1, left)])
        points = np.c_[kilometres(terrain.TARGET_SPACING * corners.transpose(2, 0, 1))]
        outline = Outline.make_compound_path_from_polys(points.reshape(-1, 4, 2))
        ax.add_artist(PathPatch(outline, color=colour, alpha=0.55, lw=0))


def draw_map(ax: Axes, covered: Bools, colour: str, title: str) -> None:
    """The relief, tinted where it is covered, with a scale bar."""
    land = terrain.load()
    height, width = np.multiply(land.elevation.shape, land.cell) / 1000
    ax.imshow(_relief(), extent=(0, width, 0, height), interpolation="none")
    tint(ax, covered, colour)
    ax.plot([0, 5], [-0.5, -0.5], color=INK, lw=2, solid_capstyle="butt")
    label(ax, 5.4, -0.9, "5 km; north is up", ha="left", size=8)
    stage(ax, (0, width), (-1.6, height), title)


def draw_sites(ax: Axes, selection: Ints, rejected: Bools) -> None:
    """A triangle for each mast, as large as it is tall, and a cross for each rejected site."""
    sites = terrain.load().sites
    built = selection > 0
    ax.plot(*kilometres(sites[rejected]), "x", color=ON_MAP, ms=4, mew=0.9)
    sizes = 25 + 30 * selection[built]
    ax.scatter(*kilometres(sites[built]), sizes, ON_MAP, marker="^", edgecolors=MAP_PAPER, zorder=3)


def draw_key(ax: Axes, tints: dict[str, str]) -> None:
    """What the marks and the tints mean, in the margin to the right of the map."""
    marks: dict[str, Any] = {
        "mast": {"marker": "^", "ms": 8, "color": INK},
        "rejected": {"marker": "x", "ms": 4, "color": INK},
        "waiting": {"marker": "o", "ms": 6, "mfc": "none", "color": INK},
    }
    for name, colour in tints.items():
        marks[name] = {"marker": "s", "ms": 9, "color": colour, "alpha": 0.55}
    handles = [Line2D([], [], ls="", label=name, **look) for name, look in marks.items()]
    place: Any = {"loc": "upper left", "bbox_to_anchor": (1, 1), "borderaxespad": 0}
    ax.legend(handles=handles, fontsize=9, handletextpad=0.1, frameon=False, **place)


def covered_by(selection: Ints) -> Bools:
    """The targets that the masts of `selection` see."""
    built = np.flatnonzero(selection)
    return np.logical_or.reduce(terrain.load().seen[built, selection[built] - 1])
