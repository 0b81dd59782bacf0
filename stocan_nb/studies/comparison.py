"""Compare the course's policies on one problem."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, overload

import numpy as np

from stocan_nb.common import checks
from stocan_nb.common.checks import Floats, Seed, TooLargeError
from stocan_nb.common.progress import progress
from stocan_nb.common.result_table import Destination, Table
from stocan_nb.model.instance import Instance, check_instance
from stocan_nb.model.names import Order
from stocan_nb.planning.continuous_greedy import check_steps, continuous_greedy
from stocan_nb.planning.multilinear import standard_error
from stocan_nb.planning.plan import Plan
from stocan_nb.policies.adaptive_optimum import has_exact_optimum
from stocan_nb.policies.best_policy import best_policy
from stocan_nb.policies.evaluation import credited_runs, exact_value
from stocan_nb.policies.look_ahead import LookAhead
from stocan_nb.policies.policy import Policy
from stocan_nb.policies.posted_price import PostedPrice
from stocan_nb.policies.rolling import RollingLookAhead
from stocan_nb.policies.stocan import LargePolicy, SmallPolicy, StoCan, TunedStoCan
from stocan_nb.policies.take_whatever_fits import TakeWhateverFits
from stocan_nb.policies.threshold import TunedThreshold

from .optima import BOUND, NO_REFERENCE, OPTIMUM, reference


@dataclass
class Setting:
    """What the policies on one problem share."""

    instance: Instance
    order: tuple[int, ...] | None = None
    steps: int | None = None
    seed: Seed = 0

    @cached_property
    def plan(self) -> Plan:
        """One run of continuous greedy, made when first needed."""
        return continuous_greedy(self.instance, self.steps, seed=self.seed)


POLICIES: dict[str, Callable[[Setting], Policy]] = {
    "π_small": lambda s: SmallPolicy(s.instance, s.plan.y),
    "π_large": lambda s: LargePolicy(s.instance, s.plan.y),
    "StoCan": lambda s: StoCan(s.instance, s.plan.y),
    "tuned StoCan": lambda s: TunedStoCan(s.instance, s.steps, seed=s.seed),
    "take whatever fits": lambda s: TakeWhateverFits(s.instance),
    "tuned threshold": lambda s: TunedThreshold(
        s.instance, s.instance.labels.order(s.order), s.seed
    ),
    "posted price": lambda s: PostedPrice(s.instance, s.seed),
    "look-ahead": lambda s: LookAhead(s.instance, s.plan.y, s.order, seed=s.seed),
    "best_policy": lambda s: best_policy(s.instance, s.order, s.seed),
    "rolling look-ahead": lambda s: RollingLookAhead(s.instance, s.seed),
}
USUAL = (
    "StoCan",
    "tuned StoCan",
    "take whatever fits",
    "tuned threshold",
    "posted price",
    "look-ahead",
    "best_policy",
)

Policies = Iterable[str | Policy] | str | Policy


def checked_policies(policies: Policies) -> list[str | Policy]:
    """Known names and policy objects, from a list of them or a single one."""
    if isinstance(policies, str | Policy):
        policies = [policies]
    wanted = "a list of policies' names, or of policies such as best_policy(instance)"
    entries = checks.as_list(policies, "policies", wanted)
    for entry in entries:
        if isinstance(entry, str):
            checks.choice(entry, "a name in policies", POLICIES)
        elif not isinstance(entry, Policy):
            raise checks.wrong_kind(entry, "policies", wanted)
    return entries


def _by_name(entries: list[str | Policy], setting: Setting) -> dict[str, str | Policy]:
    """Each entry under the name of its row. An object whose name is taken gets a number."""
    rows: dict[str, str | Policy] = {}
    for entry in entries:
        if isinstance(entry, str):
            rows[entry] = entry
            continue
        if not entry.instance.same_as(setting.instance):
            raise ValueError(
                f"policies: {entry.name!r} was made for another problem, {entry.instance!r}, with "
                "other numbers or another utility; make it again for this one"
            )
        name = entry.name
        number = 1
        while name in rows or name in entries:
            number += 1
            name = f"{entry.name} ({number})"
        rows[name] = entry.in_order(setting.order)
    return rows


class Score(NamedTuple):
    """A mean utility and the half-width of its 95% interval, which is None when it is exact."""

    value: float
    margin: float | None = None


@overload
def ratio(value: float, reference: float) -> float: ...
@overload
def ratio(value: Floats, reference: Floats | float) -> Floats: ...
def ratio(value: Floats | float, reference: Floats | float) -> Floats | float:
    """value / reference, and NaN (undefined) where the reference is 0."""
    return value / np.where(np.greater(reference, 0), reference, np.nan)


@dataclass(frozen=True, eq=False, repr=False)
class Comparison:
    """The result of `compare`: policies side by side. It displays as a table.

    Attributes
    ----------
    policies : dict
        Each policy, by name.
    scores : dict
        By name, a mean utility `value` and its 95% `margin`, which is None when it is exact.
    reference : float
        What the values are divided by.
    reference_kind : {"adaptive optimum", "prophet", "upper bound"}
        Which that is: the first of them that is in reach.
    label : str
        What a value over the reference means.
    """

    policies: dict[str, Policy]
    scores: dict[str, Score]
    reference: float
    reference_kind: str
    label: str

    @property
    def exact(self) -> bool:
        """Whether the adaptive optimum was in reach."""
        return self.reference_kind == OPTIMUM

    def ratio(self, name: str) -> float:
        """One policy's mean utility over the reference.

        Parameters
        ----------
        name : str
            The policy's name in the table.

        Returns
        -------
        float
            At most 1, or NaN when the reference is 0. `label` says what it means.

        Examples
        --------
        >>> import stocan_nb as sn
        >>> round(sn.compare(sn.valley()).ratio("take whatever fits"), 3)
        0.902
        """
        checks.choice(name, "name", self.scores)
        return float(np.minimum(ratio(self.scores[name].value, self.reference), 1))

    def to_csv(self, path: Destination, overwrite: bool = False) -> None:
        """Save the table as UTF-8 CSV.

        Parameters
        ----------
        path : str, path or open file
            Where to write.
        overwrite : bool, default False
            Whether to replace a file that exists.

        Raises
        ------
        ValueError
            If the file exists and `overwrite` is false.

        Examples
        --------
        >>> import stocan_nb as sn
        >>> import sys
        >>> sn.compare(sn.valley(), ["best_policy"]).to_csv(sys.stdout)
        "policy","mean utility","margin (95%)","share of the adaptive optimum"
        "best_policy",10.25,"exact",1.0
        """
        self.table().to_csv(path, overwrite)

    def table(self) -> Table:
        """The comparison as a table.

        Returns
        -------
        Table
            For each policy, its mean utility, the 95% margin of that, and its ratio.

        Examples
        --------
        >>> import stocan_nb as sn
        >>> sn.compare(sn.valley(), ["posted price"]).table()
        policy        mean utility  margin (95%)  share of the adaptive optimum
        posted price  9.5           exact         0.9268
        """
        rows = [
            (name, value, "exact" if margin is None else margin, self.ratio(name))
            for name, (value, margin) in self.scores.items()
        ]
        return Table(["policy", "mean utility", "margin (95%)", self.label], rows)

    def __repr__(self) -> str:
        return repr(self.table())

    def _repr_html_(self) -> str:
        return self.table().html()


def compare(
    instance: Instance,
    policies: Policies = USUAL,
    *,
    order: Order = None,
    steps: int | None = None,
    runs: int = 2000,
    seed: Seed = 0,
) -> Comparison:
    """Score several policies on one problem, against the optimum, the prophet or a bound.

    Parameters
    ----------
    instance : Instance
        The problem.
    policies : list of str or Policy, optional
        Policies made for this problem, or names: "StoCan", "tuned StoCan", "take whatever fits",
        "tuned threshold", "posted price", "look-ahead" and "best_policy", which are the default,
        and "rolling look-ahead", "π_small" and "π_large". A policy whose name is taken gets a
        number, as in "your rule (2)".
    order : list of int or str, optional
        The order in which items arrive. By default they come as listed, except that
        "best_policy" chooses its order, and a policy object keeps its own.
    steps : int, optional
        The steps of `continuous_greedy`, for the named policies that use it.
    runs : int, default 2000
        How many to simulate, for a policy whose exact value is out of reach.
    seed : int or numpy.random.Generator, default 0
        For the plans and the runs.

    Returns
    -------
    Comparison
        It displays as a table, and has `policies`, `scores`, `reference`, `reference_kind`,
        `exact`, `label`, ``ratio(name)``, ``table()`` and ``to_csv(path)``.

    Raises
    ------
    ValueError
        If a policy was made for another problem, or planned for another order.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> valley = sn.valley()
    >>> mine = sn.FromRule(valley, lambda gain, cost, left, to_come: gain >= cost)
    >>> sn.compare(valley, ["take whatever fits", mine])
    policy              mean utility  margin (95%)  share of the adaptive optimum
    take whatever fits  9.25          exact         0.9024
    your rule           9.5           exact         0.9268
    """
    check_instance(instance)
    entries = checked_policies(policies)
    runs = checks.limited(runs, "runs")
    check_steps(steps)
    seed = checks.whole_seed(seed)
    given = None if order is None else instance.labels.order(order)
    setting = Setting(instance, given, steps, seed)
    exact = has_exact_optimum(instance)
    rows = _by_name(entries, setting)
    made, scores = {}, {}
    for name, entry in progress(rows.items(), len(rows), "policies"):
        policy = POLICIES[entry](setting) if isinstance(entry, str) else entry
        made[name] = policy.in_order(setting.order)
        scores[name] = score(made[name], runs, seed, exact)
    best = reference(instance)
    passed = any(value - 2 * (margin or 0) > best.value for value, margin in scores.values())
    if passed and best.kind == BOUND and instance.submodularity == "assumed":
        best = NO_REFERENCE  # the spot check was wrong
    return Comparison(made, scores, *best)


def score(policy: Policy, runs: int, seed: int, small: bool = False) -> Score:
    """Exact on a `small` problem, or where that is about as quick as simulating `runs` runs."""
    with suppress(TooLargeError):
        return Score(exact_value(policy, None if small else 4 * runs))
    earned = credited_runs(policy, runs, [seed, 1])  # not the worlds that any policy was tuned on
    return Score(float(earned.mean()), 1.959964 * standard_error(earned))
