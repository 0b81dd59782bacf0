"""The optimal policy in the valley, as a tree of probes and decisions."""

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.display.charts import label, lines, stage
from stocan_nb.display.controls import slider
from stocan_nb.display.explorer import Explorer
from stocan_nb.display.style import GOOD, GREY, INK, MIST
from stocan_nb.policies.adaptive_optimum import OptimalPolicy
from stocan_nb.policies.run import Decision, play

from .survey import DRAWS
from .valley import VALLEY, mast_name


class Tree(NamedTuple):
    """The optimal policy's decisions on each of the eight draws, from the top of the tree down."""

    budget: int
    paths: list[tuple[Decision, ...]]
    utilities: list[float]


def _fate(decision: Decision, left: float) -> str:
    if decision.accepted:
        return "accept"
    return "too dear" if decision.cost > left else "reject"


def plot_tree(r: Tree, ax: Axes) -> str:
    """Each box is a probe, and each branch one state of it."""
    box = {"boxstyle": "round,pad=0.3", "facecolor": MIST, "edgecolor": INK, "lw": 0.8}
    edges: dict[bool, list[list[tuple[float, float]]]] = {True: [], False: []}  # by acceptance
    for depth, leaves in enumerate((8, 4, 2)):
        for first in range(0, 8, leaves):
            path = r.paths[first]
            y = first + (leaves - 1) / 2
            left = path[depth - 1].remaining if depth else r.budget
            text = f"{VALLEY.names[path[depth].item]}?\n{left:g} left"
            label(ax, depth, y, text, bbox=box, size=9, zorder=6)
            for half in first, first + leaves // 2:
                d = r.paths[half][depth]
                to = half + (leaves // 2 - 1) / 2
                edges[d.accepted].append([(depth, y), (depth + 0.25, to), (depth + 0.97, to)])
                words = f"{mast_name(d.state)}, {d.cost:g}: {_fate(d, left)}"
                label(ax, depth + 0.26, to - 0.3, words, ha="left", size=9)
    lines(ax, edges[True], GOOD, lw=2.5)
    lines(ax, edges[False], GREY, lw=1, ls="--")
    for k, utility in enumerate(r.utilities):
        label(ax, 3.01, k, f"utility {utility:g}", ha="left", weight="bold", size=9)
    title = f"With a budget of {r.budget}, the eight endings average {np.mean(r.utilities):g}"
    stage(ax, (-0.2, 3.38), (7.4, -0.7), title)
    endings = ", ".join(f"{utility:g}" for utility in r.utilities)
    return f"{title}. The first probe is {VALLEY.names[r.paths[0][0].item]}. Endings: {endings}."


def decision_tree() -> Explorer:
    """The optimal policy in the valley, as a tree of probes and decisions.

    Returns
    -------
    Explorer
        Its `set` takes `budget`, from 0 to 20.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.decision_tree()
    >>> explorer.set(budget=12)
    >>> print(explorer.result.utilities)
    [12.0, 10.0, 13.0, 13.0, 12.0, 15.0, 12.0, 15.0]
    """

    def compute(budget: int) -> Tree:
        policy = OptimalPolicy(VALLEY.with_budget(budget))
        runs = [play(policy, draw) for draw in DRAWS]
        runs.sort(key=lambda run: [decision.state for decision in run.log])
        return Tree(budget, [run.log for run in runs], [run.value for run in runs])

    controls = {"budget": slider("budget B", range(21), 10)}
    return Explorer(compute, plot_tree, controls, (1,), height=3.7)
