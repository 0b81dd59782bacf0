"""Find the rows that summarise others, so that none is taken for an item or a record.

A row is asked about if its name is only a word such as "Total", if it has such a word and figures
that agree, or if its figures alone add up the table. "Total Wine" does none of these.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from stocan_nb.common import labels
from stocan_nb.common.checks import Bools, Floats

from .columns import Columns

SUMMARY = (
    r"(sub|grand)?(totals?|totale|totaal|totalt|totaux)|sum|summa|somme|suma|soma|σ|∑|razem|celkem"
    r"|(zwischen|gesamt)?summe|(ins)?gesamt|gesamtergebnis|toplam|итого?|всего|[合小総总][計计]|[합소]계"
    r"|all|overall|average|avg|mean|median|durchschnitt|mittelwert|moyenne|promedio|среднее|平均"
)
SURE_WORD = re.compile(rf"(?<![^\W_])({SUMMARY})(?![^\W_])")
ANY_WORD = re.compile(rf"(?<![^\W_])({SUMMARY}|max(imum)?|min(imum)?|tot|combined)(?![^\W_])")
NO_FIRM = re.compile(r"sub.?total|grand total|^(count|st(andar)?d\.? ?(dev\w*)?|variance)$")
FILLER = re.compile(
    r"\d+|g[eé]n[eé]ral|geral|общий|weighted|running|net|gross|(in|ex)cl(uding)?|vat|tax|of|for|the"
    r"|per|(item|row|record|project|cost|price|value|amount)s?|budget|spend"
)
ROUNDING = 0.02  # of a figure: a total of rounded figures is not exact
LABEL_COLUMNS = 3  # a summary's label stands in the item's column, or in one of the first
NEARBY = 1000  # rows that a subtotal may reach over


@np.errstate(all="ignore")
def refuse_totals(table: Columns, numeric: Sequence[int]) -> None:
    """Against a row that has a state and a probability, only its item's name counts."""
    figures = np.column_stack([table.loose(k) for k in numeric])
    excused = np.zeros(len(figures), bool)
    if {"state", "probability"} <= table.at.keys():
        excused = ~table.empty(table.at["state"]) & ~table.empty(table.at["probability"])
    names = [labels.text(cell).casefold() for cell in table.cells(table.at["item"])]
    rows = list(_by_label(_labels(table, names, numeric), names, figures, excused))
    rows = rows or [row for row in _by_figures(names, np.nan_to_num(figures)) if not excused[row]]
    if rows:
        lines = ", ".join(str(table.lines[row]) for row in sorted(set(rows))[1:10])
        cause = "this looks like a totals row; delete it" + f" (and row {lines})" * bool(lines)
        raise table.error(min(rows), "item", f"{cause}, or pass check_totals=False if it is data")


def _labels(table: Columns, names: list[str], numeric: Sequence[int]) -> dict[str, list[int]]:
    """The rows of each text that might label a summary."""
    first = range(min(LABEL_COLUMNS + table.grid.index_width, len(table.header)))
    others = [table.cells(k) for k in first if k != table.at["item"] and k not in numeric]
    rows = defaultdict(list)
    for column in names, *others:
        for row, cell in enumerate(column):
            if isinstance(cell, str):
                rows[cell.casefold()].append(row)
    return rows


def _by_label(
    places: dict[str, list[int]], names: list[str], figures: Floats, excused: Bools
) -> Iterator[int]:
    yield from (row for row, name in enumerate(names) if NO_FIRM.search(name))
    worded = {label: rows for label, rows in places.items() if ANY_WORD.search(label)}
    plain = np.ones(len(names), bool)
    plain[[row for rows in worded.values() for row in rows]] = False
    parts = np.nan_to_num(figures)
    of_the_plain = _statistics(parts[plain]) if worded else []
    for label, rows in worded.items():
        rest = re.findall(r"[^\W_]+|=", ANY_WORD.sub(" ", label))
        bare = all(map(FILLER.fullmatch, rest))
        own = [row for row in rows if names[row] == label]
        rows = own or [row for row in rows if not excused[row]]
        firm = label.split()[0] == "total" and len(own) > 1  # as with several quotes from one
        without = (label[: x.start()] + label[x.end() :] for x in ANY_WORD.finditer(label))
        of_a_group = any(x.removeprefix(" of ").strip(" :-–()") in places for x in without)
        if own and SURE_WORD.search(label) and not firm and (bare or of_a_group):
            yield from own
        elif rows:
            # The other rows with such words may be subtotals, or else firms.
            others = np.delete(parts, rows, axis=0) if len(worded) < NEARBY else parts[:0]
            wholes = [*of_the_plain, *_statistics(others)]
            tried = [_agrees(row, figures, wholes, plain, label) for row in rows[:20]]
            together = any(_near(parts[rows].sum(axis=0), whole[0]) for whole in wholes)
            if 2 * sum(tried) > len(tried) or (bare and together and plain.sum() > len(rows)):
                yield from rows


