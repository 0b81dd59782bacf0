"""The pictures of notebook 11."""

import copy
from functools import cache, lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.checks import Floats
from stocan_nb.common.result_table import counted
from stocan_nb.common.style import BAD, COLOURS, FAINT, GREY, INK, SMALL
from stocan_nb.lessons.scenes.valley import VALLEY, valley_plan
from stocan_nb.model import examples
from stocan_nb.model.instance import Instance
from stocan_nb.model.utilities import Coverage, Linear
from stocan_nb.policies.budget_worth import WHOLE, Steps, prospects, tables
from stocan_nb.policies.evaluation import expected_value
from stocan_nb.policies.look_ahead import LookAhead
from stocan_nb.policies.policy import play
from stocan_nb.policies.stocan import GUARANTEE, TUNED_GUARANTEE
from stocan_nb.studies.study import Study
from stocan_nb.widgets.charts import bar_list, boxes, cursor, frame, label, legend, rows, sentence
from stocan_nb.widgets.controls import menu, slider
from stocan_nb.widgets.explore import explore, picture
from stocan_nb.widgets.explorer import Explorer
from stocan_nb.widgets.picture import Drawn, Result

from .exercises import thin

__all__ = ["along_a_run", "drop", "promise_and_practice", "staircase"]

AHEAD = COLOURS["look-ahead"]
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
    """The worth of the hours left to the workshop's later bids, and the threshold that it sets."""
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
        title = f"A cost of {cost} drops it by {now - then:.2f}"
        news = f"is taken if it gains at least {now - then:.2f}"
    else:
        title, news = f"A cost of {cost} does not fit", "is too dear"
    cursor(asked, cost)
    top = tables[1].max() * 1.1
    limits = {"xlim": (-0.3, HOURS + 0.4), "ylim": (-0.03 * top, top)}
    frame(stairs, f"The worth of what follows {name}", "budget left", "worth V", **limits)
    frame(asked, title, "cost of the offer", "least gain accepted", **limits)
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
    """Add items in front, one at a time, and choose how coarsely the table is thinned."""
    policy = copy.copy(_exact_policy(items))
    exact = policy.tables[0]
    policy.tables = _thinned_tables(policy.instance, most)
    thinned = policy.tables[0]
    earned, optimum = expected_value(policy), exact.values[-1]

    _draw_table(stairs, exact, "exact", INK, 1)
    _draw_table(stairs, thinned, f"thinned to {most} levels", AHEAD, 2)
    stairs.legend(loc="upper left", frameon=False)
    title = f"The worth of the last {counted(items, 'item')}"
    frame(stairs, title, "budget left, as a share of B", "V", xlim=(0, 1), ylim=(-0.05, 3.2))

    values = {
        "the table promises": thinned.values[-1],
        "following it earns": earned,
        "best for the order": optimum,
    }
    bar_list(side, values, 3, "With all the budget", [FAINT, AHEAD, INK])
    counts = f"{len(exact.values)} exact steps and {len(thinned.values)} thinned ones"
    caption = f"The staircase has {counts}: {sentence(values)}."
    return caption, Result(thinned=thinned, earned=earned, optimum=optimum)


EXACT = 100  # steps in a table: more than three items can make


class Course(NamedTuple):
    """One run: before each probe and after the last, h(G) and V(ℓ), and what has just happened."""

    held: list[float]
    hoped: list[float]
    events: list[str]


def _problem_and_plan(name: str) -> tuple[Instance, Floats]:
    if name == "the valley":
        return VALLEY, valley_plan()
    reach = Coverage([[[1, 0]], [[1, 0]], [[0, 1]]], [10, 10])
    lure = Instance(np.ones((3, 1)), [[2], [1], [2]], 3, reach, names=["Lure", "Twin", "Other"])
    return lure, np.array([[0.0], [1], [1]])


def _book_values(instance: Instance, y: Floats) -> Floats:
    """Each pair's expected gain over the earlier items, when those are selected as `y` says."""
    law, f = np.c_[1 - y.sum(axis=1), y], instance.utility
    values = np.zeros(y.shape)
    for i, s in np.ndindex(y.shape):
        later = (0,) * (instance.items - i - 1)
        for earlier in product(range(instance.states + 1), repeat=i):
            gain = f((*earlier, s + 1, *later)) - f((*earlier, 0, *later))
            values[i, s] += law[range(i), earlier].prod() * gain
    return values


