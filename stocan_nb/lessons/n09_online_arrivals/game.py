"""The game of accepting or rejecting items as they arrive."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from matplotlib.axes import Axes

from stocan_nb.common import checks
from stocan_nb.common.checks import Seed
from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.model.instance import Instance
from stocan_nb.policies.adaptive_optimum import OptimalPolicy
from stocan_nb.policies.policy import Policy, play
from stocan_nb.policies.prophet import feasible_table, prophet_selection
from stocan_nb.widgets.charts import bars, boxes, frame, label, plain, rows, sentence
from stocan_nb.widgets.explorer import Update
from stocan_nb.widgets.style import COLOURS, INK, MIST, ON_PAPER, PAPER

LETTER = 13.7  # over the figure's width in points, the share of a budget bar that one letter needs


class Bid(NamedTuple):
    """The offer on the table."""

    cost: float
    gain: float


class Turn(NamedTuple):
    """One moment of the game. There is no `offer` once the draw is over."""

    instance: Instance
    scores: dict[str, float]
    left: float
    top: float
    offer: Bid | None
    selections: dict[str, tuple[int, ...]]
    disabled: set[str]
    headline: str
    story: str


def spending(ax: Axes, instance: Instance, selections: dict[str, tuple[int, ...]]) -> None:
    """One budget bar per player, with a segment for each accepted item."""
    boxes(ax, [(0, instance.budget, k - 0.33, k + 0.33) for k in range(len(selections))], MIST)
    letter = LETTER / ax.figure.bbox.width * instance.budget  # its width, as a cost
    for k, (player, selection) in enumerate(selections.items()):
        left = 0.0
        for item, state in enumerate(selection):
            if state:
                cost = instance.costs[item, state - 1]
                span = (left, left + cost, k - 0.33, k + 0.33)
                boxes(ax, [span], COLOURS[player], edgecolors=PAPER, linewidths=1.5)
                if cost > letter * len(instance.names[item]):
                    name = plain(instance.names[item])
                    ax.text(left + cost / 2, k, name, ha="center", va="center", color=PAPER)
                left += cost
    ax.axvline(instance.budget, color=INK)
    rows(ax, list(selections))
    ax.set_xlim(0, instance.budget * 1.45 or 1)


def plot_game(r: Turn, left: Axes, right: Axes) -> str:
    """The budget bars and the scores."""
    spending(left, r.instance, r.selections)
    if r.offer:
        spent = r.instance.budget - r.left
        end = min(spent + r.offer.cost, left.get_xlim()[1])
        boxes(left, [(spent, end, -0.33, 0.33)], "none", edgecolors=COLOURS["you"], hatch="//")
        if end <= 1.2 * r.instance.budget:  # beside its box, which may be too narrow to hold it
            label(left, end + 0.02 * r.instance.budget, 0, "on offer", ha="left", bbox=ON_PAPER)
        else:
            label(left, end - 0.02 * r.instance.budget, 0, "on offer", ha="right", bbox=ON_PAPER)
        middle = len(r.selections) / 2
        right.text(r.top * 0.62, middle, "shown when\nyou finish", ha="center", va="center")
    frame(left, plain(r.headline, 60), f"cost (the line is the budget, {r.instance.budget:.3g})")
    bars(right, {"you": r.scores["you"]} if r.offer else r.scores, r.top, digits=1)
    rows(right, [""] * len(r.scores))
    frame(right, "Utility on this draw", "utility")
    return r.story if r.offer else f"{r.story} Utility: {sentence(r.scores, 1)}."


def game(instance: Instance, rivals: Sequence[Policy] | None = None, seed: Seed = 0) -> Explorer:
    """Accept or reject each item in turn, then see the rivals and the prophet on the same draw.

    Parameters
    ----------
    instance : Instance
        The problem, small enough for the prophet to be exact.
    rivals : sequence of policies, optional
        By default, the adaptive optimum.
    seed : int or numpy.random.Generator, optional
        Fixes the draws and the rivals' coins.

    Returns
    -------
    Explorer
        Its `set` takes `draw`, the number of the draw, and `choices`, a tuple of True or False for
        each offer so far.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> import stocan_nb as sn
    >>> explorer = explorers.game(sn.valley())
    >>> explorer.set(choices=(True, False, False))
    >>> print(f"{explorer.result.scores['you']:.0f}")
    10
    """
    players = [OptimalPolicy(instance)] if rivals is None else list(rivals)
    seed = checks.whole_seed(seed)
    top = feasible_table(instance).max() or 1.0

    def compute(draw: int, choices: tuple[bool, ...]) -> Turn:
        states = instance.draw([seed, draw])
        turn = len(choices)
        mine = [0] * instance.items
        for item, accepted in enumerate(choices):
            if accepted:
                mine[item] = int(states[item])
        spent = sum(instance.costs[i, s - 1] for i, s in enumerate(mine) if s)
        left = max(0.0, instance.budget - spent)
        seen = [
            f"{name} ({row[s - 1]})"
            for name, row, s in zip(instance.names, instance.state_names, states)
        ]
        selections = {"you": tuple(mine)}
        for player in players:
            selections[player.name] = play(player, states, [seed, draw, 1]).selection
        selections["prophet"] = prophet_selection(instance, states)
        scores = {name: instance.utility(u) for name, u in selections.items()}
        now = partial(Turn, instance, scores, left, top)
        if turn == instance.items:
            news = f"Draw {draw + 1} is over", f"The draw was {', '.join(seen)}."
            return now(None, selections, {"Accept", "Reject"}, *news)
        cost = instance.costs[turn, states[turn] - 1]
        gain = instance.utility([*mine[:turn], states[turn], *mine[turn + 1 :]]) - scores["you"]
        selections = dict.fromkeys(selections, ()) | {"you": tuple(mine)}
        disabled = set() if instance.fits(spent + cost) else {"Accept"}
        headline = f"{seen[turn]}: costs {cost:.3g}, adds {gain:.3g}"
        story = f"Offer {turn + 1} of {instance.items} is {seen[turn]}, which would add {gain:.3g} "
        story += f"for {cost:.3g}. You have {left:.3g} left"
        story += ", so it does not fit." if disabled else "."
        return now(Bid(cost, gain), selections, disabled, headline, story)

    def choose(accept: bool) -> Update:
        return lambda values: {"choices": (*values["choices"], accept)}

    buttons: dict[str, Update] = {
        "Accept": choose(True),
        "Reject": choose(False),
        "New draw": lambda values: {"draw": values["draw"] + 1, "choices": ()},
    }
    start = {"draw": 0, "choices": ()}
    return Explorer(compute, plot_game, {}, (2, 1), height=2.8, state=start, buttons=buttons)
