"""The look-ahead that has a proof, followed along a run."""

from functools import lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.checks import Floats
from stocan_nb.common.style import BAD, COLOURS, GREY, INK, SMALL
from stocan_nb.lessons.scenes.valley import VALLEY, valley_plan
from stocan_nb.model.instance import Instance
from stocan_nb.model.utilities import Coverage
from stocan_nb.policies.budget_worth import WHOLE, prospects, tables
from stocan_nb.policies.look_ahead import BareLookAhead
from stocan_nb.policies.policy import play
from stocan_nb.widgets.charts import boxes, frame, label
from stocan_nb.widgets.controls import menu, slider
from stocan_nb.widgets.explore import picture
from stocan_nb.widgets.picture import Drawn, Result

AHEAD = COLOURS["look-ahead"]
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


def _surrogate_values(instance: Instance, y: Floats) -> Floats:
    """Each pair's expected gain over the earlier items, when those are selected as `y` says."""
    law, f = np.c_[1 - y.sum(axis=1), y], instance.utility
    values = np.zeros(y.shape)
    for i, s in np.ndindex(y.shape):
        later = (0,) * (instance.items - i - 1)
        for earlier in product(range(instance.states + 1), repeat=i):
            gain = f((*earlier, s + 1, *later)) - f((*earlier, 0, *later))
            values[i, s] += law[range(i), earlier].prod() * gain
    return values


def _follow(policy: BareLookAhead, draw: tuple[int, ...]) -> Course:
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
    policy = BareLookAhead(instance, 0 * y)  # with no forecast a gain counts in full, as proved
    planned = prospects(instance, _surrogate_values(instance, y), np.minimum(y, instance.caps))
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
    frame(ax, "On this realisation", "", "h(G) + V(ℓ)", xlim=(-0.5, 3.5), ylim=(0, top))


@picture(
    probes=slider("probes", range(4)),
    draw=slider("realisation", range(1, 9)),
    name=menu("instance", ["the valley", "the lure"]),
    panels=(2, 1),
    play="probes",
)
def along_a_run(
    one: Axes, every: Axes, probes: int = 3, draw: int = 5, name: str = "the valley"
) -> Drawn:
    """Follow the utility held, plus the value function, from probe to probe."""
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
        f"In expectation the sum started at {start:.2f}, and is now {now:.2f}."
    )
    return caption, Result(run=run, expected=expected)
