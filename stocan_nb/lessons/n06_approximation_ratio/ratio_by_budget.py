"""StoCan's exact ratio on a small problem, against the budget."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.progress import progress
from stocan_nb.lessons.scenes.problems import budgets_around, small_problem
from stocan_nb.lessons.unconverted import Explorer, explored
from stocan_nb.model.instance import Instance
from stocan_nb.policies.evaluation import expected_value
from stocan_nb.studies.comparison import POLICIES, Setting, ratio
from stocan_nb.studies.optima import benchmarks
from stocan_nb.widgets.charts import (
    bar_list,
    cursor,
    figure,
    frame,
    guarantee_line,
    legend,
    sentence,
)
from stocan_nb.widgets.controls import slider
from stocan_nb.widgets.style import COLOURS


class Ratios(NamedTuple):
    """The ratio at every budget, and the exact values `now` at the chosen one.

    No value at any budget passes `top`.
    """

    budgets: list[float]
    curve: list[float]
    budget: float
    now: dict[str, float]
    ratio: float
    swept: tuple[float, float]
    top: float


def plot_by_budget(r: Ratios, left: Axes, right: Axes) -> str:
    """StoCan's exact ratio on one problem, against the budget."""
    left.plot(
        *explored(r.budgets, r.curve, r.swept),
        "o-",
        ms=3,
        color=COLOURS["StoCan"],
        label="StoCan / OPT",
    )
    guarantee_line(left)
    cursor(left, r.budget)
    title = f"At B = {r.budget:g} the ratio is {figure(r.ratio, 3)}"
    highest = max(0.25, 1.1 * np.nan_to_num(r.curve).max())
    frame(left, title, "budget B", "ratio", xlim=(0, 1.025 * r.budgets[-1]), ylim=(0, highest))
    legend(left)
    bar_list(right, r.now, r.top, "Expected utility")
    return f"Expected utility at budget {r.budget:g}: {sentence(r.now)}."


def ratio_by_budget(instance: Instance | None = None) -> Explorer:
    """StoCan's exact value over the adaptive optimum, against the budget.

    Parameters
    ----------
    instance : Instance, optional
        The problem, by default the valley, with up to six items and 18 item-state pairs.

    Returns
    -------
    Explorer
        Its `set` takes `budget`, from 0 to twice the problem's own.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.ratio_by_budget()
    >>> explorer.set(budget=12)
    >>> print(f"{explorer.result.ratio:.2f}")
    0.15
    """
    base = small_problem(instance)
    budgets, table = budgets_around(base, 0, 2), []
    for budget in progress(budgets, len(budgets), "budgets"):
        instance = base.with_budget(budget)
        stocan = expected_value(POLICIES["StoCan"](Setting(instance)))
        table.append({"StoCan": stocan} | benchmarks(instance))
    curve = [float(ratio(row["StoCan"], row["adaptive optimum"])) for row in table]
    top = 1.05 * table[-1]["prophet"] or 1.0

    def compute(budget: float, swept: tuple[float, float]) -> Ratios:
        k = budgets.index(budget)
        return Ratios(budgets, curve, budget, table[k], curve[k], swept, top)

    controls = {"budget": slider("budget B", budgets, base.budget)}
    return Explorer(compute, plot_by_budget, controls, (3, 2), reveal="budget")
