"""From a table with one row per item and state to an Instance. docs/tables.md has the format."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from stocan_nb.common import checks
from stocan_nb.common.arrays import Numbers
from stocan_nb.common.checks import Floats
from stocan_nb.common.labels import warn
from stocan_nb.model.instance import Instance
from stocan_nb.model.utilities import ConcaveOfSum, Coverage, FacilityLocation, Linear, OverTargets

from .cells import COST, DATA, PROBABILITY, Cells
from .columns import Columns
from .files import TableWarning
from .rows import Rows
from .sheet import CELL_LIMIT
from .sources import Source, sheet_of

KINDS: dict[str, Callable[[Floats], OverTargets]] = {
    "linear": lambda data: Linear(data[:, :, 0]),
    "facility": FacilityLocation,
    "coverage": Coverage,
    "concave": ConcaveOfSum,
}


def read_instance(
    path: Source,
    budget: float,
    utility: str | None = None,
    *,
    encoding: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
) -> Instance:
    r"""Read a problem from a table with one row per item and state.

    The columns are item, state, probability and cost, and then value or one column per target.
    docs/tables.md has the whole format.

    Parameters
    ----------
    path : str, path, open file or data frame
        A CSV, TSV or xlsx table, or a frame of pandas, polars, pyarrow or the like.
    budget : float
        The most that may be spent.
    utility : {"linear", "facility", "coverage", "concave"}, optional
        By default "linear", which reads the column value. The others read the targets.
    encoding : str, optional
        Of a text file, such as "cp1251". By default it is detected.
    decimal : {".", ","}, optional
        The decimal mark. By default it is detected.
    sheet : str, optional
        The name of the sheet, if a workbook holds several tables.

    Returns
    -------
    Instance
        The problem, with the table's names.

    Raises
    ------
    ValueError
        If the table cannot be read. The message names the row and the column at fault.

    Warns
    -----
    TableWarning
        For each thing that was changed, skipped or assumed.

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
    instance, notes = parse(path, budget, utility, encoding, decimal, sheet)
    for note in notes:
        warn(note, TableWarning)
    return instance


def parse(
    source: Source,
    budget: float,
    utility: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
) -> tuple[Instance, list[str]]:
    """The problem in bytes, a file or a data frame, and notes on what was changed or assumed."""
    checks.number(budget, "budget")
    kind = checks.choice("linear" if utility is None else utility, "utility", KINDS)
    found = sheet_of(source, Columns(), encoding, decimal, sheet)
    table = Rows(Cells(found, kind, decimal))
    items = table.items()
    table.settle_probabilities(items)
    ladders = table.ladders(list(items.values()))
    shape = (len(items), max(max(ladder) for ladder in ladders), table.numbers.shape[1])
    if np.prod(shape) > CELL_LIMIT:
        raise ValueError(f"items × states × columns is {shape}: past {CELL_LIMIT:,} cells")
    # A state that an item lacks has probability 0, and repeats the state below it.
    cube = np.zeros(shape)
    states = [[""] * shape[1] for _ in items]
    for i, ladder in enumerate(ladders):
        for state, row in sorted(ladder.items()):
            cube[i, state - 1 :, COST:] = table.numbers[row, COST:]
            cube[i, state - 1, PROBABILITY] = table.numbers[row, PROBABILITY]
            states[i][state - 1] = table.cells.states[row]
    probs, costs = cube[..., PROBABILITY], cube[..., COST]
    f = KINDS[kind](cube[..., DATA:])
    if kind != "linear":  # so that a real offer's row can be paired by its labels
        targets = tuple(found.header[k] for k in table.cells.data_columns)
        f = f.holding(Numbers(f.data, (None, None, targets)))
    return Instance(probs, costs, budget, f, names=list(items), state_names=states), table.notes