def _statistics(rows: Floats) -> list[Floats]:
    """One array of their sum, maximum, minimum, mean and median, unless they are too few."""
    forms: list[Any] = [np.sum, np.max, np.min, np.mean, np.median]
    return [np.array([form(rows, axis=0) for form in forms])] if len(rows) > 1 else []


def _agrees(row: int, figures: Floats, wholes: list[Floats], plain: Bools, label: str) -> bool:
    """Whether a row has a statistic of the whole table, or of the rows beside it."""
    figure, groups = figures[row], [*wholes]
    for side in np.s_[max(row - NEARBY, 0) : row], np.s_[row + NEARBY : row : -1]:
        outwards = np.nan_to_num(figures[side][::-1])
        if _near(figure, outwards.cumsum(axis=0)[1:]).any():
            return True
        groups += _statistics(outwards[: np.append(plain[side][::-1], False).argmin()])
    averages = not re.match("total |max|min", label)
    meant = [True, "max" in label, "min" in label, averages, averages]
    rounded = (figure % 1 == 0) & (not label.startswith("all "))  # an average, to a whole number
    slack = np.outer([0, 0, 0, 0.5, 0.5], rounded)
    return any(_near(figure, group, slack)[meant].any() for group in groups)


def _near(figure: Floats, others: Floats, slack: Floats | float = 0.0) -> Bools:
    """For each of `others`, whether it agrees with every figure that the row has."""
    apart = np.abs(others - figure) > np.maximum(ROUNDING * np.abs(figure), slack)
    return np.logical_not(apart.any(axis=-1) | (np.nansum(figure) == 0))


def _by_figures(names: list[str], figures: Floats) -> Iterator[int]:
    """With no label to go by, the agreement must be exact, and too good for chance."""
    times, rows, others = Counter(names), np.arange(len(names)), len(names) - 1
    named = np.array(list(map(bool, names)))
    alone = np.array([times[name] == 1 for name in names]) & (others > 2)
    before = figures.cumsum(axis=0) - figures
    rest = figures.sum(axis=0) - figures

    def equal(sums: Floats, tolerance: float) -> Bools:
        return np.logical_and(np.isclose(figures, sums, tolerance, 0).all(1), figures.any(1))

    found = equal(rest, 1e-3) & (alone | (~named & (others > 1)))
    for row in 0, others:  # a mean, in the first or the last row, that no other row is like
        unlike = np.count_nonzero(equal(figures[row], ROUNDING)) == 1
        found[row] |= alone[row] and unlike and equal(rest / others, 1e-3)[row]
    starts = np.maximum.accumulate(rows * named)  # of the rows that stand under one name
    found |= equal(before - before[starts], 1e-9) & (rows > starts + 1) & np.append(named[1:], True)
    yield from rows[found].tolist()
    yield from _subtotals(figures)
    yield from (others - row for row in _subtotals(figures[::-1]))


def _subtotals(figures: Floats) -> list[int]:
    """If the whole table falls into groups that each end with their sum, the rows of those."""
    if (figures == figures[0]).all():
        return []
    ends, start, most = [], 0, figures.max(axis=0) * (1 + 1e-9)
    running = figures[0] * 0
    for row, figure in enumerate(figures):
        if running.any() and np.allclose(figure, running, 1e-9, 0):
            ends.append(row)
            start, running = row + 1, figure * 0
        elif ((running := running + figure) > most).any():
            return []
    return ends if start == len(figures) > 2 * len(ends) + 1 and len(ends) > 1 else []
