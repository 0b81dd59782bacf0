"""The pictures of notebook 10."""

from functools import cache, lru_cache
from itertools import pairwise, product
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.checks import Floats
from stocan_nb.common.style import COLOURS, GREY, INK, LARGE, SMALL
from stocan_nb.lessons.scenes.problems import problem_controls
from stocan_nb.lessons.scenes.threshold import Threshold
from stocan_nb.lessons.scenes.valley import DRAWS, VALLEY, cost_of, mast_name
from stocan_nb.model import examples
from stocan_nb.policies.evaluation import expected_value
from stocan_nb.policies.prophet import prophet_among, prophet_selection
from stocan_nb.policies.stocan import TUNED_STOP
from stocan_nb.studies.comparison import compare, ratio
from stocan_nb.widgets.charts import (
    bar_list,
    boxes,
    cursor,
    frame,
    guarantee_line,
    label,
    legend,
    marker,
    sentence,
)
from stocan_nb.widgets.controls import slider, steps
from stocan_nb.widgets.explore import picture
from stocan_nb.widgets.picture import Drawn, Result, Values
from stocan_nb.widgets.spots import Touch, handle

__all__ = ["biased_coin", "decoy", "ghost", "price"]

PRIZES = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000]


@cache
def _decoy_ratios() -> dict[str, list[float]]:
    """Each policy's share of the optimum, at each of the PRIZES."""
    names = ["StoCan", "take whatever fits", "posted price"]
    results = [compare(examples.decoy(prize), names, steps=100) for prize in PRIZES]
    return {name: [result.ratio(name) for result in results] for name in names}


@picture(prize=slider("prize", PRIZES))
def decoy(ax: Axes, prize: int = 1) -> Drawn:
    """A decoy and then a prize: as the prize grows, taking whatever fits tends to 0."""
    now = {}
    for name, curve in _decoy_ratios().items():
        now[name] = curve[PRIZES.index(prize)]
        ax.plot(np.log10(PRIZES), curve, "o-", ms=3, color=COLOURS[name], label=name)
        marker(ax, np.log10(prize), now[name], COLOURS[name])
    guarantee_line(ax)
    cursor(ax, np.log10(prize))
    ax.set_xticks(range(4), ["1", "10", "100", "1,000"])
    title = f"Prize {prize:,g}: the naive rule earns {now['take whatever fits']:.3f} of OPT"
    frame(ax, title, "the prize", "share of OPT", xlim=(-0.05, 3.05), ylim=(-0.04, 1.05))
    legend(ax, 4)
    return f"Share of the optimum with a prize of {prize:,g}: {sentence(now, 3)}.", Result(now=now)


PRICE = 0.5
MIDDLES = 3.5, 11.5, 20.5  # of each site's block, in units of cost
REVENUE, SURPLUS = COLOURS["posted price"], SMALL
STAGES = "the real run", "1. the ghost, in turn", "2. after the run", "3. only the pairs of O"

States = tuple[int, ...]


class Block(NamedTuple):
    """One offer, as the rule judges it. `snag` says why it brings no surplus, if it brings none."""

    state: int
    cost: float
    gain: float
    snag: str

    @property
    def surplus(self) -> float:
        return 0.0 if self.snag else self.gain - PRICE * self.cost


def _judge(held: States, site: int, state: int) -> Block:
    """An offer on top of the selection `held`, with the money that this leaves."""
    raised = (*held[:site], max(held[site], state), *held[site + 1 :])
    cost = float(VALLEY.costs[site, state - 1])
    gain = VALLEY.utility(raised) - VALLEY.utility(held)
    if not VALLEY.fits(cost_of(held) + cost):
        return Block(state, cost, gain, "does\nnot fit")
    return Block(state, cost, gain, "under\nthe price" if gain < PRICE * cost else "")


