"""Tell the targets from the sums, identifiers and other facts that people keep beside them."""

import re
from collections import Counter
from collections.abc import Sequence

import numpy as np

from stocan_nb.common.checks import Floats, Ints

from .columns import Columns
from .titles import UNTITLED, role, words
from .totals import ANY_WORD

NEVER = re.compile(
    r"(grand )?total|sum|id|index|row|no\.?|#|unnamed: \d+|notes?|comments?|remarks?|description"
)
IDENTIFIER = re.compile(r"id|identifier|no|nr|num|number|#|code|key|index|idx|ref|serial|row")
OTHER_FACT = re.compile(
    r"cost|probability|expected|rank|year|month|date|lat(itude)?|lon(gitude)?|lng|easting|northing"
    r"|elevation|altitude|zip|postcode|phone"
)


def other_columns(table: Columns) -> list[int]:
    """Those that have no meaning yet, and whose titles do not rule them out as targets."""
    header = table.header
    start = max(table.grid.index_width, min(k for k, title in enumerate(header) if title))
    free = [k for k in range(start, len(header)) if k not in table.at.values()]
    free = [k for k in free if not NEVER.fullmatch(header[k].casefold())]
    for title, times in Counter(header[k].casefold() for k in free).items():
        if title and times > 1:
            raise ValueError(f"the header has {times} columns called {title!r}: rename one")
    rows = [row for row, line in enumerate(table.grid.lines()) if line > table.header_line]
    for k in free:
        if not header[k] and any(cell != "" for cell in table.grid.column(k, rows)):
            raise ValueError(f"column {k + 1} has entries but no title: give one, or pass targets=")
    return [k for k in free if header[k]]


def true_targets(table: Columns, columns: Sequence[int]) -> list[int]:
    """A column is left out if its title and its content agree that it is none of the targets.

    If only one of them says so, the caller is asked.
    """
    titles = {k: table.header[k] for k in columns}
    said = {k: words(title) or [""] for k, title in titles.items()}
    family = Counter(map(role, titles.values()))  # "Total (north)" beside "Total (south)"
    lone = [k for k in columns if family[role(titles[k])] == 1 and len(columns) > 1]
    sums = {k for k in lone if ANY_WORD.search(" ".join(said[k]))}
    sums |= {k for k in lone if {"value", "worth", "utility"} & set(said[k])}
    ids = {k for k in lone if IDENTIFIER.fullmatch(said[k][-1]) or said[k][0] == "id"}
    data = {k: np.nan_to_num(table.loose(k)) for k in columns}
    names = list(map(str, table.cells(table.at["item"])))
    item = np.unique(names, return_inverse=True)[1]
    plain = [data[k] for k in columns if k not in sums | ids]
    out = {k for k in lone if NEVER.fullmatch(role(titles[k])) and k not in sums}
    out |= {k for k in columns if UNTITLED.fullmatch(titles[k].casefold())}
    if plain:
        parts = np.column_stack(plain)
        totals = {k for k in sums if NEVER.fullmatch(role(titles[k]))}
        out |= {k for k in totals if (data[k] >= parts.max(axis=1)).all()}
        out |= {k for k in sums if _summarises(data[k], parts)}
        out |= {k for k in ids if _identifies(data[k], item, "id" in said[k])}
    kept = [k for k in columns if k not in out]
    doubts = dict(zip(kept, _doubts(np.array([data[k] for k in kept]).T, item))) if kept else {}
    for k in kept:
        if k in sums | ids or (k in lone and any(map(OTHER_FACT.fullmatch, said[k]))):
            doubts[k] = "its title suggests something else"
        elif np.isnan(table.loose(k)).all() and any(str(x)[0].isalpha() for x in table.sample(k)):
            doubts[k] = "it holds words"
    if doubted := [k for k in kept if doubts[k]]:
        k, sure = doubted[0], [titles[j] for j in kept if not doubts[j]]
        raise ValueError(
            f"column {titles[k]!r} may be no target, as {doubts[k]}; name the targets, as in "
            f"targets={str(sure[:12])[:-1]}{', ...' * (len(sure) > 12)}]"
        )
    return kept


def _identifies(column: Floats, item: Ints, called_id: bool) -> bool:
    """Whether it is text, or whole numbers that count the rows or stay the same within an item."""
    steady = len(set(zip(item.tolist(), column.tolist()))) == item.max() + 1 < len(column)
    counts = len(column) > 2 and (np.diff(np.sort(column)) == 1).all()
    labels = called_id or (column.all() and steady) or counts
    return bool(not column.any() or (labels and not (column % 1).any()))


def _summarises(column: Floats, parts: Floats) -> bool:
    """Whether it is, to rounding, the sum (in any unit, so also the mean), maximum or union."""
    total, mixed = parts.sum(axis=1), ((parts > 0).sum(axis=1) > 1).sum() > 1
    if not (mixed and column.any()):
        return False
    if len(column) < 3 or np.linalg.matrix_rank(parts) < 2:  # where any column is in proportion
        return np.allclose(column, total, 1e-6, 0)
    union = 1 - (1 - parts).prod(axis=1) if parts.max() <= 1 else total
    forms = total * column.sum() / total.sum(), parts.max(axis=1), union
    return any(np.abs(column - form).max() <= 0.025 * column.max() for form in forms)


def _doubts(numbers: Floats, item: Ints) -> list[str]:
    """For each column, what its content alone has against it, or ""."""
    rows, width = numbers.shape
    if rows < 4 or width < 2:
        return [""] * width
    rest = numbers.sum(axis=1, keepdims=True) - numbers
    mixed = ((numbers > 0).sum(axis=1) >= 3).sum() >= 2 and np.linalg.matrix_rank(numbers) > 1
    first = numbers[np.unique(item, return_index=True)[1]]
    distinct = (np.diff(np.sort(first, axis=0), axis=0) > 0).all(axis=0) & (rows > len(first) > 2)
    steady = (numbers == first[item]).all(axis=0) & distinct & first.all(axis=0)
    signs = {
        "it is the sum of the others": mixed & np.isclose(numbers, rest, 1e-6, 0).all(axis=0),
        "it is their mean": mixed & np.isclose(numbers, rest / (width - 1), 5e-3, 0).all(axis=0),
        "it counts the rows": (np.diff(numbers, axis=0) == 1).all(axis=0) & (rows > 4),
        "it has one number for each item, like an ID": steady & (2 * steady.sum() <= width),
    }
    return np.select(list(signs.values()), list(signs), "").tolist()
