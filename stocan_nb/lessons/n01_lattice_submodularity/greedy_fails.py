"""Three families of problems on which a greedy rule's ratio tends to 0."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.lessons.unconverted import Explorer, explored
from stocan_nb.widgets.charts import boxes, cursor, frame, label, stage
from stocan_nb.widgets.controls import menu, slider
from stocan_nb.widgets.style import MIST, PAPER, YOU, H

SIZES = range(2, 41, 2)
TRAPS = "the big spender", "the bargain", "the lottery"


class Group(NamedTuple):
    """Identical items, each worth `worth` with chance `chance` and otherwise nothing."""

    copies: int
    cost: int
    worth: float
    chance: float = 1


class Trap(NamedTuple):
    """Greedy takes the `lure`, where the best policy goes for the `prize`. The budget is n."""

    n: int
    rule: str
    lure: Group
    prize: Group
    optimum: float


def trap(name: str, n: int) -> Trap:
    """One member of a family."""
    if name == "the big spender":
        return Trap(n, "greedy by gain", Group(1, n, 2), Group(n, 1, 1), n)
    if name == "the bargain":
        return Trap(n, "greedy by gain per cost", Group(1, 1, 2), Group(1, n, n), n)
    blanks = (1 - 1 / n) ** n
    tickets = Group(n, n, n / 2, 1 / n)
    return Trap(
        n, "greedy by expected gain", Group(1, n, 1), tickets, (1 - blanks) * n / 2 + blanks
    )


class Failure(NamedTuple):
    """The chosen problem, and greedy's ratio at every size."""

    trap: Trap
    ratios: list[float]
    swept: tuple[int, int]


def _draw_group(ax: Axes, group: Group, n: int, y: float, colour: str, who: str) -> None:
    items = "1 item," if group.copies == 1 else f"{group.copies} items, each"
    text = f"{who}\n{items} of cost {group.cost}, worth {group.worth:g}"
    if group.chance < 1:  # each ticket needs the whole budget, so they lie in a stack
        edges = np.linspace(y, y + 0.4, group.copies + 1)
        spans = [(0, n, a, b) for a, b in pairwise(edges)]
        text += f" with chance 1/{n}"
    else:
        spans = [(k * group.cost, (k + 1) * group.cost, y, y + 0.4) for k in range(group.copies)]
    boxes(ax, [(0, n, y, y + 0.4)], MIST)
    boxes(ax, spans, colour, edgecolors=PAPER, lw=0.5)
    label(ax, 0, y - 0.22, text, ha="left")


def plot_failure(r: Failure, left: Axes, right: Axes) -> str:
    """The items as blocks as wide as their costs, and the ratio at the sizes tried."""
    t = r.trap
    _draw_group(left, t.lure, t.n, 0, YOU, f"{t.rule} takes")
    verb = "takes" if t.prize.chance == 1 else "probes, until one wins,"
    _draw_group(left, t.prize, t.n, 1, H, f"the best policy {verb}")
    stage(left, (0, t.n), (1.55, -0.55), f"The budget, {t.n}, is the width of a bar")
    right.plot(*explored(SIZES, r.ratios, r.swept), "o-", ms=4, color=YOU)
    cursor(right, t.n)
    title = f"Greedy earns {t.lure.worth:g} of {t.optimum:.3g}"
    frame(right, title, "size n", "greedy's ratio", xlim=(0, 41), ylim=(0, 1.05))
    return f"At size {t.n}, {t.rule} earns {t.lure.worth:g}, and the best policy {t.optimum:.3g}."


def greedy_fails() -> Explorer:
    """Grow a problem that traps a greedy rule, and watch the rule's ratio fall.

    Returns
    -------
    Explorer
        Its `set` takes `n`, the size (even, from 2 to 40), and `name`: "the big spender", "the
        bargain" or "the lottery".

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.greedy_fails()
    >>> explorer.set(name="the lottery", n=10)
    >>> print(f"{explorer.result.trap.optimum:.2f}")
    3.61
    """

    def compute(n: int, name: str, swept: tuple[int, int]) -> Failure:
        family = [trap(name, size) for size in SIZES]
        return Failure(trap(name, n), [t.lure.worth / t.optimum for t in family], swept)

    controls = {"n": slider("size n", SIZES, 4), "name": menu("trap", TRAPS)}
    return Explorer(compute, plot_failure, controls, (3, 2), height=2.8, reveal="n")
