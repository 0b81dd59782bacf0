"""The reader's own plan as it grows, and the runs of their own StoCan."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from stocan_nb.common import checks
from stocan_nb.common.checks import Floats
from stocan_nb.lessons.unconverted import Explorer, still
from stocan_nb.model.instance import Instance
from stocan_nb.model.utilities import Linear
from stocan_nb.policies.stocan import GUARANTEE
from stocan_nb.widgets.charts import (
    boxes,
    converging,
    frame,
    guarantee_line,
    legend,
    plain,
    sentence,
)
from stocan_nb.widgets.controls import slider, steps
from stocan_nb.widgets.style import COLOURS, GREY, LARGE, SMALL


class Growth(NamedTuple):
    """The plan at one time, under the probabilities that cap it."""

    time: float
    y: Floats
    instance: Instance


def plot_growth(r: Growth, ax: Axes) -> str:
    """A group of bars for each item, with a bar for each state."""
    instance = r.instance
    item, state = np.indices(r.y.shape).reshape(2, -1)
    left = item - 0.42 + 0.84 * state / instance.states
    right = left + 0.76 / instance.states
    boxes(ax, zip(left, right, 0 * left, instance.probs.ravel()), "none", edgecolors=GREY, lw=0.7)
    for name, colour, mask in ("small", SMALL, instance.small), ("large", LARGE, ~instance.small):
        heights = np.where(mask, r.y, 0).ravel()
        boxes(ax, zip(left, right, 0 * left, heights), colour, label=f"{name} pair")
    ax.set_xticks(range(instance.items), [plain(name, 12) for name in instance.names])
    title = f"At t = {r.time:.2f} the plan spends {(r.y * instance.costs).sum():.1f} on average"
    limits = {"xlim": (-0.55, instance.items - 0.45), "ylim": (0, instance.probs.max() * 1.05)}
    frame(ax, title, "each item's states, from 1 up", "y (the outline is p)", **limits)
    legend(ax)
    by_item = dict(zip(instance.names[:12], r.y.sum(axis=1)))
    return f"At time {r.time:g}, each item's chances add up to: {sentence(by_item)}."


def your_plan(
    path: ArrayLike, probs: ArrayLike, costs: ArrayLike, budget: float, names: Sequence[str]
) -> Explorer:
    """Play through `path`, a list of plans from y(0) to y(1).

    Parameters
    ----------
    path : array_like of shape (times, items, states)
        The plans, at evenly spaced times.
    probs, costs : array_like of shape (items, states)
        Each state's probability and cost.
    budget : float
        It decides which pairs are drawn as small.
    names : sequence of str
        The items' names.

    Returns
    -------
    Explorer
        Its `set` takes `time`, from 0 to 1.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.your_plan([[[0]], [[0.5]]], [[1]], [[4]], 10, ["vase"])
    >>> explorer.set(time=1)
    >>> print(explorer.result.y)
    [[0.5]]
    """
    shape = checks.array(probs, "probs", "items, states").shape
    instance = Instance(probs, costs, budget, Linear(np.zeros(shape)), names=names)
    plans = checks.array(path, "path", "times, items, states")
    if plans.shape[1:] != shape:
        raise ValueError(f"each plan of the path has shape {plans.shape[1:]}, not {shape}")

    def compute(time: float) -> Growth:
        return Growth(time, plans[int(time * (len(plans) - 1) + 1e-9)], instance)

    controls = {"time": slider("time t", steps(0, 1, 0.05), 0.25)}
    return Explorer(compute, plot_growth, controls, (1,), play="time")


def plot_ratios(ratios: Floats, ax: Axes) -> str:
    """The running estimate of the ratio, over the guarantee."""
    title = f"After {len(ratios):,} runs the ratio is about {ratios.mean():.3f} (dashed)"
    converging(ax, ratios, ratios.mean(), COLOURS["StoCan"], title, "runs", "ratio so far")
    guarantee_line(ax)
    ax.set_ylim(0, max(0.4, 1.2 * ratios.mean()))
    legend(ax)
    return f"The estimate settles at {ratios.mean():.3f}, against a guarantee of {GUARANTEE:.4f}."


def your_runs(values: ArrayLike, optimum: float) -> Explorer:
    """The mean of the first so many `values`, over `optimum`, with its 95% band.

    Parameters
    ----------
    values : array_like of shape (runs,)
        The utility of each of ten or more runs.
    optimum : float
        The value to divide by, above 0.

    Returns
    -------
    Explorer
        A still picture, with nothing to set. Its `result` is each run's ratio.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.your_runs([0, 4] * 50, optimum=10)
    >>> print(f"{explorer.result.mean():.2f}")
    0.20
    """
    utilities = checks.array(values, "values", "runs")
    checks.count(len(utilities), "the number of runs", 10)
    return still(plot_ratios, utilities / checks.number(optimum, "optimum", 1e-300), height=2.8)
