"""The claims of the proof on a random problem, for the first edition's notebook 6."""

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.display.charts import boxes, frame, legend, rows
from stocan_nb.display.explorer import Explorer
from stocan_nb.display.style import FAINT, H
from stocan_nb.lessons.n08_the_proof.waterfall import on_a_random_problem
from stocan_nb.studies.proof import Proof

STATEMENTS = {
    "Lemma 1": "H(y) ≥ (1−1/e)·OPT",
    "Lemma 2": "H(y_small) + H(y_large) ≥ H(y)",
    "Lemma 3": "f(π_small) ≥ H(y_small)/8",
    "Lemma 4": "f(π_large) ≥ H(y_large)/8",
    "Theorem 1": "f(StoCan) ≥ (1−1/e)/16·OPT",
}


def plot_lemmas(proof: Proof, ax: Axes) -> str:
    """Both sides of each claim."""
    sides = list(proof.claims.values())
    boxes(ax, [(0, a, k - 0.35, k) for k, (a, _) in enumerate(sides)], H, label="left side")
    boxes(ax, [(0, b, k, k + 0.35) for k, (_, b) in enumerate(sides)], FAINT, label="right side")
    top = float(np.max(sides)) or 1.0
    signs = [f"{a:.3f} {'≥' if a >= b - 1e-9 else '<'} {b:.3f}" for a, b in sides]
    for k, text in enumerate(signs):
        ax.text(max(sides[k]) + 0.02 * top, k, text, va="center")
    rows(ax, [f"{name}: {STATEMENTS[name]}" for name in proof.claims])
    title = "Both sides, computed exactly" if proof.chain[0].value else "Nothing fits this budget"
    frame(ax, title, "utility", xlim=(0, 1.5 * top))
    legend(ax)
    return "; ".join(f"{name}: {text}" for name, text in zip(proof.claims, signs)) + "."


def lemmas() -> Explorer:
    """Both sides of the four lemmas and the theorem, on a random problem.

    Returns
    -------
    Explorer
        Its `set` takes `budget_share` (0.05 to 1.2), `costs` ("uniform", "lognormal", "pareto" or
        "bimodal"), `spread` (0 to 1), `utility` ("linear", "facility", "coverage" or "concave") and
        `seed` (0 to 19).

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.lemmas()
    >>> explorer.set(seed=3)
    >>> print(f"{explorer.result.claims['Lemma 1'][0]:.1f}")  # H(y)
    3.8
    """
    return on_a_random_problem(plot_lemmas)
