"""Each policy's guarantee beside its typical value."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.lessons.unconverted import Explorer, still
from stocan_nb.policies.prices import FIFTH
from stocan_nb.policies.stocan import GUARANTEE, TUNED_GUARANTEE
from stocan_nb.studies.ratio_study import Study
from stocan_nb.widgets.charts import frame, legend, rows, sentence
from stocan_nb.widgets.style import COLOURS, FAINT, INK

PROVED = {
    "StoCan": GUARANTEE,
    "tuned StoCan": TUNED_GUARANTEE,
    "take whatever fits": 0.0,
    "posted price": 1 / 6,
    "look-ahead": 0.0,
    "rolling look-ahead": 0.0,
    "best_policy": FIFTH,
}


def plot_promise_and_practice(study: Study, ax: Axes) -> str:
    """Each policy's guarantee beside its range and mean on a study's problems."""
    names = [name for name in PROVED if name in study.values]
    means = {name: float(np.nanmean(study.ratios(name))) for name in names}
    for k, name in enumerate(names):
        ratios = study.ratios(name)
        ax.hlines(k, np.nanmin(ratios), np.nanmax(ratios), COLOURS[name], lw=7, alpha=0.35)
        ax.plot(means[name], k, "o", color=COLOURS[name], ms=9)
        ax.text(1.03, k, f"{means[name]:.3f}", va="center")
    ax.plot(
        [PROVED[n] for n in names],
        range(len(names)),
        "|",
        color=INK,
        ms=16,
        mew=2.5,
        label="proved",
    )
    ax.plot([], [], "o", color=INK, label="mean")
    ax.plot([], [], color=FAINT, lw=7, label="least to most")
    rows(ax, names)
    frame(
        ax,
        f"Promise and practice on {study.reference.size} problems",
        study.label,
        xlim=(-0.02, 1.12),
    )
    legend(ax)
    return f"Mean {study.label}: {sentence(means, 3)}."


def promise_and_practice(study: Study) -> Explorer:
    """Each policy's guarantee beside its range and mean on a study's problems.

    Parameters
    ----------
    study : Study
        A result of `ratio_study`.

    Returns
    -------
    Explorer
        A still picture, with nothing to set. Its `result` is `study`.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> import stocan_nb as sn
    >>> study = sn.ratio_study([0.5], problems=2, policies=["take whatever fits"])
    >>> print(explorers.promise_and_practice(study).picture.caption)
    Mean share of the adaptive optimum: take whatever fits 0.902.
    """
    return still(plot_promise_and_practice, study, (1,))
