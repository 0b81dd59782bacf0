"""The version of each explorer that the site offers, where the whole has too many states to draw.

Each keeps what the lesson's prediction and its answer ask the reader to try. Prose about a control
that is gone has a cell of its own, tagged `notebook-only`, and the entry's note takes its place.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

from stocan_nb.lessons.n09_online_arrivals.opponent import YESES
from stocan_nb.lessons.scenes.method import SECOND
from stocan_nb.lessons.scenes.valley import DRAWS
from stocan_nb.widgets.controls import steps
from stocan_nb.widgets.explorer import Explorer, Update
from stocan_nb.widgets.picture import Values

from . import retouches
from .short_games import STRIP, opening_bids, survey_by_price, workbench_by_budget

GAMES = 5  # of a game whose draws never run out
OPENING = 7  # the houses that look-ahead decides, before the reader takes over


class Smaller(NamedTuple):
    """How an explorer is cut down. The default cuts nothing.

    Attributes
    ----------
    note : tells the reader what differs, if the controls do not show it
    options : by control, the values that it keeps. A control with one value is not shown.
    settle : from the values after a move to the changes that lead to a state that is drawn
    spots : the names of the spots that stay, if not all
    instead : makes another explorer from this one
    scores : from a result to the scores of a finished game, if any, which the page averages
    retouch : takes the axes of a drawing for a phone, and makes room for its labels
    phone_height : the inches of that drawing, if it needs more
    news_first : whether a phone shows the caption above the panels, as it tells a game's next move
    fold : from a result to where a phone cuts a single panel in two, as a share of its width
    whole : whether a phone shows it as it is
    """

    note: str = ""
    options: Mapping[str, Sequence[Any]] = {}
    settle: Update = lambda _: {}  # noqa: E731
    spots: Sequence[str] | None = None
    instead: Callable[[Explorer], Explorer] | None = None
    scores: Callable[[Any], dict[str, float] | None] = lambda _: None  # noqa: E731
    retouch: Callable[..., None] = lambda *_: None  # noqa: E731
    phone_height: float = 0
    news_first: bool = False
    fold: Callable[[Any], float] = lambda _: 0  # noqa: E731
    whole: bool = False

    def on_slide(self) -> "Smaller":
        """The same states, for a slide, which has no room for a note and is scaled as a whole."""
        return Smaller(options=self.options, settle=self.settle, spots=self.spots, whole=True)


def _nearest(value: float, allowed: Sequence[float]) -> float:
    return min(allowed, key=lambda option: abs(option - value))


def _between_phases(here: str) -> float:
    """After the fourth box of the course's second half, and after the second box of its first."""
    return 0.57 if here in (step.name for step in SECOND.steps) else 0.292


def _forget_earlier_games(values: Values) -> Values:
    return {"first": (values["first"] + len(values["past"])) % len(DRAWS), "past": ()}


def _last_scores(game: Any) -> dict[str, float] | None:
    if "Next game" in game.disabled:
        return None
    return {player: float(scores[-1]) for player, scores in game.scores.items()}


def _three_chances_for_quarry(values: Values) -> Values:
    ridge, mill, quarry = values["chances"]
    return {"chances": (ridge, mill, _nearest(quarry, (0.0, 0.5, 1.0)))}


def _twins_on_a_grid(values: Values) -> Values:
    twin, other = (
        (_nearest(cost, (0.1, 0.25, 0.4, 0.55, 0.75, 1.0)), _nearest(value, (2.0, 4.0, 6.5, 9.0)))
        for cost, value in values["items"][-2:]
    )
    return {"items": (twin, twin, twin, twin, other), "record": 1}


def _coarse_cuts(values: Values) -> Values:
    places = steps(0.25, 0.85, 0.15)
    return {"cuts": {name: _nearest(cut, places) for name, cut in values["cuts"].items()}}


def _no_sixth_draw(values: Values) -> Values:
    """It has six bids, and so 720 orders."""
    if values["draw"] == GAMES:
        return {"draw": 0, "order": YESES[0]}
    return {}


