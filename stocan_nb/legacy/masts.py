"""Two policies on the same draw of the terrain, for the first edition's notebook 9."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.checks import Bools, Ints
from stocan_nb.display.charts import figure
from stocan_nb.display.controls import menu, slider, steps
from stocan_nb.display.explorer import Explorer
from stocan_nb.display.style import COLOURS
from stocan_nb.lessons.n12_case_study.relief_map import covered_by, draw_map, draw_sites
from stocan_nb.model import terrain
from stocan_nb.policies.evaluation import Simulation, simulate
from stocan_nb.policies.policy import Policy
from stocan_nb.policies.run import play
from stocan_nb.studies.comparison import POLICIES, USUAL, Setting

RUNS = 200


class Side(NamedTuple):
    """One policy's run, and its mean over the certificate with a 95% margin."""

    name: str
    selection: Ints
    covered: Bools
    spent: float
    ratio: float
    margin: float


class Duel(NamedTuple):
    """What two policies did with the same `states`."""

    sides: list[Side]
    budget: float
    states: Ints


def plot_duel(r: Duel, *axes: Axes) -> str:
    """Two policies on the same draw."""
    captions = []
    for ax, side in zip(axes, r.sides):
        built = side.selection > 0
        title = f"{side.name}: {built.sum()} masts, {side.covered.sum()} targets"
        bound = f"estimated ratio ≥ {figure(side.ratio, 3)} ± {figure(side.margin, 3)}"
        draw_map(ax, side.covered, COLOURS[side.name], f"{title}\n{bound}")
        draw_sites(ax, side.selection, ~built)
        captions.append(f"{title}, spending {side.spent:.1f}")
    key = "▲ built (larger is taller), × rejected, tint covered."
    return f"{key} Budget {r.budget:.1f}. {'. '.join(captions)}."


def masts() -> Explorer:
    """Two policies on the same draw, each with an estimated lower bound on its ratio.

    Returns
    -------
    Explorer
        Its `set` takes `share`, of the budget, from 0.05 to 0.6, `tall_cost`, from 1 to 10, `draw`,
        from 1 to 20, and `left` and `right`, the policies' names, such as "posted price".

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.masts()
    >>> explorer.set(draw=3)
    >>> print(f"{explorer.result.budget:.1f}")
    28.9
    """

    @lru_cache(maxsize=3)
    def setting(share: float, tall_cost: float) -> Setting:
        return Setting(terrain.instance(share, tall_cost), steps=30)

    @lru_cache(maxsize=6)
    def scored(name: str, share: float, tall_cost: float) -> tuple[Policy, Simulation]:
        policy = POLICIES[name](setting(share, tall_cost))
        return policy, simulate(policy, RUNS, seed=1)

    def compute(share: float, tall_cost: float, draw: int, left: str, right: str) -> Duel:
        shared = setting(share, tall_cost)
        instance = shared.instance
        bound = shared.plan.upper_bound
        states = instance.draw([draw, 1])
        sides = []
        for name in left, right:
            policy, runs = scored(name, share, tall_cost)
            run = play(policy, states, draw)
            selection = np.array(run.selection)
            covered = covered_by(selection)
            shares = runs.mean / bound, runs.margin / bound
            sides.append(Side(name, selection, covered, instance.budget - run.remaining, *shares))
        return Duel(sides=sides, budget=instance.budget, states=states)

    controls = {
        "share": slider("budget share", steps(0.05, 0.6, 0.05), 0.15),
        "tall_cost": slider("tall mast cost", range(1, 11), 4),
        "draw": slider("draw", range(1, 21), 2),
        "left": menu("left map", USUAL, "StoCan"),
        "right": menu("right map", USUAL, "look-ahead"),
    }
    return Explorer(compute, plot_duel, controls, height=3.9, slow=True)
