"""The naive rule and the three optima, against the budget."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.checks import Floats
from stocan_nb.lessons.unconverted import Explorer, explored
from stocan_nb.model import examples
from stocan_nb.studies.optima import benchmarks
from stocan_nb.widgets.charts import (
    bar_list,
    cursor,
    frame,
    label,
    legend,
    lines,
    sentence,
)
from stocan_nb.widgets.controls import slider
from stocan_nb.widgets.style import BAD, COLOURS, ON_PAPER


class Optima(NamedTuple):
    """Exact values by player: at every budget, and `now` at the chosen one."""

    budgets: range
    curves: dict[str, list[float]]
    budget: int
    now: dict[str, float]
    swept: tuple[int, int]


def _mark_falls(ax: Axes, values: list[float], gap: Floats, swept: tuple[int, int]) -> None:
    """A curve also dips when it merely rises less than OPT, so pick out the real falls."""
    for before, after in pairwise(range(swept[0], swept[1] + 1)):
        if values[after] < values[before]:
            ax.plot([before, after], gap[[before, after]], color=BAD, lw=4)
            text = f"falls\nto {values[after]:g}"
            label(ax, before + 0.5, -1.55, text, color=BAD, size=9, weight="bold", bbox=ON_PAPER)
            middle = before + 0.5, gap[[before, after]].mean()
            lines(ax, [[(middle[0], -1.3), middle]], BAD, lw=0.8)


def plot_optima(r: Optima, left: Axes, right: Axes) -> str:
    """How far each player is from OPT at the budgets tried so far, and the values at one."""
    for (name, curve), marks in zip(r.curves.items(), ["o-", "v--", ".-", "^:"]):
        gap = np.subtract(curve, r.curves["adaptive optimum"])
        swept = explored(r.budgets, gap, r.swept)
        left.plot(*swept, marks, ms=4, color=COLOURS[name], label=name)
        _mark_falls(left, curve, gap, r.swept)
    cursor(left, r.budget)
    limits = {"xlim": (-0.5, 20.5), "ylim": (-1.9, 1), "yticks": [-1, 0, 1]}
    frame(left, "Above and below OPT", "budget B", "expected utility − OPT", **limits)
    legend(left, 2)
    bar_list(right, r.now, 15, f"Expected utility at B = {r.budget:g}")
    return f"Expected utility at budget {r.budget:g}: {sentence(r.now)}."


def optima() -> Explorer:
    """The naive rule and the three optima in the valley, against the budget.

    Returns
    -------
    Explorer
        Its `set` takes `budget`, from 0 to 20.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.optima()
    >>> explorer.set(budget=12)
    >>> print(f"{explorer.result.now['adaptive optimum']:.3f}")
    12.750
    """
    budgets = range(21)
    table = [benchmarks(examples.valley(budget)) for budget in budgets]
    curves = {name: [row[name] for row in table] for name in table[0]}

    def compute(budget: int, swept: tuple[int, int]) -> Optima:
        return Optima(budgets, curves, budget, table[budget], swept)

    controls = {"budget": slider("budget B", budgets, 10)}
    return Explorer(compute, plot_optima, controls, (3, 2), reveal="budget")
