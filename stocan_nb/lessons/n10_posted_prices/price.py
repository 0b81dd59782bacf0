"""Every posted price, beside what is proved of it."""

from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.checks import Floats
from stocan_nb.lessons.scenes.problems import problem_controls
from stocan_nb.lessons.unconverted import Explorer, explored
from stocan_nb.model import examples
from stocan_nb.policies.evaluation import expected_value
from stocan_nb.policies.posted_price import Threshold
from stocan_nb.policies.prophet import prophet_among
from stocan_nb.studies.comparison import ratio
from stocan_nb.widgets.charts import cursor, frame, legend
from stocan_nb.widgets.controls import slider, steps
from stocan_nb.widgets.style import COLOURS, INK


class Prices(NamedTuple):
    """The share of `small`, the prophet's value on the small pairs, that each price earns."""

    ts: list[float]
    curve: Floats
    t: float
    value: float
    small: float
    swept: tuple[float, float]


def plot_price(r: Prices, ax: Axes) -> str:
    """What each price earns from the small states, over what the proof promises."""
    ax.plot(
        *explored(r.ts, r.curve, r.swept),
        "o-",
        ms=3,
        color=COLOURS["posted price"],
        label="expected value",
    )
    ax.plot([0, 0.5, 1, 2], [0, 0.25, 0, 0], ":", color=INK, label="proved: min(θ, 1 − θ)/2")
    cursor(ax, r.t)
    if r.small:
        title = f"θ = {r.t:g} earns the share {r.value:.3f}"
    else:
        title = "No state is small: undefined"
    labels = "θ: the price of the whole budget, over the prophet's value", "share of the prophet"
    frame(ax, title, *labels, xlim=(0, 2), ylim=(0, 1.05))
    legend(ax)
    if not r.small:
        return "Every pair costs more than half of the budget, so the price has nothing to buy."
    return (
        f"At θ = {r.t:g} the price earns {r.value:.1%} of what the prophet gets from small pairs."
    )


def price() -> Explorer:
    """Every posted price on the small states of a random problem.

    Returns
    -------
    Explorer
        Its `set` takes `t`, the price θ, from 0 to 2, `budget_share` (0.05 to 1.2), `costs`
        ("uniform", "lognormal", "pareto" or "bimodal") and `seed` (0 to 19).

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.price()
    >>> explorer.set(t=0.3)
    >>> print(f"{explorer.result.value:.2f}")
    0.94
    """
    ts = steps(0, 2, 0.1)

    @lru_cache(maxsize=64)
    def sweep(**problem: Any) -> tuple[float, Floats]:
        instance = examples.random_instance(**problem)
        small = prophet_among(instance, instance.small)
        policies = (Threshold(instance, instance.small, t * small * instance.shares) for t in ts)
        return small, ratio(np.array([expected_value(policy) for policy in policies]), small)

    def compute(t: float, swept: tuple[float, float], **problem: Any) -> Prices:
        small, curve = sweep(**problem)
        return Prices(ts=ts, curve=curve, t=t, value=curve[ts.index(t)], small=small, swept=swept)

    controls = {"t": slider("θ", ts, 0.5)} | problem_controls("budget_share", "costs", "seed")
    return Explorer(compute, plot_price, controls, (1,), reveal="t")
