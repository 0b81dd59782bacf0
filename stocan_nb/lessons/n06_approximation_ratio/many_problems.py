"""Ratios over many random problems."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.checks import Floats
from stocan_nb.lessons.scenes.problems import problem_controls
from stocan_nb.lessons.unconverted import Explorer, still
from stocan_nb.model import examples
from stocan_nb.model.instance import Instance
from stocan_nb.planning.continuous_greedy import continuous_greedy
from stocan_nb.policies.evaluation import expected_value, simulate
from stocan_nb.policies.stocan import StoCan
from stocan_nb.policies.take_whatever_fits import TakeWhateverFits
from stocan_nb.studies.certified_ratio import lower_confidence_bound
from stocan_nb.studies.comparison import BOUND_LABELS, EXACT_LABEL
from stocan_nb.studies.optima import benchmarks
from stocan_nb.studies.ratio_study import Study
from stocan_nb.widgets.charts import figure, frame, guarantee_line, label, legend, rows, sentence
from stocan_nb.widgets.controls import menu, slider
from stocan_nb.widgets.style import COLOURS, FAINT

from .cost_law import cost_shares, draw_costs

STEPS = 12  # of continuous greedy: enough for these problems, and quick


def _mean(ratios: Floats) -> float:
    """Over the problems whose ratio is defined."""
    defined = ratios[~np.isnan(ratios)]
    return float(defined.mean()) if len(defined) else np.nan


def plot_across_laws(studies: Mapping[str, Study], *axes: Axes) -> str:
    """Mean ratio and range against the budget, one panel per study."""
    for ax, (title, study) in zip(axes, studies.items()):
        for name in "take whatever fits", "StoCan":
            ratios = np.ma.masked_invalid(study.ratios(name))
            band = ratios.min(axis=1), ratios.max(axis=1)
            ax.fill_between(study.budget_shares, *band, color=COLOURS[name], alpha=0.25, lw=0)
            ax.plot(study.budget_shares, ratios.mean(axis=1), color=COLOURS[name], label=name)
        guarantee_line(ax)
        frame(ax, title, "budget share", study.label if ax is axes[0] else "", ylim=(0, 1.03))
        ax.set_yticks([0, 0.5, 1], ["0", "0.5", "1"])
        ax.locator_params("x", nbins=3, steps=[1, 2, 5])
    legend(axes[0], 1)
    means = {title: _mean(study.ratios("StoCan")) for title, study in studies.items()}
    return f"StoCan's mean ratio is {sentence(means)}."


def study_panels(studies: Mapping[str, Study]) -> Explorer:
    """Studies of StoCan and the naive rule side by side, each under its title.

    Parameters
    ----------
    studies : mapping of str to Study
        By title, results of `ratio_study` for "StoCan" and "take whatever fits".

    Returns
    -------
    Explorer
        A still picture, with nothing to set. Its `result` is `studies`.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> import stocan_nb as sn
    >>> study = sn.ratio_study([0.2, 0.5], problems=2, steps=10)
    >>> explorer = explorers.study_panels({"uniform costs": study})
    >>> print(f"{explorer.result['uniform costs'].ratios('StoCan').mean():.2f}")
    0.15
    """
    return still(plot_across_laws, studies, [1] * len(studies), height=3.6)


class Strips(NamedTuple):
    """By player, a ratio for each problem, with the `costs`, in budgets, that they are drawn from.

    Where the ratios are estimates, `certified` has a number that each is above, 95% of the time.
    """

    ratios: dict[str, Floats]
    certified: dict[str, Floats]
    items: int
    costs: Floats


def plot_strips(r: Strips, law: Axes, ax: Axes) -> str:
    """The costs, and one dot per problem."""
    sizes = draw_costs(law, r.costs)
    means = {name: _mean(ratios) for name, ratios in r.ratios.items()}
    heights = np.linspace(-0.27, 0.27, len(r.ratios["StoCan"]))
    end = 1.35 if r.certified else 1.9
    for k, (name, ratios) in enumerate(r.ratios.items()):
        ax.plot(ratios, k + heights, "o", ms=4, color=COLOURS[name])
        if r.certified:
            ax.hlines(k + heights, r.certified[name], ratios, COLOURS[name])
        label(ax, end, k, f"mean {figure(means[name])}", ha="right")
    ax.axvline(1, color=FAINT, zorder=0)
    guarantee_line(ax, upright=True)
    rows(ax, list(means))
    undefined = int(np.isnan(r.ratios["StoCan"]).sum())
    title = f"{len(heights)} problems of {r.items} items"
    if undefined:
        title += f"; {undefined} undefined"
    what = BOUND_LABELS["certified"] if r.certified else EXACT_LABEL
    frame(ax, title, what, xlim=(0, end), xticks=[0, 0.5, 1])
    return f"{sizes} Mean {what}: {sentence(means)}."


def _by_player(table: Sequence[dict[str, float]]) -> dict[str, Floats]:
    """The columns of a table that has a row for each problem."""
    return {name: np.array([row[name] for row in table]) for name in table[0]}


def _strips(
    judge: Callable[[Instance], tuple[dict[str, float], dict[str, float]]],
    sizes: list[int],
    count: int,
    utilities: Iterable[str],
) -> Explorer:
    def compute(utility: str, **problem: Any) -> Strips:
        made = (
            examples.random_instance(utility=utility, seed=[0, k], **problem) for k in range(count)
        )
        ratios, certified = zip(*map(judge, made))
        costs = cost_shares(**problem)
        return Strips(_by_player(ratios), _by_player(certified), problem["items"], costs)

    controls = problem_controls("budget_share", "costs", "spread")
    controls["utility"] = menu("utility", utilities, "coverage")
    controls["items"] = slider("items", sizes, 20 if 20 in sizes else 5)
    return Explorer(compute, plot_strips, controls, (1, 2), height=2.8)


def exact_ratios() -> Explorer:
    """Exact ratios on ten random problems.

    Returns
    -------
    Explorer
        Its `set` takes `budget_share` (0.05 to 1.2), `costs` ("uniform", "lognormal", "pareto" or
        "bimodal"), `spread` (0 to 1), `utility` ("linear", "facility", "coverage" or "concave") and
        `items` (2 to 7).

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.exact_ratios()
    >>> explorer.set(items=3)
    >>> print(f"{explorer.result.ratios['StoCan'].mean():.2f}")
    0.15
    """

    def judge(instance: Instance) -> tuple[dict[str, float], dict[str, float]]:
        stocan = StoCan(instance, continuous_greedy(instance, STEPS).y)
        values = {"StoCan": expected_value(stocan)} | benchmarks(instance)
        best = values["adaptive optimum"] or np.nan
        return {name: value / best for name, value in values.items()}, {}

    return _strips(judge, [2, 3, 4, 5, 6, 7], 10, examples.UTILITIES)


def certified_ratios() -> Explorer:
    """Lower bounds on the ratio, at sizes past the exact optimum.

    Returns
    -------
    Explorer
        Its `set` takes `budget_share` (0.05 to 1.2), `costs` ("uniform", "lognormal", "pareto" or
        "bimodal"), `spread` (0 to 1), `utility` ("linear", "facility" or "coverage") and `items`
        (12 to 100).

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.certified_ratios()
    >>> explorer.set(items=12)
    >>> print(f"{explorer.result.certified['StoCan'].min():.1f}")
    0.1
    """

    def judge(instance: Instance) -> tuple[dict[str, float], dict[str, float]]:
        plan = continuous_greedy(instance, STEPS)
        policies = StoCan(instance, plan.y), TakeWhateverFits(instance)
        bound = plan.upper_bound or np.nan
        runs = {p.name: simulate(p, 500).values / bound for p in policies}
        estimates = {name: float(np.minimum(v.mean(), 1)) for name, v in runs.items()}
        return estimates, {name: lower_confidence_bound(v) for name, v in runs.items()}

    closed_forms = ["linear", "facility", "coverage"]  # the others give only an estimated bound
    return _strips(judge, [12, 20, 35, 50, 100], 4, closed_forms)
