"""The pictures of notebook 12."""

import math
from functools import cache

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from stocan_nb.common import checks
from stocan_nb.common.checks import Floats
from stocan_nb.common.style import COLOURS, FAINT, GOOD, GREY, INK, ON_PAPER, YOU, H
from stocan_nb.lessons.scenes.threshold import Threshold
from stocan_nb.model import terrain
from stocan_nb.policies.confidence import BETS, RISK
from stocan_nb.policies.evaluation import simulate
from stocan_nb.studies.comparison import Comparison, ratio
from stocan_nb.widgets.charts import bars, cursor, frame, label, marker, sentence
from stocan_nb.widgets.controls import menu, slider
from stocan_nb.widgets.explore import explore, picture
from stocan_nb.widgets.explorer import Explorer
from stocan_nb.widgets.picture import Drawn, Result, Values
from stocan_nb.widgets.spots import Spot, Touch

from .relief_map import MAP_PAPER, ON_MAP, SITES, draw_map, kilometres, problem
from .survey import field_survey, watch_survey

__all__ = ["betting", "field_survey", "ranking", "terrain_price", "viewshed", "watch_survey"]

PRICES = [0, 5, 10, 12.5, 15, 17, 19, 21, 23, 25, 27, 29, 32, 35]
RUNS = 200
ENOUGH = math.log10(1 / RISK)  # log10 of the fortune that rejects a claim
# A fortune can reach 10¹⁰⁰, so even its logarithm is squeezed, by arcsinh, to fit the picture.
FORTUNE_TICKS = {"0.01": -2, "1": 0, "20": ENOUGH, "a million": 6, "10³⁰": 30}


def _choose_site(_values: Values, touch: Touch) -> Values:
    return {"site": int(touch.name)}


@picture(
    site=slider("site", range(SITES)),
    mast=menu("mast", terrain.MASTS),
    panels=2,
    figheight=4.2,
    touch=_choose_site,
)
def viewshed(ground: Axes, chart: Axes, site: int = 27, mast: str = "tall") -> Drawn:
    """The ground that one mast sees, and how it compares with all the other masts."""
    land, costs, name = terrain.load(), problem().costs, problem().names[site]
    column = list(terrain.MASTS).index(mast)
    covered, cost = land.seen[site, column], costs[site, column]

    draw_map(ground, covered, H, f"A {mast} mast at site {name}")
    ground.plot(*kilometres(land.sites), ".", color=ON_MAP, ms=3)
    ground.plot(*kilometres(land.sites[site]), "^", color=ON_MAP, mec=MAP_PAPER, ms=10)
    for other, at in enumerate(zip(*kilometres(land.sites))):
        Spot(ground, str(other), at, f"Site {other}", size=14)

    counts = land.seen.sum(axis=2)
    chart.plot(costs.ravel(), counts.ravel(), ".", color=FAINT, ms=4)
    chart.plot(costs[site], counts[site], "o-", color=H, lw=2)
    chart.plot(cost, covered.sum(), "^", color=INK, ms=10)
    labels = "This site's three masts, among all", "cost (modelled)", "targets in sight"
    frame(chart, *labels, xlim=(0, 8.5), ylim=(0, counts.max() * 1.05))

    seen = f"{covered.sum()} of {len(covered):,} targets"
    caption = f"Site {name} sees {seen} from a {mast} mast, which costs {cost:.2f}."
    return caption, Result(covered=covered)


@cache
def _covered_and_spent() -> tuple[dict[float, float], dict[float, float]]:
    """The averages at each price."""
    instance, covered, spent = problem(), {}, {}
    for price in PRICES:
        runs = simulate(Threshold(instance, instance.small, price * instance.costs), RUNS, seed=1)
        covered[price], spent[price] = runs.mean, float(runs.costs.mean())
    return covered, spent


@picture(price=slider("price", PRICES), panels=2, figheight=2.9)
def terrain_price(targets: Axes, money: Axes, price: float = 12.5) -> Drawn:
    """Accept every mast that brings so many new targets per unit of cost, row by row."""
    covered, spent = _covered_and_spent()
    budget = problem().budget
    for ax, curve, colour in (targets, covered, COLOURS["posted price"]), (money, spent, GREY):
        ax.plot(PRICES, list(curve.values()), "o-", ms=4, color=colour)
        cursor(ax, price)
        marker(ax, price, curve[price], colour)
        ax.set_xlim(-1, 36)
    xlabel = "price, in targets per unit of cost"
    frame(targets, f"It covers {covered[price]:.0f}", xlabel, "targets", ylim=(0, 900))
    frame(money, f"It spends {spent[price]:.1f}", xlabel, "cost", ylim=(0, 33))
    money.axhline(budget, color=INK, ls=":")
    label(money, 35.5, budget + 2, "the budget", ha="right", bbox=ON_PAPER)
    caption = (
        f"Over {RUNS} runs, the price {price:g} covers {covered[price]:.0f} targets on "
        f"average, and spends {spent[price]:.1f} of {budget:.1f}."
    )
    return caption, Result(covered=covered, spent=spent, budget=budget)


