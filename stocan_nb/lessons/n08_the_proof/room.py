"""Lemmas 3 and 4: Markov's inequality as a rectangle that lies inside an area."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.lessons.scenes.valley import VALLEY
from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.planning.continuous_greedy import continuous_greedy
from stocan_nb.widgets.charts import boxes, frame, label
from stocan_nb.widgets.controls import menu, slider, steps
from stocan_nb.widgets.style import BAD, GREY, LARGE, PAPER, SMALL


class Room(NamedTuple):
    """Every set of pairs whose coins can say yes, dearest first, with its chance."""

    size: str
    outcomes: list[tuple[float, list[float]]]
    mean: float
    crowded: float


def plot_room(r: Room, ax: Axes) -> str:
    """A column for each outcome, as wide as its chance, with a block for each pair's cost."""
    edges = np.cumsum([0] + [chance for chance, _ in r.outcomes])
    blocks = []
    for (left, right), (_, costs) in zip(pairwise(edges), r.outcomes):
        blocks += [(left, right, low, high) for low, high in pairwise(np.cumsum([0, *costs]))]
    boxes(ax, blocks, SMALL if r.size == "small" else LARGE, edgecolors=PAPER, lw=0.6)
    boxes(ax, [(0, r.crowded, 0, 5)], "none", edgecolors=BAD, lw=2.5)
    ax.axhline(5, color=GREY, ls=":")
    label(ax, 1, 5.7, "B/2: above this there is no room", ha="right")
    label(ax, 1, 14.3, f"the coloured area, the expected cost, is {r.mean:.2f}", ha="right")
    box = f"the red box, 5 × {r.crowded:.3f}, is {5 * r.crowded:.2f}"
    label(ax, 1, 12.7, box, ha="right", color=BAD)
    labels = "all the outcomes, dearest first, each as wide as its chance", "cost of the yeses"
    frame(ax, f"There is no room with chance {r.crowded:.3f}", *labels, xlim=(0, 1), ylim=(0, 15.5))
    return (
        f"The {r.size} pairs that say yes cost {r.mean:.2f} on average. They cost more than 5 with "
        f"chance {r.crowded:.3f}, and Markov's inequality allows {min(1, r.mean / 5):.3f}."
    )


def room() -> Explorer:
    """The cost of the pairs whose coins say yes, in the valley, at any shyness.

    Returns
    -------
    Explorer
        Its `set` takes `k`, the shyness, from 1 to 6, and `size`: "small" or "large".

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.room()
    >>> explorer.set(k=4)
    >>> print(f"{explorer.result.crowded:.2f}")  # the chance of no room
    0.05
    """
    y = continuous_greedy(VALLEY).y

    def compute(k: float, size: str) -> Room:
        of_this_size = VALLEY.small if size == "small" else VALLEY.large
        yes = np.where(of_this_size, y / k, 0)
        law = np.c_[1 - yes.sum(axis=1), yes]
        outcomes = []
        for u in np.ndindex(3, 3, 3):
            chance = float(law[range(3), u].prod())
            if chance > 0:
                outcomes.append((chance, [VALLEY.costs[i, s - 1] for i, s in enumerate(u) if s]))
        outcomes.sort(key=lambda outcome: -sum(outcome[1]))
        crowded = sum(chance for chance, costs in outcomes if sum(costs) > 5)
        return Room(size, outcomes, float(np.vdot(yes, VALLEY.costs)), crowded)

    controls = {
        "k": slider("shyness", steps(1, 6, 0.5), 1),
        "size": menu("pairs", ["small", "large"]),
    }
    return Explorer(compute, plot_room, controls, (1,))
