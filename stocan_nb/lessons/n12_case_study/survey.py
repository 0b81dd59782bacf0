"""The whole survey on one large map: played by the reader, or by a policy."""

from collections.abc import Mapping
from functools import cache, lru_cache, partial

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.checks import Ints
from stocan_nb.common.result_table import counted
from stocan_nb.common.style import GREY, LIGHT, MIST, H
from stocan_nb.model import terrain
from stocan_nb.policies.policy import Policy, play
from stocan_nb.policies.run import Decision
from stocan_nb.studies.comparison import POLICIES, Setting
from stocan_nb.widgets.charts import bar_list, boxes, label, sentence
from stocan_nb.widgets.controls import menu, slider
from stocan_nb.widgets.explore import picture
from stocan_nb.widgets.picture import Drawn, Values
from stocan_nb.widgets.spots import Spot, Touch

from .relief_map import (
    MAP_PAPER,
    ON_MAP,
    SITES,
    covered_by,
    draw_key,
    draw_map,
    draw_sites,
    kilometres,
    problem,
    tint,
)

RIVALS = "StoCan", "take whatever fits", "posted price", "best_policy"
WIDE = 1200  # the side panel, in targets


@cache
def _policies() -> dict[str, Policy]:
    setting = Setting(problem(), steps=30)
    return {name: POLICIES[name](setting) for name in RIVALS}


@lru_cache(maxsize=64)
def _states(draw: int) -> Ints:
    return problem().draw([draw, 1])


@lru_cache(maxsize=64)
def _log(name: str, draw: int) -> tuple[Decision, ...]:
    return play(_policies()[name], _states(draw), draw).log


class Survey:
    """One draw of the masts, after a player's decisions. `taken` holds those, by site.

    Attributes
    ----------
    states, costs : of the mast that each site needs
    scores : the targets that each player covers
    disabled : the buttons that cannot be pressed now
    """

    def __init__(self, player: str, draw: int, taken: Mapping[int, bool]) -> None:
        instance, sites = problem(), range(SITES)
        self.player, self.draw = player, draw
        self.states = _states(draw)
        self.costs = instance.costs[sites, self.states - 1]
        self.selection = np.where([taken.get(site, False) for site in sites], self.states, 0)
        self.rejected = np.array([not taken.get(site, True) for site in sites])
        self.spent = float(self.costs @ (self.selection > 0))
        self.left = max(0, instance.budget - self.spent)
        self.scores = {player: instance.utility(self.selection)}
        self.disabled: set[str] = set()

    def fits(self, site: int) -> bool:
        """Whether the money that is left buys this site's mast."""
        return problem().fits(self.spent + self.costs[site])

    def gain(self, site: int) -> int:
        """The targets that this site's mast sees, and no other that is built."""
        others = self.selection.copy()
        others[site] = 0
        return (terrain.load().seen[site, self.states[site] - 1] & ~covered_by(others)).sum()

    def mast(self, site: int) -> str:
        """Such as "tall"."""
        return problem().state_names[site][self.states[site] - 1]

    def describe(self, site: int) -> str:
        """This site's offer, as a sentence."""
        figures = f"cost {self.costs[site]:.2f}, {self.gain(site)} new targets"
        return f"{problem().names[site]} needs a {self.mast(site)} mast: {figures}."

    def finish(self) -> str:
        """Add the policies' scores on the same draw, and announce the outcome."""
        for name in RIVALS:
            self.scores[name] = sum(d.gain for d in _log(name, self.draw) if d.accepted)
        return f"The survey is over: {sentence(self.scores, 0)}."


def _draw_offer(side: Axes, survey: Survey, site: int | None) -> None:
    """A card at the top left of the picture, which is just under the buttons."""
    card = [(0, WIDE, -4.1, -2.1)]
    if site is None:
        boxes(side, card, MIST)
        label(side, WIDE / 2, -3.1, "No offer in hand")
        return
    gain, cost = survey.gain(site), survey.costs[site]
    boxes(side, card, LIGHT, alpha=0.3)
    label(side, WIDE / 2, -3.75, f"{problem().names[site]}: a {survey.mast(site)} mast")
    label(side, WIDE / 2, -3.25, f"{counted(gain, 'new target')} for {cost:.2f}")
    label(side, WIDE / 2, -2.55, f"{gain / cost:.1f} per unit of cost", weight="bold", size=12)


