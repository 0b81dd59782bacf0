"""The ratio study: policies against the optimum over many seeded problems."""

from __future__ import annotations

from collections.abc import Iterable
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from stocan_nb.common import checks
from stocan_nb.common.background import result_of
from stocan_nb.common.checks import Floats, Seed
from stocan_nb.common.progress import progress
from stocan_nb.common.result_table import Summarised, Table, counted, shortened
from stocan_nb.model.examples import random_instance
from stocan_nb.planning.continuous_greedy import check_steps

from .comparison import Score, checked_policies, compare, ratio
from .optima import three_optima

TASK_LIMIT = 10**6


@dataclass(frozen=True, eq=False, repr=False)
class Study(Summarised):
    """The result of `ratio_study`. Its arrays of results have shape (budgets, problems).

    Attributes
    ----------
    budget_shares : ndarray
        The budgets studied.
    values, margins : dict of ndarray
        By name, the mean utility and the half-width of its 95% interval (0 when exact). An
        exact study also has "best for the order", "adaptive optimum" and "prophet".
    reference : ndarray
        The adaptive optimum if `exact`, otherwise `upper_bound`.
    exact : bool
        Whether the adaptive optimum was in reach.
    label : str
        What a ratio means.
    """

    budget_shares: Floats
    values: dict[str, Floats]
    margins: dict[str, Floats]
    reference: Floats
    exact: bool
    label: str

    def ratios(self, name: str) -> Floats:
        """One policy's mean utility over the reference, on every problem.

        Parameters
        ----------
        name : str
            A key of `values`.

        Returns
        -------
        ndarray of shape (budgets, problems)
            NaN where the reference is 0. Estimates are capped at 1.

        Examples
        --------
        >>> import stocan_nb as sn
        >>> study = sn.ratio_study([0.3], problems=2, items=3)
        >>> study.ratios("StoCan").shape
        (1, 2)
        """
        shares = ratio(self.values[checks.choice(name, "name", self.values)], self.reference)
        return shares if self.exact else np.minimum(shares, 1)

    def _headline(self) -> str:
        budgets, problems = self.reference.shape
        size = f"{counted(problems, 'problem')} at {counted(budgets, 'budget')}"
        return f"study of {size}: {self.label}"

    def _details(self) -> Table:
        """Each policy's mean ratio, over the problems on which it is defined."""
        means = [np.ma.masked_invalid(self.ratios(name)).mean(axis=1) for name in self.values]
        rows = zip(self.budget_shares, *(mean.filled(np.nan) for mean in means))
        header = ["budget share", *(f"mean: {name}" for name in self.values)]
        return shortened(header, rows, len(self.budget_shares))


def ratio_study(
    budget_shares: Iterable[float] = (0.15, 0.35, 0.6),
    problems: int = 20,
    policies: Iterable[str] = ("StoCan", "take whatever fits"),
    *,
    steps: int | None = None,
    runs: int = 2000,
    seed: Seed = 0,
    executor: Executor | None = None,
    **problem: Any,
) -> Study:
    """Compare policies on many random problems, at several budgets.

    Parameters
    ----------
    budget_shares : list of float, default (0.15, 0.35, 0.6)
        Each budget over the expected cost of taking every item.
    problems : int, default 20
        How many problems at each budget.
    policies : list of str, default ("StoCan", "take whatever fits")
        Names, as in `compare`. A policy object belongs to one problem, so it cannot be studied.
    steps : int, optional
        The steps of `continuous_greedy`.
    runs : int, default 2000
        How many to simulate, for a policy whose exact value is out of reach.
    seed : int or numpy.random.Generator, default 0
        Each problem depends only on this and on its number.
    executor : concurrent.futures.Executor, optional
        Spreads the work over threads or processes. The result is the same.
    **problem
        `items`, `states`, `utility`, `costs`, `spread` and `targets`, for `random_instance`.

    Returns
    -------
    Study
        It has `values`, `margins`, `reference`, `exact`, `label` and ``ratios(name)``.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> sn.ratio_study([0.2, 0.5], problems=3, items=4)
    <study of 3 problems at 2 budgets: share of the adaptive optimum>
    """
    listed = checks.as_list(budget_shares, "budget_shares", "a list of numbers, such as [0.2, 0.5]")
    shares = [checks.number(share, "a budget share in budget_shares") for share in listed]
    checks.count(len(shares), "the number of budget shares")
    names = _names_only(policies)
    if executor and (isinstance(executor, type) or not hasattr(executor, "submit")):
        raise checks.wrong_kind(executor, "executor", "an executor, such as ThreadPoolExecutor()")
    numbers = range(checks.limited(problems, "problems"))
    checks.count(len(shares) * problems, "problems times budget shares", 1, TASK_LIMIT)
    checks.limited(runs, "runs")
    check_steps(steps)
    seed = checks.whole_seed(seed)
    random_instance(**problem)  # bad keywords fail here, before any work is sent out
    work = partial(_one_problem, names, steps, runs, problem, seed)
    tasks = [(share, number) for share in shares for number in numbers]
    futures = [executor.submit(work, *task) for task in tasks] if executor else []
    try:
        pending = map(result_of, futures) if executor else (work(*task) for task in tasks)
        scores, references, exact, labels = zip(*progress(pending, len(tasks), "problems"))
    finally:
        for future in futures:  # after an interrupt, leave nothing queued
            future.cancel()
    shape = (len(shares), problems)
    values = {n: np.reshape([s[n].value for s in scores], shape) for n in scores[0]}
    margins = {n: np.reshape([s[n].margin or 0.0 for s in scores], shape) for n in scores[0]}
    return Study(
        np.array(shares), values, margins, np.reshape(references, shape), exact[0], labels[0]
    )


def _names_only(policies: Iterable[str]) -> list[str]:
    names = []
    for entry in checked_policies(policies):
        if not isinstance(entry, str):
            raise ValueError(
                "policies: a study takes only names, since it makes its own problems and a policy "
                "object belongs to one problem; pass the object to compare(instance, [policy])"
            )
        names.append(entry)
    return names


def _one_problem(
    names: list[str],
    steps: int | None,
    runs: int,
    problem: dict[str, Any],
    seed: int,
    share: float,
    number: int,
) -> tuple[dict[str, Score], float, bool, str]:
    instance = random_instance(budget_share=share, seed=[seed, number], **problem)
    result = compare(instance, names, steps=steps, runs=runs, seed=seed * 1_000_003 + number + 1)
    scores = result.scores
    if result.exact:
        scores |= {n: Score(v) for n, v in three_optima(instance, result.reference).items()}
    return scores, result.reference, result.exact, result.label
