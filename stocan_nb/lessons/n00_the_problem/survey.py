"""The game on the valley: survey any site, decide, and keep score against three rivals."""

from functools import cache, partial

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.style import COLOURS, GREY, YOU
from stocan_nb.lessons.scenes.valley import (
    DRAWS,
    SITE_X,
    VALLEY,
    cost_of,
    draw_budget,
    draw_land,
    draw_mast,
    mast_name,
    served,
    site_spot,
)
from stocan_nb.policies.adaptive_optimum import OptimalPolicy
from stocan_nb.policies.policy import play
from stocan_nb.policies.prophet import prophet_selection
from stocan_nb.policies.take_whatever_fits import TakeWhateverFits
from stocan_nb.widgets.charts import boxes, label, sentence, stage
from stocan_nb.widgets.explore import picture
from stocan_nb.widgets.picture import Drawn, Result, Values
from stocan_nb.widgets.spots import Touch

States = tuple[int, ...]
UNDECIDED: dict[int, bool] = {}


def _deal(game: int) -> States:
    """Draws come from a shuffled deck, so every eight games hold each draw once."""
    return DRAWS[np.random.default_rng([3, game // 8]).permutation(8)[game % 8]]


def _selection(draw: States, taken: dict[int, bool]) -> States:
    return tuple(state if taken.get(site) else 0 for site, state in enumerate(draw))


@cache
def _rivals() -> dict[str, dict[States, float]]:
    """Each one's utility on each draw."""
    rivals = {
        policy.name: {draw: play(policy, draw).value for draw in DRAWS}
        for policy in (TakeWhateverFits(VALLEY), OptimalPolicy(VALLEY))
    }
    rivals["prophet"] = {d: VALLEY.utility(prophet_selection(VALLEY, np.array(d))) for d in DRAWS}
    return rivals


def _scores(first: int, past: tuple[float, ...], taken: dict[int, bool]) -> dict[str, list[float]]:
    """Each player's utility in every finished game."""
    yours = list(past)
    if len(taken) == VALLEY.items:
        yours.append(VALLEY.utility(_selection(_deal(first + len(past)), taken)))
    draws = [_deal(first + k) for k in range(len(yours))]
    return {"you": yours} | {name: [on[d] for d in draws] for name, on in _rivals().items()}


def _draw_sites(
    ax: Axes, draw: States, taken: dict[int, bool], in_hand: int | None, offer: str, grow: bool
) -> None:
    """Each site as far as it is known. The latest mast rises if it is to `grow`."""
    for site, (name, state) in enumerate(zip(VALLEY.names, draw)):
        note, colour = "not surveyed", GREY
        if site in taken:
            note = f"{mast_name(state)}: {'built' if taken[site] else 'rejected'}"
            draw_mast(ax, site, state if taken[site] else 0, rises=grow and site == list(taken)[-1])
        elif site == in_hand:
            note, colour = offer, YOU
            draw_mast(ax, site, state, YOU, ls=":")
        label(ax, SITE_X[site], 3.65, note, color=colour)
        if site not in taken:
            site_spot(ax, site, f"Survey {name} ({' '.join(note.split())})")


def _board_title(finished: int, over: bool) -> str:
    if finished == 0:
        return "Scores come at the end"
    if finished == 1:
        return "Scores in this game" if over else "Scores in the last game"
    return f"Average of {finished} finished games"


def _draw_board(board: Axes, scores: dict[str, list[float]], over: bool) -> dict[str, float]:
    """The players' means so far, which it returns."""
    finished = len(scores["you"])
    means = {name: float(np.mean(games or [0])) for name, games in scores.items()}
    spans = [(0, mean, k + 0.1, k + 0.42) for k, mean in enumerate(means.values())]
    boxes(board, spans, [COLOURS[name] for name in means])
    for k, (name, mean) in enumerate(means.items()):
        latest = f": {scores[name][-1]:g} in this game" if over and finished > 1 else ""
        label(board, 0, k - 0.12, name + latest, ha="left", size=8 if latest else 9)
        if finished:
            figure = f"{mean:.2f}" if finished > 1 else f"{mean:g}"
            label(board, mean + 0.3, k + 0.27, figure, ha="left", size=9)
    stage(board, (0, 15.5), (3.7, -0.5), _board_title(finished, over))
    return means


def _probe(values: Values, touch: Touch) -> Values:
    site = VALLEY.names.index(touch.name)
    if values["site"] not in (None, site):
        return {"impatient": True}
    return {"site": site, "impatient": False}


def _decide(accept: bool, values: Values) -> Values:
    return {"taken": values["taken"] | {values["site"]: accept}, "site": None, "impatient": False}


def _next_game(values: Values) -> Values:
    yours = _scores(values["first"], values["past"], values["taken"])["you"]
    return {"taken": {}, "site": None, "impatient": False, "past": tuple(yours)}


@picture(
    panels=(5, 2.4),
    buttons={
        "Accept": partial(_decide, True),
        "Reject": partial(_decide, False),
        "Next game": _next_game,
    },
    touch=_probe,
)
def survey(
    ax: Axes,
    board: Axes,
    taken: dict[int, bool] = UNDECIDED,
    site: int | None = None,
    impatient: bool = False,
    first: int = 0,
    past: tuple[float, ...] = (),
) -> Drawn:
    """Play the valley, in any order, against the naive rule, the optimum and the prophet.

    `taken` says of each decided site, by number, whether it was accepted, and `site` awaits a
    decision. `past` holds your scores in earlier games, and `first` games came before those.
    """
    game = first + len(past)
    draw, over = _deal(game), len(taken) == VALLEY.items
    selection = _selection(draw, taken)
    utility, spent = VALLEY.utility(selection), cost_of(selection)

    asked, offer, fits, news = 0.0, "", False, "Click a hilltop to survey it."
    if site is not None and site not in taken:
        asked = VALLEY.costs[site, draw[site] - 1]
        gain = VALLEY.utility(_selection(draw, taken | {site: True})) - utility
        offer = f"{mast_name(draw[site])}: costs {asked:g},\nadds {gain:g}"
        fits = bool(VALLEY.fits(spent + asked))
        advice = "Accept or reject?" if fits else "It does not fit, so reject it."
        news = f"{VALLEY.names[site]} is {' '.join(offer.split())}. {advice}"
    _draw_sites(ax, draw, taken, site, offer, grow=site is None and not impatient)
    draw_land(ax, served(selection), f"Game {game + 1}: utility {utility:g}", -1)
    draw_budget(ax, spent, asked)
    scores = _scores(first, past, taken)
    means = _draw_board(board, scores, over)

    if over:
        last = {name: games[-1] for name, games in scores.items()}
        averages = f" Averages so far: {sentence(means)}." if past else ""
        caption = f"Game over: {sentence(last, 0)}.{averages}"
    else:
        warning = "One site at a time. " if impatient else ""
        caption = f"{warning}{news} You have {VALLEY.budget - spent:g} left."
    allowed = {"Accept": fits, "Reject": site is not None, "Next game": over}
    disabled = {button for button in allowed if not allowed[button]}
    return caption, Result(draw=draw, selection=selection, scores=scores, disabled=disabled)
