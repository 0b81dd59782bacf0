"""StoCan's exact ratio in the valley, against the budget."""

from typing import NamedTuple

from matplotlib.axes import Axes

from stocan_nb.display.charts import (
    bar_list,
    cursor,
    explored,
    figure,
    frame,
    guarantee_line,
    legend,
    sentence,
)
from stocan_nb.display.controls import slider
from stocan_nb.display.explorer import Explorer
from stocan_nb.display.style import COLOURS
from stocan_nb.model import examples
from stocan_nb.policies.evaluation import expected_value
from stocan_nb.studies.comparison import POLICIES, Setting, ratio
from stocan_nb.studies.optima import benchmarks


class Ratios(NamedTuple):
    """The ratio at every budget, and the exact values `now` at the chosen one."""

    budgets: range
    curve: list[float]
    budget: int
    now: dict[str, float]
    ratio: float
    swept: tuple[int, int]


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
    frame(left, title, "budget B", "ratio", xlim=(0, 20.5), ylim=(0, 0.25))
    legend(left)
    bar_list(right, r.now, 15, "Mean utility")
    return f"{title}. Mean utility: {sentence(r.now)}."


def ratio_by_budget() -> Explorer:
    """StoCan over the exact adaptive optimum in the valley.

    Returns
    -------
    Explorer
        Its `set` takes `budget`, from 0 to 20.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.ratio_by_budget()
    >>> explorer.set(budget=12)
    >>> print(f"{explorer.result.ratio:.2f}")
    0.15
    """
    budgets = range(21)
    table = [
        {"StoCan": expected_value(POLICIES["StoCan"](Setting(valley)))} | benchmarks(valley)
        for valley in map(examples.valley, budgets)
    ]
    curve = [float(ratio(row["StoCan"], row["adaptive optimum"])) for row in table]

    def compute(budget: int, swept: tuple[int, int]) -> Ratios:
        return Ratios(budgets, curve, budget, table[budget], curve[budget], swept)

    controls = {"budget": slider("budget B", budgets, 10)}
    return Explorer(compute, plot_by_budget, controls, (3, 2), reveal="budget")
