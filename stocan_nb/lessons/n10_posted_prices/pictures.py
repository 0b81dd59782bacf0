"""The pictures of notebook 10."""

from functools import cache, lru_cache
from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.checks import Floats
from stocan_nb.common.style import COLOURS, INK, LARGE, ON_PAPER, SMALL
from stocan_nb.lessons.scenes.problems import problem_controls
from stocan_nb.lessons.scenes.threshold import Threshold
from stocan_nb.model import examples
from stocan_nb.model.instance import Instance
from stocan_nb.model.utilities import Linear
from stocan_nb.policies.evaluation import expected_value
from stocan_nb.policies.online_optimum import online_optimal_value
from stocan_nb.policies.prophet import prophet_among, prophet_value
from stocan_nb.policies.stocan import TUNED_STOP
from stocan_nb.studies.comparison import compare, ratio
from stocan_nb.widgets.charts import (
    boxes,
    cursor,
    frame,
    guarantee_line,
    label,
    legend,
    lines,
    marker,
    sentence,
)
from stocan_nb.widgets.controls import menu, slider, steps
from stocan_nb.widgets.explore import picture
from stocan_nb.widgets.picture import Drawn, Result

from .ceiling import ceiling
from .ghost import REVENUE, SURPLUS, ghost

__all__ = ["biased_coin", "ceiling", "decoy", "ghost", "price", "threshold", "two_bounds"]

PRIZES = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000]


@cache
def _decoy_ratios() -> dict[str, list[float]]:
    """Each policy's share of the optimum, at each of the PRIZES."""
    names = ["StoCan", "take whatever fits", "posted price"]
    results = [compare(examples.decoy(prize), names, steps=100) for prize in PRIZES]
    return {name: [result.ratio(name) for result in results] for name in names}


@picture(prize=slider("prize", PRIZES))
def decoy(ax: Axes, prize: int = 100) -> Drawn:
    """A decoy and then a prize: as the prize grows, taking whatever fits tends to 0."""
    now = {}
    for name, curve in _decoy_ratios().items():
        now[name] = curve[PRIZES.index(prize)]
        ax.plot(np.log10(PRIZES), curve, "o-", ms=3, color=COLOURS[name], label=name)
        marker(ax, np.log10(prize), now[name], COLOURS[name])
    guarantee_line(ax)
    cursor(ax, np.log10(prize))
    ax.set_xticks(range(4), ["1", "10", "100", "1,000"])
    title = f"Prize {prize:,g}: the naive rule earns {now['take whatever fits']:.3f} of OPT"
    frame(ax, title, "the prize", "ratio to OPT", xlim=(-0.05, 3.05), ylim=(-0.04, 1.05))
    legend(ax, 4)
    return f"Ratios to OPT with a prize of {prize:,g}: {sentence(now, 3)}.", Result(now=now)


THRESHOLDS = steps(0, 7, 0.25)
SINGLE_PICKS = {  # values and probabilities; each item costs the whole budget
    "three dice": ([[1, 2, 3, 4, 5, 6]] * 3, [[1 / 6] * 6] * 3),
    "a sure 2, then a long shot": ([[2, 2], [0, 100]], [[1, 0], [0.98, 0.02]]),
}


@cache
def _single_pick(name: str) -> tuple[list[float], float, float]:
    """What each threshold earns, and what the best policy and the prophet do."""
    values, probs = (np.array(part) for part in SINGLE_PICKS[name])
    instance = Instance(probs, np.ones(probs.shape), 1, Linear(values))
    curve = [expected_value(Threshold(instance, instance.large, t)) for t in THRESHOLDS]
    return curve, online_optimal_value(instance), prophet_value(instance)


@picture(threshold=slider("threshold T", THRESHOLDS), name=menu("game", SINGLE_PICKS))
def threshold(ax: Axes, threshold: float = 2.5, name: str = "three dice") -> Drawn:
    """Take the first value that reaches a threshold, in a game with a single prize."""
    curve, online, prophet = _single_pick(name)
    value = curve[THRESHOLDS.index(threshold)]

    colour = COLOURS["posted price"]
    ax.step(THRESHOLDS, curve, where="pre", color=colour, lw=2.5, label="threshold rule")
    marker(ax, threshold, value, colour)
    ax.axhline(prophet, color=COLOURS["prophet"], label="prophet")
    ax.axhline(online, color=COLOURS["best for the order"], ls="--", label="best for the order")
    ax.axhline(prophet / 2, color=COLOURS["prophet"], ls=":", label="half the prophet")
    cursor(ax, threshold)
    title = f"T = {threshold:g} earns {value:.3f}: {value / prophet:.2f} of the prophet"
    ax.set_xticks(range(8))
    frame(ax, title, "threshold T", "expected value", xlim=(-0.1, 7.1), ylim=(-0.2, 6))
    legend(ax, 4)
    caption = (
        f"Taking the first value of at least {threshold:g} earns {value:.3f}, against "
        f"{online:.3f} for the best policy in this order and {prophet:.3f} for the prophet."
    )
    return caption, Result(
        thresholds=THRESHOLDS, curve=curve, threshold=threshold, value=value, prophet=prophet
    )


TARGETS = steps(0.5, 5, 0.5)
# Our surplus and the buyer's profit when Ridge is short or tall, and that profit without Ridge.
SURPLUSES, PROFITS, WITHOUT = np.array([2, 7.5]), np.array([4, 7.5]), 2


