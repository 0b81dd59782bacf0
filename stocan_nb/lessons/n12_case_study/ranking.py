"""The policies of a comparison, best first."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.lessons.unconverted import Explorer, still
from stocan_nb.studies.comparison import Comparison, ratio
from stocan_nb.widgets.charts import bars, frame, sentence
from stocan_nb.widgets.style import INK


def plot_ranking(result: Comparison, ax: Axes) -> str:
    """The policies of a comparison, best first."""
    names = sorted(result.scores, key=lambda name: -result.scores[name].value)
    shares = {name: result.ratio(name) for name in names}
    bars(ax, shares, max(1, *np.nan_to_num(list(shares.values()))), digits=3)
    for k, (name, figure) in enumerate(zip(names, ax.texts)):
        margin = ratio(result.scores[name].margin or 0.0, result.reference)
        ax.hlines(k, shares[name] - margin, shares[name] + margin, INK)
        figure.set_x(figure.get_position()[0] + np.nan_to_num(margin))  # or it reads as a minus
    if result.exact:
        title = f"The adaptive optimum is {result.reference:.4g}"
    else:
        title = f"The upper bound is {result.reference:.4g}; black lines are 95% intervals"
    frame(ax, title, result.label)
    return f"{result.label.capitalize()}: {sentence(shares, 3)}."


def ranking(comparison: Comparison) -> Explorer:
    """A comparison as bars, best first.

    Parameters
    ----------
    comparison : Comparison
        A result of `compare`.

    Returns
    -------
    Explorer
        A still picture, with nothing to set. Its `result` is `comparison`.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> import stocan_nb as sn
    >>> explorer = explorers.ranking(sn.compare(sn.valley(), ["take whatever fits"]))
    >>> print(f"{explorer.result.ratio('take whatever fits'):.2f}")
    0.90
    """
    return still(plot_ranking, comparison, (1,), 2.8)
