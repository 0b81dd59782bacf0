"""One run of StoCan on the valley, probe by probe."""

from typing import NamedTuple

from matplotlib.axes import Axes

from stocan_nb.lessons.scenes.valley import (
    SITE_X,
    VALLEY,
    cost_of,
    draw_budget,
    draw_land,
    draw_mast,
    served,
)
from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.planning.continuous_greedy import continuous_greedy
from stocan_nb.policies.policy import play
from stocan_nb.policies.run import Decision
from stocan_nb.policies.stocan import StoCan
from stocan_nb.widgets.charts import boxes, frame, label, pair_name
from stocan_nb.widgets.controls import slider
from stocan_nb.widgets.style import COLOURS, GREY, IN_WORDS, INK, MIST


class RunSoFar(NamedTuple):
    """The decisions so far, and the `policy` that the opening coin chose."""

    log: tuple[Decision, ...]
    policy: str
    value: float


def _why(d: Decision, policy: str) -> tuple[str, str]:
    """A decision's reason, in a word or two and in full."""
    size = "small" if VALLEY.small[d.item, d.state - 1] else "large"
    if policy != f"π_{size}":
        return "wrong size", f"{IN_WORDS[policy]} ignores {size} states"
    if not d.accepted and d.cost > d.remaining:
        return "too dear", "it does not fit the budget left"
    side = "below" if d.accepted else "not below"
    why = f"the coin {d.coin:.2f} is {side} y/4p = {d.chance:.2f}"
    return f"coin says {'yes' if d.accepted else 'no'}", why


def plot_one_run(r: RunSoFar, ax: Axes, coins: Axes) -> str:
    """The masts that are built and refused, and each probe's coin against its chance."""
    u = [0, 0, 0]
    for d in r.log:
        if d.accepted:
            u[d.item] = d.state
    draw_land(ax, served(u), f"The opening coin chose {IN_WORDS[r.policy]}", -1)
    draw_budget(ax, cost_of(u))
    caption = f"Nothing is probed yet, but {IN_WORDS[r.policy]} will decide every offer."
    boxes(coins, [(0, 1, k - 0.12, k + 0.12) for k in range(3)], MIST)
    zones = [(0, d.chance, k - 0.12, k + 0.12) for k, d in enumerate(r.log)]
    boxes(coins, zones, COLOURS[r.policy])
    coins.plot([d.coin for d in r.log], range(len(r.log)), "o", color=INK)
    for d in r.log:
        name = pair_name(VALLEY, d.item, d.state)
        brief, why = _why(d, r.policy)
        if d.accepted:
            verdict = "accept"
            draw_mast(ax, d.item, d.state, rises=d is r.log[-1])
        else:
            verdict = "reject"
            draw_mast(ax, d.item, d.state, GREY, ls=":")
        label(ax, SITE_X[d.item], 3.7, f"costs {d.cost:g}:\n{brief}", size=9)
        label(coins, 0, d.item - 0.3, f"{name}: {verdict}", ha="left", size=9)
        caption = f"{name}: {verdict}, because {why}. Utility so far: {r.value:g}."
    limits = {"xlim": (-0.04, 1.04), "ylim": (2.4, -0.6), "xticks": [0, 0.25, 1], "yticks": []}
    frame(coins, "Each probe's coin", "a uniform number", **limits)
    coins.spines["left"].set_visible(False)
    return caption


def one_run() -> Explorer:
    """Play one run of StoCan in the valley.

    Returns
    -------
    Explorer
        Its `set` takes `step`, the number of probes made, from 0 to 3, and `seed`, from 0 to 39.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.one_run()
    >>> explorer.set(seed=5)
    >>> print(explorer.result.policy)
    π_large
    """
    stocan = StoCan(VALLEY, continuous_greedy(VALLEY).y)

    def compute(step: int, seed: int) -> RunSoFar:
        run = play(stocan, VALLEY.draw([seed, 1]), seed)
        log = run.log[:step]
        policy = ("π_small", "π_large")[run.branch]
        return RunSoFar(log, policy, sum(d.gain for d in log if d.accepted))

    controls = {"step": slider("probes made", range(4), 3), "seed": slider("run", range(40), 2)}
    return Explorer(compute, plot_one_run, controls, (5, 2), play="step")