def draw_ranking(ax: Axes, comparison: Comparison) -> Drawn:
    """The policies as bars, best first. The result is `comparison`."""
    names = sorted(comparison.scores, key=lambda name: -comparison.scores[name].value)
    colours = [COLOURS.get(name, YOU) for name in names]
    if math.isnan(comparison.reference):
        values = {name: comparison.scores[name].value for name in names}
        bars(ax, values, values[names[0]] or 1, colours)
        frame(ax, f"There is {comparison.label}", "expected utility")
        return f"Expected utility: {sentence(values)}.", comparison
    shares = {name: comparison.ratio(name) for name in names}
    bars(ax, shares, max(1, *np.nan_to_num(list(shares.values()))), colours, digits=3)
    for k, (name, figure) in enumerate(zip(names, ax.texts)):
        margin = ratio(comparison.scores[name].margin or 0.0, comparison.reference)
        ax.hlines(k, shares[name] - margin, shares[name] + margin, INK)
        figure.set_x(figure.get_position()[0] + np.nan_to_num(margin))  # or it reads as a minus
    what = comparison.reference_kind.replace("prophet", "prophet's value")
    title = f"The {what} is {comparison.reference:.4g}"
    if any(score.margin for score in comparison.scores.values()):
        title += "; black lines are 95% intervals"
    frame(ax, title, comparison.label)
    return f"{comparison.label.capitalize()}: {sentence(shares, 3)}.", comparison


def ranking(comparison: Comparison) -> Explorer:
    """A result of `compare` as bars, best first."""
    if not isinstance(comparison, Comparison):
        raise checks.wrong_kind(comparison, "comparison", "a result of `compare`")

    @explore(figheight=2.8, reuse=True)
    def draw(ax: Axes) -> Drawn:
        return draw_ranking(ax, comparison)

    return draw


def _log_fortunes(runs: Floats, claim: float) -> Floats:
    """Log10 of the fortune after each run, when it starts evenly split among the bets."""
    logs = np.log1p(np.outer(BETS, runs / claim - 1)).cumsum(axis=1)
    average = np.logaddexp.reduce(logs) - math.log(len(BETS))
    return average / math.log(10)


def betting(values: ArrayLike) -> Explorer:
    """Bet against claims that the mean is a little under the average of `values`.

    These are the utilities of some runs. None may be negative, and their average must be above 0.
    """
    runs = checks.array(values, "values", "runs")
    mean = checks.number(runs.mean(), "the mean of the values", 1e-300)
    claims = sorted({float(f"{mean * share:.4g}") for share in np.linspace(0.98, 1.004, 25)})
    reach = _log_fortunes(runs, claims[-1]).min(), _log_fortunes(runs, claims[0]).max()
    low, high = np.arcsinh([min(reach[0], -2), max(reach[1], 6)])
    shown = np.unique(np.linspace(0, len(runs) - 1, 300).astype(int))

    @explore(claim=slider("claim μ", claims), figheight=2.8, reuse=True)
    def draw(ax: Axes, claim: float = claims[len(claims) // 4]) -> Drawn:
        logs = _log_fortunes(runs, claim)
        rejected = logs.max() >= ENOUGH
        first = int(np.argmax(logs >= ENOUGH))
        ax.plot(shown + 1, np.arcsinh(logs[shown]), color=GOOD if rejected else YOU)
        ax.axhline(np.arcsinh(ENOUGH), color=INK, ls=":")
        if rejected:
            marker(ax, first + 1, np.arcsinh(ENOUGH), GOOD)
        ax.set_yticks(np.arcsinh(list(FORTUNE_TICKS.values())), list(FORTUNE_TICKS))
        verdict = "is rejected" if rejected else "stands"
        title = f'The claim "the mean is at most {claim:g}" {verdict}'
        limits = {"xlim": (0, len(runs)), "ylim": (low - 0.1, high + 0.1)}
        frame(ax, title, "runs", "fortune, on a squeezed scale", **limits)
        news = f"first reaches 20 at run {first + 1:,}" if rejected else "never reaches 20"
        caption = f"The fortune {news}, so the claim {verdict}. The runs average {mean:.4g}."
        return caption, Result(logs=logs, reach=reach, rejected=rejected)

    return draw
