"""From a table of past observations to an Instance. docs/records.md has the rules."""

from __future__ import annotations

from collections.abc import Hashable

import numpy as np

from stocan_nb.common import checks
from stocan_nb.common.labels import warn
from stocan_nb.common.progress import progress
from stocan_nb.model.instance import TOLERANCE, Instance
from stocan_nb.model.merging import Outcomes, merged
from stocan_nb.model.utilities import Linear

from .columns import RecordColumns
from .files import TableWarning
from .records import Records
from .sheet import CELL_LIMIT
from .sources import Source, sheet_of

STATES = 50


def from_records(
    table: Source,
    budget: float,
    item: Hashable = "item",
    cost: Hashable = "cost",
    value: Hashable = "value",
    *,
    states: int = STATES,
    encoding: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
) -> Instance:
    r"""Make a problem from past observations, with one row for each.

    Each record becomes a state of its item, and an item's records are equally likely. Values add
    up. Other columns are ignored. docs/records.md has all the rules.

    Parameters
    ----------
    table : str, path, open file or data frame
        Whatever `read_instance` takes.
    budget : float
        The most that may be spent.
    item, cost, value : str, optional
        The titles of the columns that say what was on offer, what it cost and what it was worth.
    states : int, default 50
        The most states that an item may have. Past that, similar records are merged into their
        mean. The most valuable and the best value for money stay as they are.
    encoding, decimal, sheet : str, optional
        As for `read_instance`.

    Returns
    -------
    Instance
        The problem, with a `Linear` utility. Items are in order of first appearance, and their
        states rise in value.

    Raises
    ------
    ValueError
        If the table cannot be read. The message names the row and the column at fault.

    Warns
    -----
    TableWarning
        With the number of rows that were dropped for a missing number, and for each other thing
        that was skipped or assumed.

    Notes
    -----
    The problem supposes that each item's next offer is like one of its records, independently of
    the others. A policy's guarantee holds for that model, and not for the world.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> import io
    >>> quotes = io.StringIO(
    ...     "supplier,price,tonnes\n"
    ...     "Ash,40,5\nAsh,70,6\n"
    ...     "Elm,55,9\nElm,60,7\nElm,90,8\n"
    ... )
    >>> problem = sn.from_records(quotes, 100, item="supplier", cost="price", value="tonnes")
    >>> run = sn.RollingLookAhead(problem).start()
    >>> run.offer("Elm", cost=85, value=4), run.offer("Ash", cost=47.5, value=5.5)
    (False, True)
    >>> run.remaining
    52.5
    """
    wanted = RecordColumns(item, cost, value)
    instance, notes = parse_records(table, budget, wanted, states, encoding, decimal, sheet)
    for note in notes:
        warn(note, TableWarning)
    return instance


def parse_records(
    table: Source,
    budget: float,
    wanted: RecordColumns,
    states: int = STATES,
    encoding: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
) -> tuple[Instance, list[str]]:
    """The problem in a table of records, and notes on what was skipped or assumed."""
    budget = checks.number(budget, "budget")
    states = checks.count(states, "states", 2)
    records = Records(sheet_of(table, wanted, encoding, decimal, sheet), wanted, decimal)
    return _instance(records, budget, states), records.notes


def _instance(records: Records, budget: float, states: int) -> Instance:
    items = records.rows
    widest = min(states, max(map(len, items.values())))
    if len(items) * widest > CELL_LIMIT:
        raise ValueError(
            f"{len(items):,} items of {widest:,} states pass the limit of {CELL_LIMIT:,} pairs; "
            "pass fewer `states`"
        )
    # A state that an item lacks has probability 0, and repeats the state below it.
    probs, costs, values = np.zeros((3, len(items), widest))
    counts = []
    for i, rows in enumerate(progress(items.values(), len(items), "merging records")):
        seen = Outcomes(np.ones(len(rows)), records.costs[rows], records.values[rows])
        kept = merged(seen, seen.costs <= budget * (1 + TOLERANCE), states)
        rank = np.lexsort((kept.costs, kept.values))
        counts.append(len(rank))
        probs[i, : len(rank)] = kept.probs[rank] / len(rows)
        filled = rank.take(np.arange(widest), mode="clip")
        costs[i], values[i] = kept.costs[filled], kept.values[filled]
    used = np.s_[:, : max(counts)]
    numbers = [str(s) for s in range(1, widest + 1)]
    names = [numbers[:count] for count in counts]
    f = Linear(values[used])
    return Instance(probs[used], costs[used], budget, f, names=list(items), state_names=names)
