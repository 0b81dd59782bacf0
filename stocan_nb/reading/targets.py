"""Tell the targets from the sums, means and identifiers that people keep beside them."""

import re
from collections import Counter
from collections.abc import Sequence

import numpy as np

from stocan_nb.common.checks import Floats, Ints

from .titles import UNTITLED, role, words

NOT_A_TARGET = re.compile(
    r"(grand )?total|sum|id|index|row|no\.?|#|unnamed: \d+|notes?|comments?|remarks?|description"
)
TOTAL = re.compile(r"(sub)?totals?|totale|totaal|sum|summe|somme|suma|gesamt|合計|合计|总计|итого")
SUMMARY = re.compile(
    TOTAL.pattern + "|σ|tot|value|worth|utility|all|overall|combined|mean|average|avg|max(imum)?"
)
DERIVED = {"cost", "probability", "expected", "rank"}
IDENTIFIER = re.compile(r"id|identifier|no|nr|num|number|#|code|key|index|idx|ref|serial|row")


def true_targets(
    titles: Sequence[str], numbers: Floats, items: Sequence[str], notes: list[str]
) -> list[int]:
    """The columns of `numbers` (NaN for text) that are targets; `items` has each row's item.

    A column is left out when its title and its content agree that it is none. Where only one
    of them says so, it stays a target, and `notes` says why it may not be.
    """
    columns = range(len(titles))
    said = [words(title) or [""] for title in titles]
    sums = {k for k in columns if any(map(SUMMARY.fullmatch, said[k]))}
    ids = {k for k in columns if IDENTIFIER.fullmatch(said[k][-1]) or said[k][0] == "id"}
    plain = [k for k in columns if k not in sums and k not in ids]
    item = np.unique(items, return_inverse=True)[1]
    # "Total (north)" beside "Total (south)" is one of a family of targets.
    family = Counter(role(title) for title in titles)
    lone = {k for k in columns if plain and family[role(titles[k])] == 1}
    out = {k for k in columns if UNTITLED.fullmatch(titles[k].casefold())}
    for k in lone:
        if not NOT_A_TARGET.fullmatch(role(titles[k])):
            continue
        if k not in sums or not (numbers[:, [k]] < numbers[:, plain]).any():  # no part is greater
            out.add(k)
    out |= {k for k in lone & ids if _identifies(numbers[:, k], item, "id" in said[k])}
    for k in sorted(sums - out, reverse=True)[:20]:
        others = numbers[:, [j for j in columns if j != k and j not in out]]
        adds_up = _mixed(others) and np.allclose(numbers[:, k], others.sum(axis=1), 1e-6, 0)
        if adds_up or (k in lone and _summarises(numbers[:, k], numbers[:, plain])):
            out.add(k)
    kept = [k for k in columns if k not in out]
    doubts = _doubts(numbers[:, kept], item)
    for place, k in enumerate(kept):
        if k in lone and (k in sums or k in ids or DERIVED.intersection(said[k])):
            doubts.setdefault(place, "its title suggests a summary or an ID")
    for place, doubt in list(doubts.items())[:5]:
        notes.append(
            f"column {titles[kept[place]]!r} was read as a target, but {doubt}; "
            "if it is no target, delete it or call it 'note'"
        )
    return kept


def _identifies(column: Floats, item: Ints, called_id: bool) -> bool:
    """Whether it is text, or whole numbers that count the rows or stay the same within an item."""
    if np.isnan(column).mean() > 0.5:
        return True
    steady = len(set(zip(item.tolist(), column.tolist()))) == item.max() + 1 < len(column)
    counts = len(column) > 2 and (np.diff(np.sort(column)) == 1).all()
    return not (column % 1).any() and (called_id or column.all() and steady or bool(counts))


def _mixed(parts: Floats) -> bool:
    """Whether enough rows have several parts for a match with their sum to mean something."""
    return bool(((parts > 0).sum(axis=1) > 1).sum() > 1)


def _summarises(column: Floats, parts: Floats) -> bool:
    """Whether it is, to rounding, the sum (in any unit, so also the mean), maximum or union."""
    total = parts.sum(axis=1)
    if (
        len(column) < 3
        or not (_mixed(parts) and total.sum() > 0 and column.sum() > 0)
        or np.linalg.matrix_rank(parts) < 2
    ):
        return False  # among columns that are all in proportion, any one would pass
    union = 1 - (1 - np.minimum(parts, 1)).prod(axis=1)
    forms = total * column.sum() / total.sum(), parts.max(axis=1), union
    return any(np.abs(column - form).max() <= 0.025 * column.max() for form in forms)


def _doubts(numbers: Floats, item: Ints) -> dict[int, str]:
    """The columns whose content alone is suspect, each with its reason."""
    rows, width = numbers.shape
    if rows < 3 or width < 2:
        return {}
    rest = numbers.sum(axis=1, keepdims=True) - numbers
    mixed = ((numbers > 0).sum(axis=1) >= 3).sum() >= 2 and (np.ptp(numbers, axis=1) > 0).any()
    first = numbers[np.unique(item, return_index=True)[1]]
    steady = (numbers == first[item]).all(axis=0)
    whole = (numbers % 1 == 0).all(axis=0)
    distinct = (np.diff(np.sort(first, axis=0), axis=0) > 0).all(axis=0) & (len(first) >= 3)
    counted = (np.diff(first, axis=0) == 1).all(axis=0) | (first > 0).all(axis=0)
    serial = steady & whole & distinct & counted & (len(first) < rows)
    signs = {
        "it is the sum of the other targets": mixed
        & np.isclose(numbers, rest, 1e-6, 0).all(axis=0),
        "it is the mean of the other targets": mixed
        & np.isclose(numbers, rest / (width - 1), 5e-3, 0).all(axis=0),
        "it counts the rows": whole & (np.diff(numbers, axis=0) == 1).all(axis=0) & (rows > 3),
        "it has one number per item, like an ID": serial & (serial.sum() == 1),
    }
    return {int(k): doubt for doubt, found in signs.items() for k in np.flatnonzero(found)}
