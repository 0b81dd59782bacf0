"""The pictures of notebook 8."""

import math
from collections.abc import Iterable
from functools import cache
from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba

from stocan_nb.common.checks import Bools, Floats
from stocan_nb.common.result_table import counted
from stocan_nb.common.style import BAD, COLOURS, FAINT, GREY, INK, LARGE, MIST, PAPER, SMALL, H
from stocan_nb.lessons.scenes.climb import progress_curves
from stocan_nb.lessons.scenes.problems import problem_controls
from stocan_nb.lessons.scenes.valley import (
    SITE_X,
    VALLEY,
    VILLAGE_X,
    draw_land,
    draw_mast,
    mast_name,
    next_mast,
    served,
    site_spot,
    valley_plan,
)
from stocan_nb.model import examples
from stocan_nb.model.instance import Instance
from stocan_nb.planning.continuous_greedy import continuous_greedy
from stocan_nb.policies.adaptive_optimum import optimal_value
from stocan_nb.studies.comparison import ratio
from stocan_nb.studies.proof import execute
from stocan_nb.widgets.charts import bar_list, boxes, cursor, figure, frame, label, legend, marker
from stocan_nb.widgets.controls import menu, slider, steps, switch
from stocan_nb.widgets.explore import picture
from stocan_nb.widgets.picture import Drawn, Result, Values
from stocan_nb.widgets.spots import Touch, handle

__all__ = ["error_term", "finite_steps", "harris", "room", "split_by_size", "waterfall"]


@cache
def _copies() -> tuple[Instance, float]:
    """Three copies and three independent items, and their optimum."""
    instance = examples.duplicates()
    return instance, optimal_value(instance)


@picture(count=slider("steps", [1, 2, 3, 4, 6, 12, 36, 100, 200]), panels=2)
def finite_steps(climb: Axes, dip: Axes, count: int = 4) -> Drawn:
    """See how far H(y(t)) dips under its limiting curve when the steps are finitely many."""
    instance, optimum = _copies()
    plan = continuous_greedy(instance, count)
    shares = plan.values[1:] / ((1 - np.exp(-plan.times[1:])) * optimum)

    progress_curves(climb, plan, optimum)
    title = f"H(y(1)) is {plan.value / optimum:.3f} of OPT"
    frame(climb, title, "time t", "utility", xlim=(0, 1.02), ylim=(0, 3.2))
    legend(climb)

    dip.plot(plan.times[1:], shares, ".-", color=H)
    dip.axhline(1, color=INK, ls=":")
    title = f"Lowest point: {shares.min():.3f} of the curve"
    frame(dip, title, "time t", "H(y(t)) over the curve", xlim=(0, 1.02), ylim=(0.5, 1.6))
    caption = (
        f"With {counted(count, 'step')}, H(y(t)) at its lowest is {shares.min():.3f} of the "
        "limiting curve."
    )
    return caption, Result(plan=plan, optimum=optimum, shares=shares)


STEP_COUNTS = [1, 2, 3, 4, 6, 8, 12, 18, 24, 36, 60, 120, 240]
SAMPLE_COUNTS = {"exact": 0, "1 sample": 1, "100 samples": 100}
SAMPLE_COUNTS |= {f"{n:,} samples": n for n in (10**4, 10**6)}
RISK = 0.05
# The copies again: the village that each item serves, and what each village is worth.
ITEMS = 6
VILLAGE = np.array([0, 0, 0, 1, 2, 3])
WORTH = np.array([1.01, 1, 1, 1])


def _proved_share(count: int, samples: int) -> float:
    """Lemma 1's bound, which holds 95% of the time if the weights are sampled."""
    eta = math.sqrt(math.log(2 * ITEMS * count / RISK) / (2 * samples)) if samples else 0
    return max(0, 1 - math.exp(ITEMS / count - 1)) * max(0, 1 - 2 * eta * ITEMS)


def _unserved(y: Floats) -> Floats:
    """The probability that a set sampled from y misses each village."""
    return np.append((1 - y[:3]).prod(), 1 - y[3:]).clip(0, 1)


