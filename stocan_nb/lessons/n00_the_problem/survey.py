"""The game on the valley: survey any site, decide, and keep score against three rivals."""

from functools import partial
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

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
from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.policies.adaptive_optimum import OptimalPolicy
from stocan_nb.policies.policy import play
from stocan_nb.policies.prophet import prophet_selection
from stocan_nb.policies.take_whatever_fits import TakeWhateverFits
from stocan_nb.widgets.charts import boxes, label, sentence, stage
from stocan_nb.widgets.explorer import Update
from stocan_nb.widgets.picture import Values
from stocan_nb.widgets.spots import Touch
from stocan_nb.widgets.style import COLOURS, GREY, YOU


class Survey(NamedTuple):
    """One moment of the game.

    `taken` says of each decided site whether it was accepted, and `site` awaits a decision.
    `scores` holds each player's utility in every finished game.
    """

    game: int
    draw: tuple[int, ...]
    taken: dict[int, bool]
    site: int | None
    selection: tuple[int, ...]
    gain: float
    scores: dict[str, list[float]]
    disabled: set[str]
    impatient: bool


def deal(game: int) -> tuple[int, ...]:
    """Draws come from a shuffled deck, so every eight games hold each draw once."""
    return DRAWS[np.random.default_rng([3, game // 8]).permutation(8)[game % 8]]


def _draw_valley(r: Survey, ax: Axes, title: str) -> str:
    """The valley as far as it is known. Returns what the reader is to do next."""
    asked = 0.0
    news = "Click a hilltop to survey it."
    for site, (name, state) in enumerate(zip(VALLEY.names, r.draw)):
        note = "not surveyed"
        colour = GREY
        if site in r.taken:
            note = f"{mast_name(state)}: {'built' if r.taken[site] else 'rejected'}"
            newest = r.site is None and site == list(r.taken)[-1] and not r.impatient
            draw_mast(ax, site, r.selection[site], rises=newest)
        elif site == r.site:
            asked = VALLEY.costs[site, state - 1]
            note = f"{mast_name(state)}: costs {asked:g},\nadds {r.gain:g}"
            colour = YOU
            draw_mast(ax, site, state, YOU, ls=":")
            news = f"{name} is {' '.join(note.split())}. "
            if "Accept" in r.disabled:
                news += "It does not fit, so reject it."
            else:
                news += "Accept or reject?"
        label(ax, SITE_X[site], 3.65, note, color=colour)
        if site not in r.taken:
            site_spot(ax, site, f"Survey {name} ({' '.join(note.split())})")
    draw_land(ax, served(r.selection), title, -1)
    draw_budget(ax, cost_of(r.selection), asked)
    return news


def _board_title(finished: int, over: bool) -> str:
    if finished == 0:
        return "Scores come at the end"
    if finished == 1:
        return "Scores in this game" if over else "Scores in the last game"
    return f"Average of {finished} finished games"


def plot_survey(r: Survey, ax: Axes, board: Axes) -> str:
    """The valley, and the running means."""
    finished = len(r.scores["you"])
    over = len(r.taken) == 3
    news = _draw_valley(r, ax, f"Game {r.game + 1}: utility {VALLEY.utility(r.selection):g}")
    means = {name: float(np.mean(scores or [0])) for name, scores in r.scores.items()}
    spans = [(0, mean, k + 0.1, k + 0.42) for k, mean in enumerate(means.values())]
    boxes(board, spans, [COLOURS[name] for name in means])
    for k, (name, mean) in enumerate(means.items()):
        latest = f": {r.scores[name][-1]:g} in this game" if over and finished > 1 else ""
        label(board, 0, k - 0.12, name + latest, ha="left", size=8 if latest else 9)
        if finished:
            figure = f"{mean:.2f}" if finished > 1 else f"{mean:g}"
            label(board, mean + 0.3, k + 0.27, figure, ha="left", size=9)
    stage(board, (0, 15.5), (3.7, -0.5), _board_title(finished, over))
    if over:
        last = {name: scores[-1] for name, scores in r.scores.items()}
        averages = f" Averages so far: {sentence(means)}." if finished > 1 else ""
        return f"Game over: {sentence(last, 0)}.{averages}"
    if r.impatient:
        news = f"One site at a time. {news}"
    return f"{news} You have {VALLEY.budget - cost_of(r.selection):g} left."


def survey() -> Explorer:
    """Play the valley, in any order, against the naive rule, the optimum and the prophet.

    Returns
    -------
    Explorer
        Its `set` takes `site`, the number of the site in hand or None, `taken`, whether each
        decided site was accepted, by number, `past`, your scores in earlier games, and `first`,
        the number of games that came before those.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.survey()
    >>> explorer.set(taken={0: True, 1: False})
    >>> print(explorer.result.selection)
    (2, 0, 0)
    """
    rivals = {
        policy.name: {draw: play(policy, draw).value for draw in DRAWS}
        for policy in (TakeWhateverFits(VALLEY), OptimalPolicy(VALLEY))
    }
    rivals["prophet"] = {d: VALLEY.utility(prophet_selection(VALLEY, np.array(d))) for d in DRAWS}

    def compute(
        first: int,
        past: tuple[float, ...],
        taken: dict[int, bool],
        site: int | None,
        impatient: bool,
    ) -> Survey:
        game = first + len(past)
        draw = deal(game)
        over = len(taken) == 3
        u = tuple(state if taken.get(i) else 0 for i, state in enumerate(draw))
        more = tuple(draw[i] if i == site else state for i, state in enumerate(u))
        yours = list(past)
        if over:
            yours.append(VALLEY.utility(u))
        scores = {"you": yours}
        for name, by_draw in rivals.items():
            scores[name] = [by_draw[deal(first + k)] for k in range(len(yours))]
        open_to = {
            "Accept": site is not None and VALLEY.fits(cost_of(more)),
            "Reject": site is not None,
            "Next game": over,
        }
        disabled = {name for name, allowed in open_to.items() if not allowed}
        gain = VALLEY.utility(more) - VALLEY.utility(u)
        return Survey(game, draw, taken, site, u, gain, scores, disabled, impatient)

    def probe(values: Values, touch: Touch) -> Values:
        site = VALLEY.names.index(touch.name)
        if values["site"] not in (None, site):
            return {"impatient": True}
        return {"site": site, "impatient": False}

    def decide(accept: bool, values: Values) -> Values:
        return fresh | {"taken": values["taken"] | {values["site"]: accept}}

    fresh: Values = {"taken": {}, "site": None, "impatient": False}
    buttons: dict[str, Update] = {
        "Accept": partial(decide, True),
        "Reject": partial(decide, False),
        "Next game": lambda values: fresh | {"past": tuple(compute(**values).scores["you"])},
    }
    start = fresh | {"first": 0, "past": ()}
    return Explorer(compute, plot_survey, {}, (5, 2.4), state=start, buttons=buttons, touch=probe)
