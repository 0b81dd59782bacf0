"""From a table with one row per item and state to an Instance. docs/tables.md has the format."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence

import numpy as np

from stocan_nb.common import checks
from stocan_nb.common.arrays import NOISE, Numbers
from stocan_nb.common.checks import Floats
from stocan_nb.model.table_problem import TableProblem
from stocan_nb.model.utilities import ConcaveOfSum, Coverage, FacilityLocation, Linear, OverTargets

from .columns import Columns
from .grid import refuse_size
from .numbers import DASHES, is_number
from .sources import Source, grids_of
from .states import States
from .targets import other_columns, true_targets
from .titles import checked_title, titled, wanted_titles
from .totals import refuse_totals

KINDS: dict[str, Callable[[Floats], OverTargets]] = {
    "linear": lambda data: Linear(data[:, :, 0]),
    "facility": FacilityLocation,
    "coverage": Coverage,
    "concave": ConcaveOfSum,
}
OVER_TARGETS = "the utility 'facility', 'coverage' or 'concave'"


def read_instance(
    path: Source,
    budget: float,
    utility: str | None = None,
    *,
    item: Hashable = "item",
    state: Hashable = "state",
    probability: Hashable = "probability",
    cost: Hashable = "cost",
    value: Hashable = "value",
    targets: Iterable[Hashable] | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    check_totals: bool = True,
) -> TableProblem:
    r"""Read a problem from a table with one row per item and state.

    The columns are item, state, probability and cost, and then value or one column per target.
    docs/tables.md has the whole format.

    Parameters
    ----------
    path : str, path, open file or data frame
        A CSV, TSV, xlsx, xls or ods table, or a frame of pandas, polars, pyarrow or the like.
    budget : float
        The most that may be spent.
    utility : {"linear", "facility", "coverage", "concave"}, optional
        By default "linear", which reads the column value. The others read the targets.
    item, state, probability, cost, value : str, optional
        The titles of these columns. None says that the table has no state, or no probability.
    targets : list of str, optional
        The titles of the targets' columns. By default, all the other columns.
    encoding : str, optional
        Of a text file, such as "cp1251". By default it is detected.
    decimal : {".", ","}, optional
        The decimal mark, if the table leaves it in doubt.
    sheet : str, optional
        The name of the sheet, if a workbook holds several tables.
    check_totals : bool, default True
        Whether to refuse a row that looks like a total or an average of others.

    Returns
    -------
    Instance
        The problem, with the table's names. Its `columns` says which columns were used.

    Raises
    ------
    ValueError
        If the table cannot be read, or could mean two things. The message names the place, and
        the argument or the change that settles it.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> import io
    >>> table = io.StringIO(
    ...     "item,state,probability,cost,value\n"
    ...     "Pump,worn,75%,2,3\n"
    ...     "Pump,new,25%,5,8\n"
    ...     "Valve,fine,1,1,4\n"
    ... )
    >>> problem = sn.read_instance(table, budget=5)
    >>> problem.names, problem.probs.tolist()
    (('Pump', 'Valve'), [[0.75, 0.25], [1.0, 0.0]])
    """
    checks.number(budget, "budget")
    kind = checks.choice("linear" if utility is None else utility, "utility", KINDS)
    wanted = wanted_titles(item=item, state=state, probability=probability, cost=cost, value=value)
    if kind != "linear" and wanted.pop("value") != "value":
        raise ValueError(f"the utility {kind!r} reads targets=, and not value=")
    if kind == "linear" and targets is not None:
        raise ValueError(f"targets= needs {OVER_TARGETS}")
    if targets is not None:
        given = [targets] if isinstance(targets, str) else targets
        targets = checks.as_list(given, "targets", "a list of titles")
    table = Columns(grids_of(path, encoding, sheet), wanted, decimal)
    return problem_of_states(table, budget, kind, targets, check_totals)


def problem_of_states(
    table: Columns, budget: float, kind: str, targets: Sequence[Hashable] | None, check_totals: bool
) -> TableProblem:
    """The problem whose states are the rows of `table`."""
    if kind == "linear":
        table.choose(table.matches(), value=f". If those are targets, choose {OVER_TARGETS}")
        data = [table.at["value"]]
    else:
        data = _target_columns(table, targets)
    chances = [table.at["probability"]] if "probability" in table.at else []
    table.settle([*chances, table.at["cost"], *data], chances + data * (kind == "coverage"))
    if kind != "linear" and targets is None:
        data = true_targets(table, data)
    if not data:
        raise ValueError(f"the utility {kind!r} needs one column per target, and finds none")
    if check_totals:
        refuse_totals(table, [table.at["cost"], *data])
    states = States(table, data, () if kind == "linear" else _zeros(table, data))
    if kind == "coverage" and (above := np.argwhere(states.worth > 1 + NOISE)).size:
        raise table.error(above[0, 0], data[above[0, 1]], "a detection chance is above 1")

    ladders = states.ladders()
    shape = len(ladders), max(max(ladder) for ladder in ladders)
    refuse_size(shape[0] * shape[1] * (len(data) + 2), "items × states × columns")
    # A state that an item lacks has probability 0, and repeats the state below it.
    probs, costs, worth = np.zeros(shape), np.zeros(shape), np.zeros((*shape, len(data)))
    labels = [[""] * shape[1] for _ in ladders]
    for i, ladder in enumerate(ladders):
        for state, row in sorted(ladder.items()):
            probs[i, state - 1], labels[i][state - 1] = states.probs[row], states.labels[row]
            costs[i, state - 1 :], worth[i, state - 1 :] = states.costs[row], states.worth[row]
    f, used = KINDS[kind](worth), table.titles()
    if kind != "linear":  # so that a real offer's row can be paired by its labels
        used["targets"] = [table.header[k] for k in data]
        f = f.holding(Numbers(f.data, (None, None, tuple(used["targets"]))))
    return TableProblem(used, probs, costs, budget, f, names=list(states.items), state_names=labels)


def _target_columns(table: Columns, targets: Sequence[Hashable] | None) -> list[int]:
    """Those that are named, or else all that may be targets."""
    chosen = []
    for title in targets or ():
        columns = titled(table.header, checked_title(title, "targets"))
        if len(columns) != 1 or columns[0] in chosen:
            cause = "stands twice" if columns else f"is not among {table.header[:20]}"
            raise ValueError(f"targets: {title!r} {cause}")
        chosen += columns
    found = table.matches(chosen)
    if (state := found.get("state")) and "cost" in found and targets is None and not state.titled:
        k = state.columns[0]  # S may be the state, but beside N, E and W it is a target
        if k > found["cost"].columns[0] and all(map(is_number, table.sample(k))):
            found["state"] = state._replace(sure=False)
    table.choose(found)
    for name, k in table.at.items():
        if k in chosen:
            raise ValueError(f"targets: {table.header[k]!r} is the {name}")
    if targets is not None:
        return chosen
    if "value" in map(str.casefold, table.header):
        raise ValueError("a table of targets has no column 'value': delete it, or pass targets=")
    return other_columns(table)


def _zeros(table: Columns, targets: Sequence[int]) -> tuple[str, ...]:
    """The cells that stand for 0 in a target's column."""
    for k in targets if table.grid.hides_errors else ():
        if table.empty(k).any():
            cause = "in an xls file an error such as #DIV/0! looks empty; write 0, or save as xlsx"
            raise table.error(int(table.empty(k).argmax()), k, cause)
    return "", *DASHES
