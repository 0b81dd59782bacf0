"""The family on which one big step fails: copies of one item, beside independent items."""

from functools import cache
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.checks import Floats
from stocan_nb.common.result_table import counted
from stocan_nb.lessons.unconverted import Explorer, explored
from stocan_nb.model import examples
from stocan_nb.planning.continuous_greedy import Plan, continuous_greedy
from stocan_nb.widgets.charts import boxes, cursor, frame, label
from stocan_nb.widgets.controls import slider
from stocan_nb.widgets.style import BAD, FAINT, INK, H

COUNTS = [1, 2, 3, 4, 6, 10, 20, 40]


class Jump(NamedTuple):
    """The plan after `steps` steps, and H over OPT for every number of steps."""

    steps: int
    y: Floats
    shares: list[float]
    swept: tuple[int, int]


def plot_jump(r: Jump, left: Axes, right: Axes) -> str:
    """Where the plan puts its money, and what it is worth."""
    k = len(r.y) // 2
    share = r.shares[COUNTS.index(r.steps)]
    places = [*range(k), *range(k + 1, 2 * k + 1)]  # with a gap between the two groups
    boxes(left, [(x + 0.1, x + 0.9, 0, 1) for x in places], "none", edgecolors=FAINT)
    boxes(left, [(x + 0.1, x + 0.9, 0, y) for x, y in zip(places, r.y)], [BAD] * k + [H] * k)
    left.set_xticks([k / 2, 1.5 * k + 1], [f"{k} copies:\n1.01 together", f"{k} others:\n1 each"])
    frame(left, "The plan", "", "y", xlim=(0, 2 * k + 1), ylim=(0, 1), yticks=[0, 0.5, 1])
    counts, shares = explored(COUNTS, r.shares, r.swept)
    right.plot(np.searchsorted(COUNTS, counts), shares, "o-", color=H)
    right.axhline(1 - 1 / np.e, color=INK, ls=":")
    label(right, 7.3, 0.57, "1 − 1/e", ha="right")
    cursor(right, COUNTS.index(r.steps))
    right.set_xticks(range(len(COUNTS)), list(map(str, COUNTS)))
    frame(right, f"H is {share:.2f} of OPT", "steps", "H / OPT", xlim=(-0.4, 7.4), ylim=(0, 1))
    return (
        f"In {counted(r.steps, 'step')} each copy gets about {r.y[:k].mean():.2f} and each other "
        f"item {r.y[k:].mean():.2f}, a plan worth {share:.0%} of the optimum."
    )


def single_jump() -> Explorer:
    """Continuous greedy with few steps, with room for k of 2k items.

    Returns
    -------
    Explorer
        Its `set` takes `count`, the number of steps, from 1 to 40, and `k`, from 2 to 12.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.single_jump()
    >>> explorer.set(k=10)
    >>> print(f"{explorer.result.shares[0]:.2f}")  # H / OPT after a single step
    0.10
    """

    @cache
    def plans(k: int) -> list[Plan]:
        instance = examples.duplicates(k)
        return [continuous_greedy(instance, count) for count in COUNTS]

    def compute(count: int, k: int, swept: tuple[int, int]) -> Jump:
        shares = [plan.value / (k + 0.01) for plan in plans(k)]
        return Jump(count, plans(k)[COUNTS.index(count)].y.ravel(), shares, swept)

    controls = {"count": slider("steps", COUNTS, 1), "k": slider("budget k", range(2, 13), 5)}
    return Explorer(compute, plot_jump, controls, height=2.8, reveal="count")
