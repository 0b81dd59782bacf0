"""What the policy loses when its records are few, or its prices are out of date."""

from collections.abc import Callable
from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.checks import Floats
from stocan_nb.common.result_table import counted
from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.policies.budget_worth import Steps
from stocan_nb.widgets.charts import bar_list, cursor, frame, legend, sentence
from stocan_nb.widgets.controls import slider
from stocan_nb.widgets.style import COLOURS

from .market import (
    BUDGET,
    average_area,
    full_plan,
    market,
    plan,
    prophet,
    purchases,
    seasons,
    worth,
)

BUDGETS = range(300, 1401, 100)  # in thousands of dollars
COUNTS = [1, 2, 3, 5, 10, 20, 40]
DRIFTS = range(-30, 61, 10)  # in per cent
ARCHIVES = 12  # random choices of the records, over which a figure is averaged
LOOKS = {
    "its tables promise": (COLOURS["certificate"], "^:"),
    "told of the drift": (COLOURS["best for the order"], "^:"),
    "look-ahead": (COLOURS["look-ahead"], "o-"),
    "take whatever fits": (COLOURS["take whatever fits"], ".-"),
}

Areas = dict[str, float]  # the average square feet of each player


class Sweep(NamedTuple):
    """The players' areas at each place of the slider tried so far, which now stands `at` one.

    `spending` is the average share of the budget that is gone after each offer.
    """

    at: int
    areas: dict[int, Areas]
    swept: tuple[int, int]
    spending: dict[str, Floats] = {}


def _draw(r: Sweep, chart: Axes, side: Axes, place: Callable[[int], float]) -> str:
    """Shares of the prophet along the sweep, and the areas now. Return those in words."""
    now = r.areas[r.at]
    players = [name for name in now if name in LOOKS]
    for name in players:
        colour, marks = LOOKS[name]
        shares = [areas[name] / areas["prophet"] for areas in r.areas.values()]
        chart.plot([*map(place, r.areas)], shares, marks, ms=5, color=colour, label=name)
    chart.axhline(1, color=COLOURS["prophet"], lw=1)
    cursor(chart, place(r.at))
    colours = [*(LOOKS[name][0] for name in players), COLOURS["prophet"]]
    bar_list(side, now, 1.15 * max(now.values()), "Square feet", colours, 0)
    return sentence(now, 0)


@cache
def _plans(count: int) -> list[list[Steps]]:
    """One for each archive. A larger count adds to the same records."""
    shuffles = (np.random.default_rng(seed).permutation for seed in range(ARCHIVES))
    return [plan([shuffled(sales)[:count] for sales in market().early]) for shuffled in shuffles]


@cache
def _with_records(count: int, budget: float) -> Areas:
    plans = _plans(count)
    return {
        "its tables promise": float(np.mean([worth(ahead[0], budget) for ahead in plans])),
        "look-ahead": float(np.mean([average_area(seasons(), budget, ahead) for ahead in plans])),
        "take whatever fits": average_area(seasons(), budget),
        "prophet": prophet(budget),
    }


def plot_few_records(r: Sweep, chart: Axes, side: Axes) -> str:
    """The promise and the result, against the number of records."""
    areas = _draw(r, chart, side, np.log10)
    legend(chart)
    chart.set_xticks(np.log10(COUNTS), [*map(str, COUNTS)])
    labels = "records for each neighbourhood", "share of the prophet"
    frame(chart, "Planned on so many records", *labels, xlim=(-0.06, 1.66), ylim=(0.6, 1.05))
    return f"Square feet with {counted(r.at, 'record')} for each neighbourhood: {areas}."


def few_records() -> Explorer:
    """Plan on a few early sales from each neighbourhood, and replay the later ones.

    Returns
    -------
    Explorer
        Its `set` takes `records`, for each neighbourhood, from 1 to 40, and `budget`, in
        thousands of dollars from 300 to 1,400.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.few_records()
    >>> explorer.set(records=1)
    >>> areas = explorer.result.areas[1]
    >>> areas["its tables promise"] > areas["look-ahead"]
    True
    """
    for count, budget in product(COUNTS, BUDGETS):  # now, so that no move waits for its replays
        _with_records(count, 1000 * budget)

    def compute(records: int, budget: int, swept: tuple[int, int]) -> Sweep:
        tried = [count for count in COUNTS if swept[0] <= count <= swept[1]]
        return Sweep(records, {n: _with_records(n, 1000 * budget) for n in tried}, swept)

    controls = {
        "records": slider("records", COUNTS, 40),
        "budget": slider("budget", BUDGETS, BUDGET // 1000),
    }
    return Explorer(compute, plot_few_records, controls, (5, 2), reveal="records")


@cache
def _with_drift(drift: int, budget: float) -> Areas:
    """Dearer houses are the same problem as a smaller budget, for all who know of it."""
    level = 1 + drift / 100
    return {
        "told of the drift": average_area(seasons(), budget / level, full_plan()),
        "look-ahead": average_area(seasons() * [level, 1], budget, full_plan()),
        "take whatever fits": average_area(seasons(), budget / level),
        "prophet": prophet(budget / level),
    }


def _spending(offers: Floats, budget: float) -> Floats:
    paid = offers[..., 0] * purchases(offers, budget, full_plan())
    return np.append(0, paid.mean(axis=0).cumsum() / budget)


def plot_drift(r: Sweep, chart: Axes, pace: Axes, side: Axes) -> str:
    """The stale policy and the informed one, against the change in prices."""
    areas = _draw(r, chart, side, float)
    for name, spent in r.spending.items():
        colour, marks = LOOKS[name]
        pace.plot(100 * spent, marks, ms=3, color=colour)
    limits = {"xlim": (0, 16.3), "ylim": (0, 103), "xticks": [0, 4, 8, 12, 16]}
    frame(pace, "How fast it spends", "offers seen", "% of the budget", **limits)
    labels = "change in every price, in %", "share of the prophet"
    frame(chart, "Planned at the old prices", *labels, xlim=(-33, 63), ylim=(0.6, 1.05))
    return f"Square feet when prices change by {r.at:+d}%: {areas}."


def drift() -> Explorer:
    """Plan on the early sales, and replay the later ones with every price changed.

    Returns
    -------
    Explorer
        Its `set` takes `drift`, in per cent, from -30 to 60, and `budget`, in thousands of
        dollars from 300 to 1,400.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.drift()
    >>> areas = explorer.result.areas[0]
    >>> areas["told of the drift"] == areas["look-ahead"]
    True
    """

    def compute(drift: int, budget: int, swept: tuple[int, int]) -> Sweep:
        tried = [change for change in DRIFTS if swept[0] <= change <= swept[1]]
        dollars, level = 1000 * budget, 1 + drift / 100
        spending = {
            "told of the drift": _spending(seasons(), dollars / level),
            "look-ahead": _spending(seasons() * [level, 1], dollars),
        }
        return Sweep(drift, {d: _with_drift(d, dollars) for d in tried}, swept, spending)

    controls = {
        "drift": slider("drift, in %", DRIFTS, 0),
        "budget": slider("budget", BUDGETS, BUDGET // 1000),
    }
    return Explorer(compute, plot_drift, controls, (4, 3, 3), reveal="drift")
