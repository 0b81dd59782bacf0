"""Continuous greedy climbing in the valley."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.checks import Floats
from stocan_nb.display.charts import boxes, cursor, frame, legend, pair_name, rows
from stocan_nb.display.controls import menu, slider, steps
from stocan_nb.display.explorer import Explorer
from stocan_nb.display.style import COLOURS, FAINT, INK, LARGE, SMALL, H
from stocan_nb.model import examples
from stocan_nb.model.instance import Instance
from stocan_nb.planning.continuous_greedy import Plan, continuous_greedy
from stocan_nb.planning.multilinear import exact_extension
from stocan_nb.policies.adaptive_optimum import optimal_value

WEIGHTS = {"exact": None, "10 samples": 10, "100 samples": 100}


class Climb(NamedTuple):
    """A plan, and the step of it that is shown."""

    instance: Instance
    caps: Floats
    plan: Plan
    step: int
    optimum: float


def progress_curves(ax: Axes, plan: Plan, optimum: float) -> None:
    """H(y(t)) beside the optimum and the curve that it beats in the limit."""
    t = np.linspace(0, 1, 50)
    ax.axhline(optimum, color=INK, lw=1, label="OPT")
    ax.plot(t, (1 - np.exp(-t)) * optimum, ":", color=INK, label="(1 − e⁻ᵗ)·OPT")
    marker = "o" if len(plan.times) <= 13 else ""
    ax.plot(plan.times, plan.values, color=H, lw=2, marker=marker, ms=4, label="H(y(t))")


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
    frame(left, f"y(t) at t = {plan.times[k]:.2f}", "y (the outline is its cap)", xlim=(0, 0.52))
    legend(left)
    so_far = replace(plan, times=plan.times[: k + 1], values=plan.values[: k + 1])
    progress_curves(right, so_far, r.optimum)
    bound = "certificate" if plan.bound_kind == "certified" else "estimated certificate"
    right.plot(
        so_far.times, plan.bounds[: k + 1], color=COLOURS["certificate"], label="H + LP value"
    )
    cursor(right, plan.times[k])
    title = f"H = {plan.values[k]:.2f}; {bound} {plan.bounds[: k + 1].min():.2f}"
    frame(right, title, "time t", "utility", xlim=(-0.02, 1.02), ylim=(0, 20))
    legend(right, 2)
    return f"After {k} of {len(plan.times) - 1} steps {title}. OPT is {r.optimum:.2f}."


def greedy_path() -> Explorer:
    """y(t) in the valley, with H, the limiting curve and the certificate.

    Returns
    -------
    Explorer
        Its `set` takes `time`, from 0 to 1, `budget`, from 1 to 20, `count`, the number of steps,
        from 1 to 100, and `weights`: "exact", "10 samples" or "100 samples".

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.greedy_path()
    >>> explorer.set(count=10)
    >>> print(f"{explorer.result.plan.value:.1f}")
    9.8
    """

    @lru_cache(maxsize=64)
    def plan(budget: int, count: int, weights: str) -> Plan:
        valley = examples.valley(budget)
        made = continuous_greedy(valley, count, samples=WEIGHTS[weights])
        return replace(made, values=np.array([exact_extension(valley, y)[0] for y in made.path]))

    def compute(time: float, budget: int, count: int, weights: str) -> Climb:
        valley = examples.valley(budget)
        return Climb(
            instance=valley,
            caps=valley.caps,
            plan=plan(budget, count, weights),
            step=int(time * count + 1e-9),
            optimum=optimal_value(valley),
        )

    controls = {
        "time": slider("time t", steps(0, 1, 0.05), 0.5),
        "budget": slider("budget B", range(1, 21), 10),
        "count": slider("steps", [1, 2, 4, 10, 20, 36, 100], 36),
        "weights": menu("weights", WEIGHTS),
    }
    return Explorer(compute, plot_path, controls, (2, 3), play="time")