@cache
def _reached_share(count: int, samples: int) -> float:
    """One run of the loop. The number of samples that miss a village is binomial, at any size."""
    y = np.zeros(ITEMS)
    rng = np.random.default_rng(0)
    for _ in range(count):
        unserved = _unserved(y)
        if samples:
            unserved = rng.binomial(samples, unserved) / samples
        weights = WORTH * unserved
        y[np.argsort(-weights[VILLAGE], kind="stable")[:3]] += 1 / count
    return float(WORTH @ (1 - _unserved(y))) / 3.01


@picture(count=slider("steps", STEP_COUNTS), weights=menu("weights", SAMPLE_COUNTS))
def error_term(ax: Axes, count: int = 12, weights: str = "exact") -> Drawn:
    """Set Lemma 1's bound beside a real run, for any number of steps and samples."""
    proved = [_proved_share(n, SAMPLE_COUNTS[weights]) for n in STEP_COUNTS]
    reached = [_reached_share(n, SAMPLE_COUNTS[weights]) for n in STEP_COUNTS]
    k = STEP_COUNTS.index(count)

    for name, shares, colour in ("reached", reached, H), ("proved", proved, INK):
        ax.plot(np.log(STEP_COUNTS), shares, "o-", ms=4, color=colour, label=name)
        marker(ax, np.log(count), shares[k], colour)
    ax.axhline(1 - 1 / np.e, color=GREY, ls=":", label="the limit, 1 − 1/e")
    cursor(ax, np.log(count))
    ticks = [1, 3, 6, 12, 36, 120, 240]
    ax.set_xticks(np.log(ticks), list(map(str, ticks)))
    title = f"Reached: {reached[k]:.3f} of OPT. Proved: {proved[k]:.3f}"
    frame(ax, title, "steps", "H(y) / OPT", xlim=(-0.15, 5.65), ylim=(-0.04, 1.02))
    legend(ax)
    caption = (
        f"After {counted(count, 'step')} H(y) is {reached[k]:.1%} of the optimum, "
        f"where the lemma promises {proved[k]:.1%}."
    )
    return caption, Result(proved=proved, reached=reached)


@picture(panels=(7, 2), figheight=2.7, touch=next_mast)
def split_by_size(
    land: Axes, side: Axes, selection: tuple[int, ...] = (2, 2, 1), last: int | None = None
) -> Drawn:
    """Build any masts, and compare the utilities of the small and the large ones with the whole.

    `selection` holds a state from 0 to 2 for each of Ridge, Mill and Quarry.
    """
    draw_land(land, served(selection), "Click the hilltops to choose the set R")
    parts = {}
    for size, pairs, colour in ("small", VALLEY.small, SMALL), ("large", VALLEY.large, LARGE):
        part = parts[size] = [s if pairs[i, s - 1] else 0 for i, s in enumerate(selection)]
        for site in np.flatnonzero(part).tolist():
            draw_mast(land, site, part[site], colour, rises=site == last)
            label(land, SITE_X[site], 3.5, f"{mast_name(part[site])}: {size}")
    for village in np.flatnonzero(served(parts["small"]) & served(parts["large"])):
        label(land, VILLAGE_X[village], 2.35, "counted\ntwice", color=BAD, weight="bold", size=9)
    for site, state in enumerate(selection):
        site_spot(land, site, f"{VALLEY.names[site]}: {mast_name(state)}. Change it.")

    apart = {f"{size} part alone": VALLEY.utility(part) for size, part in parts.items()}
    whole = VALLEY.utility(selection)
    bar_list(side, apart | {"all of R": whole}, 15, "Utility", [SMALL, LARGE, H])
    caption = f"The parts add up to {sum(apart.values()):g}, and R is worth {whole:g}."
    return caption, Result(parts=parts)


