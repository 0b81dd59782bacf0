"""The ratio study: policies against the optimum, over budgets and problems."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from concurrent.futures import Executor
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from stocan_nb.common import checks
from stocan_nb.common.background import result_of
from stocan_nb.common.checks import Seed
from stocan_nb.common.frames import is_frame
from stocan_nb.common.progress import progress
from stocan_nb.model.examples import random_instance
from stocan_nb.model.instance import Instance
from stocan_nb.planning.continuous_greedy import check_steps

from .comparison import USUAL, Score, checked_policies, compare
from .optima import Reference, three_optima
from .study import Study

TASK_LIMIT = 10**6


def ratio_study(
    budget_shares: Iterable[float] = (0.15, 0.35, 0.6),
    problems: int | Instance | Iterable[Instance] = 20,
    policies: Iterable[str] | None = None,
    *,
    steps: int | None = None,
    runs: int = 2000,
    seed: Seed = 0,
    executor: Executor | None = None,
    **problem: Any,
) -> Study:
    """Compare policies at several budgets, on problems of your own or on random ones.

    Parameters
    ----------
    budget_shares : list of float, default (0.15, 0.35, 0.6)
        Each budget over the expected cost of taking every item.
    problems : int or list of Instance, default 20
        How many random problems, or your own, whose budgets the shares then replace.
    policies : list of str, optional
        Names, as in `compare`. A policy object belongs to one budget, so it cannot be studied. By
        default "StoCan" and "take whatever fits", and on your own problems also "tuned threshold",
        "posted price", "look-ahead" and "best_policy", with StoCan only if Assumption 1 holds.
    steps : int, optional
        The steps of `continuous_greedy`.
    runs : int, default 2000
        How many to simulate, for a policy whose exact value is out of reach.
    seed : int or numpy.random.Generator, default 0
        Each result depends only on this, on the budget and on the problem's number.
    executor : concurrent.futures.Executor, optional
        Spreads the work over threads or processes. The result is the same.
    **problem
        `items`, `states`, `utility`, `costs`, `spread` and `targets`, for `random_instance`.

    Returns
    -------
    Study
        It has ``table()``, ``plot()`` and ``ratios(name)``, and the arrays behind them.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> sn.ratio_study([0.2, 0.5], problems=3, items=4)
    <study of 3 problems at 2 budgets: share of the adaptive optimum>
    >>> study = sn.ratio_study([0.4, 0.7], problems=[sn.valley()])
    >>> study.budgets.ravel().tolist(), study.ratios("best_policy").ravel().tolist()
    ([6.0, 10.5], [1.0, 1.0])
    """
    wanted = "a list of numbers, as in ratio_study([0.2, 0.5], problems=[mine])"
    listed = checks.as_list(budget_shares, "budget_shares", wanted)
    shares = [checks.number(share, "a budget share in budget_shares") for share in listed]
    checks.count(len(shares), "the number of budget shares")
    sources = _checked_problems(problems, problem)
    names = _usual_policies(sources) if policies is None else _names_only(policies)
    if executor and (isinstance(executor, type) or not hasattr(executor, "submit")):
        raise checks.wrong_kind(executor, "executor", "an executor, such as ThreadPoolExecutor()")
    checks.count(len(shares) * len(sources), "problems times budget shares", 1, TASK_LIMIT)
    checks.limited(runs, "runs")
    check_steps(steps)
    work = partial(_one_problem, names, steps, runs, checks.whole_seed(seed))
    own = [problem if isinstance(source, int) else source for source in sources]
    tasks = [(share, number, source) for share in shares for number, source in enumerate(own)]
    futures = [executor.submit(work, *task) for task in tasks] if executor else []
    try:
        pending = map(result_of, futures) if executor else (work(*task) for task in tasks)
        budgets, scores, references = zip(*progress(pending, len(tasks), "problems"))
    finally:
        for future in futures:  # after an interrupt, leave nothing queued
            future.cancel()

    def grid(results: Sequence[Any]) -> NDArray[Any]:
        return np.reshape(results, (len(shares), len(sources)))

    shared = [name for name in scores[0] if all(name in score for score in scores)]
    reference, kinds, labels = zip(*references)
    return Study(
        budget_shares=np.array(shares),
        budgets=grid(budgets),
        policies=tuple(dict.fromkeys(names)),
        values={name: grid([s[name].value for s in scores]) for name in shared},
        margins={name: grid([s[name].margin or 0.0 for s in scores]) for name in shared},
        reference=grid(reference),
        reference_kind=grid(kinds),
        label=" or ".join(dict.fromkeys(labels)),
    )


def _checked_problems(problems: Any, keywords: dict[str, Any]) -> range | list[Instance]:
    """The numbers of random problems, or the reader's own."""
    wanted = "a count, or a list of problems such as [valley()]"
    if isinstance(problems, Instance):
        problems = [problems]
    if isinstance(problems, str) or is_frame(problems):
        raise checks.wrong_kind(problems, "problems", f"{wanted}; read_instance reads a table")
    if not isinstance(problems, Iterable):
        random_instance(**keywords)  # bad keywords fail here, before any work is sent out
        return range(checks.limited(problems, "problems"))
    if keywords:
        raise ValueError(f"{next(iter(keywords))}= is for random problems, and these are your own")
    listed = checks.as_list(problems, "problems", wanted)
    checks.count(len(listed), "the number of problems")
    for entry in listed:
        if not isinstance(entry, Instance):
            raise checks.wrong_kind(entry, "problems", wanted)
    return listed


def _usual_policies(problems: range | list[Instance]) -> list[str]:
    if isinstance(problems, range):
        return ["StoCan", "take whatever fits"]
    stocan = ["StoCan"] * all(problem.costs_rise for problem in problems)
    return [*stocan, *(name for name in USUAL if "StoCan" not in name)]


def _names_only(policies: Iterable[str]) -> list[str]:
    names = []
    for entry in checked_policies(policies):
        if not isinstance(entry, str):
            raise ValueError(
                "policies: a study takes only names, since it sets its own budgets and a policy "
                "object belongs to one problem; pass the object to compare(instance, [policy])"
            )
        names.append(entry)
    return names


def _one_problem(
    names: list[str],
    steps: int | None,
    runs: int,
    seed: int,
    share: float,
    number: int,
    source: Instance | dict[str, Any],
) -> tuple[float, dict[str, Score], Reference]:
    """`source` is a problem, or the keywords of a random one."""
    if isinstance(source, Instance):
        instance = source.with_budget(share * float((source.probs * source.costs).sum()))
    else:
        instance = random_instance(budget_share=share, seed=[seed, number], **source)
    result = compare(instance, names, steps=steps, runs=runs, seed=seed * 1_000_003 + number + 1)
    scores = result.scores
    if result.exact:
        scores |= {n: Score(v) for n, v in three_optima(instance, result.reference).items()}
    return instance.budget, scores, Reference(result.reference, result.reference_kind, result.label)
