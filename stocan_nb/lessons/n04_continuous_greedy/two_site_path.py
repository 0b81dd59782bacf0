"""Continuous greedy in two variables: its path over the contours of H."""

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.checks import Floats
from stocan_nb.common.result_table import counted
from stocan_nb.lessons.scenes.two_sites import TWO_SITES, draw_polygon, pair
from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.planning.continuous_greedy import continuous_greedy
from stocan_nb.planning.linear_program import sort_solver
from stocan_nb.planning.multilinear import marginal_weights, multilinear
from stocan_nb.policies.adaptive_optimum import optimal_value
from stocan_nb.widgets.charts import arrow, frame, label, lines
from stocan_nb.widgets.controls import slider, steps
from stocan_nb.widgets.style import COLOURS, INK, ON_PAPER, H

LEVELS = 2, 4, 6, 8, 10


class Walk(NamedTuple):
    """The path so far, H along it, and at its end the weights and the LP's solution.

    `now` is how far the `time` has gone along the step in hand, with H there.
    """

    steps: int
    path: Floats
    values: Floats
    weights: Floats
    corner: Floats
    optimum: float
    time: float
    now: tuple[Floats, float]


def _draw_contours(plane: Axes) -> None:
    """The level lines of H = 10a + 9b − 6ab, each labelled where b is at most 0.93."""
    a = np.linspace(0, 1, 25)
    lines(plane, [np.c_[a, (h - 10 * a) / (9 - 6 * a)] for h in LEVELS], H, lw=0.8)
    for level in LEVELS:
        at = max(0.05, (level - 0.93 * 9) / (10 - 0.93 * 6))
        label(plane, at, (level - 10 * at) / (9 - 6 * at), str(level), size=8, bbox=ON_PAPER)


def plot_walk(r: Walk, plane: Axes, chart: Axes) -> str:
    """The path in the polygon, and H against time."""
    done = len(r.path) - 1
    y = r.path[-1]
    draw_polygon(plane, f"y = {pair(r.now[0])}")
    _draw_contours(plane)
    plane.plot(*r.path.T, "o-", color=INK, ms=4 if r.steps <= 10 else 2, lw=2)
    plane.plot(*np.c_[y, r.now[0]], color=INK, lw=3, zorder=6)
    news = "The plan is finished."
    if done < r.steps:
        plane.plot(*np.c_[(0, 0), r.corner], ":*", color=INK, markevery=[1], ms=14, lw=1)
        label(plane, r.corner[0] + 0.04, r.corner[1] + 0.08, "corner x", size=9, bbox=ON_PAPER)
        arrow(plane, y, y + r.corner / r.steps, COLOURS["StoCan"])
        news = f"The weights are {pair(r.weights)}, so the LP picks the corner {pair(r.corner)}."
    chart.axhline(r.optimum, color=INK, lw=1)
    label(chart, 0.02, r.optimum + 0.45, f"OPT = {r.optimum:g}", ha="left")
    chart.plot(np.arange(done + 1) / r.steps, r.values, "o-", color=H, ms=4, lw=2)
    chart.plot([done / r.steps, r.time], [r.values[-1], r.now[1]], color=H, lw=2)
    title = f"After {done} of {counted(r.steps, 'step')}, H = {r.values[-1]:.2f}"
    frame(chart, title, "time t", "H(y)", xlim=(-0.02, 1.02), ylim=(-0.3, 10.6))
    if not np.allclose(y, r.now[0]):
        return f"This step began at {pair(y)}, worth {r.values[-1]:.2f}. {news}"
    return f"The plan {pair(y)} is worth {r.values[-1]:.2f}. {news}"


def two_site_path() -> Explorer:
    """Play continuous greedy on the two-site problem.

    Returns
    -------
    Explorer
        Its `set` takes `time`, from 0 to 1, and `count`, the number of steps, from 1 to 20.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.two_site_path()
    >>> explorer.set(time=0.5)
    >>> print(f"{explorer.result.values[-1]:.2f}")
    4.66
    """
    solve = sort_solver(TWO_SITES.shares, TWO_SITES.caps)
    optimum = optimal_value(TWO_SITES)

    def compute(time: float, count: int) -> Walk:
        plan = continuous_greedy(TWO_SITES, count)
        done = int(time * count + 1e-9)
        weights = marginal_weights(TWO_SITES, plan.path[done])
        x = solve(weights)
        y = plan.path[done] + max(0, time - plan.times[done]) * x
        return Walk(
            steps=count,
            path=plan.path[: done + 1, :, 1],
            values=plan.values[: done + 1],
            weights=weights[:, 1],
            corner=x[:, 1],
            optimum=optimum,
            time=time,
            now=(y[:, 1], multilinear(TWO_SITES, y)),
        )

    controls = {
        "time": slider("time t", steps(0, 1, 0.05), 0.25),
        "count": slider("steps", [1, 2, 4, 10, 20], 4),
    }
    return Explorer(compute, plot_walk, controls, height=3.5, play="time")
