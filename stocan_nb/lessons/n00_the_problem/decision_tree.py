"""The optimal policy for a small problem, as a tree of probes and decisions."""

from __future__ import annotations

from itertools import groupby, product
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.checks import TooLargeError
from stocan_nb.common.result_table import counted
from stocan_nb.lessons.scenes.problems import budgets_around, small_problem
from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.model.instance import Instance
from stocan_nb.policies.adaptive_optimum import OptimalPolicy
from stocan_nb.policies.policy import play
from stocan_nb.policies.run import Decision
from stocan_nb.widgets.charts import label, lines, plain, stage, state_name
from stocan_nb.widgets.controls import slider
from stocan_nb.widgets.style import BAD, GOOD, GREY, INK, MIST

MOST_ITEMS, MOST_ENDINGS = 4, 27
LETTER_POINTS = 600  # the type's size times the letters that fit on the branches of one path
LOOKS = {
    "accept": (GOOD, 2.5, "-"),
    "REJECT": (BAD, 2.5, "--"),
    "adds 0": (GREY, 1, "-"),
    "too dear": (GREY, 1, ":"),
}
BOX = {"boxstyle": "round,pad=0.3", "facecolor": MIST, "edgecolor": INK, "lw": 0.8}


class Tree(NamedTuple):
    """The optimal policy's decisions on each draw, from the top of the tree down."""

    budget: float
    paths: list[tuple[Decision, ...]]
    utilities: list[float]
    chances: list[float]
    instance: Instance


def _brief(amount: float) -> str:
    """To three figures, as in 0.474 and 125k."""
    for unit, letter in (1e9, "G"), (1e6, "M"), (1e3, "k"):
        if amount >= 0.9995 * unit:
            return f"{amount / unit:.3g}{letter}"
    return f"{amount:.3g}"


def _fate(decision: Decision, spent: float, instance: Instance) -> str:
    if decision.accepted:
        return "accept"
    if not instance.fits(spent + decision.cost):
        return "too dear"
    return "REJECT" if decision.gain > 0 else "adds 0"


def _groups(r: Tree, endings: list[int], depth: int) -> list[list[int]]:
    """The endings, in runs that share their first so many decisions."""
    runs = groupby(endings, lambda k: [d.state for d in r.paths[k][:depth]])
    return [list(run) for _, run in runs]


def _draw_probes(r: Tree, ax: Axes) -> set[str]:
    """Every box and branch. Returns the offers that are turned down by choice."""
    instance = r.instance
    edges: dict[str, list[Any]] = {fate: [] for fate in LOOKS}
    probes, offers, refused = [], [], set()
    for depth in range(instance.items):
        for endings in _groups(r, list(range(len(r.paths))), depth):
            path, y = r.paths[endings[0]], float(np.mean(endings))
            spent = sum(d.cost for d in path[:depth] if d.accepted)
            name = instance.names[path[depth].item]
            text = f"{plain(name, 9)}?\n{_brief(max(r.budget - spent, 0))} left"
            probes.append((depth, y, text))
            for branch in _groups(r, endings, depth + 1):
                d, to = r.paths[branch[0]][depth], float(np.mean(branch))
                fate, state = _fate(d, spent, instance), state_name(instance, d.item, d.state)
                edges[fate].append([(depth, y), (depth + 0.22, to), (depth + 0.97, to)])
                words = f"{plain(state, 7)}, {_brief(d.cost)}: {fate}"
                offers.append((depth + 0.23, to - 0.3, words))
                if fate == "REJECT":
                    refused.add(f"{name} {state}")
    for fate, (colour, width, dashes) in LOOKS.items():
        lines(ax, edges[fate], colour, lw=width, ls=dashes)
    longest = max(len(words) for *_, words in offers) + max(len(text) for *_, text in probes) / 4
    size = min(9.0, LETTER_POINTS / instance.items / longest)
    for depth, y, text in probes:
        label(ax, depth, y, text, bbox=BOX, size=size, zorder=6)
    for x, y, words in offers:
        label(ax, x, y, words, ha="left", size=size, color=BAD if words.endswith("REJECT") else INK)
    return refused


def plot_tree(r: Tree, ax: Axes) -> str:
    """Each box is a probe, and each branch one state of it."""
    refused = _draw_probes(r, ax)
    depth, even = r.instance.items, np.allclose(r.chances, r.chances[0])
    for k, (utility, chance) in enumerate(zip(r.utilities, r.chances)):
        text = (
            f"utility {_brief(utility)}"
            if even
            else f"utility {_brief(utility)}\nchance {chance:.2g}"
        )
        label(ax, depth + 0.01, k, text, ha="left", weight="bold", size=9 if even else 7.5)
    value = float(np.dot(r.chances, r.utilities))
    title = f"With a budget of {r.budget:,g}, the expected utility is {value:,g}"
    stage(ax, (-0.07 * depth, 1.14 * depth), (len(r.paths) - 0.5, -0.7), title)
    first = r.instance.names[r.paths[0][0].item]
    choices = "It takes whatever fits and adds something."
    if refused:
        choices = (
            f"It turns down offers that fit and would add something: {', '.join(sorted(refused))}."
        )
    return f"The first probe is {first}, and there are {counted(len(r.paths), 'ending')}. {choices}"


def decision_tree(instance: Instance | None = None) -> Explorer:
    """The optimal policy, as a tree of probes and decisions.

    Parameters
    ----------
    instance : Instance, optional
        The problem, by default the valley, with up to four items and 27 possible draws.

    Returns
    -------
    Explorer
        Its `set` takes `budget`, from 0 to twice the problem's own.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.decision_tree()
    >>> explorer.set(budget=12)
    >>> print(explorer.result.utilities)
    [12.0, 10.0, 13.0, 13.0, 12.0, 15.0, 12.0, 15.0]
    """
    base = small_problem(instance, MOST_ITEMS)
    draws = list(product(*(np.flatnonzero(row) + 1 for row in base.probs)))
    if len(draws) > MOST_ENDINGS:
        raise TooLargeError(
            f"this picture has room for {MOST_ENDINGS} draws, and the problem has {len(draws)}; "
            "OptimalPolicy(instance) gives the same policy without a picture"
        )

    def compute(budget: float) -> Tree:
        instance = base.with_budget(budget)
        policy = OptimalPolicy(instance)
        runs = [play(policy, draw) for draw in draws]
        runs.sort(key=lambda run: [decision.state for decision in run.log])
        chances = [np.prod([base.probs[d.item, d.state - 1] for d in run.log]) for run in runs]
        paths, utilities = [run.log for run in runs], [run.value for run in runs]
        return Tree(budget, paths, utilities, list(map(float, chances)), instance)

    controls = {"budget": slider("budget B", budgets_around(base, 0, 2), base.budget)}
    return Explorer(compute, plot_tree, controls, (1,), height=max(2.4, 0.5 + 0.4 * len(draws)))