SITES = "Ridge", "Quarry"
# What Mill tall adds, by the two sites' states: Birch unless Ridge is tall, Cedar unless Quarry is.
GAINS = np.add.outer([6, 6, 0], [3, 3, 0])
COSTS = {True: ([0, 4, 5], [0, 2, 7]), False: ([0, 6, 1], [0, 6, 1])}  # by whether they rise
CUTS = {"Ridge1": 0.4, "Ridge2": 0.7, "Quarry1": 0.4, "Quarry2": 0.7}
NARROWEST = 0.15


def _drag_cut(values: Values, touch: Touch) -> Values:
    cuts, site = values["cuts"], touch.name[:-1]
    low, high = (0, cuts[f"{site}2"]) if touch.name[-1] == "1" else (cuts[f"{site}1"], 1)
    place = np.clip(touch.x if site == "Ridge" else touch.y, low + NARROWEST, high - NARROWEST)
    return {"cuts": cuts | {touch.name: round(20 * place) / 20}}


def _draw_mosaic(ax: Axes, edges: Floats, has_room: Bools, costs: Iterable[list[int]]) -> None:
    """A cell for each outcome, whose area is its probability. It is green where there is room."""
    xs, ys = edges
    cells = list(np.ndindex(3, 3))
    colours = [to_rgba(H, 0.45) if has_room[cell] else MIST for cell in cells]
    spans = [(xs[a], xs[a + 1], ys[b], ys[b + 1]) for a, b in cells]
    boxes(ax, spans, colours, edgecolors=PAPER, lw=2)
    middles = (edges[:, 1:] + edges[:, :-1]) / 2
    for a, b in cells:
        label(ax, middles[0, a], middles[1, b], f"gain {GAINS[a, b]}", size=9)
    for k in 1, 2:
        words = f"the line between {mast_name(k - 1)} and {mast_name(k)}"
        handle(ax, f"Ridge{k}", (xs[k], 1.05), f"Ridge: {words}", (0.05, 0))
        handle(ax, f"Quarry{k}", (1.035, ys[k]), f"Quarry: {words}", (0, 0.05))
    for set_ticks, places, (_, short, tall) in zip((ax.set_xticks, ax.set_yticks), middles, costs):
        set_ticks(places, ["none", f"short, {short:g}", f"tall, {tall:g}"])
    labels = [f"{site}, and its cost" for site in SITES]
    frame(ax, "Green: the earlier pairs leave room", *labels, xlim=(0, 1.07), ylim=(0, 1.1))


@picture(rising=switch("Assumption 1"), panels=(2, 1), figheight=3.4, touch=_drag_cut)
def harris(mosaic: Axes, side: Axes, rising: bool = True, cuts: dict[str, float] = CUTS) -> Drawn:
    """Drag the probabilities of two earlier items' states, with and without Assumption 1.

    `cuts` holds the cumulative probabilities, as "Ridge1", "Ridge2", "Quarry1" and "Quarry2".
    """
    edges = np.array([[0, cuts[f"{site}1"], cuts[f"{site}2"], 1] for site in SITES])
    probs = np.outer(*np.diff(edges))
    has_room = np.add.outer(*COSTS[rising]) <= 5
    overall = float((probs * GAINS).sum())
    given_room = float((probs * GAINS)[has_room].sum() / probs[has_room].sum())

    _draw_mosaic(mosaic, edges, has_room, COSTS[rising])
    verdict = "Room goes with high gain" if given_room >= overall else "Room goes with LOW gain"
    means = {"expected gain overall": overall, "the same, given room": given_room}
    bar_list(side, means, 9, verdict, [FAINT, H])
    caption = f"The gain averages {overall:.2f} overall, and {given_room:.2f} where there is room."
    return caption, Result(edges=edges, overall=overall, given_room=given_room)


def _outcomes(active: Floats) -> list[tuple[float, list[float]]]:
    """The probability and the costs of every possible set of active pairs, most expensive first."""
    law = np.c_[1 - active.sum(axis=1), active]
    outcomes = []
    for u in np.ndindex(3, 3, 3):
        p = float(law[range(3), u].prod())
        if p > 0:
            outcomes.append((p, [VALLEY.costs[i, s - 1] for i, s in enumerate(u) if s]))
    return sorted(outcomes, key=lambda outcome: -sum(outcome[1]))