def _follow(policy: LookAhead, draw: tuple[int, ...]) -> Course:
    instance = policy.instance
    held, left, events = [0.0], [instance.budget], ["start"]
    for d in play(policy, draw).log:
        held.append(held[-1] + d.gain * d.accepted)
        left.append(d.remaining)
        state = instance.state_names[d.item][d.state - 1] if instance.states > 1 else ""
        decision = "accepted" if d.accepted else "rejected"
        events.append(f"{instance.names[d.item]} {state}".strip() + f"\n{decision}")
    shares = WHOLE * np.c_[left] / instance.budget
    return Course(held, [float(V.at(share)[0]) for V, share in zip(policy.tables, shares)], events)


@lru_cache(maxsize=2)
def _every_run(name: str) -> list[Course]:
    """All of which are equally likely."""
    instance, y = _problem_and_plan(name)
    policy = LookAhead(instance, 0 * y)  # with no forecast it counts a gain in full, as proved
    planned = prospects(instance, _book_values(instance, y), np.minimum(y, instance.caps))
    policy.tables = tables(planned, policy.order, EXACT, down=True)
    draws = product(range(1, instance.states + 1), repeat=instance.items)
    return [_follow(policy, draw) for draw in draws]


def _draw_run(ax: Axes, run: Course, probes: int, top: float) -> None:
    """What is hoped for, stacked on what is held, at each moment so far."""
    for k, held, hoped in zip(range(probes + 1), run.held, run.hoped):
        sides = k - 0.36, k + 0.36
        boxes(ax, [(*sides, 0, held), (*sides, held, held + hoped)], [SMALL, AHEAD], alpha=0.6)
        label(ax, k, held + hoped + 0.04 * top, f"{held + hoped:.2f}", weight="bold")
        for name, bottom, height in ("held", 0, held), ("hoped", held, hoped):
            if height > 0.07 * top:
                label(ax, k, bottom + height / 2, f"{name} {round(height, 2):g}", size=8)
    ax.set_xticks(range(4), [*run.events[: probes + 1], *["\n"] * (3 - probes)], size=9)
    frame(ax, "On this draw", "", "h(G) + V(ℓ)", xlim=(-0.5, 3.5), ylim=(0, top))


@picture(
    probes=slider("probes", range(4)),
    draw=slider("draw", range(1, 9)),
    name=menu("problem", ["the valley", "the lure"]),
    panels=(2, 1),
    play="probes",
)
def along_a_run(
    one: Axes, every: Axes, probes: int = 3, draw: int = 5, name: str = "the valley"
) -> Drawn:
    """Follow the utility held, plus the tables' worth of the budget left, from probe to probe."""
    runs = _every_run(name)
    run = runs[(draw - 1) % len(runs)]
    outlooks = np.array([np.add(each.held, each.hoped) for each in runs])
    expected, top = outlooks.mean(axis=0), 1.13 * outlooks.max()
    _draw_run(one, run, probes, top)

    start, now = expected[0], expected[probes]
    every.plot(range(probes + 1), expected[: probes + 1], "o-", color=INK)
    every.axhline(start, color=GREY, ls=":")
    every.axhline(start / 2, color=BAD, ls="--")
    label(every, -0.1, start / 2 - 0.05 * top, "the proved floor", ha="left", color=BAD)
    limits = {"xlim": (-0.2, 3.2), "ylim": (0, top), "xticks": range(4)}
    frame(every, f"Expected: {now:.2f}", "items probed", **limits)
    held, hoped = run.held[probes], round(run.hoped[probes], 2)
    caption = (
        f"After {probes} of 3 probes this run holds {held:g} and hopes for {hoped:g} more. "
        f"Over all draws the sum started at {start:.2f}, and is now {now:.2f}."
    )
    return caption, Result(run=run, expected=expected)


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


def promise_and_practice(study: Study) -> Explorer:
    """Each policy's guarantee beside its range and mean, in a result of `ratio_study`."""
    ratios = {name: study.ratios(name) for name in PROVED if name in study.values}
    means = {name: float(np.nanmean(shares)) for name, shares in ratios.items()}
    title = f"Promise and practice on {study.reference.size} problems"

    @explore(reuse=True)
    def draw(ax: Axes) -> Drawn:
        for k, (name, shares) in enumerate(ratios.items()):
            ax.hlines(k, np.nanmin(shares), np.nanmax(shares), COLOURS[name], lw=7, alpha=0.35)
            ax.plot(means[name], k, "o", color=COLOURS[name], ms=9)
            ax.text(1.03, k, f"{means[name]:.3f}", va="center")
        proved = [PROVED[name] for name in ratios]
        ax.plot(proved, range(len(proved)), "|", color=INK, ms=16, mew=2.5, label="proved")
        ax.plot([], [], "o", color=INK, label="mean")
        ax.plot([], [], color=FAINT, lw=7, label="least to most")
        rows(ax, list(ratios))
        frame(ax, title, study.label, xlim=(-0.02, 1.12))
        legend(ax)
        return f"Mean {study.label}: {sentence(means, 3)}.", study

    return draw
