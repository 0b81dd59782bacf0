"""Problems that remember the table they came from."""

from typing import Any

import numpy as np

from stocan_nb.common import checks
from stocan_nb.common.progress import progress
from stocan_nb.common.result_table import SHOWN

from .groups import ByGroup
from .instance import TOLERANCE, Instance
from .merging import Outcomes, merged
from .utilities import Linear

PAIR_LIMIT = 5_000_000  # items times the most states, times any groups


class TableProblem(Instance):
    """`columns` has the title that was used for each meaning, and any targets' as a list."""

    def __init__(self, columns: dict[str, Any], *parts: Any, **names: Any) -> None:
        self.columns = columns
        super().__init__(*parts, **names)

    def __repr__(self) -> str:
        used = dict(self.columns)
        if len(used.get("targets", ())) > SHOWN:
            used["targets"] = [*used["targets"][:SHOWN], f"… {len(used['targets']) - SHOWN:,} more"]
        arguments = ", ".join(f"{name}={title!r}" for name, title in used.items())
        return f"{super().__repr__()[:-1]}; {arguments})"


class RecordsProblem(TableProblem):
    """It keeps its records, since how they are merged depends on the budget.

    With a group for each item, the utility is the sum of the groups' totals raised to `power`.
    """

    def __init__(
        self,
        columns: dict[str, Any],
        records: dict[str, Outcomes],
        budget: float,
        most: int,
        groups: list[str] | None = None,
        power: float = 1.0,
    ) -> None:
        self._records, self._most, self._groups, self._power = records, most, groups, power
        budget = checks.number(budget, "budget")
        longest = max(len(seen.probs) for seen in records.values())
        self._merged, widest = longest > most, min(longest, most)
        targets = len(set(groups)) if groups and power < 1 else 1
        if len(records) * widest * targets > PAIR_LIMIT:
            size = f"{len(records):,} items of {widest:,} states"
            size += f" in {targets:,} groups" * (targets > 1)
            raise ValueError(f"{size} pass the limit of {PAIR_LIMIT:,} pairs; pass fewer `states`")
        # A state that an item lacks has probability 0, and repeats the state below it.
        probs, costs, values = np.zeros((3, len(records), widest))
        counts = []
        for i, seen in enumerate(progress(records.values(), len(records), "merging records")):
            kept = merged(seen, seen.costs <= budget * (1 + TOLERANCE), most)
            rank = np.lexsort((kept.costs, kept.values))
            counts.append(len(rank))
            probs[i, : len(rank)] = kept.probs[rank] / len(seen.probs)
            filled = rank.take(np.arange(widest), mode="clip")
            costs[i], values[i] = kept.costs[filled], kept.values[filled]
        used = np.s_[:, : max(counts)]
        numbers = [str(s) for s in range(1, widest + 1)]
        names = {"names": list(records), "state_names": [numbers[:count] for count in counts]}
        f = ByGroup(values[used], groups, power) if groups and power < 1 else Linear(values[used])
        super().__init__(columns, probs[used], costs[used], budget, f, **names)

    def __repr__(self) -> str:
        return super().__repr__()[:-1] + f", power={self._power:g}" * bool(self._groups) + ")"

    def with_budget(self, budget: float) -> Instance:
        if not self._merged:
            return super().with_budget(budget)
        grouping = self._groups, self._power
        return RecordsProblem(self.columns, self._records, budget, self._most, *grouping)
