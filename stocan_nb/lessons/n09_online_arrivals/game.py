"""The game of accepting or rejecting items as they arrive."""

from collections.abc import Sequence
from functools import lru_cache

from matplotlib.axes import Axes

from stocan_nb.common import checks
from stocan_nb.common.checks import Ints, Seed
from stocan_nb.common.style import COLOURS, INK, MIST, ON_PAPER, PAPER
from stocan_nb.model.instance import Instance
from stocan_nb.policies.adaptive_optimum import OptimalPolicy
from stocan_nb.policies.policy import Policy, play
from stocan_nb.policies.prophet import feasible_table, prophet_selection
from stocan_nb.widgets.charts import bars, boxes, frame, label, plain, rows, sentence
from stocan_nb.widgets.explore import explore
from stocan_nb.widgets.explorer import Explorer, Update
from stocan_nb.widgets.picture import Drawn, Result

LETTER = 13.7  # over the figure's width in points, the share of a budget bar that one letter needs
BUTTONS: dict[str, Update] = {
    "Accept": lambda values: {"choices": (*values["choices"], True)},
    "Reject": lambda values: {"choices": (*values["choices"], False)},
    "New draw": lambda values: {"draw": values["draw"] + 1, "choices": ()},
}

Selections = dict[str, tuple[int, ...]]  # by player


def _draw_spending(ax: Axes, instance: Instance, selections: Selections, title: str) -> None:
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
                    label(ax, left + cost / 2, k, plain(instance.names[item]), color=PAPER)
                left += cost
    ax.axvline(instance.budget, color=INK)
    rows(ax, list(selections))
    xlabel = f"cost (the line is the budget, {instance.budget:.3g})"
    frame(ax, plain(title, 60), xlabel, xlim=(0, instance.budget * 1.45 or 1))


def _draw_offer(ax: Axes, budget: float, spent: float, cost: float) -> None:
    """A hatched box on the reader's budget bar."""
    end = min(spent + cost, ax.get_xlim()[1])
    boxes(ax, [(spent, end, -0.33, 0.33)], "none", edgecolors=COLOURS["you"], hatch="//")
    if end <= 1.2 * budget:  # beside its box, which may be too narrow to hold it
        label(ax, end + 0.02 * budget, 0, "on offer", ha="left", bbox=ON_PAPER)
    else:
        label(ax, end - 0.02 * budget, 0, "on offer", ha="right", bbox=ON_PAPER)


def _draw_scores(ax: Axes, scores: dict[str, float], top: float, over: bool) -> None:
    """The rivals' scores stay hidden until the draw is over."""
    if not over:
        label(ax, top * 0.62, len(scores) / 2, "shown when\nyou finish")
    bars(ax, scores if over else {"you": scores["you"]}, top, digits=1)
    rows(ax, [""] * len(scores))
    frame(ax, "Utility on this draw", "utility")


def game(instance: Instance, rivals: Sequence[Policy] | None = None, seed: Seed = 0) -> Explorer:
    """Accept or reject each item in turn, then see the rivals and the prophet on the same draw.

    The problem must be small enough for the exact prophet. The default rival is the adaptive
    optimum, and `seed` fixes the draws and the rivals' coins. Its `choices` is a tuple of True or
    False for each offer so far.
    """
    players = [OptimalPolicy(instance)] if rivals is None else list(rivals)
    seed = checks.whole_seed(seed)
    top = feasible_table(instance).max() or 1.0

    @lru_cache(maxsize=1)
    def deal(draw: int) -> tuple[Ints, Selections]:
        """The states, and what the other players select."""
        states = instance.draw([seed, draw])
        theirs = {p.name: play(p, states, [seed, draw, 1]).selection for p in players}
        return states, theirs | {"prophet": prophet_selection(instance, states)}

    deal(0)  # raises for a rival that cannot play this problem

    @explore(panels=(2, 1), figheight=2.8, buttons=BUTTONS, reuse=True)
    def board(budgets: Axes, side: Axes, draw: int = 0, choices: tuple[bool, ...] = ()) -> Drawn:
        states, theirs = deal(draw)
        mine = [0] * instance.items
        for item, accepted in enumerate(choices):
            if accepted:
                mine[item] = int(states[item])
        spent = sum(instance.costs[i, s - 1] for i, s in enumerate(mine) if s)
        left = max(0.0, instance.budget - spent)
        selections = {"you": tuple(mine)} | theirs
        scores = {name: instance.utility(u) for name, u in selections.items()}
        offers = [
            f"{name} ({row[s - 1]})"
            for name, row, s in zip(instance.names, instance.state_names, states)
        ]

        turn = len(choices)
        over = turn == instance.items
        if over:
            _draw_spending(budgets, instance, selections, f"Draw {draw + 1} is over")
            disabled = {"Accept", "Reject"}
            story = f"The draw was {', '.join(offers)}."
            caption = f"{story} Utility: {sentence(scores, 1)}."
        else:
            cost = instance.costs[turn, states[turn] - 1]
            gain = instance.utility([*mine[:turn], states[turn], *mine[turn + 1 :]]) - scores["you"]
            selections = dict.fromkeys(selections, ()) | {"you": tuple(mine)}
            title = f"{offers[turn]}: costs {cost:.3g}, adds {gain:.3g}"
            _draw_spending(budgets, instance, selections, title)
            _draw_offer(budgets, instance.budget, instance.budget - left, cost)
            disabled = set() if instance.fits(spent + cost) else {"Accept"}
            ending = ", so it does not fit." if disabled else "."
            caption = story = (
                f"Offer {turn + 1} of {instance.items} is {offers[turn]}, which would add "
                f"{gain:.3g} for {cost:.3g}. You have {left:.3g} left{ending}"
            )
        _draw_scores(side, scores, top, over)
        return caption, Result(
            scores=scores, selections=selections, left=left, story=story, disabled=disabled
        )

    return board