@picture(M=slider("M", TARGETS), figheight=2.9)
def two_bounds(ax: Axes, M: float = 2.5) -> Drawn:
    """The induction's last step: in each state the rule ends with the lower of two bounds."""
    lower = np.minimum(M + SURPLUSES, PROFITS)
    profit, average = PROFITS.mean(), lower.mean()

    boxes(ax, [(k - 0.3, k, 0, M) for k in range(2)], REVENUE, label="M")
    spans = [(k - 0.3, k, M, M + surplus) for k, surplus in enumerate(SURPLUSES)]
    boxes(ax, spans, SURPLUS, label="our surplus σ")
    profits = [(k, k + 0.3, 0, height) for k, height in enumerate(PROFITS)]
    boxes(ax, profits, COLOURS["prophet"], alpha=0.6, label="the buyer's forecast")
    marks = [[(k - 0.35, low), (k + 0.35, low)] for k, low in enumerate(lower)]
    lines(ax, marks, INK, lw=2.5, label="the lower")
    ax.axhline(WITHOUT, color=INK, ls="--", lw=1)
    label(ax, -0.48, WITHOUT + 0.7, "Q′", ha="left")
    for k, low in enumerate(lower):
        label(ax, k + 0.37, low, f"{low:g}", ha="left", weight="bold", bbox=ON_PAPER)
    ax.set_xticks(range(2), ["Ridge short", "Ridge tall"])
    title = f"The black lines average {average:g}, and the claim needs {min(M, profit):g}"
    frame(ax, title, "", "final value", xlim=(-0.5, 1.55), ylim=(0, 13))
    legend(ax, 4)
    why = "at least M" if M <= WITHOUT else f"the buyer's forecast, which averages {profit:g}"
    return f"With M = {M:g}, the lower bar in every state is {why}.", Result(lower=lower)


THETAS = steps(0, 2, 0.1)


@lru_cache(maxsize=64)
def _price_shares(**problem: Any) -> tuple[float, Floats]:
    """The prophet's value on the small pairs, and the share of it that each price earns."""
    instance = examples.random_instance(**problem)
    small = prophet_among(instance, instance.small)
    policies = (Threshold(instance, instance.small, t * small * instance.shares) for t in THETAS)
    return small, ratio(np.array([expected_value(policy) for policy in policies]), small)


@picture(t=slider("θ", THETAS), **problem_controls("budget_share", "costs", "seed"))
def price(ax: Axes, t: float = 0.5, **problem: Any) -> Drawn:
    """Every posted price on the small pairs of a random problem, beside what is proved of it."""
    small, curve = _price_shares(**problem)
    value = curve[THETAS.index(t)]
    if small:
        title = f"θ = {t:g} earns the ratio {value:.3f}"
        caption = (
            f"At θ = {t:g} the price earns {value:.1%} of what the prophet gets from small pairs."
        )
    else:
        title = "No state is small: undefined"
        caption = "Every pair costs more than half of the budget, so the price has nothing to buy."

    ax.plot(THETAS, curve, "o-", ms=3, color=COLOURS["posted price"], label="expected value")
    marker(ax, t, value, COLOURS["posted price"])
    ax.plot([0, 0.5, 1, 2], [0, 0.25, 0, 0], ":", color=INK, label="proved: min(θ, 1 − θ)/2")
    marker(ax, t, max(0, min(t, 1 - t) / 2), INK)
    cursor(ax, t)
    labels = "θ: the price of the whole budget, over the prophet's value", "ratio to the prophet"
    frame(ax, title, *labels, xlim=(-0.03, 2.03), ylim=(-0.04, 1.05))
    legend(ax)
    return caption, Result(value=value)


SPLITS = steps(0, 1, 0.1)


@picture(split=slider("small part", SPLITS), panels=2, figheight=2.9)
def biased_coin(areas: Axes, chart: Axes, split: float = 0.3) -> Drawn:
    """Divide a spending of b = 0.278 of the budget between small and large pairs."""
    all_rooms = 1 - 2 * TUNED_STOP * np.c_[SPLITS, SPLITS[::-1]]
    shares = all_rooms.prod(axis=1) / all_rooms.sum(axis=1)
    rooms = all_rooms[SPLITS.index(split)]
    coin = rooms[::-1] / rooms.sum()
    share = float(coin[0] * rooms[0])

    edges = np.append(0, coin.cumsum())
    spans = [(a, b, 0, room) for (a, b), room in zip(pairwise(edges), rooms)]
    boxes(areas, spans, [SMALL, LARGE], alpha=0.6)
    for (a, b, _, room), name in zip(spans, ("small", "large")):
        label(areas, (a + b) / 2, room / 2, f"{name}\n{b - a:.2f} × {room:.2f}", size=9)
    labels = "the opening coin", "probability of room"
    frame(areas, f"Each area is {share:.3f}", *labels, xlim=(0, 1), ylim=(0, 1.02))

    chart.plot(SPLITS, shares, "o-", ms=4, color=COLOURS["tuned StoCan"])
    marker(chart, split, share, COLOURS["tuned StoCan"])
    cursor(chart, split)
    labels = "the part of the spending that is small", "fraction kept"
    frame(chart, "What both sizes keep", *labels, xlim=(-0.03, 1.03), ylim=(0.28, 0.38))
    caption = (
        f"With {split:.0%} of the spending on small pairs, each size keeps {share:.3f} of its H."
    )
    return caption, Result(rooms=rooms, coin=coin, shares=shares)
