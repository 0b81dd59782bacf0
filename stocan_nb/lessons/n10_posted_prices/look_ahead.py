"""What look-ahead asks of an offer."""

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.checks import Floats, Ints
from stocan_nb.display.charts import cursor, frame
from stocan_nb.display.controls import menu, slider
from stocan_nb.display.explorer import Explorer
from stocan_nb.display.style import COLOURS, INK
from stocan_nb.model import examples
from stocan_nb.policies.look_ahead import LookAhead


class Asking(NamedTuple):
    """The `future` worth of the budget, `now` and `then` after paying, and every threshold."""

    name: str
    grid: Floats
    future: Floats
    top: float
    left: int
    cost: int
    now: float
    then: float
    costs: Ints
    asking: Floats


def plot_look_ahead(r: Asking, left: Axes, right: Axes) -> str:
    """The worth of the budget to later items, and the threshold that it sets."""
    colour = COLOURS["look-ahead"]
    limits = {"xlim": (-0.2, 10.3), "ylim": (-0.2, r.top)}
    left.step(r.grid, r.future, where="post", color=colour, lw=2)
    if r.cost <= r.left:
        x, y = [r.left - r.cost, r.left, r.left], [r.then, r.then, r.now]
        left.plot(x, y, "o--", color=INK, markevery=[0, 2])
        title = f"Cost {r.cost} asks for a gain of {r.now - r.then:.2f}"
        news = f"is taken if it gains at least {r.now - r.then:.2f}"
    else:
        title = f"Cost {r.cost} does not fit"
        news = "is too dear"
    frame(left, f"What follows {r.name}", "budget left", "forecast worth V", **limits)
    right.plot(r.costs, r.asking, "o", color=colour)
    cursor(right, r.cost)
    frame(right, title, "cost of the offer", "least gain accepted", **limits)
    return f"At {r.name}, with {r.left} left, an offer that costs {r.cost} {news}."


def look_ahead() -> Explorer:
    """The thresholds of the look-ahead policy in the valley.

    Returns
    -------
    Explorer
        Its `set` takes `left`, the budget left, and `cost`, the offer's, each from 0 to 10, and
        `name`, the site: "Ridge", "Mill" or "Quarry".

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.look_ahead()
    >>> explorer.set(left=6)
    >>> print(f"{explorer.result.now:.1f}")  # the worth of that to the later sites
    2.3
    """
    valley = examples.valley()
    policy = LookAhead(valley)

    def compute(left: int, cost: int, name: str) -> Asking:
        future = policy.future[valley.names.index(name) + 1]  # the grid is 0, 1, ..., 10
        costs = np.arange(left + 1)
        return Asking(
            name=name,
            grid=policy.grid,
            future=future,
            top=policy.future[1].max() * 1.1,
            left=left,
            cost=cost,
            now=future[left],
            then=future[max(left - cost, 0)],
            costs=costs,
            asking=future[left] - future[left - costs],
        )

    controls = {
        "left": slider("budget left", range(11), 10),
        "cost": slider("offer's cost", range(11), 5),
        "name": menu("probing", valley.names),
    }
    return Explorer(compute, plot_look_ahead, controls)
