"""The whole survey on one large map: played by the reader, or by a policy."""

from functools import cache, lru_cache, partial
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.checks import Bools, Ints
from stocan_nb.common.result_table import counted
from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.model import terrain
from stocan_nb.model.instance import Instance
from stocan_nb.policies.policy import Policy, play
from stocan_nb.policies.run import Decision
from stocan_nb.studies.comparison import POLICIES, Setting
from stocan_nb.widgets.charts import bar_list, boxes, label, sentence
from stocan_nb.widgets.controls import menu, slider
from stocan_nb.widgets.explorer import Update
from stocan_nb.widgets.picture import Values
from stocan_nb.widgets.spots import Spot, Touch
from stocan_nb.widgets.style import GREY, LIGHT, MIST, H

from .relief_map import (
    MAP_PAPER,
    ON_MAP,
    covered_by,
    draw_key,
    draw_map,
    draw_sites,
    kilometres,
    tint,
)

RIVALS = "StoCan", "take whatever fits", "posted price", "best_policy"
HEIGHT_OF_MAP = 4.3
WIDE = 1200  # the side panel, in targets


class Field(NamedTuple):
    """One moment of a survey. `offer` is the site in hand and its state, if there is one."""

    player: str
    selection: Ints
    rejected: Bools
    offer: tuple[int, int] | None
    left: float
    scores: dict[str, float]
    news: str
    disabled: set[str]


@cache
def _policies() -> tuple[Instance, dict[str, Policy]]:
    setting = Setting(terrain.instance(), steps=30)
    return setting.instance, {name: POLICIES[name](setting) for name in RIVALS}


@lru_cache(maxsize=64)
def _log(name: str, draw: int) -> tuple[Decision, ...]:
    instance, policies = _policies()
    return play(policies[name], instance.draw([draw, 1]), draw).log


def _status(r: Field, site: int) -> str:
    if r.rejected[site]:
        return "rejected"
    return "built" if r.selection[site] else "not surveyed"


def _draw_offer(side: Axes, offer: tuple[int, int] | None, covered: Bools) -> None:
    """A card at the top left of the picture, which is just under the buttons."""
    boxes(side, [(0, WIDE, -4.1, -2.1)], LIGHT if offer else MIST, alpha=0.3 if offer else 1)
    if not offer:
        label(side, WIDE / 2, -3.1, "No offer in hand")
        return
    instance, (site, state) = _policies()[0], offer
    cost = instance.costs[site, state - 1]
    gain = (terrain.load().seen[site, state - 1] & ~covered).sum()
    mast = instance.state_names[site][state - 1]
    label(side, WIDE / 2, -3.75, f"{instance.names[site]}: a {mast} mast")
    label(side, WIDE / 2, -3.25, f"{counted(gain, 'new target')} for {cost:.2f}")
    label(side, WIDE / 2, -2.55, f"{gain / cost:.1f} per unit of cost", weight="bold", size=12)


def _draw_scores(side: Axes, r: Field) -> None:
    """The money, and under it the targets that each player covers."""
    budget = _policies()[0].budget
    bar_list(side, r.scores, WIDE / 1.25, "", digits=0)
    boxes(side, [(0, WIDE, -1.5, -1.2)], MIST)
    boxes(side, [(0, WIDE * (1 - r.left / budget), -1.5, -1.2)], GREY)
    label(side, 0, -1.73, f"spent {budget - r.left:.1f} of {budget:.1f}", ha="left")
    label(side, 0, -0.65, "Targets covered", ha="left", weight="bold")
    side.set_ylim(len(RIVALS) + 0.7, -4.1)


def plot_field(r: Field, side: Axes, ax: Axes) -> str:
    """The offer in hand, the money, the scores and the map."""
    land = terrain.load()
    instance, _ = _policies()
    covered = covered_by(r.selection)
    masts = int(np.count_nonzero(r.selection))
    title = f"{counted(masts, 'mast')}, {covered.sum()} targets, {r.left:.1f} left"
    draw_map(ax, covered, H, title)
    waiting = (r.selection == 0) & ~r.rejected
    ax.plot(*kilometres(land.sites[waiting]), "o", ms=6, mfc=MAP_PAPER, mec=ON_MAP)
    draw_sites(ax, r.selection, r.rejected)
    before = r.selection.copy()  # a policy's latest offer may be built already
    if r.offer:
        site, state = r.offer
        before[site] = 0
        tint(ax, land.seen[site, state - 1] & ~covered, LIGHT)
        ax.plot(*kilometres(land.sites[site]), "o", ms=15, mfc="none", mec=ON_MAP, mew=2, zorder=4)
    if r.player == "you":
        for site, at in enumerate(zip(*kilometres(land.sites))):
            Spot(ax, str(site), at, f"Site {instance.names[site]}, {_status(r, site)}", size=17)
    draw_key(ax, {"covered": H, "on offer": LIGHT})
    _draw_offer(side, r.offer, covered_by(before))
    _draw_scores(side, r)
    return f"{r.news} So far {covered.sum()} targets are covered, with {r.left:.1f} to spend."


