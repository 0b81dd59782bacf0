"""Stand-ins for the explorers that no coarser grid can shrink, on their lessons' own models."""

from collections.abc import Sequence
from functools import cache, partial

from matplotlib.axes import Axes

from stocan_nb.lessons.n12_case_study.pictures import draw_ranking
from stocan_nb.lessons.n12_case_study.relief_map import SITES
from stocan_nb.lessons.n12_case_study.survey import Survey, draw_survey
from stocan_nb.lessons.n13_buying_houses.market import BUDGET, full_plan, purchases, seasons
from stocan_nb.widgets.controls import slider
from stocan_nb.widgets.explore import explore
from stocan_nb.widgets.explorer import Explorer, Update
from stocan_nb.widgets.picture import Drawn, Values

STRIP = 16  # hilltops in one move of the survey
ASKS = {f"Ask for {price}": price for price in (5, 12, 20, 28)}  # new targets per unit of cost


def _ask(price: int, values: Values) -> Values:
    return {"asks": (*values["asks"], price)}


def _decisions(draw: int, asks: Sequence[int]) -> dict[int, bool]:
    """By site, whether its offer met the price of its strip, and fitted."""
    taken: dict[int, bool] = {}
    for site in range(STRIP * len(asks)):
        survey, price = Survey("you", draw, taken), asks[site // STRIP]
        taken[site] = survey.gain(site) >= price * survey.costs[site] and survey.fits(site)
    return taken


def survey_by_price(game: Explorer) -> Explorer:
    """The field survey in a few moves: each names a price, and probes the next strip of sites."""
    number = game.values["draw"]
    buttons: dict[str, Update] = {label: partial(_ask, price) for label, price in ASKS.items()}
    buttons["Start again"] = lambda _: {"asks": ()}

    @explore(panels=game.picture.panels, figheight=game.picture.height, buttons=buttons, reuse=True)
    def draw(side: Axes, ax: Axes, asks: tuple[int, ...] = ()) -> Drawn:
        taken = _decisions(number, asks)
        survey = Survey("you", number, taken)
        if len(taken) == SITES:
            news = survey.finish()
            survey.disabled = set(ASKS)
        else:
            news = f"Name your price for the next {STRIP} hilltops."
        last_bought = max((site for site in taken if taken[site]), default=None)
        return draw_survey(side, ax, survey, last_bought, news)

    return draw


def workbench_by_budget(bench: Explorer, budgets: Sequence[float]) -> Explorer:
    """Only the comparison of policies, under a slider for the budget."""
    control = slider("budget", budgets, bench.values["budget"])
    comparisons = {}
    for budget in budgets:
        bench.set(budget=budget)
        comparisons[budget] = bench.result

    @explore(budget=control, figheight=bench.picture.height, reuse=True)
    def draw(ax: Axes, budget: float) -> Drawn:
        return draw_ranking(ax, comparisons[budget])

    return draw


@cache
def opening_bids(season: int, count: int) -> tuple[bool, ...]:
    """Look-ahead's choices on the first `count` houses of a season."""
    return tuple(purchases(seasons()[season][None], BUDGET, full_plan())[0, :count].tolist())
