"""A season of real sales, in which the reader bids against look-ahead."""

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.checks import Bools, Floats
from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.model.instance import Instance
from stocan_nb.model.utilities import Linear
from stocan_nb.policies.prophet import prophet_selection
from stocan_nb.widgets.charts import bar_list, boxes, frame, label, lines, rows, sentence
from stocan_nb.widgets.explorer import Update
from stocan_nb.widgets.picture import Values
from stocan_nb.widgets.style import COLOURS, FAINT, INK, LIGHT

from .market import BUDGET, SEASONS, full_plan, market, purchases, seasons

WIDEST = 22  # square feet per thousand dollars; a better bargain is drawn at this edge
FIGURES_AT, MARKS_AT = 23.5, {"you": 37, "look-ahead": 39, "prophet": 41}
SHORT_NAMES = {"Iowa DOT and Rail Road": "Iowa DOT", "Northridge Heights": "Northridge Hts"}


class Season(NamedTuple):
    """The `offers` seen so far, and what each player `bought`. Rivals show once it is `over`."""

    offers: Floats
    bought: dict[str, Bools]
    scores: dict[str, float]
    left: float
    over: bool
    disabled: set[str]


def _rates(sales: Floats) -> Floats:
    return 1000 * sales[:, 1] / sales[:, 0]


def _draw_offers(r: Season, ax: Axes) -> None:
    """A row for each neighbourhood: its usual range, any offer so far, and the buyers."""
    names, early, _ = market()
    usual = [np.quantile(_rates(sales), [0.1, 0.9]) for sales in early]
    lines(ax, [[(low, k), (high, k)] for k, (low, high) in enumerate(usual)], FAINT, lw=6)
    ax.plot(_rates(r.offers).clip(max=WIDEST), range(len(r.offers)), "D", color=INK, ms=5)
    for k, (price, area) in enumerate(r.offers):
        label(ax, FIGURES_AT, k, f"{area:,.0f} for {price / 1000:,.1f}", ha="left", size=8.5)
    for player, bought in r.bought.items():
        houses = np.flatnonzero(bought)
        ax.plot([MARKS_AT[player]] * len(houses), houses, "s", color=COLOURS[player], ms=7)
    if not r.over:
        now = len(r.offers) - 1
        boxes(ax, [(0, 43, now - 0.5, now + 0.5)], LIGHT, alpha=0.3, zorder=0)
    rows(ax, [SHORT_NAMES.get(name, name) for name in names])
    ax.tick_params(axis="y", labelsize=8.5)
    ax.spines["bottom"].set_bounds(0, WIDEST)
    ax.set(xlim=(0, 43), xticks=[0, 5, 10, 15, 20])
    ax.set_xlabel("square feet per thousand dollars", loc="left")


def plot_season(r: Season, ax: Axes, side: Axes) -> str:
    """The offers, and the players' floor areas."""
    _draw_offers(r, ax)
    bar_list(side, r.scores, 11_000, "Square feet bought", digits=0, room=5)
    label(side, 0, 3.6, f"You have\n{r.left / 1000:,.1f} thousand\nleft", ha="left", weight="bold")
    if r.over:
        frame(ax, "Squares mark what each player bought", ax.get_xlabel())
        return f"The season is over. Square feet bought: {sentence(r.scores, 0)}."
    (price, area), rate = r.offers[-1], _rates(r.offers)[-1]
    title = f"{area:,.0f} sq ft for {price / 1000:,.1f} thousand: {rate:.1f} per thousand"
    frame(ax, title, ax.get_xlabel())
    name = market().names[len(r.offers) - 1]
    fit = "It is too dear" if "Buy" in r.disabled else "It fits"
    return (
        f"A house of {area:,.0f} square feet in {name} is offered at {price:,.0f} dollars. {fit}: "
        f"you have {r.left:,.0f} left."
    )


def _rivals(offers: Floats) -> dict[str, Bools]:
    sure = np.ones((len(offers), 1))
    known = Instance(sure, offers[:, :1], BUDGET, Linear(offers[:, 1:]))
    return {
        "look-ahead": purchases(offers[None], BUDGET, full_plan())[0],
        "prophet": np.array(prophet_selection(known, np.ones(len(offers), int))) > 0,
    }


def bidding() -> Explorer:
    """Buy or pass on one sale of 2009 or 2010 from each neighbourhood, and then see the rivals.

    Returns
    -------
    Explorer
        Its `set` takes `season`, the number of the season, and `choices`, a tuple of True or False
        for each offer so far.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.bidding()
    >>> explorer.set(choices=(False,) * 16)
    >>> list(explorer.result.scores)
    ['you', 'look-ahead', 'prophet']
    """
    count = len(market().names)

    def padded(choices: tuple[bool, ...]) -> tuple[bool, ...]:
        return (*choices, *[False] * (count - len(choices)))

    def compute(season: int, choices: tuple[bool, ...]) -> Season:
        offers = seasons()[season % SEASONS]
        bought = {"you": np.array(padded(choices))}
        left = BUDGET - float(offers[:, 0] @ bought["you"])
        over = len(choices) == count
        if over:
            bought |= _rivals(offers)
            disabled = {"Buy", "Pass", "Pass on the rest"}
        else:
            disabled = set() if offers[len(choices), 0] <= left else {"Buy"}
        scores = {player: float(offers[:, 1] @ houses) for player, houses in bought.items()}
        return Season(offers[: len(choices) + 1], bought, scores, left, over, disabled)

    def choose(buy: bool) -> Update:
        return lambda values: {"choices": (*values["choices"], buy)}

    buttons: dict[str, Update] = {
        "Buy": choose(True),
        "Pass": choose(False),
        "Pass on the rest": lambda values: {"choices": padded(values["choices"])},
        "Another season": lambda values: {"season": values["season"] + 1, "choices": ()},
    }
    start: Values = {"season": 0, "choices": ()}
    return Explorer(compute, plot_season, {}, (3, 1), height=4.0, state=start, buttons=buttons)
