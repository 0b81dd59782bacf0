"""Be the opponent who sees every state and coin, and only then chooses the order."""

from collections.abc import Iterable, Sequence
from itertools import combinations, pairwise, product
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.model.instance import Instance
from stocan_nb.model.utilities import Linear
from stocan_nb.planning.continuous_greedy import continuous_greedy
from stocan_nb.widgets.charts import bar_list, boxes, label, sentence, stage
from stocan_nb.widgets.picture import Values
from stocan_nb.widgets.style import BAD, FAINT, GOOD, INK, MIST, PAPER, SMALL, YOU

from .queue import draw_queue, requeue

BIDS = "Bench", "Gate", "Shelf", "Table", "Stool", "Stairs"
HOURS = 3, 5, 2, 4, 3, 5
FEES = 4, 9, 2, 7, 3, 12
BUDGET = 10
YESES = (5, 3, 0, 4), (1, 5), (5, 1, 2), (5, 1, 3, 0, 2), (3, 0, 4), (5, 1, 3, 0, 4, 2)


class Opposed(NamedTuple):
    """The bids whose coins said yes, in `order`, with those `taken` and those that are `safe`.

    `least` is what the cruellest order leaves on this draw, and `means` are over all draws.
    """

    order: tuple[int, ...]
    taken: list[int]
    safe: list[int]
    least: int
    means: dict[str, float]


def _fee(bids: Iterable[int]) -> int:
    return sum(FEES[bid] for bid in bids)


def _hours(bids: Iterable[int]) -> int:
    return sum(HOURS[bid] for bid in bids)


def _endings(yeses: Sequence[int]) -> list[int]:
    """The fees that some order leads to: of the sets that fit and can take nothing more."""
    subsets = (
        s for k in range(len(yeses) + 1) for s in combinations(yeses, k) if _hours(s) <= BUDGET
    )
    return [_fee(s) for s in subsets if all(_hours((*s, b)) > BUDGET for b in set(yeses) - set(s))]


def _safe(yeses: Sequence[int]) -> list[int]:
    return [bid for bid in yeses if _hours(yeses) - HOURS[bid] <= BUDGET / 2]


def plot_opposed(r: Opposed, ax: Axes, side: Axes) -> str:
    """The queue, what the policy takes from it, and the means over all draws."""
    draw_queue(ax, BIDS, r.order)
    for place, bid in enumerate(r.order):
        taken = bid in r.taken
        label(ax, place, 0.52, f"{BIDS[bid]}\n{HOURS[bid]} hours\nfee {FEES[bid]}", size=9)
        if bid in r.safe:
            fate = "safe"
        elif taken:
            fate = "taken"
        else:
            fate = "no time"
        label(ax, place, -0.32, fate, color=GOOD if taken else BAD, weight="bold", size=9)
    width = len(r.order) - 0.2
    edges = np.cumsum([0] + [HOURS[bid] for bid in r.taken]) * width / BUDGET - 0.4
    boxes(ax, [(-0.4, width - 0.4, -0.95, -0.65)], MIST)
    boxes(ax, [(a, b, -0.95, -0.65) for a, b in pairwise(edges)], SMALL, edgecolors=PAPER, lw=2)
    label(ax, width / 2 - 0.4, -1.13, f"{_hours(r.taken)} of the {BUDGET} hours are used", size=9)
    verdict = "no order is worse" if _fee(r.taken) == r.least else "you can make it less"
    title = f"The policy earns {_fee(r.taken)}: {verdict}"
    stage(ax, (-0.5, len(r.order) - 0.5), (-1.3, 0.95), title)
    bar_list(side, r.means, max(r.means.values()), "Over all draws", [FAINT, SMALL, YOU, INK])
    bids = ", ".join(BIDS[bid] for bid in r.taken)
    return f"It takes {bids}, for {_fee(r.taken)}. Over all draws: {sentence(r.means)}."


def opponent() -> Explorer:
    """Drag the pairs that π_small's coins have chosen into the order that hurts it most.

    Returns
    -------
    Explorer
        Its `set` takes `order`, a tuple of different bids, numbered 0 to 5, and `draw`, the place
        in the deck from which the button deals.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.opponent()
    >>> explorer.set(order=(0, 4, 3, 5))
    >>> print(explorer.result.taken)
    [0, 4, 3]
    """
    instance = Instance(np.ones((6, 1)), np.c_[list(HOURS)], BUDGET, Linear(np.c_[list(FEES)]))
    chances = continuous_greedy(instance).y.ravel() / 4
    totals = np.zeros(4)
    for coins in product((False, True), repeat=6):
        yeses = np.flatnonzero(coins).tolist()
        fees = _fee(yeses), max(_endings(yeses)), min(_endings(yeses)), _fee(_safe(yeses))
        totals += np.where(coins, chances, 1 - chances).prod() * np.array(fees)
    means = dict(
        zip(["every yes", "kindest order", "cruellest order", "safe bids only"], totals.tolist())
    )

    def compute(draw: int, order: tuple[int, ...]) -> Opposed:
        taken: list[int] = []
        for bid in order:
            if _hours([*taken, bid]) <= BUDGET:
                taken.append(bid)
        return Opposed(order, taken, _safe(order), min(_endings(order)), means)

    def deal(values: Values) -> Values:
        draw = (values["draw"] + 1) % len(YESES)
        return {"draw": draw, "order": YESES[draw]}

    start = {"draw": 0, "order": YESES[0]}
    buttons = {"Another draw": deal}
    return Explorer(
        compute, plot_opposed, {}, (3, 1), height=2.9, state=start, buttons=buttons, touch=requeue
    )
