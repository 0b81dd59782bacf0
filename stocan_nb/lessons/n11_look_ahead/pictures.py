"""The pictures of notebook 11."""

import copy
from collections.abc import Mapping
from functools import cache, lru_cache

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.checks import Floats
from stocan_nb.common.result_table import counted
from stocan_nb.common.style import BAD, COLOURS, FAINT, GREY, INK, YOU
from stocan_nb.model import examples
from stocan_nb.model.instance import Instance
from stocan_nb.model.utilities import Linear
from stocan_nb.policies.budget_worth import Steps, prospects
from stocan_nb.policies.evaluation import expected_value
from stocan_nb.policies.look_ahead import LookAhead
from stocan_nb.policies.stocan import GUARANTEE, TUNED_GUARANTEE
from stocan_nb.studies.study import Study
from stocan_nb.widgets.charts import bar_list, cursor, frame, legend, rows, sentence
from stocan_nb.widgets.controls import menu, slider
from stocan_nb.widgets.explore import explore, picture
from stocan_nb.widgets.explorer import Explorer
from stocan_nb.widgets.picture import Drawn, Result

from .exercises import thin
from .outlook import AHEAD, along_a_run

__all__ = ["along_a_run", "drop", "promise_and_practice", "staircase"]

BIDS = ["Bench", "Gate", "Shelf", "Table", "Stool", "Stairs"]
HOURS = 12


@cache
def _workshop_tables() -> Floats:
    """For the bids from each one on, what 0, 1, ..., 12 hours are worth."""
    major = np.array([0.5, 0.3, 0.5, 0.4, 0.5, 0.3])
    hours = [[3, 5], [4, 7], [2, 4], [3, 6], [1, 3], [4, 8]]
    fees = [[3, 8], [4, 12], [2, 7], [5, 13], [2, 5], [5, 22]]
    return LookAhead(Instance(np.c_[1 - major, major], hours, HOURS, Linear(fees))).future


@picture(
    left=slider("budget left", range(HOURS + 1)),
    cost=slider("offer's cost", range(HOURS + 1)),
    name=menu("probing", BIDS),
    panels=2,
)
def drop(stairs: Axes, asked: Axes, left: int = 9, cost: int = 3, name: str = "Stool") -> Drawn:
    """The value function of the workshop's later bids, and the threshold that it sets."""
    tables = _workshop_tables()
    worth = tables[BIDS.index(name) + 1]
    now, then = worth[left], worth[max(left - cost, 0)]
    costs = np.arange(left + 1)

    stairs.step(range(HOURS + 1), worth, where="post", color=AHEAD, lw=2)
    asked.plot(costs, now - worth[left - costs], "o", color=AHEAD)
    if cost <= left:
        stairs.plot([left - cost, left], [then, then], "o--", color=GREY, markevery=[0])
        stairs.plot([left, left], [then, now], "o-", color=BAD, lw=3, markevery=[1])
        asked.plot([cost, cost], [0, now - then], color=BAD, lw=3, zorder=1)
        title = f"A cost of {cost} has the threshold {now - then:.2f}"
        news = f"is taken if it gains at least {now - then:.2f}"
    else:
        title, news = f"A cost of {cost} does not fit", "does not fit"
    cursor(asked, cost)
    top = tables[1].max() * 1.1
    limits = {"xlim": (-0.3, HOURS + 0.4), "ylim": (-0.03 * top, top)}
    frame(stairs, f"The value function after {name}", "budget left", "value V", **limits)
    frame(asked, title, "cost of the offer", "threshold", **limits)
    caption = f"At {name}, with {left} left, an offer that costs {cost} {news}."
    return caption, Result(now=now, then=then)


ITEMS = 8


@lru_cache(maxsize=ITEMS)
def _exact_policy(items: int) -> LookAhead:
    """For the last so many items of one random problem."""
    base = examples.random_instance(ITEMS, 2, utility="linear", budget_share=0.45, seed=1)
    f = Linear(base.singles[-items:])
    instance = Instance(base.probs[-items:], base.costs[-items:], base.budget, f)
    policy = LookAhead(instance, 0 * instance.probs)
    policy.plan(3**ITEMS, down=True)
    return policy


