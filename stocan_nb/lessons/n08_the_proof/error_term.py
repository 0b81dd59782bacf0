"""What is proved of finitely many steps and samples, beside what really happens."""

import math
from functools import cache
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.checks import Floats
from stocan_nb.common.result_table import counted
from stocan_nb.lessons.unconverted import Explorer, explored
from stocan_nb.widgets.charts import cursor, frame, legend
from stocan_nb.widgets.controls import menu, slider
from stocan_nb.widgets.style import GREY, INK, H

STEP_COUNTS = [1, 2, 3, 4, 6, 8, 12, 18, 24, 36, 60, 120, 240]
SAMPLE_COUNTS = {"exact": 0, "1 sample": 1, "100 samples": 100}
SAMPLE_COUNTS |= {f"{m:,} samples": m for m in (10**4, 10**6)}
RISK = 0.05
# The problem is `duplicates(3)`: the village that each item serves, and what each village is worth.
ITEMS = 6
VILLAGE = np.array([0, 0, 0, 1, 2, 3])
WORTH = np.array([1.01, 1, 1, 1])


class ErrorTerm(NamedTuple):
    """For every number of steps: the share of OPT that is proved, and the share that is reached."""

    steps: int
    proved: list[float]
    reached: list[float]
    swept: tuple[int, int]


def proved_share_of_plan(steps: int, samples: int) -> float:
    """Lemma 1's bound, which holds 95% of the time if the weights are sampled."""
    eta = math.sqrt(math.log(2 * ITEMS * steps / RISK) / (2 * samples)) if samples else 0
    return max(0, 1 - math.exp(ITEMS / steps - 1)) * max(0, 1 - 2 * eta * ITEMS)


def reached_share(steps: int, samples: int) -> float:
    """One run of the loop. The number of samples that miss a village is binomial, at any size."""
    y = np.zeros(ITEMS)
    rng = np.random.default_rng(0)

    def missed() -> Floats:
        return np.append((1 - y[:3]).prod(), 1 - y[3:]).clip(0, 1)

    for _ in range(steps):
        unserved = missed()
        if samples:
            unserved = rng.binomial(samples, unserved) / samples
        weights = WORTH * unserved
        y[np.argsort(-weights[VILLAGE], kind="stable")[:3]] += 1 / steps
    return float(WORTH @ (1 - missed())) / 3.01


def plot_error_term(r: ErrorTerm, ax: Axes) -> str:
    """Both shares against the number of steps."""
    k = STEP_COUNTS.index(r.steps)
    for name, curve, colour in ("reached", r.reached, H), ("proved", r.proved, INK):
        counts, shares = explored(STEP_COUNTS, curve, r.swept)
        ax.plot(np.log(counts), shares, "o-", ms=4, color=colour, label=name)
    ax.axhline(1 - 1 / np.e, color=GREY, ls=":", label="the limit, 1 − 1/e")
    cursor(ax, np.log(r.steps))
    ticks = [1, 3, 6, 12, 36, 120, 240]
    ax.set_xticks(np.log(ticks), list(map(str, ticks)))
    title = f"Reached: {r.reached[k]:.3f} of OPT. Proved: {r.proved[k]:.3f}"
    frame(ax, title, "steps", "H(y) / OPT", xlim=(-0.15, 5.65), ylim=(-0.04, 1.02))
    legend(ax)
    return (
        f"After {counted(r.steps, 'step')} the plan is worth {r.reached[k]:.1%} of the optimum, "
        f"where the lemma promises {r.proved[k]:.1%}."
    )


def error_term() -> Explorer:
    """Lemma 1 with its error terms, on three copies and three independent items.

    Returns
    -------
    Explorer
        Its `set` takes `count`, the number of steps, from 1 to 240, and `weights`: "exact", or a
        number of samples such as "100 samples".

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.error_term()
    >>> explorer.set(weights="1,000,000 samples")
    >>> print(f"{explorer.result.proved[-1]:.2f}")  # with 240 steps
    0.61
    """

    @cache
    def curves(samples: int) -> tuple[list[float], list[float]]:
        proved = [proved_share_of_plan(n, samples) for n in STEP_COUNTS]
        return proved, [reached_share(n, samples) for n in STEP_COUNTS]

    def compute(count: int, weights: str, swept: tuple[int, int]) -> ErrorTerm:
        return ErrorTerm(count, *curves(SAMPLE_COUNTS[weights]), swept)

    controls = {
        "count": slider("steps", STEP_COUNTS, 12),
        "weights": menu("weights", SAMPLE_COUNTS),
    }
    return Explorer(compute, plot_error_term, controls, (1,), reveal="count")
