"""The reader's rule and StoCan, when a cheap bargain comes before a prize that takes the budget."""

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common import checks
from stocan_nb.lessons.unconverted import Explorer, explored
from stocan_nb.model.instance import Instance
from stocan_nb.model.utilities import Linear
from stocan_nb.widgets.charts import cursor, frame, guarantee_line, legend, sentence
from stocan_nb.widgets.controls import slider
from stocan_nb.widgets.style import COLOURS

from .trials import ARGUMENTS, Rule, share, stocans_share, trial

PRIZES = [10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000]
LOWEST = 1e-4  # a smaller share is drawn here, since the scale has no 0


class Bargain(NamedTuple):
    """Each player's share of the optimum at every prize, and `now` at the chosen one."""

    curves: dict[str, list[float]]
    prize: int
    now: dict[str, float]
    swept: tuple[int, int]


def plot_bargain(r: Bargain, ax: Axes) -> str:
    """Each step along either axis is a factor of ten."""
    for name, curve in r.curves.items():
        prizes, shares = explored(PRIZES, np.maximum(curve, LOWEST), r.swept)
        ax.plot(np.log10(prizes), shares, "o-", ms=5, color=COLOURS[name], label=name)
    guarantee_line(ax)
    cursor(ax, np.log10(r.prize))
    ax.set_yscale("log")
    ax.minorticks_off()
    ax.set_xticks([1, 2, 3, 4], ["10", "100", "1,000", "10,000"])
    ax.set_yticks([LOWEST, 0.001, 0.01, 0.1, 1], ["0.0001", "0.001", "0.01", "0.1", "1"])
    title = f"Prize {r.prize:,}: your rule earns {r.now['your rule']:.4f} of OPT"
    frame(ax, title, "the prize", "share of OPT", xlim=(0.9, 4.1), ylim=(0.6 * LOWEST, 1.6))
    legend(ax)
    return f"Share of the optimum with a prize of {r.prize:,}: {sentence(r.now, 4)}."


def bargain(rule: Rule) -> Explorer:
    """Two sure items: the first costs 1 and is worth 2, and the second takes the whole budget.

    Parameters
    ----------
    rule : callable
        A rounding rule, as for `scoreboard`.

    Returns
    -------
    Explorer
        Its `set` takes `prize`, from 10 to 10,000. That is the budget, and both the cost and the
        worth of the second item.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> def eager(gain, cost, left, budget, y, p, H):
    ...     return True
    >>> explorer = explorers.bargain(eager)
    >>> explorer.set(prize=100)
    >>> explorer.result.now["your rule"]
    0.02
    """
    if not callable(rule):
        raise checks.wrong_kind(rule, "rule", f"a function of ({', '.join(ARGUMENTS)})")
    trials = [trial(Instance([[1], [1]], [[1], [b]], b, Linear([[2], [b]]))) for b in PRIZES]
    curves = {
        "StoCan": [stocans_share(on) for on in trials],
        "your rule": [share(rule, on) for on in trials],
    }

    def compute(prize: int, swept: tuple[int, int]) -> Bargain:
        now = {name: curve[PRIZES.index(prize)] for name, curve in curves.items()}
        return Bargain(curves=curves, prize=prize, now=now, swept=swept)

    controls = {"prize": slider("prize", PRIZES, 200)}
    return Explorer(compute, plot_bargain, controls, (1,), reveal="prize")