@cache
def _stages(real: States, ghost: States) -> list[list[Block]]:
    """The offers at each of the STAGES."""
    held, met, in_turn = [0, 0, 0], [], []
    for site in range(3):
        met.append(_judge(tuple(held), site, real[site]))
        in_turn.append(_judge(tuple(held), site, ghost[site]))
        if not met[-1].snag:
            held[site] = real[site]
    after = [_judge(tuple(held), site, state) for site, state in enumerate(ghost)]
    chosen = prophet_selection(VALLEY, np.array(ghost))
    of_the_prophet = [b if s else b._replace(snag="not\nin O") for b, s in zip(after, chosen)]
    return [met, in_turn, after, of_the_prophet]


def _surplus(blocks: list[Block]) -> float:
    return sum(block.surplus for block in blocks)


@cache
def _expected_surpluses() -> list[float]:
    """At each of the STAGES, over all pairs of draws."""
    totals = [[_surplus(blocks) for blocks in _stages(*draws)] for draws in product(DRAWS, DRAWS)]
    return np.mean(totals, axis=0).tolist()


def _draw_offers(ax: Axes, blocks: list[Block], draw: str, title: str) -> None:
    """Each offer is as wide as its cost, and its area is its gain. Only the real run pays."""
    for site, (block, middle) in enumerate(zip(blocks, MIDDLES)):
        left, right, top = middle - block.cost / 2, middle + block.cost / 2, block.gain / block.cost
        if not block.snag:
            boxes(ax, [(left, right, PRICE, top)], SURPLUS)
            if draw == "real":
                boxes(ax, [(left, right, 0, PRICE)], REVENUE)
        boxes(ax, [(left, right, 0, top)], "none", edgecolors=GREY if block.snag else INK, lw=1)
        words = block.snag or f"+{block.surplus:g}"
        label(ax, middle, max(top, PRICE) + 0.06, words, va="bottom", size=9)
        name = f"{VALLEY.names[site]} {mast_name(block.state)}"
        label(ax, middle, -0.55, f"{name}\n{block.gain:g} for {block.cost:g}", size=8.5)
        handle(ax, f"{draw} {site}", (middle, -0.17), f"{name} in the {draw} draw; change it")
    ax.axhline(PRICE, color=INK, ls="--", lw=1)
    ax.set_yticks([0, PRICE, 1, 2], ["0", "τ", "1", "2"])
    ax.spines["bottom"].set_visible(False)
    ax.spines["left"].set_bounds(0, 2.5)
    ylabel = "gain per unit of cost" if draw == "real" else ""
    frame(ax, title, "", ylabel, xlim=(-0.7, 25), ylim=(-0.8, 2.5), xticks=[])


def _change_state(values: Values, touch: Touch) -> Values:
    draw, site = touch.name.split()
    states = list(DRAWS[values[draw] - 1])
    states[int(site)] = 3 - states[int(site)]
    return {draw: DRAWS.index(tuple(states)) + 1}


@picture(
    real=slider("real draw", range(1, 9)),
    ghost=slider("ghost draw", range(1, 9)),
    step=slider("step", range(4)),
    panels=(5, 5, 3),
    touch=_change_state,
)
def ghost(
    left: Axes, middle: Axes, side: Axes, real: int = 3, ghost: int = 5, step: int = 0
) -> Drawn:
    """The price 0.5 in the valley, on a real draw and on an independent ghost of it."""
    stages = _stages(DRAWS[real - 1], DRAWS[ghost - 1])
    met, imagined = stages[0], stages[max(step, 1)]
    revenue = PRICE * sum(block.cost for block in met if not block.snag)
    expected = dict(zip(STAGES[: step + 1], _expected_surpluses()))

    _draw_offers(left, met, "real", f"Real: revenue {revenue:g}, surplus {_surplus(met):g}")
    moment = ("in turn", "in turn", "after the run", "only O")[step]
    _draw_offers(middle, imagined, "ghost", f"Ghost, {moment}: surplus {_surplus(imagined):g}")
    top = expected[STAGES[0]] * 1.1
    bar_list(side, expected, top, "Expected surplus", [SURPLUS] * len(expected), room=4)
    caption = (
        f"The real run earns a surplus (blue) of {_surplus(met):g} on a revenue (olive) of "
        f"{revenue:g}. At step {step} the ghost's offers count for {_surplus(imagined):g}."
    )
    return caption, Result(real=met, ghost=imagined, expected=expected)


