"""What steps of finite size cost."""

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.checks import Floats
from stocan_nb.common.result_table import counted
from stocan_nb.lessons.scenes.climb import progress_curves
from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.model import examples
from stocan_nb.planning.continuous_greedy import Plan, continuous_greedy
from stocan_nb.policies.adaptive_optimum import optimal_value
from stocan_nb.widgets.charts import frame, legend
from stocan_nb.widgets.controls import slider
from stocan_nb.widgets.style import INK, H


class Dip(NamedTuple):
    """A plan, and H after each step as a share of the limiting curve."""

    plan: Plan
    optimum: float
    shares: Floats


def plot_finite_steps(r: Dip, left: Axes, right: Axes) -> str:
    """How far H(y(t)) dips under the limiting curve."""
    progress_curves(left, r.plan, r.optimum)
    frame(
        left,
        f"H(y(1)) is {r.plan.value / r.optimum:.3f} of OPT",
        "time t",
        "utility",
        xlim=(0, 1.02),
        ylim=(0, 3.2),
    )
    legend(left)
    right.plot(r.plan.times[1:], r.shares, ".-", color=H)
    right.axhline(1, color=INK, ls=":")
    title = f"Lowest point: {r.shares.min():.3f} of the curve"
    frame(right, title, "time t", "H(y(t)) over the curve", xlim=(0, 1.02), ylim=(0.5, 1.6))
    steps = counted(len(r.shares), "step")
    return f"With {steps}, H(y(t)) at its lowest is {r.shares.min():.3f} of the limiting curve."


def finite_steps() -> Explorer:
    """Continuous greedy on three duplicates and three independent items.

    Returns
    -------
    Explorer
        Its `set` takes `count`, the number of steps, from 1 to 200.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.finite_steps()
    >>> explorer.set(count=1)
    >>> print(f"{explorer.result.shares.min():.2f}")
    0.53
    """
    instance = examples.duplicates()
    optimum = optimal_value(instance)

    def compute(count: int) -> Dip:
        plan = continuous_greedy(instance, count)
        shares = plan.values[1:] / ((1 - np.exp(-plan.times[1:])) * optimum)
        return Dip(plan=plan, optimum=optimum, shares=shares)

    controls = {"count": slider("steps", [1, 2, 3, 4, 6, 12, 36, 100, 200], 4)}
    return Explorer(compute, plot_finite_steps, controls)
