"""A linear program in two variables: level lines sweep a polygon, and leave it at a corner."""

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.checks import Floats
from stocan_nb.lessons.scenes.two_sites import CORNERS, draw_polygon, pair
from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.widgets.charts import arrow, frame, label, lines
from stocan_nb.widgets.picture import Values
from stocan_nb.widgets.spots import Touch, handle
from stocan_nb.widgets.style import INK, ON_PAPER, YOU


class Corner(NamedTuple):
    """The weights, the LP's value, and every corner that reaches it."""

    weights: tuple[int, int]
    value: float
    best: Floats


def plot_corner(r: Corner, dial: Axes, plane: Axes) -> str:
    """The weights as an arrow, and the level lines that they make."""
    arrow(dial, (0, 0), r.weights, YOU)
    handle(dial, "weights", r.weights, f"The weights, {r.weights}", (1, 1))
    span = (-0.8, 11)
    frame(
        dial, f"Drag the weights: {r.weights}", "weight of a", "weight of b", xlim=span, ylim=span
    )
    dial.set_aspect("equal")
    w = np.array(r.weights)
    across = 2 * np.array([[-w[1], w[0]], [w[1], -w[0]]]) / np.hypot(*w)
    levels = [share * r.value * w / (w @ w) + across for share in (0.25, 0.5, 0.75, 1)]
    draw_polygon(plane, f"Maximise {w[0]}a + {w[1]}b")
    lines(plane, levels, YOU, linewidths=[0.7, 0.7, 0.7, 2])
    plane.plot(*r.best.T, "*-", color=INK, ms=14, lw=4)
    label(plane, 0.99, 0.95, f"best value {r.value:.3g}", ha="right", bbox=ON_PAPER, zorder=6)
    where = " and ".join(map(pair, r.best))
    if len(r.best) > 1:
        where += ", and all along the edge between"
    return f"With the weights {r.weights}, the best value is {r.value:.3g}, reached at {where}."


def corner() -> Explorer:
    """Drag the weights of the two-site LP.

    Returns
    -------
    Explorer
        Its `set` takes `weights`, a pair of whole numbers from 0 to 10, not both 0.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.corner()
    >>> explorer.set(weights=(3, 8))
    >>> print(f"{explorer.result.value:.1f}")
    7.0
    """

    def compute(weights: tuple[int, int]) -> Corner:
        values = CORNERS @ weights
        return Corner(weights, values.max(), CORNERS[np.isclose(values, values.max())])

    def drag(_values: Values, touch: Touch) -> Values:
        weights = tuple(int(np.clip(round(z), 0, 10)) for z in (touch.x, touch.y))
        return {"weights": weights} if any(weights) else {}

    return Explorer(compute, plot_corner, {}, state={"weights": (10, 9)}, touch=drag)
