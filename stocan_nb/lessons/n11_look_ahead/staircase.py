"""The budget's worth as a step function, exact and thinned."""

import copy
from functools import cache
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.result_table import counted
from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.model import examples
from stocan_nb.model.instance import Instance
from stocan_nb.model.utilities import Linear
from stocan_nb.policies.budget_worth import Steps, prospects
from stocan_nb.policies.evaluation import expected_value
from stocan_nb.policies.look_ahead import LookAhead
from stocan_nb.widgets.charts import bar_list, frame, sentence
from stocan_nb.widgets.controls import slider
from stocan_nb.widgets.style import COLOURS, FAINT, INK

ITEMS = 8


class Staircase(NamedTuple):
    """The tables for the last `items` items, and the value of following the thinned ones."""

    items: int
    levels: int
    exact: Steps
    thinned: Steps
    optimum: float
    earned: float


def thin(steps: list[tuple[float, float]], gap: float) -> list[tuple[float, float]]:
    """Keep the first step, and each that is at least `gap` above the last one kept."""
    kept = steps[:1]
    for step in steps[1:]:
        if step[1] >= kept[-1][1] + gap:
            kept.append(step)
    return kept


def _thinned_tables(instance: Instance, levels: int) -> list[Steps]:
    """By the lesson's own rule, which is not the helper's."""
    tables = [Steps(np.zeros(1), np.zeros(1))]
    for item in reversed(prospects(instance, instance.singles)):
        budgets, values, _ = tables[0].before(*item)
        kept = np.array(thin(list(zip(budgets, values)), values[-1] / levels))
        tables.insert(0, Steps(kept[:, 0], kept[:, 1]))
    return tables


def plot_staircase(r: Staircase, ax: Axes, side: Axes) -> str:
    """Both staircases, and for the whole problem the promise beside the result."""
    for steps, colour, width, name in (
        (r.exact, INK, 1, "exact"),
        (r.thinned, COLOURS["look-ahead"], 2, f"thinned to {r.levels} levels"),
    ):
        x, y = np.append(steps.budgets, 1), np.append(steps.values, steps.values[-1])
        ax.step(x, y, where="post", color=colour, lw=width, label=f"{name}: {len(x) - 1} steps")
    ax.legend(loc="upper left", frameon=False)
    title = f"The worth of the last {counted(r.items, 'item')}"
    frame(ax, title, "budget left, as a share of B", "V", xlim=(0, 1), ylim=(-0.05, 3.2))
    values = {"the table promises": float(r.thinned.values[-1]), "following it earns": r.earned}
    values["best for the order"] = r.optimum
    bar_list(side, values, 3, "With all the budget", [FAINT, COLOURS["look-ahead"], INK])
    counts = f"{len(r.exact.values)} exact steps and {len(r.thinned.values)} thinned ones"
    return f"The staircase has {counts}: {sentence(values)}."


def staircase() -> Explorer:
    """Add items in front, one at a time, and choose how coarsely the table is thinned.

    Returns
    -------
    Explorer
        Its `set` takes `items`, from 1 to 8, and `most`, the number of levels kept, from 5 to 160.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.staircase()
    >>> explorer.set(items=3, most=5)
    >>> print(f"{explorer.result.earned:.2f}")
    1.30
    """
    base = examples.random_instance(ITEMS, 2, utility="linear", budget_share=0.45, seed=1)

    @cache
    def exact_policy(items: int) -> LookAhead:
        f = Linear(base.singles[-items:])
        instance = Instance(base.probs[-items:], base.costs[-items:], base.budget, f)
        made = LookAhead(instance, 0 * instance.probs)
        made.plan(3**ITEMS, down=True)
        return made

    def compute(items: int, most: int) -> Staircase:
        thinned = copy.copy(exact_policy(items))
        exact = thinned.tables[0]
        thinned.tables = _thinned_tables(thinned.instance, most)
        earned = expected_value(thinned)
        return Staircase(items, most, exact, thinned.tables[0], exact.values[-1], earned)

    controls = {
        "items": slider("items", range(1, ITEMS + 1), 4),
        "most": slider("levels kept", [5, 10, 20, 40, 80, 160], 10),
    }
    return Explorer(compute, plot_staircase, controls, (5, 2), play="items")
