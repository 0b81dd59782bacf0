"""What look-ahead asks of an offer: the drop in the worth of the budget left."""

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.checks import Floats, Ints
from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.model.instance import Instance
from stocan_nb.model.utilities import Linear
from stocan_nb.policies.look_ahead import LookAhead
from stocan_nb.widgets.charts import cursor, frame
from stocan_nb.widgets.controls import menu, slider
from stocan_nb.widgets.style import BAD, COLOURS, GREY

MAJOR = np.array([0.5, 0.3, 0.5, 0.4, 0.5, 0.3])
WORKSHOP = Instance(
    np.c_[1 - MAJOR, MAJOR],
    [[3, 5], [4, 7], [2, 4], [3, 6], [1, 3], [4, 8]],
    12,
    Linear([[3, 8], [4, 12], [2, 7], [5, 13], [2, 5], [5, 22]]),
    names=["Bench", "Gate", "Shelf", "Table", "Stool", "Stairs"],
)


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


def plot_drop(r: Asking, stairs: Axes, asked: Axes) -> str:
    """The worth of the budget to later items, and the threshold that it sets."""
    colour, drop = COLOURS["look-ahead"], r.now - r.then
    limits = {"xlim": (-0.3, r.grid[-1] + 0.4), "ylim": (-0.03 * r.top, r.top)}
    stairs.step(r.grid, r.future, where="post", color=colour, lw=2)
    asked.plot(r.costs, r.asking, "o", color=colour)
    if r.cost <= r.left:
        stairs.plot([r.left - r.cost, r.left], [r.then] * 2, "o--", color=GREY, markevery=[0])
        stairs.plot([r.left] * 2, [r.then, r.now], "o-", color=BAD, lw=3, markevery=[1])
        asked.plot([r.cost] * 2, [0, drop], color=BAD, lw=3, zorder=1)
        title = f"A cost of {r.cost} drops it by {drop:.2f}"
        news = f"is taken if it gains at least {drop:.2f}"
    else:
        title, news = f"A cost of {r.cost} does not fit", "is too dear"
    frame(stairs, f"The worth of what follows {r.name}", "budget left", "worth V", **limits)
    cursor(asked, r.cost)
    frame(asked, title, "cost of the offer", "least gain accepted", **limits)
    return f"At {r.name}, with {r.left} left, an offer that costs {r.cost} {news}."


def thresholds(instance: Instance, left: int, cost: int, name: str) -> Explorer:
    """The explorer for a problem whose `LookAhead.grid` is 0, 1, ..., B, at these first values."""
    policy = LookAhead(instance)
    grid, tables = policy.grid, policy.future

    def compute(left: int, cost: int, name: str) -> Asking:
        future = tables[instance.names.index(name) + 1]
        costs = np.arange(left + 1)
        return Asking(
            name=name,
            grid=grid,
            future=future,
            top=tables[1].max() * 1.1,
            left=left,
            cost=cost,
            now=future[left],
            then=future[max(left - cost, 0)],
            costs=costs,
            asking=future[left] - future[left - costs],
        )

    controls = {
        "left": slider("budget left", range(len(grid)), left),
        "cost": slider("offer's cost", range(len(grid)), cost),
        "name": menu("probing", instance.names, name),
    }
    return Explorer(compute, plot_drop, controls)


def drop() -> Explorer:
    """The thresholds of the best policy for the workshop's order.

    Returns
    -------
    Explorer
        Its `set` takes `left`, the hours left, and `cost`, the offer's, each from 0 to 12, and
        `name`, the bid: "Bench", "Gate", "Shelf", "Table", "Stool" or "Stairs".

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.drop()
    >>> explorer.set(left=6)
    >>> print(f"{explorer.result.now:.1f}")  # the worth of that to the last bid
    3.5
    """
    return thresholds(WORKSHOP, 9, 3, "Stool")
