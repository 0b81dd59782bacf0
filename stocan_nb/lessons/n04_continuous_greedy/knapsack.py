"""One step's linear program, solved by sorting."""

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.checks import Floats
from stocan_nb.display.charts import boxes, frame, legend, pair_name
from stocan_nb.display.controls import slider, steps
from stocan_nb.display.explorer import Explorer
from stocan_nb.display.style import COLOURS, INK, MIST, ON_PAPER, H
from stocan_nb.model import examples
from stocan_nb.model.instance import Instance
from stocan_nb.planning.continuous_greedy import continuous_greedy
from stocan_nb.planning.linear_program import sort_solver
from stocan_nb.planning.multilinear import marginal_weights


class Ranking(NamedTuple):
    """The pairs from best to worst, with the LP's value and dual price."""

    instance: Instance
    weights: Floats
    pairs: list[tuple[int, int]]
    widths: Floats
    densities: Floats
    value: float
    price: float


def plot_knapsack(r: Ranking, ax: Axes) -> str:
    """The pairs in falling order of weight per cost, and how far the budget reaches."""
    budget = r.instance.budget
    edges = np.append(0, np.cumsum(r.widths))
    spans = [(a, b, 0, height) for a, b, height in zip(edges, edges[1:], r.densities)]
    boxes(ax, spans, MIST, edgecolors=INK, lw=0.5)
    bought = [(a, min(b, budget), 0, top) for a, b, _, top in spans if a < budget]
    area = f"bought: the area is the LP value, {r.value:.2f}"
    boxes(ax, bought, H, edgecolors=INK, lw=0.5, label=area)
    for (a, b, _, top), (item, state) in zip(spans, r.pairs):
        name = pair_name(r.instance, item, state).replace(" ", "\n")
        ax.text((a + b) / 2, top + 0.12, name, ha="center", size=9, bbox=ON_PAPER)
    ax.axvline(budget, color=INK, label="budget")
    ax.axhline(r.price, color=COLOURS["certificate"], ls="--", label=f"dual price {r.price:.3f}")
    labels = "expected cost: each pair is p·c wide", "weight per cost, ω/c"
    frame(ax, "The LP as a sort", *labels, xlim=(0, 17.3), ylim=(0, 2.5))
    legend(ax)
    return f"At B = {budget:g} the LP value is {r.value:.2f} and the dual price {r.price:.3f}."


def knapsack() -> Explorer:
    """One step's LP in the valley, solved by sorting.

    Returns
    -------
    Explorer
        Its `set` takes `budget`, from 2 to 17, and `time`, from 0 to 1, at which the weights are
        taken.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.knapsack()
    >>> explorer.set(budget=6)
    >>> print(f"{explorer.result.value:.2f}")
    9.50
    """

    def compute(budget: float, time: float) -> Ranking:
        valley = examples.valley(budget)
        weights = marginal_weights(valley, continuous_greedy(valley, 40).path[round(40 * time)])
        caps = valley.caps
        density = weights / valley.costs
        ranked = [divmod(int(k), 2) for k in np.argsort(-density, axis=None, kind="stable")]
        pairs = tuple(np.array([pair for pair in ranked if caps[pair] > 0]).T)
        widths = (caps * valley.costs)[pairs]
        unfilled = density[pairs][~valley.fits(np.cumsum(widths))]
        return Ranking(
            instance=valley,
            weights=weights,
            pairs=[(i, s + 1) for i, s in zip(*pairs)],
            widths=widths,
            densities=density[pairs],
            value=float(np.vdot(weights, sort_solver(valley.shares, caps)(weights))),
            price=float(unfilled.max(initial=0)),
        )

    controls = {
        "budget": slider("budget B", steps(2, 17, 0.5), 10),
        "time": slider("time t", steps(0, 1, 0.1), 0),
    }
    return Explorer(compute, plot_knapsack, controls, (1,))