def _describe(instance: Instance, site: int, state: int, gain: float) -> str:
    mast = instance.state_names[site][state - 1]
    cost = instance.costs[site, state - 1]
    return f"{instance.names[site]} needs a {mast} mast: cost {cost:.2f}, {gain:g} new targets."


def field_survey() -> Explorer:
    """Click a hilltop to survey it. When you finish, the policies show what they did.

    Returns
    -------
    Explorer
        Its `set` takes `draw`, the number of the draw, `site`, the number of the site in hand or
        None, `taken`, whether each decided site was accepted, by number, and `over`, which is True
        to finish.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.field_survey()
    >>> explorer.set(taken={27: True})
    >>> print(f"{explorer.result.scores['you']:.0f}")
    26
    """
    instance = _policies()[0]

    def compute(draw: int, taken: dict[int, bool], site: int | None, over: bool) -> Field:
        states = instance.draw([draw, 1])
        sites = range(instance.items)
        u = np.where([taken.get(i, False) for i in sites], states, 0)
        spent = float(instance.costs[sites, u - 1] @ (u > 0))
        scores = {"you": instance.utility(u)}
        offer = None
        fits = False
        news = "Click a hilltop to survey it, or press Finish."
        if site is not None:
            offer = site, int(states[site])
            fits = instance.fits(spent + instance.costs[site, states[site] - 1])
            gain = (terrain.load().seen[site, states[site] - 1] & ~covered_by(u)).sum()
            news = _describe(instance, *offer, gain)
            if fits:
                news += " Accept it, or survey another site to reject it."
            else:
                news += " It does not fit."
        if over:
            scores |= {n: sum(d.gain for d in _log(n, draw) if d.accepted) for n in RIVALS}
            news = f"The survey is over: {sentence(scores, 0)}."
        allowed = {"Accept": fits, "Reject": offer is not None, "Finish": not over}
        disabled = {name for name, possible in allowed.items() if not possible}
        rejected = np.array([not taken.get(i, True) for i in sites])
        left = max(0, instance.budget - spent)
        return Field("you", u, rejected, offer, left, scores, news, disabled)

    def decide(accept: bool, values: Values) -> Values:
        in_hand = {} if values["site"] is None else {values["site"]: accept}
        return {"taken": values["taken"] | in_hand, "site": None}

    def probe(values: Values, touch: Touch) -> Values:
        site = int(touch.name)
        if values["over"] or site in (*values["taken"], values["site"]):
            return {}
        return decide(False, values) | {"site": site}

    fresh: Values = {"taken": {}, "site": None, "over": False}
    buttons: dict[str, Update] = {
        "Accept": partial(decide, True),
        "Reject": partial(decide, False),
        "Finish": lambda values: decide(False, values) | {"over": True},
        "Another draw": lambda values: fresh | {"draw": values["draw"] + 1},
    }
    return Explorer(
        compute,
        plot_field,
        {},
        (1, 2),
        height=HEIGHT_OF_MAP + 0.2,
        state=fresh | {"draw": 2},
        buttons=buttons,
        touch=probe,
    )


def watch_survey() -> Explorer:
    """Play a policy's survey, one site at a time.

    Returns
    -------
    Explorer
        Its `set` takes `probes`, from 0 to 64, `draw`, from 1 to 10, and `name`: "StoCan", "take
        whatever fits", "posted price" or "best_policy".

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.watch_survey()
    >>> explorer.set(name="take whatever fits")
    >>> print(f"{explorer.result.left:.1f}")
    0.5
    """
    instance = _policies()[0]

    def compute(probes: int, name: str, draw: int) -> Field:
        log = _log(name, draw)[:probes]
        u = np.zeros(instance.items, int)
        rejected = np.zeros(instance.items, bool)
        for d in log:
            if d.accepted:
                u[d.item] = d.state
            else:
                rejected[d.item] = True
        scores = {name: instance.utility(u)}
        if not log:
            return Field(
                name, u, rejected, None, instance.budget, scores, "Nothing is surveyed yet.", set()
            )
        d = log[-1]
        news = _describe(instance, d.item, d.state, d.gain)
        news += " Accepted." if d.accepted else " Rejected."
        return Field(name, u, rejected, (d.item, d.state), d.remaining, scores, news, set())

    controls = {
        "probes": slider("surveys", range(instance.items + 1), 32),
        "name": menu("policy", RIVALS, "best_policy"),
        "draw": slider("draw", range(1, 11), 2),
    }
    return Explorer(compute, plot_field, controls, (1, 2), height=HEIGHT_OF_MAP, play="probes")
