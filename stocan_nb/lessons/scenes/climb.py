"""Continuous greedy's climb, which one lesson shows and another proves."""

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.style import INK, H
from stocan_nb.planning.plan import Plan


def progress_curves(ax: Axes, plan: Plan, optimum: float) -> None:
    """H(y(t)) beside the optimum and the curve that it beats in the limit."""
    t = np.linspace(0, 1, 50)
    ax.axhline(optimum, color=INK, lw=1, label="OPT")
    ax.plot(t, (1 - np.exp(-t)) * optimum, ":", color=INK, label="(1 − e⁻ᵗ)·OPT")
    marker = "o" if len(plan.times) <= 13 else ""
    ax.plot(plan.times, plan.values, color=H, lw=2, marker=marker, ms=4, label="H(y(t))")