@picture(k=slider("divisor d", steps(1, 6, 0.5)), size=menu("pairs", ["small", "large"]))
def room(ax: Axes, k: float = 1, size: str = "small") -> Drawn:
    """Markov's inequality for the cost of the valley's active pairs, as a box inside an area."""
    pairs, colour = (VALLEY.small, SMALL) if size == "small" else (VALLEY.large, LARGE)
    active = np.where(pairs, valley_plan() / k, 0)
    outcomes = _outcomes(active)
    mean = float(np.vdot(active, VALLEY.costs))
    crowded = sum(p for p, costs in outcomes if sum(costs) > 5)

    edges = np.cumsum([0] + [p for p, _ in outcomes])
    blocks = []
    for (left, right), (_, costs) in zip(pairwise(edges), outcomes):
        blocks += [(left, right, low, high) for low, high in pairwise(np.cumsum([0, *costs]))]
    boxes(ax, blocks, colour, edgecolors=PAPER, lw=0.6)
    boxes(ax, [(0, crowded, 0, 5)], "none", edgecolors=BAD, lw=2.5)
    ax.axhline(5, color=GREY, ls=":")
    label(ax, 1, 5.7, "B/2: above this there is no room", ha="right")
    label(ax, 1, 14.3, f"the coloured area, the expected cost, is {mean:.2f}", ha="right")
    box = f"the red box, 5 × {crowded:.3f}, is {5 * crowded:.2f}"
    label(ax, 1, 12.7, box, ha="right", color=BAD)
    labels = (
        "all the outcomes, most expensive first, each as wide as its probability",
        "cost of Y",
    )
    frame(
        ax, f"There is no room with probability {crowded:.3f}", *labels, xlim=(0, 1), ylim=(0, 15.5)
    )
    caption = (
        f"The {size} pairs of Y cost {mean:.2f} on average. They cost more than 5 with "
        f"probability {crowded:.3f}, and Markov's inequality allows {min(1, mean / 5):.3f}."
    )
    return caption, Result(outcomes=outcomes, mean=mean, crowded=crowded)


@picture(**problem_controls("budget_share", "costs", "spread", "utility", "seed"))
def waterfall(ax: Axes, **problem: Any) -> Drawn:
    """From the optimum down to StoCan, one factor at a time, on a random problem of five items."""
    proof = execute(examples.random_instance(5, **problem), 25)
    names, values, factors = zip(*proof.chain)
    actual = ratio(np.array(values), values[0])
    promised = np.cumprod(factors)
    kept = np.append(np.nan, ratio(np.array(values[1:]), np.array(values[:-1])))

    heights = np.nan_to_num(actual)
    worst = [(k - 0.42, k, 0, h) for k, h in enumerate(promised)]
    boxes(ax, worst, FAINT, label="the proof's worst case")
    colours = [H] * 6 + [COLOURS["StoCan"]]
    boxes(ax, [(k, k + 0.42, 0, h) for k, h in enumerate(heights)], colours, label="this problem")
    for k in range(1, len(names)):
        ax.text(k - 0.21, promised[k] + 0.03, f"×{factors[k]:.2f}", ha="center", size=9, color=GREY)
        if not np.isnan(kept[k]):
            ax.text(k + 0.23, heights[k] + 0.03, f"×{kept[k]:.2f}", ha="center", size=9, color=INK)
    ax.set_xticks(range(len(names)), names)
    title = f"StoCan's ratio is {figure(actual[-1], 3)}; the proof promises {promised[-1]:.4f}"
    top = max(1.6, heights.max() + 0.2)
    frame(ax, title, "", "fraction of OPT left", xlim=(-0.6, 6.6), ylim=(0, top))
    legend(ax)
    if not values[0]:
        return "Nothing fits this budget, so OPT is 0 and there is no ratio to follow.", proof
    met = ", ".join(figure(factor) for factor in kept[1:] if not np.isnan(factor))
    return f"The steps multiply the value by {met}, which leaves {actual[-1]:.1%} of OPT.", proof
