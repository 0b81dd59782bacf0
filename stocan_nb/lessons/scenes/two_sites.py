"""A valley so small that a plan is a point (a, b) of the plane: Ridge tall and Mill tall."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from numpy.typing import ArrayLike

from stocan_nb.common.style import INK, SMALL
from stocan_nb.model.instance import Instance
from stocan_nb.model.utilities import Coverage
from stocan_nb.widgets.charts import frame, polygons

CAP = 0.8
TWO_SITES = Instance(
    [[1 - CAP, CAP]] * 2,
    [[0, 5]] * 2,
    5,
    Coverage([[[0, 0, 0], [1, 1, 0]], [[0, 0, 0], [0, 1, 1]]], [4, 6, 3]),
)
CORNERS = np.array([(0, 0), (CAP, 0), (CAP, 0.2), (0.2, CAP), (0, CAP)])


def draw_polygon(ax: Axes, title: str) -> None:
    """The feasible plans."""
    polygons(ax, [CORNERS], to_rgba(SMALL, 0.25), edgecolors=INK, lw=1.2)
    span = (-0.06, 1.0)
    ticks = [0, 0.2, 0.8]
    labels = "a: Ridge tall", "b: Mill tall"
    frame(ax, title, *labels, xlim=span, ylim=span, xticks=ticks, yticks=ticks)
    ax.set_aspect("equal")


def pair(point: ArrayLike) -> str:
    """Such as "(0.8, 0.2)"."""
    return "({:.3g}, {:.3g})".format(*np.ravel(point))
