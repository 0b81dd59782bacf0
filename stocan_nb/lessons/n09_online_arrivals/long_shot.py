"""The game that holds every policy to half of the prophet: a sure 2, and then a long shot."""

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.lessons.unconverted import Explorer, explored
from stocan_nb.model.instance import Instance
from stocan_nb.model.utilities import Linear
from stocan_nb.policies.online_optimum import online_optimal_value
from stocan_nb.policies.prophet import prophet_value
from stocan_nb.widgets.charts import cursor, frame, label, lines, stage
from stocan_nb.widgets.controls import slider
from stocan_nb.widgets.style import COLOURS, GREY, INK, MIST

ODDS = [2, 3, 5, 10, 20, 50, 100, 1000]


class LongShot(NamedTuple):
    """The long shot wins once in `odds`. The best policy's share of the prophet, at all odds."""

    odds: int
    online: float
    prophet: float
    shares: list[float]
    swept: tuple[int, int]


def plot_long_shot(r: LongShot, game: Axes, chart: Axes) -> str:
    """The one decision of the game, and the share at the odds tried so far."""
    box = {"boxstyle": "round,pad=0.4", "facecolor": MIST, "edgecolor": INK, "lw": 0.8}
    forks = (
        [(0, 0.62), (1, 0.92)],
        [(0, 0.62), (1, 0.35)],
        [(1, 0.35), (2, 0.55)],
        [(1, 0.35), (2, 0.1)],
    )
    lines(game, forks, GREY)
    for x, y, text in (
        (0, 0.62, "a sure 2"),
        (1, 0.92, "stop: earn 2"),
        (1, 0.35, "wait: 2\non average"),
        (2, 0.55, f"{2 * r.odds:,}, once\nin {r.odds:,}"),
        (2, 0.1, "otherwise 0"),
    ):
        label(game, x, y, text, bbox=box)
    stage(
        game, (-0.45, 2.5), (-0.08, 1.08), f"You earn {r.online:g}, and the prophet {r.prophet:.4g}"
    )
    odds, shares = explored(ODDS, r.shares, r.swept)
    chart.plot(np.log10(odds), shares, "o-", color=COLOURS["best for the order"])
    cursor(chart, np.log10(r.odds))
    chart.set_xticks([np.log10(2), 1, 2, 3], ["2", "10", "100", "1,000"])
    title = f"Your share is {r.online / r.prophet:.4f}"
    frame(chart, title, "odds", "share of the prophet", xlim=(0.2, 3.1), ylim=(0, 1))
    share = r.online / r.prophet
    return (
        f"At odds of 1 in {r.odds:,}, the best policy earns {share:.2%} of what the prophet does."
    )


def long_shot() -> Explorer:
    """A sure 2, and then a long shot. Make the long shot rarer and richer.

    Returns
    -------
    Explorer
        Its `set` takes `odds`, from 2 to 1,000.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.long_shot()
    >>> explorer.set(odds=100)
    >>> print(f"{explorer.result.prophet:.2f}")
    3.98
    """
    values = []
    for n in ODDS:
        f = Linear([[2, 2], [0, 2 * n]])
        instance = Instance([[1.0, 0.0], [1 - 1 / n, 1 / n]], np.ones((2, 2)), 1, f)
        values.append((online_optimal_value(instance), prophet_value(instance)))

    def compute(odds: int, swept: tuple[int, int]) -> LongShot:
        return LongShot(odds, *values[ODDS.index(odds)], [a / b for a, b in values], swept)

    controls = {"odds": slider("odds", ODDS, 2)}
    return Explorer(compute, plot_long_shot, controls, (5, 4), height=2.8, reveal="odds")
