"""The spread of utility and spend over many runs."""

from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.checks import Floats
from stocan_nb.lessons.scenes.problems import problem_controls
from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.model import examples
from stocan_nb.model.instance import Instance
from stocan_nb.policies.evaluation import Simulation, expected_value, simulate
from stocan_nb.studies.comparison import POLICIES, Setting
from stocan_nb.widgets.charts import boxes, converging, frame
from stocan_nb.widgets.controls import menu
from stocan_nb.widgets.style import COLOURS, IN_WORDS, INK


class Runs(NamedTuple):
    """A simulation beside the exact value; `over` counts the runs over budget."""

    instance: Instance
    policy: str
    runs: Simulation
    exact: float
    over: int
    top: float


def _histogram(ax: Axes, values: Floats, top: float, colour: str) -> None:
    """Percentages of all runs; the runs at 0 are counted in the title instead."""
    counts, edges = np.histogram(values[values > 0], 20, (0, top * (1 + 1e-9)))
    shares = 100 * counts / len(values)
    boxes(ax, [(a, b, 0, share) for a, b, share in zip(edges, edges[1:], shares)], colour)
    ax.set_ylim(0, max(5, 5 * np.ceil(shares.max() / 5)))


def plot_many_runs(r: Runs, first: Axes, second: Axes, third: Axes) -> str:
    """The distributions of utility and spend, and the mean closing in on the exact value."""
    values = r.runs.values
    spend = r.runs.costs / r.instance.budget
    colour = COLOURS[r.policy]
    empty = np.mean(values == 0)
    _histogram(first, values, r.top, colour)
    title = f"{empty:.0%} earn 0; the rest:" if empty < 1 else "Every run earns 0"
    frame(first, title, "utility", "% of runs", xlim=(0, r.top))
    _histogram(second, spend, 1, colour)
    second.axvline(1, color=INK)
    frame(second, f"{r.over} runs over budget", "spend / B", "% of runs", xlim=(0, 1.15))
    converging(third, values, r.exact, colour, f"Exact value: {r.exact:.3f}", "runs", "mean so far")
    third.set_xticks([1, 2, 3, 4], ["10", "10²", "10³", "10⁴"])
    third.set_ylim(0, max(0.5, np.ceil(4 * r.exact) / 2))
    low, high = r.runs.interval
    return (
        f"{len(values):,} runs of {IN_WORDS.get(r.policy, r.policy)} average {r.runs.mean:.3f} "
        f"(95% interval {low:.3f} to {high:.3f}); the exact value is {r.exact:.3f}. "
        f"Top spend: {spend.max():.0%} of B."
    )


def many_runs() -> Explorer:
    """Ten thousand runs on a random problem with six items.

    Returns
    -------
    Explorer
        Its `set` takes `budget_share` (0.05 to 1.2), `costs` ("uniform", "lognormal", "pareto" or
        "bimodal"), `spread` (0 to 1) and `policy` ("StoCan", "π_small", "π_large" or "take whatever
        fits").

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.many_runs()
    >>> explorer.set(policy="take whatever fits")
    >>> print(explorer.result.over)  # runs over the budget
    0
    """

    def compute(policy: str, **problem: Any) -> Runs:
        instance = examples.random_instance(**problem)
        made = POLICIES[policy](Setting(instance, steps=20))
        runs = simulate(made, 10_000, seed=1)
        return Runs(
            instance=instance,
            policy=policy,
            runs=runs,
            exact=expected_value(made),
            over=int((~instance.fits(runs.costs)).sum()),
            top=instance.utility([instance.states] * instance.items),
        )

    controls = problem_controls("budget_share", "costs", "spread")
    policies = "StoCan", "π_small", "π_large", "take whatever fits"
    controls["policy"] = menu("policy", policies, texts=IN_WORDS)
    return Explorer(compute, plot_many_runs, controls, (1, 1, 1), height=2.8)
