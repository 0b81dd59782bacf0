"""The quantity of look-ahead's proof, what is held plus what is hoped for, along a run."""

from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.checks import Floats
from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.model.examples import valley
from stocan_nb.model.instance import Instance
from stocan_nb.model.utilities import Coverage
from stocan_nb.planning.continuous_greedy import continuous_greedy
from stocan_nb.policies.budget_worth import WHOLE
from stocan_nb.policies.policy import play
from stocan_nb.policies.proved_look_ahead import ProvedLookAhead
from stocan_nb.widgets.charts import boxes, frame, label
from stocan_nb.widgets.controls import menu, slider
from stocan_nb.widgets.style import BAD, COLOURS, GREY, INK, SMALL

PROBLEMS = "the valley", "the lure"
HELD, HOPED = SMALL, COLOURS["look-ahead"]
EXACT = 100  # steps in a table: more than three items can make


class Course(NamedTuple):
    """One run: before each probe and after the last, h(G) and V(ℓ), and what has just happened."""

    held: list[float]
    hoped: list[float]
    events: list[str]


class Along(NamedTuple):
    """A run after so many `probes`, and the `expected` sum at each moment over all draws."""

    probes: int
    run: Course
    expected: Floats
    top: float


def _problem_and_plan(name: str) -> tuple[Instance, Floats]:
    if name == "the valley":
        return valley(), continuous_greedy(valley()).y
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


def _follow(policy: ProvedLookAhead, draw: tuple[int, ...]) -> Course:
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


def plot_along(r: Along, one: Axes, every: Axes) -> str:
    """The two parts stacked on one draw, and their expected sum against the promise."""
    moments = range(r.probes + 1)
    for k, held, hoped in zip(moments, r.run.held, r.run.hoped):
        sides = k - 0.36, k + 0.36
        boxes(one, [(*sides, 0, held), (*sides, held, held + hoped)], [HELD, HOPED], alpha=0.6)
        label(one, k, held + hoped + 0.04 * r.top, f"{held + hoped:.2f}", weight="bold")
        for name, bottom, height in ("held", 0, held), ("hoped", held, hoped):
            if height > 0.07 * r.top:
                label(one, k, bottom + height / 2, f"{name} {round(height, 2):g}", size=8)
    one.set_xticks(range(4), [*r.run.events[: r.probes + 1], *["\n"] * (3 - r.probes)], size=9)
    frame(one, "On this draw", "", "h(G) + V(ℓ)", xlim=(-0.5, 3.5), ylim=(0, r.top))
    start = r.expected[0]
    every.plot(moments, r.expected[: r.probes + 1], "o-", color=INK)
    every.axhline(start, color=GREY, ls=":")
    every.axhline(start / 2, color=BAD, ls="--")
    label(every, -0.1, start / 2 - 0.05 * r.top, "the proved floor", ha="left", color=BAD)
    limits = {"xlim": (-0.2, 3.2), "ylim": (0, r.top), "xticks": range(4)}
    frame(every, f"Expected: {r.expected[r.probes]:.2f}", "items probed", **limits)
    held, hoped = r.run.held[r.probes], round(r.run.hoped[r.probes], 2)
    return (
        f"After {r.probes} of 3 probes this run holds {held:g} and hopes for {hoped:g} more. "
        f"Over all draws the sum started at {start:.2f}, and is now {r.expected[r.probes]:.2f}."
    )


def along_a_run() -> Explorer:
    """Follow the utility held, plus the tables' worth of the budget left, from probe to probe.

    Returns
    -------
    Explorer
        Its `set` takes `probes`, from 0 to 3, `draw`, from 1 to 8, and `name`: "the valley" or
        "the lure", in which nothing is random.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.along_a_run()
    >>> explorer.set(name="the lure")
    >>> explorer.result.expected.tolist()
    [20.0, 20.0, 10.0, 10.0]
    """

    @cache
    def every_run(name: str) -> list[Course]:
        """All of which are equally likely."""
        instance, y = _problem_and_plan(name)
        policy = ProvedLookAhead(instance, (0, 1, 2), y, _book_values(instance, y), EXACT)
        draws = product(range(1, instance.states + 1), repeat=instance.items)
        return [_follow(policy, draw) for draw in draws]

    def compute(probes: int, draw: int, name: str) -> Along:
        runs = every_run(name)
        sums = np.array([np.add(run.held, run.hoped) for run in runs])
        return Along(probes, runs[(draw - 1) % len(runs)], sums.mean(axis=0), 1.13 * sums.max())

    controls = {
        "probes": slider("probes", range(4), 3),
        "draw": slider("draw", range(1, 9), 5),
        "name": menu("problem", PROBLEMS),
    }
    return Explorer(compute, plot_along, controls, (2, 1), play="probes")