THETAS = steps(0, 2, 0.1)


@lru_cache(maxsize=64)
def _price_shares(**problem: Any) -> tuple[float, Floats]:
    """The prophet's value on the small pairs, and the share of it that each price earns."""
    instance = examples.random_instance(**problem)
    small = prophet_among(instance, instance.small)
    policies = (Threshold(instance, instance.small, t * small * instance.shares) for t in THETAS)
    return small, ratio(np.array([expected_value(policy) for policy in policies]), small)


@picture(t=slider("θ", THETAS), **problem_controls("budget_share", "costs", "seed"))
def price(ax: Axes, t: float = 0.5, **problem: Any) -> Drawn:
    """Every posted price on the small pairs of a random problem, beside what is proved of it."""
    small, curve = _price_shares(**problem)
    value = curve[THETAS.index(t)]
    if small:
        title = f"θ = {t:g} earns the share {value:.3f}"
        caption = (
            f"At θ = {t:g} the price earns {value:.1%} of what the prophet gets from small pairs."
        )
    else:
        title = "No state is small: undefined"
        caption = "Every pair costs more than half of the budget, so the price has nothing to buy."

    ax.plot(THETAS, curve, "o-", ms=3, color=COLOURS["posted price"], label="expected value")
    marker(ax, t, value, COLOURS["posted price"])
    ax.plot([0, 0.5, 1, 2], [0, 0.25, 0, 0], ":", color=INK, label="proved: min(θ, 1 − θ)/2")
    marker(ax, t, max(0, min(t, 1 - t) / 2), INK)
    cursor(ax, t)
    labels = "θ: the price of the whole budget, over the prophet's value", "share of the prophet"
    frame(ax, title, *labels, xlim=(-0.03, 2.03), ylim=(-0.04, 1.05))
    legend(ax)
    return caption, Result(value=value)


SPLITS = steps(0, 1, 0.1)


@picture(split=slider("small part", SPLITS), panels=2, figheight=2.9)
def biased_coin(areas: Axes, chart: Axes, split: float = 0.3) -> Drawn:
    """Divide the spending of a plan stopped at b = 0.278 between small and large pairs."""
    all_rooms = 1 - 2 * TUNED_STOP * np.c_[SPLITS, SPLITS[::-1]]
    shares = all_rooms.prod(axis=1) / all_rooms.sum(axis=1)
    rooms = all_rooms[SPLITS.index(split)]
    coin = rooms[::-1] / rooms.sum()
    share = float(coin[0] * rooms[0])

    edges = np.append(0, coin.cumsum())
    spans = [(a, b, 0, room) for (a, b), room in zip(pairwise(edges), rooms)]
    boxes(areas, spans, [SMALL, LARGE], alpha=0.6)
    for (a, b, _, room), name in zip(spans, ("small", "large")):
        label(areas, (a + b) / 2, room / 2, f"{name}\n{b - a:.2f} × {room:.2f}", size=9)
    labels = "the opening coin", "chance of room"
    frame(areas, f"Each area is {share:.3f}", *labels, xlim=(0, 1), ylim=(0, 1.02))

    chart.plot(SPLITS, shares, "o-", ms=4, color=COLOURS["tuned StoCan"])
    marker(chart, split, share, COLOURS["tuned StoCan"])
    cursor(chart, split)
    labels = "the part of the spending that is small", "share kept"
    frame(chart, "What both sizes keep", *labels, xlim=(-0.03, 1.03), ylim=(0.28, 0.38))
    caption = (
        f"With {split:.0%} of the spending on small pairs, each size keeps {share:.3f} of its H."
    )
    return caption, Result(rooms=rooms, coin=coin, shares=shares)
