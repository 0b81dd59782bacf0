"""A fortune that bets against a claim about the mean."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from stocan_nb.common import checks
from stocan_nb.common.checks import Floats
from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.studies.certified_ratio import BETS, RISK
from stocan_nb.widgets.charts import frame
from stocan_nb.widgets.controls import slider
from stocan_nb.widgets.style import GOOD, INK, YOU

# A fortune can reach 10¹⁰⁰, so even its logarithm is squeezed, by arcsinh, to fit the picture.
TICKS = {"0.01": -2, "1": 0, "20": math.log10(1 / RISK), "a million": 6, "10³⁰": 30}


class Fortune(NamedTuple):
    """The claim that the mean is at most `claim`, and log10 of the fortune after each run."""

    claim: float
    mean: float
    logs: Floats
    reach: tuple[float, float]  # the least and the greatest of the logs, over all the claims


def plot_fortune(r: Fortune, ax: Axes) -> str:
    """The fortune against the number of runs, and the line at which the claim is rejected."""
    shown = np.unique(np.linspace(0, len(r.logs) - 1, 300).astype(int))
    rejected = r.logs[-1] >= math.log10(1 / RISK)
    ax.plot(shown + 1, np.arcsinh(r.logs[shown]), color=GOOD if rejected else YOU)
    ax.axhline(np.arcsinh(math.log10(1 / RISK)), color=INK, ls=":")
    ax.set_yticks(np.arcsinh(list(TICKS.values())), list(TICKS))
    low, high = np.arcsinh([min(r.reach[0], -2), max(r.reach[1], 6)])
    verdict = "is rejected" if rejected else "stands"
    title = f'The claim "the mean is at most {r.claim:g}" {verdict}'
    limits = {"xlim": (0, len(r.logs)), "ylim": (low - 0.1, high + 0.1)}
    frame(ax, title, "runs", "fortune, on a squeezed scale", **limits)
    fortune = f"{10 ** r.logs[-1]:.3g}" if r.logs[-1] < 6 else "over a million"
    return f"The fortune ends at {fortune}, so the claim {verdict}. The runs average {r.mean:.4g}."


def betting(values: ArrayLike) -> Explorer:
    """Bet on non-negative `values` against claims a little under their average.

    Parameters
    ----------
    values : array_like of shape (runs,)
        The utility of each run. The mean must be above 0.

    Returns
    -------
    Explorer
        Its `set` takes `claim`, the mean that is bet against, from 2% under the average to just
        over it.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.betting([2, 4] * 2000)
    >>> explorer.set(claim=2.94)
    >>> print(f"{explorer.result.logs[-1]:.1f}")  # log10 of the final fortune
    2.0
    """
    runs = checks.array(values, "values", "runs")
    mean = checks.number(runs.mean(), "the mean of the values", 1e-300)
    claims = sorted({float(f"{mean * share:.4g}") for share in np.linspace(0.98, 1.004, 25)})

    def fortunes(claim: float) -> Floats:
        logs = np.log1p(np.outer(BETS, runs / claim - 1)).cumsum(axis=1)
        average = np.logaddexp.reduce(logs) - math.log(len(BETS))
        return average / math.log(10)

    reach = fortunes(claims[-1]).min(), fortunes(claims[0]).max()

    def compute(claim: float) -> Fortune:
        return Fortune(claim, mean, fortunes(claim), reach)

    controls = {"claim": slider("claim m", claims, claims[len(claims) // 4])}
    return Explorer(compute, plot_fortune, controls, (1,), height=2.8)
