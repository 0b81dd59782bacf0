"""What continuous greedy returns."""

from __future__ import annotations

from dataclasses import dataclass, field

from stocan_nb.common.checks import Floats


@dataclass(frozen=True, eq=False)
class Plan:
    """The result of continuous greedy.

    Attributes
    ----------
    y : the fractional solution, shape (I, S)
    value : H(y)
    upper_bound : the least H(y(t)) + LP value, which is at least the prophet's value
    bound_kind : "certified"; "estimate" from sampled weights; "assumed" when submodularity was
        only spot-checked; "invalid" when the utility is not submodular
    times, path, values, bounds : t, y(t), H(y(t)) and H(y(t)) + LP value along the way
    """

    y: Floats = field(repr=False)
    value: float
    upper_bound: float
    bound_kind: str
    times: Floats = field(repr=False)
    path: Floats = field(repr=False)
    values: Floats = field(repr=False)
    bounds: Floats = field(repr=False)