def _draw_scores(side: Axes, survey: Survey) -> None:
    """The money, and under it the targets that each player covers."""
    budget = problem().budget
    bar_list(side, survey.scores, WIDE / 1.25, "", digits=0)
    boxes(side, [(0, WIDE, -1.5, -1.2)], MIST)
    boxes(side, [(0, WIDE * (1 - survey.left / budget), -1.5, -1.2)], GREY)
    label(side, 0, -1.73, f"spent {budget - survey.left:.1f} of {budget:.1f}", ha="left")
    label(side, 0, -0.65, "Targets covered", ha="left", weight="bold")
    side.set_ylim(len(RIVALS) + 0.7, -4.1)


def draw_survey(side: Axes, ax: Axes, survey: Survey, site: int | None, news: str) -> Drawn:
    """The offer of `site`, the money, the scores and the map. The result is `survey`."""
    land, covered = terrain.load(), covered_by(survey.selection)
    masts = counted(int(np.count_nonzero(survey.selection)), "mast")
    draw_map(ax, covered, H, f"{masts}, {covered.sum()} targets, {survey.left:.1f} left")
    waiting = (survey.selection == 0) & ~survey.rejected
    ax.plot(*kilometres(land.sites[waiting]), "o", ms=6, mfc=MAP_PAPER, mec=ON_MAP)
    draw_sites(ax, survey.selection, survey.rejected)
    if site is not None:
        tint(ax, land.seen[site, survey.states[site] - 1] & ~covered, LIGHT)
        ax.plot(*kilometres(land.sites[site]), "o", ms=15, mfc="none", mec=ON_MAP, mew=2, zorder=4)
    draw_key(ax, {"covered": H, "on offer": LIGHT})
    _draw_offer(side, survey, site)
    _draw_scores(side, survey)
    so_far = f"So far {covered.sum()} targets are covered, with {survey.left:.1f} to spend."
    return f"{news} {so_far}", survey


def _add_spots(ax: Axes, survey: Survey) -> None:
    for site, at in enumerate(zip(*kilometres(terrain.load().sites))):
        if survey.rejected[site]:
            status = "rejected"
        else:
            status = "built" if survey.selection[site] else "not surveyed"
        Spot(ax, str(site), at, f"Site {problem().names[site]}, {status}", size=17)


def _decide(accept: bool, values: Values) -> Values:
    in_hand = {} if values["site"] is None else {values["site"]: accept}
    return {"taken": values["taken"] | in_hand, "site": None}


def _probe(values: Values, touch: Touch) -> Values:
    site = int(touch.name)
    if values["over"] or site in (*values["taken"], values["site"]):
        return {}
    return _decide(False, values) | {"site": site}


def _finish(values: Values) -> Values:
    return _decide(False, values) | {"over": True}


def _another_draw(values: Values) -> Values:
    return {"taken": {}, "site": None, "over": False, "draw": values["draw"] + 1}


@picture(
    panels=(1, 2),
    figheight=4.5,
    buttons={
        "Accept": partial(_decide, True),
        "Reject": partial(_decide, False),
        "Finish": _finish,
        "Another draw": _another_draw,
    },
    touch=_probe,
)
def field_survey(
    side: Axes,
    ax: Axes,
    taken: Mapping[int, bool] = {},
    site: int | None = None,
    over: bool = False,
    draw: int = 2,
) -> Drawn:
    """Click a hilltop to survey it. When you finish, the policies show what they did.

    `taken` says whether each decided site was accepted, by number, and `site` is the one in hand.
    """
    _policies()  # now, so that Finish does not wait for their planning
    survey = Survey("you", draw, taken)
    if site is None:
        news = "Click a hilltop to survey it, or press Finish."
        survey.disabled |= {"Accept", "Reject"}
    elif survey.fits(site):
        news = f"{survey.describe(site)} Accept it, or survey another site to reject it."
    else:
        news = f"{survey.describe(site)} It does not fit."
        survey.disabled.add("Accept")
    if over:
        news = survey.finish()
        survey.disabled.add("Finish")
    _add_spots(ax, survey)
    return draw_survey(side, ax, survey, site, news)


@picture(
    probes=slider("surveys", range(SITES + 1)),
    name=menu("policy", RIVALS),
    draw=slider("draw", range(1, 11)),
    panels=(1, 2),
    figheight=4.3,
    play="probes",
)
def watch_survey(
    side: Axes, ax: Axes, probes: int = 32, name: str = "best_policy", draw: int = 2
) -> Drawn:
    """Play a policy's survey, one site at a time."""
    log = _log(name, draw)[:probes]
    survey = Survey(name, draw, {d.item: d.accepted for d in log})
    if not log:
        return draw_survey(side, ax, survey, None, "Nothing is surveyed yet.")
    site, verdict = log[-1].item, "Accepted" if log[-1].accepted else "Rejected"
    return draw_survey(side, ax, survey, site, f"{survey.describe(site)} {verdict}.")
