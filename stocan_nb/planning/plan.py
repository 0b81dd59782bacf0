"""What continuous greedy returns."""

from __future__ import annotations

from dataclasses import dataclass

from stocan_nb.common.checks import Floats
from stocan_nb.common.result_table import SHOWN, Summarised, Table, counted, shortened
from stocan_nb.model.names import Names

BOUND_WORDS = {
    "certified": "H(y) = {value:.4g}; certified upper bound {bound:.4g}",
    "assumed": "H(y) = {value:.4g}; upper bound {bound:.4g} if f is submodular",
    "estimate": "H(y) ≈ {value:.4g}; upper bound ≈ {bound:.4g} if f is submodular; both sampled",
    "invalid": "H(y) ≈ {value:.4g}; no upper bound, as f is not monotone and submodular",
}


@dataclass(frozen=True, eq=False, repr=False)
class Plan(Summarised):
    """The result of `continuous_greedy`. Pass it wherever a y or an x is wanted.

    Attributes
    ----------
    y : ndarray of shape (I, S)
        The fractional solution.
    value : float
        H(y).
    upper_bound : float
        The least H(y(t)) + LP value, which is at least the prophet's value.
    bound_kind : {"certified", "estimate", "assumed", "invalid"}
        "estimate" from sampled weights; "assumed" when submodularity was only spot-checked;
        "invalid" when the utility is not submodular.
    times, path, values, bounds : ndarray
        t, y(t), H(y(t)) and H(y(t)) + LP value along the way.
    """

    y: Floats
    value: float
    upper_bound: float
    bound_kind: str
    times: Floats
    path: Floats
    values: Floats
    bounds: Floats
    labels: Names

    def _headline(self) -> str:
        words = BOUND_WORDS[self.bound_kind].format(value=self.value, bound=self.upper_bound)
        return f"plan for {counted(len(self.y), 'item')}: {words}"

    def _details(self) -> Table:
        """A column per state where the items share a few, and otherwise a row per pair."""
        items, states = self.labels.items, self.labels.states
        if len(set(states)) == 1 and len(states[0]) <= SHOWN:
            header = ["item", *(f"y: {name}" for name in states[0])]
            return shortened(header, ((item, *y) for item, y in zip(items, self.y)), len(items))
        pairs = (
            (item, state, chance)
            for item, names, y in zip(items, states, self.y)
            for state, chance in zip(names, y)
            if state
        )
        total = sum(len(names) - names.count("") for names in states)
        return shortened(["item", "state", "y"], pairs, total)
