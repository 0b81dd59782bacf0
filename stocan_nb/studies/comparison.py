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
from stocan_nb.common.progress import long_call, progress
from stocan_nb.common.result_table import Destination, Table
from stocan_nb.model.instance import Instance, check_instance
from stocan_nb.model.names import Order
from stocan_nb.planning.continuous_greedy import continuous_greedy
from stocan_nb.planning.multilinear import standard_error
from stocan_nb.planning.plan import Plan
from stocan_nb.planning.upper_bound import bound_if_submodular, bound_kind
from stocan_nb.policies.adaptive_optimum import has_exact_optimum, optimal_value
from stocan_nb.policies.best_policy import best_policy
from stocan_nb.policies.evaluation import credited_runs, exact_value
from stocan_nb.policies.look_ahead import LookAhead
from stocan_nb.policies.policy import Policy
from stocan_nb.policies.posted_price import PostedPrice
from stocan_nb.policies.stocan import LargePolicy, SmallPolicy, StoCan, TunedStoCan
from stocan_nb.policies.take_whatever_fits import TakeWhateverFits

BOUND_LABELS = {
    "certified": "estimated lower bound on the ratio",
    "assumed": "estimated lower bound, if f is submodular",
    "estimate": "estimated lower bound, if f is submodular",
    "invalid": "no bound: f is not submodular",
}
EXACT_LABEL = "share of the adaptive optimum"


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
    "posted price": lambda s: PostedPrice(s.instance, s.seed),
    "look-ahead": lambda s: LookAhead(s.instance, s.plan.y, s.order, seed=s.seed),
    "best_policy": lambda s: best_policy(s.instance, s.order, s.seed),
}
USUAL = tuple(POLICIES)[2:]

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
    """Policies side by side. It displays as a table.

    Attributes
    ----------
    policies, scores : by name; a score has `.value` and `.margin`
    reference : the adaptive optimum if `exact`, otherwise `upper_bound`
    label : what a value over the reference means
    """

    policies: dict[str, Policy]
    scores: dict[str, Score]
    reference: float
    exact: bool
    label: str

    def ratio(self, name: str) -> float:
        """A policy's value over the reference, and at most 1; NaN when the reference is 0."""
        value = self.scores[checks.choice(name, "name", self.scores)].value
        return float(np.minimum(ratio(value, self.reference), 1))

    def to_csv(self, path: Destination, overwrite: bool = False) -> None:
        """Save the table. An existing file is replaced only with `overwrite`."""
        self.table().to_csv(path, overwrite)

    def table(self) -> Table:
        """One row per policy."""
        rows = [
            (name, value, "exact" if margin is None else margin, self.ratio(name))
            for name, (value, margin) in self.scores.items()
        ]
        return Table(["policy", "mean utility", "margin (95%)", self.label], rows)

    def __repr__(self) -> str:
        return repr(self.table())

    def _repr_html_(self) -> str:
        return self.table().html()


@long_call("policies")
def compare(
    instance: Instance,
    policies: Policies = USUAL,
    *,
    order: Order = None,
    steps: int | None = None,
    runs: int = 2000,
    seed: Seed = 0,
) -> Comparison:
    """Score the named policies: exactly where that is in reach, else on `runs` fresh worlds.

    With `order=None`, items arrive as listed, except that `best_policy` chooses its own order.
    `steps` goes to continuous greedy.
    """
    check_instance(instance)
    entries = checked_policies(policies)
    runs = checks.count(runs, "runs")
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
    if exact:
        return Comparison(made, scores, optimal_value(instance), True, EXACT_LABEL)
    label = BOUND_LABELS[bound_kind(instance)]
    return Comparison(made, scores, bound_if_submodular(instance), False, label)


def score(policy: Policy, runs: int, seed: int, small: bool = False) -> Score:
    """Exact on a `small` problem, or where that is about as quick as simulating `runs` runs."""
    with suppress(TooLargeError):
        return Score(exact_value(policy, None if small else 4 * runs))
    earned = credited_runs(policy, runs, [seed, 1])  # not the worlds that any policy was tuned on
    return Score(float(earned.mean()), 1.959964 * standard_error(earned))
