"""Continuous greedy climbing on a small problem."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.checks import Floats
from stocan_nb.common.result_table import counted
from stocan_nb.lessons.scenes.climb import progress_curves
from stocan_nb.lessons.scenes.problems import budgets_around, small_problem
from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.model.instance import Instance
from stocan_nb.planning.continuous_greedy import Plan, continuous_greedy
from stocan_nb.planning.multilinear import exact_extension
from stocan_nb.policies.adaptive_optimum import optimal_value
from stocan_nb.widgets.charts import boxes, cursor, frame, legend, pair_name, rows
from stocan_nb.widgets.controls import menu, slider, steps
from stocan_nb.widgets.style import COLOURS, FAINT, LARGE, SMALL

WEIGHTS = {"exact": None, "10 samples": 10, "100 samples": 100}
BOUNDS = {
    "certified": "certificate",
    "estimate": "estimated certificate",
    "assumed": "if f is submodular, OPT ≤",
    "invalid": "f is not submodular, so no bound:",
}


class Climb(NamedTuple):
    """A plan, and the step of it that is shown. No curve passes `top`."""

    instance: Instance
    caps: Floats
    plan: Plan
    step: int
    optimum: float
    top: float


def plot_path(r: Climb, left: Axes, right: Axes) -> str:
    """y(t) as bars under their caps, and the curves over time."""
    instance, plan, k = r.instance, r.plan, r.step
    outlines = [(0, p, j - 0.33, j + 0.33) for j, p in enumerate(r.caps.ravel().tolist())]
    boxes(left, outlines, "none", edgecolors=FAINT)
    for name, colour, mask in ("small", SMALL, instance.small), ("large", LARGE, instance.large):
        lengths = np.where(mask, plan.path[k], 0).ravel()
        spans = [(0, y, j - 0.33, j + 0.33) for j, y in enumerate(lengths)]
        boxes(left, spans, colour, label=name)
    rows(left, [pair_name(instance, i, s + 1) for i, s in np.ndindex(instance.probs.shape)])
    frame(
        left,
        f"y(t) at t = {plan.times[k]:.2f}",
        "y (the outline is its cap)",
        xlim=(0, 1.04 * instance.probs.max()),
    )
    legend(left)
    so_far = replace(plan, times=plan.times[: k + 1], values=plan.values[: k + 1])
    progress_curves(right, so_far, r.optimum)
    right.plot(
        so_far.times, plan.bounds[: k + 1], color=COLOURS["certificate"], label="H + LP value"
    )
    cursor(right, plan.times[k])
    value, bound = plan.values[k], plan.bounds[: k + 1].min()
    title = f"H = {value:.4g}; {BOUNDS[plan.bound_kind]} {bound:.4g}"
    frame(right, title, "time t", "utility", xlim=(-0.02, 1.02), ylim=(0, r.top))
    legend(right, 2)
    return (
        f"After {k} of {counted(len(plan.times) - 1, 'step')} the plan is worth {value:.2f}, and H "
        f"plus the LP value has been as low as {bound:.2f}. OPT is {r.optimum:.2f}."
    )


def greedy_path(instance: Instance | None = None) -> Explorer:
    """The plan y(t) as it grows, with H, the limiting curve and the certificate.

    Parameters
    ----------
    instance : Instance, optional
        The problem, by default the valley, with up to six items and 18 item-state pairs.

    Returns
    -------
    Explorer
        Its `set` takes `time`, from 0 to 1, `budget`, from 0.1 to 2 times the problem's own,
        `count`, the number of steps, from 1 to 100, and `weights`: "exact", "10 samples" or "100
        samples".

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.greedy_path()
    >>> explorer.set(count=10)
    >>> print(f"{explorer.result.plan.value:.1f}")
    9.8
    """
    base = small_problem(instance)
    budgets = budgets_around(base, 0.1, 2)
    top = 1.1 * continuous_greedy(base.with_budget(budgets[-1]), 4).bounds.max() or 1.0

    @lru_cache(maxsize=64)
    def climb(budget: float, count: int, weights: str) -> Climb:
        instance = base.with_budget(budget)
        plan = continuous_greedy(instance, count, samples=WEIGHTS[weights])
        plan = replace(plan, values=np.array([exact_extension(instance, y)[0] for y in plan.path]))
        highest = max(top, 1.02 * plan.bounds.max())
        return Climb(instance, instance.caps, plan, 0, optimal_value(instance), highest)

    def compute(time: float, budget: float, count: int, weights: str) -> Climb:
        return climb(budget, count, weights)._replace(step=int(time * count + 1e-9))

    controls = {
        "time": slider("time t", steps(0, 1, 0.05), 0.5),
        "budget": slider("budget B", budgets, base.budget),
        "count": slider("steps", [1, 2, 4, 10, 20, 36, 100], 36),
        "weights": menu("weights", WEIGHTS),
    }
    height = max(3.2, 1.4 + 0.2 * base.probs.size)
    return Explorer(compute, plot_path, controls, (2, 3), height=height, play="time")
