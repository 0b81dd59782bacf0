"""From a table of past observations to an Instance. docs/records.md has the rules."""

from __future__ import annotations

from collections.abc import Hashable

from stocan_nb.common import checks
from stocan_nb.common.labels import warn
from stocan_nb.model.table_problem import PAIR_LIMIT, RecordsProblem
from stocan_nb.model.utilities import checked_power

from .columns import Columns
from .records import Records
from .sources import Source, grids_of
from .titles import checked_title, wanted_titles

STATES = 50
POWER = 0.5


class TableWarning(UserWarning):
    r"""`from_records` left out rows that lack a name or a number.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> import io, warnings
    >>> table = io.StringIO("item,cost,value\nPump,2,3\nPump,NA,4")
    >>> with warnings.catch_warnings(record=True, action="always") as caught:
    ...     problem = sn.from_records(table, budget=5)
    >>> print(caught[0].category.__name__, caught[0].message)
    TableWarning dropped 1 row with a missing cost or value, such as row 3
    """


def from_records(
    table: Source,
    budget: float,
    item: Hashable = "item",
    cost: Hashable = "cost",
    value: Hashable = "value",
    *,
    group: Hashable = None,
    power: float | None = None,
    states: int = STATES,
    encoding: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    check_totals: bool = True,
) -> RecordsProblem:
    r"""Make a problem from past observations, with one row for each.

    Each record becomes a state of its item, and an item's records are equally likely. Values add
    up, unless there are groups. Other columns are ignored. docs/records.md has all the rules.

    Parameters
    ----------
    table : str, path, open file or data frame
        Whatever `read_instance` takes.
    budget : float
        The most that may be spent.
    item, cost, value : str, optional
        The titles of the columns that say what was on offer, what it cost and what it was worth.
    group : str, optional
        The title of a column that puts each item in a group, for diminishing returns. The utility
        is then the sum over groups of the group's total value raised to `power`.
    power : float, default 0.5 with `group`
        Above 0, and at most 1. The lower it is, the more it pays to spread over the groups.
    states : int, default 50
        The most states that an item may have. Past that, similar records are merged into their
        mean. The most valuable and the best value for money stay as they are.
    encoding, decimal, sheet, check_totals : optional
        As for `read_instance`.

    Returns
    -------
    Instance
        The problem. Items are in order of first appearance, and their states rise in value. Its
        `columns` says which columns were used.

    Raises
    ------
    ValueError
        If the table cannot be read, or could mean two things. The message names the place, and
        the argument or the change that settles it.

    Warns
    -----
    TableWarning
        With the number of rows that were dropped for a missing name or number.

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
    checks.number(budget, "budget")
    states = checks.count(states, "states", 2, PAIR_LIMIT)
    wanted = wanted_titles(item=item, cost=cost, value=value)
    title, power = checked_grouping(group, power)
    if title is not None:
        wanted["group"] = title
    columns = Columns(grids_of(table, encoding, sheet, "table"), wanted, decimal)
    records = Records(columns, check_totals)
    for note in records.left_out:
        warn(note, TableWarning)
    return RecordsProblem(columns.titles(), records.by_item, budget, states, records.groups, power)


def checked_grouping(group: Hashable, power: float | None) -> tuple[str | None, float]:
    """The title of the groups' column, if there is one, and their power."""
    if group is None and power is not None:
        raise ValueError(
            "power applies to each group's total, so it needs group=, a column's title"
        )
    title = None if group is None else checked_title(group, "group")
    return title, checked_power(POWER if power is None else power)
