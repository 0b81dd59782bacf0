"""A game that cannot be won: write a policy that earns half of the prophet on six items."""

from collections import defaultdict
from functools import cache

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.style import BAD, COLOURS, FAINT, GOOD, GREY, YOU
from stocan_nb.model.instance import Instance
from stocan_nb.model.utilities import Linear
from stocan_nb.policies.prophet import prophet_value
from stocan_nb.widgets.charts import bar_list, frame, lines
from stocan_nb.widgets.explore import picture
from stocan_nb.widgets.picture import Drawn, Result, Values
from stocan_nb.widgets.spots import Touch, handle

BUDGET = 4
# Each item's cost and value, and the probability that it turns up.
ITEMS = {
    "Agate": (3, 3, 1),
    "Beryl": (1, 2, 0.5),
    "Coral": (2, 2, 1),
    "Diamond": (2, 4, 0.5),
    "Emerald": (4, 4, 1),
    "Fossil": (4, 400, 0.01),
}
NAMES = {name[0]: name for name in ITEMS}
# Every decision that a policy can meet before Fossil: the item's initial, and the budget left.
DECISIONS = "A4", "B4", "B1", "C4", "C3", "D4", "D3", "D2", "E4"
LOOKS = {True: ("accept", GOOD, "✓"), False: ("reject", BAD, "×")}

Move = tuple[int, int, int, float]  # an item's place, the budget before and after, a probability


@cache
def _prophet() -> float:
    costs, values, probs = np.transpose(list(ITEMS.values()))
    f = Linear(np.c_[0 * values, values])
    return prophet_value(Instance(np.c_[1 - probs, probs], np.c_[costs, costs], BUDGET, f))


def _play(accepts: tuple[str, ...]) -> tuple[float, list[Move]]:
    """The policy's exact value, and the moves that its runs make."""
    earned, moves, budgets = 0.0, [], {BUDGET: 1.0}
    for k, (name, (cost, value, p)) in enumerate(ITEMS.items()):
        after: dict[int, float] = defaultdict(float)
        for left, here in budgets.items():
            buys = p if f"{name[0]}{left}" in (*accepts, "F4") else 0
            earned += here * buys * value
            for rest, share in (left - cost, here * buys), (left, here * (1 - buys)):
                if share:
                    after[rest] += share
                    moves.append((k, left, rest, share))
        budgets = after
    return earned, moves


def _switch(values: Values, touch: Touch) -> Values:
    return {"accepts": tuple(sorted({touch.name} ^ set(values["accepts"])))}


@picture(panels=(3, 1), figheight=3.4, touch=_switch)
def ceiling(grid: Axes, side: Axes, accepts: tuple[str, ...] = ("B4", "C4", "D3")) -> Drawn:
    """Click a policy's decisions, and try to earn half of the prophet's value.

    `accepts` names the decisions at which it says yes, such as "B4" for Beryl with 4 left.
    """
    earned, moves = _play(accepts)
    paths = [[(k, before), (k + 1, after)] for k, before, after, _ in moves]
    lines(grid, paths, YOU, alpha=0.45, lw=[1 + 9 * share for *_, share in moves])
    for decision in DECISIONS:
        name, left = NAMES[decision[0]], decision[1]
        verb, colour, letter = LOOKS[decision in accepts]
        place = list(ITEMS).index(name), int(left)
        text = f"{name} with {left} left: {verb}. Change it."
        handle(grid, decision, place, text, colour=colour, letter=letter)
    grid.plot(5, BUDGET, "o", color=GREY, ms=6)
    cards = (f"{name}\n{value} for {cost}\np = {p:g}" for name, (cost, value, p) in ITEMS.items())
    grid.set_xticks(range(len(ITEMS)), list(cards), size=9)
    limits = {"xlim": (-0.35, 6), "ylim": (-0.3, 4.4), "yticks": range(BUDGET + 1)}
    frame(grid, "Your policy accepts (✓) or rejects (×)", "", "budget left", **limits)

    prophet = _prophet()
    values = {"your policy": earned, "to win": prophet / 2, "prophet": prophet}
    bar_list(side, values, prophet, "Expected value", [YOU, FAINT, COLOURS["prophet"]])
    policy = ", ".join(f"{NAMES[each[0]]} ({each[1]} left)" for each in accepts) or "only Fossil"
    caption = f"Accepting {policy} earns {earned:.2f}, or {earned / prophet:.3f} of the prophet."
    return caption, Result(earned=earned, prophet=prophet)
