"""Why 4: what accepting with chance y/(kp) keeps, and the worst that Markov's inequality allows."""

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.lessons.unconverted import Explorer, explored
from stocan_nb.widgets.charts import boxes, cursor, frame, label, polygons, stage
from stocan_nb.widgets.controls import slider, steps
from stocan_nb.widgets.style import BAD, COLOURS, INK, H

KS, BEST = steps(2, 12, 0.5), 4


class Shyness(NamedTuple):
    """At one k: the most that the chance of no room can be, and the share that is proved."""

    k: float
    crowded: float
    share: float
    swept: tuple[float, float]


def plot_shyness(r: Shyness, seesaw: Axes, chart: Axes) -> str:
    """The worst law of the spend, balanced on its mean, and the proved share."""
    seesaw.plot([-0.08, 0.62], [0, 0], color=INK, lw=3)
    polygons(seesaw, [np.array([(0, 0), (-0.03, -0.13), (0.03, -0.13)]) + (1 / r.k, 0)], INK)
    label(seesaw, 1 / r.k, -0.22, f"expected spend B/{r.k:g}")
    for x, mass, colour, name in (
        (0, 1 - r.crowded, H, "spend 0"),
        (0.5, r.crowded, BAD, "just over B/2"),
    ):
        boxes(seesaw, [(x - 0.05, x + 0.05, 0, mass)], colour)
        label(seesaw, x, mass + 0.14, f"{name}\nchance {mass:.2f}")
    stage(seesaw, (-0.17, 0.72), (-0.32, 1.32), "The worst case for the spend")
    ks = np.array(KS)
    chart.plot(*explored(ks, (1 - 2 / ks) / ks, r.swept), "o-", color=COLOURS["StoCan"], ms=4)
    if r.swept[0] < BEST < r.swept[1]:  # the reader has been over the top
        chart.plot(BEST, 1 / 8, "*", color=INK, ms=13)
        label(chart, BEST + 0.3, 0.139, f"the top: 1/8 at {BEST}", ha="left")
    cursor(chart, r.k)
    chart.set_xticks(range(2, 13))
    title = f"1/{r.k:g} kept × {1 - r.crowded:.2f} room = {r.share:.3f}"
    frame(chart, title, "shyness", "share that is proved", xlim=(1.6, 12.4), ylim=(-0.005, 0.15))
    return (
        f"At a shyness of {r.k:g} there is room with chance at least {1 - r.crowded:.2f}, so a "
        f"small pair gets at least {r.share:.3f} of what the plan wanted."
    )


def shyness() -> Explorer:
    """Choose the divisor k of the accept chance y/(kp), and see what the proof then gives.

    Returns
    -------
    Explorer
        Its `set` takes `k`, from 2 to 12.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.shyness()
    >>> explorer.set(k=4)
    >>> print(f"{explorer.result.share:.3f}")
    0.125
    """

    def compute(k: float, swept: tuple[float, float]) -> Shyness:
        return Shyness(k, 2 / k, (1 - 2 / k) / k, swept)

    controls = {"k": slider("shyness", KS, 10)}
    return Explorer(compute, plot_shyness, controls, height=2.9, reveal="k")