def _take_over(values: Values) -> Values:
    season = values["season"] % GAMES
    return {"season": season, "choices": values["choices"] or opening_bids(season, OPENING)}


SHARES = 0.05, 0.15, 0.25, 0.35, 0.5, 0.8, 1.2
ONE_PROBLEM = {"budget_share": SHARES, "spread": [0, 0.7, 1], "seed": [0]}
TWO_UTILITIES = "linear", "coverage"
BUDGETS = {"budget": [300, 500, 800, 1100, 1400]}

SMALLER = {
    "method": Smaller(fold=_between_phases),
    "decision_tree": Smaller(retouch=retouches.decision_tree, phone_height=5.0),
    "survey": Smaller(settle=_forget_earlier_games, scores=_last_scores, news_first=True),
    "two_gains": Smaller(
        "Here the raise is always of item 0, to state 3.", {"move": ["item 0 to state 3"]}
    ),
    "join_and_meet": Smaller(options={"name": ["√(u₀ + u₁)", "u₀ · u₁"]}),
    "half_masts": Smaller(settle=_three_chances_for_quarry),
    "weight_and_slope": Smaller(options={"b": steps(0, 1, 0.1)}),
    "greedy_path": Smaller(options={"budget": [5, 10, 15], "count": [4, 36]}),
    "exact_ratios": Smaller(
        "The notebook has two more utilities, and a slider for the number of items.",
        options={
            "budget_share": SHARES,
            "spread": [0, 0.7, 1],
            "utility": TWO_UTILITIES,
            "items": [5],
        },
    ),
    "many_runs": Smaller(options={"budget_share": SHARES, "spread": [0.7]}),
    "hunt": Smaller(
        "Here items 1 to 4 share one cost and one value, so they lie on one dot, which is marked "
        "4. Both dots move on a coarse grid. In the notebook each of the five items moves by "
        "itself.",
        settle=_twins_on_a_grid,
        spots="45",
    ),
    "certified_ratios": Smaller(
        options={"budget_share": [0.15, 0.35, 0.8], "costs": ["uniform"], "spread": [0.7]}
    ),
    "your_plan": Smaller(retouch=retouches.slanted_names),
    "harris": Smaller(settle=_coarse_cuts),
    "waterfall": Smaller(
        options=ONE_PROBLEM | {"utility": TWO_UTILITIES},
        retouch=retouches.waterfall,
        phone_height=4.4,
    ),
    "opponent": Smaller(settle=_no_sixth_draw),
    "game": Smaller(
        f"Here there are {GAMES} draws.",
        settle=lambda values: {"draw": values["draw"] % GAMES},
    ),
    "decoy": Smaller(retouch=retouches.narrower_legend),
    "threshold": Smaller(retouch=retouches.narrower_legend),
    "price": Smaller(
        options={"budget_share": [0.15, 0.35, 0.8], "costs": ["uniform"], "seed": [0, 1]}
    ),
    "drop": Smaller(options={"cost": range(1, 9)}),
    "field_survey": Smaller(
        f"Here you survey the hilltops from the north, {STRIP} at a time. Before each group, press "
        "the button with the least number of new targets per unit of cost that you will take. Each "
        "offer in the group is accepted if it meets that price and fits, and the card describes "
        "the last mast that you bought. You may change your price as the money and the sites run "
        "out. In the notebook you pick each hilltop yourself, and decide on its offer.",
        instead=survey_by_price,
        news_first=True,
    ),
    "watch_survey": Smaller(options={"probes": [*range(20), *range(20, 65, 4)]}),
    "bidding": Smaller(
        f"Here look-ahead has made your first {OPENING} decisions, and you take over to finish the "
        f"season. There are {GAMES} seasons.",
        settle=_take_over,
        news_first=True,
    ),
    "few_records": Smaller(options=BUDGETS, retouch=retouches.narrower_legend),
    "drift": Smaller(options=BUDGETS),
    "workbench": Smaller(
        "Here only the budget moves. In the notebook, the workbench also reads a table that you "
        "upload, and takes real offers as you type them in.",
        instead=partial(workbench_by_budget, budgets=[20, 30, 40, 60, 80, 100, 120]),
    ),
}
