"""The proof's chain of losses, on a random problem."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.lessons.scenes.problems import problem_controls
from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.model import examples
from stocan_nb.studies.comparison import ratio
from stocan_nb.studies.proof import Proof, execute
from stocan_nb.widgets.charts import boxes, figure, frame, legend
from stocan_nb.widgets.picture import Plot
from stocan_nb.widgets.style import COLOURS, FAINT, GREY, INK, H


def plot_waterfall(proof: Proof, ax: Axes) -> str:
    """What is left after each step, in the worst case and in fact."""
    names, values, factors = zip(*proof.chain)
    actual = ratio(np.array(values), values[0])
    promised = np.cumprod(factors)
    kept = np.append(np.nan, ratio(np.array(values[1:]), np.array(values[:-1])))
    heights = np.nan_to_num(actual)
    worst = [(k - 0.42, k, 0, h) for k, h in enumerate(promised)]
    boxes(ax, worst, FAINT, label="the proof's worst case")
    colours = [H] * 6 + [COLOURS["StoCan"]]
    boxes(ax, [(k, k + 0.42, 0, h) for k, h in enumerate(heights)], colours, label="this problem")
    for k in range(1, len(names)):
        ax.text(k - 0.21, promised[k] + 0.03, f"×{factors[k]:.2f}", ha="center", size=9, color=GREY)
        if not np.isnan(kept[k]):
            ax.text(k + 0.23, heights[k] + 0.03, f"×{kept[k]:.2f}", ha="center", size=9, color=INK)
    ax.set_xticks(range(len(names)), names)
    title = f"StoCan's ratio is {figure(actual[-1], 3)}; the proof promises {promised[-1]:.4f}"
    top = max(1.6, heights.max() + 0.2)
    frame(ax, title, "", "share of OPT left", xlim=(-0.6, 6.6), ylim=(0, top))
    legend(ax)
    if not values[0]:
        return "Nothing fits this budget, so OPT is 0 and there is no share to follow."
    factors_met = ", ".join(figure(factor) for factor in kept[1:] if not np.isnan(factor))
    return f"The steps multiply the value by {factors_met}, which leaves {actual[-1]:.1%} of OPT."


def on_a_random_problem(plot: Plot) -> Explorer:
    """Controls for a problem of five items, over a `plot` of the proof carried out on it."""

    def compute(**problem: Any) -> Proof:
        return execute(examples.random_instance(5, **problem), 25)

    controls = problem_controls("budget_share", "costs", "spread", "utility", "seed")
    return Explorer(compute, plot, controls, (1,))


def waterfall() -> Explorer:
    """From the optimum down to StoCan, one factor at a time.

    Returns
    -------
    Explorer
        Its `set` takes `budget_share` (0.05 to 1.2), `costs` ("uniform", "lognormal", "pareto" or
        "bimodal"), `spread` (0 to 1), `utility` ("linear", "facility", "coverage" or "concave") and
        `seed` (0 to 19).

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.waterfall()
    >>> explorer.set(seed=3)
    >>> print(f"{explorer.result.chain[-1].value:.2f}")  # StoCan's value
    0.64
    """
    return on_a_random_problem(plot_waterfall)
