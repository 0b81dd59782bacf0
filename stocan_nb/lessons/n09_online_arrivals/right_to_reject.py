"""Lottery tickets, on which the right to reject is worth as much as you like."""

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.checks import Bools
from stocan_nb.common.result_table import counted
from stocan_nb.lessons.unconverted import Explorer, explored
from stocan_nb.widgets.charts import boxes, cursor, frame, legend, sentence
from stocan_nb.widgets.controls import slider
from stocan_nb.widgets.style import COLOURS, GREY, LIGHT, MIST

COUNTS = [1, 2, 3, 4, 6, 8, 9, 12, 16, 20, 24, 32]
DRAWS = 12  # that are drawn as examples
LOOKS = {"may reject": COLOURS["adaptive optimum"], "must take": GREY, "StoCan": COLOURS["StoCan"]}


class Tickets(NamedTuple):
    """Which of the `n` tickets win in a few draws, and each player's value at every count."""

    n: int
    wins: Bools
    curves: dict[str, list[float]]
    now: dict[str, float]
    swept: tuple[int, int]


def _values(n: int) -> dict[str, float]:
    """StoCan's plan takes each winner at its cap, so its large half accepts one in four."""
    return {
        "may reject": 1 - (1 - 1 / n) ** n,
        "must take": 1 / n,
        "StoCan": (1 - (1 - 1 / (4 * n)) ** n) / 2,
    }


def plot_tickets(r: Tickets, draws: Axes, chart: Axes) -> str:
    """A row of tickets for each draw, and the values at the counts tried so far."""
    cells = [(i + 0.58, i + 1.42, row + 0.6, row + 1.4) for row, i in np.ndindex(r.wins.shape)]
    boxes(draws, cells, [LIGHT if win else MIST for win in r.wins.ravel()])
    boxes(draws, [(0.52, 1.48, 0.5, DRAWS + 0.5)], "none", edgecolors=GREY, lw=2)
    limits = {"xlim": (0.4, r.n + 0.6), "ylim": (0.3, DRAWS + 0.7), "yticks": []}
    limits["xticks"] = sorted({1, r.n})
    labels = "tickets: the framed one is all that\n“must take” can look at", f"{DRAWS} draws"
    frame(draws, "Winning tickets are yellow", *labels, **limits)
    for (name, curve), marks in zip(r.curves.items(), ["o-", "s--", "o-"]):
        chart.plot(*explored(COUNTS, curve, r.swept), marks, ms=3, color=LOOKS[name], label=name)
    cursor(chart, r.n)
    title = f"Rejecting multiplies the optimum by {r.now['may reject'] / r.now['must take']:.1f}"
    frame(chart, title, "tickets n", "expected utility", xlim=(0, 33), ylim=(0, 1.05))
    legend(chart)
    return f"Expected utility with {counted(r.n, 'ticket')}: {sentence(r.now, 3)}."


def right_to_reject() -> Explorer:
    """Each of n tickets costs the whole budget, and wins 1 with chance 1/n.

    Returns
    -------
    Explorer
        Its `set` takes `n`, from 1 to 32.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.right_to_reject()
    >>> explorer.set(n=2)
    >>> explorer.result.now["may reject"], explorer.result.now["must take"]
    (0.75, 0.5)
    """
    curves = {name: [_values(n)[name] for n in COUNTS] for name in LOOKS}

    def compute(n: int, swept: tuple[int, int]) -> Tickets:
        wins = np.random.default_rng([n, 4]).random((DRAWS, n)) < 1 / n
        return Tickets(n, wins, curves, _values(n), swept)

    controls = {"n": slider("tickets n", COUNTS, 3)}
    return Explorer(compute, plot_tickets, controls, (2, 3), reveal="n")