def _thinned_tables(instance: Instance, levels: int) -> list[Steps]:
    """By the lesson's own rule, which is not the helper's."""
    tables = [Steps(np.zeros(1), np.zeros(1))]
    for item in reversed(prospects(instance, instance.singles)):
        budgets, values, _ = tables[0].before(*item)
        kept = np.array(thin(list(zip(budgets, values)), values[-1] / levels))
        tables.insert(0, Steps(kept[:, 0], kept[:, 1]))
    return tables


def _draw_table(ax: Axes, table: Steps, name: str, colour: str, width: float) -> None:
    x, y = np.append(table.budgets, 1), np.append(table.values, table.values[-1])
    ax.step(x, y, where="post", color=colour, lw=width, label=f"{name}: {len(x) - 1} steps")


@picture(
    items=slider("items", range(1, ITEMS + 1)),
    most=slider("levels kept", [5, 10, 20, 40, 80, 160]),
    panels=(5, 2),
    play="items",
)
def staircase(stairs: Axes, side: Axes, items: int = 4, most: int = 10) -> Drawn:
    """Add items in front, one at a time, and choose how coarsely the value function is rounded."""
    policy = copy.copy(_exact_policy(items))
    exact = policy.tables[0]
    policy.tables = _thinned_tables(policy.instance, most)
    thinned = policy.tables[0]
    earned, optimum = expected_value(policy), exact.values[-1]

    _draw_table(stairs, exact, "exact", INK, 1)
    _draw_table(stairs, thinned, f"rounded to {most} levels", AHEAD, 2)
    stairs.legend(loc="upper left", frameon=False)
    title = f"The value function with {counted(items, 'item')} to come"
    frame(stairs, title, "budget left, as a fraction of B", "V", xlim=(0, 1), ylim=(-0.05, 3.2))

    values = {
        "rounded value": thinned.values[-1],
        "following it earns": earned,
        "best for the order": optimum,
    }
    bar_list(side, values, 3, "With all the budget", [FAINT, AHEAD, INK])
    counts = f"{len(exact.values)} exact steps and {len(thinned.values)} rounded ones"
    caption = f"The staircase has {counts}: {sentence(values)}."
    return caption, Result(thinned=thinned, earned=earned, optimum=optimum)


PROVED = {
    "StoCan": GUARANTEE,
    "tuned StoCan": TUNED_GUARANTEE,
    "take whatever fits": 0.0,
    "tuned threshold": 0.0,
    "posted price": 1 / 4,
    "look-ahead": 0.0,
    "rolling look-ahead": 0.0,
    "best_policy": 1 / 4,
}


def promise_and_practice(
    study: Study, others: Mapping[str, tuple[Floats, Floats]] | None = None
) -> Explorer:
    """Each policy's guarantee beside its range and mean, in a result of `ratio_study`.

    `others` gives further policies' values, and what is proved of them, on the study's instances.
    """
    ratios = {name: study.ratios(name) for name in PROVED if name in study.values}
    proved = [PROVED[name] for name in ratios]
    for name, (earned, promised) in (others or {}).items():
        ratios[name] = earned / study.reference
        proved.append(float(np.nanmin(promised / study.reference)))
    means = {name: float(np.nanmean(shares)) for name, shares in ratios.items()}
    title = f"Guarantees and practice on {study.reference.size} instances"

    @explore(reuse=True)
    def draw(ax: Axes) -> Drawn:
        for k, (name, shares) in enumerate(ratios.items()):
            colour = COLOURS.get(name, YOU)
            ax.hlines(k, np.nanmin(shares), np.nanmax(shares), colour, lw=7, alpha=0.35)
            ax.plot(means[name], k, "o", color=colour, ms=9)
            ax.text(1.03, k, f"{means[name]:.3f}", va="center")
        ax.plot(proved, range(len(proved)), "|", color=INK, ms=16, mew=2.5, label="proved")
        ax.plot([], [], "o", color=INK, label="mean")
        ax.plot([], [], color=FAINT, lw=7, label="least to most")
        rows(ax, list(ratios))
        frame(ax, title, study.label, xlim=(-0.02, 1.12))
        legend(ax)
        return f"Mean {study.label}: {sentence(means, 3)}.", study

    return draw
