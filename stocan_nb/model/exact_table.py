"""f on the whole lattice: the table behind every exact method, and the limit on its size."""

from functools import cached_property

from stocan_nb.common.checks import Floats, TooLargeError

from .utilities import Utility

TABLE_LIMIT = 2**22  # points of the lattice
TABLE_WORK_LIMIT = 2**31  # points times targets
USE_THE_BOUND = "upper_bound(instance) bounds the optimum at any size"


class ExactTable:
    """Filled when first read. It does not depend on the budget."""

    def __init__(self, utility: Utility, items: int, states: int) -> None:
        self._utility = utility
        self._items, self._states = items, states
        self._limit = min(TABLE_LIMIT, TABLE_WORK_LIMIT // utility.summary_width(items))

    @property
    def in_reach(self) -> bool:
        """Whether the table is small enough to fill."""
        return (self._states + 1) ** self._items <= self._limit

    @cached_property
    def values(self) -> Floats:
        """f of every selection, with one axis per item."""
        if not self.in_reach:
            raise TooLargeError(
                f"too large for an exact table: {self._states + 1}^{self._items} selections, where "
                f"the limit is {self._limit:,}; " + USE_THE_BOUND
            )
        return self._utility.tabulate(self._items, self._states)
