"""Switch off a part of StoCan: what fails, and what the part costs in the valley."""

from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.checks import Floats
from stocan_nb.lessons.scenes.traps import SIZES, Parts, family, outcome
from stocan_nb.lessons.scenes.valley import VALLEY
from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.planning.continuous_greedy import continuous_greedy
from stocan_nb.policies.adaptive_optimum import optimal_value
from stocan_nb.policies.evaluation import expected_value
from stocan_nb.widgets.charts import (
    bar_list,
    boxes,
    frame,
    guarantee_line,
    label,
    legend,
    sentence,
    stage,
)
from stocan_nb.widgets.controls import menu, slider, switch
from stocan_nb.widgets.style import COLOURS, MIST, PAPER, YOU

FAMILIES = "fillers", "trinkets", "giants", "copies"
LABELS = "shyness", "size split", "opening coin", "small steps"


class Switched(NamedTuple):
    """The reader's variant beside StoCan: on one family at each size up to n, and in the valley."""

    groups: dict[str, int]
    taken: Floats
    ratios: dict[str, list[float]]
    valley: dict[str, float]


def plot_switched(r: Switched, items: Axes, chart: Axes, side: Axes) -> str:
    """Who gets accepted, the ratio as the family grows, and the value in the valley."""
    first = 0
    for (name, count), (a, b) in zip(r.groups.items(), [(0, 0.6), (0.68, 1)]):
        edges = np.linspace(a, b, count + 1)
        chances = r.taken[first : first + count]
        boxes(items, [(a, b, 0, 1)], MIST)
        spans = [(x, z, 0, p) for (x, z), p in zip(pairwise(edges), chances)]
        boxes(items, spans, YOU, edgecolors=PAPER, lw=0.4)
        label(items, (a + b) / 2, -0.13, f"{name}\n{chances.mean():.1%}", size=9)
        first += count
    stage(items, (-0.03, 1.06), (-0.25, 1), "Accepted, if offered")
    for name, marks, size in ("your rule", "o-", 8), ("StoCan", "s--", 4):
        chart.plot(r.ratios[name], marks, color=COLOURS[name], ms=size, label=name)
    guarantee_line(chart)
    chart.set_xticks(range(len(SIZES)), list(map(str, SIZES)))
    mine = r.ratios["your rule"]
    top = 0.25 if max(mine) < 0.25 else 1.05
    title = f"Your rule earns {mine[-1]:.3f} of OPT"
    frame(chart, title, "n", "ratio", xlim=(-0.3, 5.3), ylim=(-0.02 * top, top))
    legend(chart)
    bar_list(side, r.valley, 11, "In the valley")
    return (
        f"On the {next(iter(r.groups))} at n = {SIZES[len(mine) - 1]}, you get {mine[-1]:.3f} "
        f"of OPT and StoCan {r.ratios['StoCan'][-1]:.3f}. In the valley: {sentence(r.valley)}."
    )


def switchboard() -> Explorer:
    """Switch off parts of StoCan, and try it on a family of problems that needs each.

    Returns
    -------
    Explorer
        Its `set` takes `shyness`, `split`, `coin` and `small_steps`, each True or False, `name`,
        the family ("fillers", "trinkets", "giants" or "copies"), and `n`, its size, from 1 to 32.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.switchboard()
    >>> explorer.set(shyness=False)
    >>> print(f"{explorer.result.valley['your rule']:.1f}")
    6.0
    """
    optimum = optimal_value(VALLEY)
    run = cache(outcome)

    @cache
    def in_the_valley(parts: Parts) -> float:
        y = continuous_greedy(VALLEY, None if parts.small_steps else 1).y
        return expected_value(parts.policy(VALLEY, y))

    def compute(name: str, n: int, **switches: bool) -> Switched:
        players = {"your rule": Parts(**switches), "StoCan": Parts()}
        sizes = SIZES[: SIZES.index(n) + 1]
        ratios = {who: [run(name, k, parts)[0] for k in sizes] for who, parts in players.items()}
        valley = {who: in_the_valley(parts) for who, parts in players.items()}
        valley["adaptive optimum"] = optimum
        _, taken = run(name, n, players["your rule"])
        return Switched(family(name, n).groups, taken, ratios, valley)

    controls = {part: switch(text) for part, text in zip(Parts._fields, LABELS)}
    controls |= {"name": menu("family", FAMILIES), "n": slider("n", SIZES, 1)}
    return Explorer(compute, plot_switched, controls, (3, 4.4, 2.6), play="n")
