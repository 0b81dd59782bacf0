"""Diminishing returns within groups of items, each of which offers a single value."""

import numpy as np

from stocan_nb.common.checks import Floats

from .utilities import ConcaveOfSum, OverTargets


class ByGroup(ConcaveOfSum):
    """The sum over groups of the group's total value raised to `power`.

    `groups` names each item's. A real offer has one value, which counts in its item's group.
    """

    def __init__(self, values: Floats, groups: list[str], power: float) -> None:
        self._member = np.array(groups)[:, None] == list(dict.fromkeys(groups))
        super().__init__(values[:, :, None] * self._member[:, None], power)

    def real_value(self, value: object) -> Floats:
        return self._row(value, 1).values

    def offering(self, item: int, value: Floats) -> OverTargets:
        return super().offering(item, value * self._member[item])
