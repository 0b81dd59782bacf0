"""The reader's rules beside StoCan and the naive rule, on ordinary problems and on the traps."""

from __future__ import annotations

from collections.abc import Mapping
from textwrap import fill
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common import checks
from stocan_nb.lessons.scenes.problems import small_problem
from stocan_nb.lessons.unconverted import Explorer, still
from stocan_nb.model.instance import Instance
from stocan_nb.widgets.charts import boxes, figure, label, plain, sentence, stage
from stocan_nb.widgets.style import BAD, COLOURS, FAINT, INK, MIST, YOU

from .trials import ARGUMENTS, Rule, ordinary, share, stocans_share, traps, trial

MOST_RULES, MOST_MORE = 6, 2
DISASTER = 0.1  # a share under this is written in red
RIVALS = "StoCan", "take whatever fits"


class Scores(NamedTuple):
    """By player, the share of the optimum on each of the `columns`."""

    columns: list[str]
    shares: dict[str, list[float]]


def plot_scores(r: Scores, ax: Axes) -> str:
    """A bar for each player on each kind of problem. A full bar is the optimum."""
    for k, name in enumerate(r.columns):
        label(ax, k + 0.45, -0.45, plain(name, 12), va="bottom", size=9, weight="bold")
    for row, (name, shares) in enumerate(r.shares.items()):
        label(ax, -0.08, row, fill(plain(name, 20), 20), ha="right", size=9)
        cells = [(k, k + 0.9, row + 0.05, row + 0.35) for k in range(len(shares))]
        boxes(ax, cells, MIST)
        filled = [(a, a + 0.9 * s, c, d) for (a, _, c, d), s in zip(cells, np.nan_to_num(shares))]
        boxes(ax, filled, COLOURS[name] if name in RIVALS else YOU)
        for k, value in enumerate(shares):
            colour, weight = (BAD, "bold") if value < DISASTER else (INK, "normal")
            label(
                ax, k, row - 0.17, figure(value, 3), ha="left", size=9, color=colour, weight=weight
            )
    ax.axvline(0.95, color=FAINT, lw=1)
    left = -0.24 * len(r.columns)
    stage(ax, (left, len(r.columns)), (len(r.shares) - 0.5, -1), "Share of the optimum")
    usual = {name: shares[0] for name, shares in r.shares.items()}
    worst = {name: float(np.nanmin(shares)) for name, shares in r.shares.items()}
    return f"On ordinary problems: {sentence(usual)}. In the worst column: {sentence(worst, 3)}."


def scoreboard(rules: Mapping[str, Rule], more: Mapping[str, Instance] | None = None) -> Explorer:
    """Exact scores of rounding rules: on average over 36 random problems, and on four traps.

    Parameters
    ----------
    rules : mapping of str to callable
        By name, up to six functions ``rule(gain, cost, left, budget, y, p, H)``. Each is asked
        about an offer that fits, and returns True, False or the chance of accepting it. `y` and
        `p` are the pair's share of the plan and its probability, and `H` is the plan's value. An
        offer that costs nothing is accepted without asking.
    more : mapping of str to Instance, optional
        By name, up to two further problems, each with up to six items and 18 item-state pairs.

    Returns
    -------
    Explorer
        A still picture, with nothing to set. Its `result` has the `columns` and the `shares`.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> def half_bold(gain, cost, left, budget, y, p, H):
    ...     return y / (2 * p)
    >>> explorer = explorers.scoreboard({"half bold": half_bold})
    >>> print(f"{explorer.result.shares['half bold'][0]:.2f}")
    0.57
    """
    more = {} if more is None else more
    if not isinstance(rules, Mapping) or not all(map(callable, rules.values())):
        wanted = f"a dictionary from names to functions of ({', '.join(ARGUMENTS)})"
        raise checks.wrong_kind(rules, "rules", wanted)
    if not isinstance(more, Mapping):
        raise checks.wrong_kind(more, "more", "a dictionary from names to problems")
    checks.count(len(rules), "the number of rules", 0, MOST_RULES)
    checks.count(len(more), "the number of further problems", 0, MOST_MORE)
    if taken := set(rules) & set(RIVALS):
        raise ValueError(f"the name {taken.pop()!r} belongs to a rival; give your rule another")
    columns = [("ordinary", ordinary()), *((name, [trap]) for name, trap in traps().items())]
    columns += [(str(name), [trial(small_problem(problem))]) for name, problem in more.items()]
    shares = {"StoCan": [float(np.mean(list(map(stocans_share, some)))) for _, some in columns]}
    for name, rule in {"take whatever fits": lambda *_: True, **rules}.items():
        shares[str(name)] = [
            float(np.mean([share(rule, on) for on in some])) for _, some in columns
        ]
    scores = Scores([name for name, _ in columns], shares)
    return still(plot_scores, scores, height=0.9 + 0.48 * len(shares))
