"""The linear program, solved by sorting."""

from __future__ import annotations

from functools import lru_cache
from textwrap import fill
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from stocan_nb.common import checks
from stocan_nb.common.checks import Floats
from stocan_nb.lessons.scenes.problems import budgets_around, small_problem
from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.model.instance import Instance
from stocan_nb.planning.continuous_greedy import continuous_greedy
from stocan_nb.planning.linear_program import sort_solver
from stocan_nb.planning.multilinear import marginal_weights
from stocan_nb.widgets.charts import boxes, frame, label, legend, lines, pair_name
from stocan_nb.widgets.controls import slider, steps
from stocan_nb.widgets.style import COLOURS, FAINT, INK, MIST, ON_PAPER, H

STEPS = 40  # of the continuous greedy whose weights are shown
SIDE_BY_SIDE = 8  # more names than this stand on end


class Ranking(NamedTuple):
    """The pairs that cost something, from best to worst, with the LP's value and dual price.

    The picture keeps the `extent` of its two axes whatever the budget is.
    """

    instance: Instance
    weights: Floats
    pairs: list[tuple[int, int]]
    widths: Floats
    densities: Floats
    value: float
    price: float
    extent: tuple[float, float]


def _name_pairs(r: Ranking, ax: Axes, middles: Floats) -> None:
    """In a row above the bars, each with a line to its own, since a bar may be very narrow."""
    right, top = r.extent
    slots = int(np.count_nonzero(r.instance.probs))
    places = right * (np.arange(len(r.pairs)) + 0.5) / slots
    leaders = [
        [(x, y), (x, 1.04 * top), (at, 1.12 * top)]
        for x, y, at in zip(middles, r.densities, places)
    ]
    lines(ax, leaders, FAINT, lw=1)
    for at, pair in zip(places, r.pairs):
        name = pair_name(r.instance, *pair, 14)
        if slots > SIDE_BY_SIDE:
            label(ax, at, 1.14 * top, name, va="bottom", size=8, rotation=90, bbox=ON_PAPER)
        else:
            label(ax, at, 1.14 * top, fill(name, 8), va="bottom", size=9, bbox=ON_PAPER)
    ax.set_ylim(0, top * (1.9 if slots > SIDE_BY_SIDE else 1.4))


def plot_knapsack(r: Ranking, ax: Axes) -> str:
    """The pairs in falling order of weight per cost, and how far the budget reaches."""
    budget = r.instance.budget
    edges = np.append(0, np.cumsum(r.widths))
    spans = [(a, b, 0, height) for a, b, height in zip(edges, edges[1:], r.densities)]
    boxes(ax, spans, MIST, edgecolors=INK, lw=0.5, label="not bought")
    bought = [(a, min(b, budget), 0, top) for a, b, _, top in spans if a < budget]
    area = sum((b - a) * top for a, b, _, top in bought)
    boxes(ax, bought, H, edgecolors=INK, lw=0.5, label=f"bought: an area of {area:.4g}")
    ax.plot([budget] * 2, [0, r.extent[1]], color=INK, lw=2, label="budget")
    ax.axhline(r.price, color=COLOURS["certificate"], ls="--", label=f"dual price {r.price:.4g}")
    labels = "expected cost: each pair is p·c wide", "rate: weight per cost"
    frame(ax, "The LP as a sort", *labels, xlim=(0, r.extent[0]))
    _name_pairs(r, ax, (edges[1:] + edges[:-1]) / 2)
    legend(ax)
    caption = f"At B = {budget:g} the LP value is {r.value:.4g} and the dual price {r.price:.4g}."
    if not np.isclose(area, r.value):
        caption += (
            f" Pairs that cost nothing are not drawn, and bring {r.value - area:.4g} of that."
        )
    return caption


def _rank(instance: Instance, weights: Floats, extent: tuple[float, float]) -> Ranking:
    caps, costs = instance.caps, instance.costs
    places = [(i, k) for i, k in np.ndindex(caps.shape) if caps[i, k] > 0 and costs[i, k] > 0]
    places.sort(key=lambda place: -weights[place] / costs[place])
    widths = np.array([caps[place] * costs[place] for place in places])
    densities = np.array([weights[place] / costs[place] for place in places])
    unfilled = densities[~instance.fits(np.cumsum(widths))]
    return Ranking(
        instance=instance,
        weights=weights,
        pairs=[(i, k + 1) for i, k in places],
        widths=widths,
        densities=densities,
        value=float(np.vdot(weights, sort_solver(instance.shares, caps)(weights))),
        price=float(unfilled.max(initial=0)),
        extent=extent,
    )


def knapsack(instance: Instance | None = None, weights: ArrayLike | None = None) -> Explorer:
    """The LP of a small problem, solved by sorting.

    Parameters
    ----------
    instance : Instance, optional
        The problem, by default the valley, with up to six items and 18 item-state pairs.
    weights : array_like of shape (items, states), optional
        The pairs' weights. By default those of continuous greedy, with a slider for its time.

    Returns
    -------
    Explorer
        Its `set` takes `budget`, from 0.2 to 1.7 times the problem's own, and, if no weights were
        given, `time`, from 0 to 1.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.knapsack()
    >>> explorer.set(budget=6)
    >>> print(f"{explorer.result.value:.2f}")
    9.50
    """
    base = small_problem(instance)
    budgets = budgets_around(base, 0.2, 1.7, parts=20)
    controls = {"budget": slider("budget B", budgets, base.budget)}
    if weights is None:
        first = base.singles
        controls["time"] = slider("time t", steps(0, 1, 0.1), 0)
    else:
        first = checks.array(weights, "weights", "items, states")
        if first.shape != base.probs.shape:
            raise ValueError(f"weights must have the shape {base.probs.shape}, not {first.shape}")
    widest = _rank(base.with_budget(budgets[-1]), first, (1, 1))
    right = 1.02 * max(budgets[-1], widest.widths.sum())
    extent = right, float(widest.densities.max(initial=0)) or 1.0

    @lru_cache(maxsize=64)
    def path(budget: float) -> Floats:
        return continuous_greedy(base.with_budget(budget), STEPS).path

    def compute(budget: float, time: float = 0) -> Ranking:
        instance = base.with_budget(budget)
        now = marginal_weights(instance, path(budget)[round(STEPS * time)]) if time else first
        return _rank(instance, now, extent)

    tall = np.count_nonzero(base.probs) > SIDE_BY_SIDE
    return Explorer(compute, plot_knapsack, controls, (1,), height=4.2 if tall else 3.4)
