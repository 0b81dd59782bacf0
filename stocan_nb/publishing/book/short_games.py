"""Stand-ins for the explorers that no coarser grid can shrink. Each plays the explorer itself."""

from collections.abc import Sequence
from functools import cache, partial
from typing import Any

from stocan_nb.lessons.n12_case_study.field_survey import plot_field
from stocan_nb.lessons.n12_case_study.ranking import plot_ranking
from stocan_nb.lessons.n13_buying_houses.market import BUDGET, full_plan, purchases, seasons
from stocan_nb.lessons.unconverted import Explorer as Old
from stocan_nb.model import terrain
from stocan_nb.widgets.controls import slider
from stocan_nb.widgets.explorer import Explorer, Update
from stocan_nb.widgets.picture import Values

STRIP = 16  # hilltops in one move of the survey
ASKS = 5, 12, 20, 28  # in new targets per unit of cost


def _like(explorer: Explorer, compute: Any, controls: dict[str, Any], **moves: Any) -> Explorer:
    """The same picture, under other controls."""
    picture = explorer.picture
    plot = plot_field if hasattr(picture.plot, "compute") else plot_ranking
    return Old(compute, plot, controls, picture.panels, height=picture.height, **moves)


def survey_by_price(survey: Explorer) -> Explorer:
    """The field survey in a few moves: each names a price, and probes the next strip of sites."""
    instance = terrain.instance()
    look = partial(
        vars(survey.picture.plot)["compute"], draw=survey.values["draw"], site=None, over=False
    )

    @cache
    def decisions(asks: tuple[int, ...]) -> dict[int, bool]:
        if not asks:
            return {}
        taken = dict(decisions(asks[:-1]))
        for site in range(len(taken), len(taken) + STRIP):
            offered = look(taken=taken, site=site)
            gain = look(taken=taken | {site: True}).scores["you"] - offered.scores["you"]
            cost = instance.costs[site, offered.offer[1] - 1]
            taken[site] = gain >= asks[-1] * cost and "Accept" not in offered.disabled
        return taken

    def compute(asks: tuple[int, ...]) -> Any:
        taken = decisions(asks)
        over = len(taken) == instance.items
        field = look(taken=taken, over=over)
        if bought := [site for site in taken if taken[site]]:
            field = field._replace(offer=(bought[-1], int(field.selection[bought[-1]])))
        if over:
            return field._replace(disabled=set(prices))
        news = f"Name your price for the next {STRIP} hilltops."
        return field._replace(news=news, disabled=set())

    def ask(price: int, values: Values) -> Values:
        return {"asks": (*values["asks"], price)}

    prices = {f"Ask for {price}": price for price in ASKS}
    buttons: dict[str, Update] = {label: partial(ask, price) for label, price in prices.items()}
    buttons["Start again"] = lambda _: {"asks": ()}
    return _like(survey, compute, {}, state={"asks": ()}, buttons=buttons)


def workbench_by_budget(bench: Explorer, budgets: Sequence[float]) -> Explorer:
    """Only the comparison of policies, under a slider for the budget."""

    def compute(budget: float) -> Any:
        bench.set(budget=budget)
        return bench.result

    return _like(bench, compute, {"budget": slider("budget", budgets, bench.values["budget"])})


@cache
def opening_bids(season: int, count: int) -> tuple[bool, ...]:
    """Look-ahead's choices on the first `count` houses of a season."""
    return tuple(purchases(seasons()[season][None], BUDGET, full_plan())[0, :count].tolist())
