"""Every threshold in a game with a single prize."""

from functools import cache
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.lessons.unconverted import Explorer, explored
from stocan_nb.model.instance import Instance
from stocan_nb.model.utilities import Linear
from stocan_nb.policies.evaluation import expected_value
from stocan_nb.policies.online_optimum import online_optimal_value
from stocan_nb.policies.posted_price import Threshold
from stocan_nb.policies.prophet import prophet_value
from stocan_nb.widgets.charts import cursor, frame, legend
from stocan_nb.widgets.controls import menu, slider, steps
from stocan_nb.widgets.style import COLOURS

SINGLE_PICKS = {  # values and probabilities; each item costs the whole budget
    "three dice": ([[1, 2, 3, 4, 5, 6]] * 3, [[1 / 6] * 6] * 3),
    "a sure 2, then a long shot": ([[2, 2], [0, 100]], [[1, 0], [0.98, 0.02]]),
}


class Thresholds(NamedTuple):
    """What each threshold earns, beside the best policy and the prophet."""

    thresholds: list[float]
    curve: list[float]
    threshold: float
    value: float
    online: float
    prophet: float
    swept: tuple[float, float]


def plot_threshold(r: Thresholds, ax: Axes) -> str:
    """The value of every threshold when one item may be taken."""
    colour = COLOURS["posted price"]
    ax.step(
        *explored(r.thresholds, r.curve, r.swept),
        "o-",
        ms=3,
        where="pre",
        color=colour,
        lw=2.5,
        label="threshold rule",
    )
    ax.axhline(r.prophet, color=COLOURS["prophet"], label="prophet")
    ax.axhline(r.online, color=COLOURS["best for the order"], ls="--", label="best for the order")
    ax.axhline(r.prophet / 2, color=COLOURS["prophet"], ls=":", label="half the prophet")
    cursor(ax, r.threshold)
    title = f"T = {r.threshold:g} earns {r.value:.3f}: {r.value / r.prophet:.2f} of the prophet"
    frame(ax, title, "threshold T", "expected value", xlim=(-0.1, 7.1), ylim=(0, 6))
    legend(ax, 4)
    return (
        f"Taking the first value of at least {r.threshold:g} earns {r.value:.3f}, against "
        f"{r.online:.3f} for the best policy in this order and {r.prophet:.3f} for the prophet."
    )


def threshold() -> Explorer:
    """Take the first value that reaches a threshold.

    Returns
    -------
    Explorer
        Its `set` takes `threshold`, from 0 to 7, and `name`: "three dice" or "a sure 2, then a long
        shot".

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.threshold()
    >>> explorer.set(threshold=4)
    >>> print(f"{explorer.result.value:.3f}")
    4.375
    """
    thresholds = steps(0, 7, 0.25)

    @cache
    def solved(name: str) -> tuple[list[float], float, float]:
        values, probs = (np.array(part) for part in SINGLE_PICKS[name])
        instance = Instance(probs, np.ones(probs.shape), 1, Linear(values))
        curve = [expected_value(Threshold(instance, instance.large, t)) for t in thresholds]
        return curve, online_optimal_value(instance), prophet_value(instance)

    def compute(threshold: float, name: str, swept: tuple[float, float]) -> Thresholds:
        curve, online, prophet = solved(name)
        value = curve[thresholds.index(threshold)]
        return Thresholds(thresholds, curve, threshold, value, online, prophet, swept)

    controls = {
        "threshold": slider("threshold T", thresholds, 2.5),
        "name": menu("game", SINGLE_PICKS),
    }
    return Explorer(compute, plot_threshold, controls, (1,), reveal="threshold")
