"""However a table is saved it means the same, and a summary row never becomes an item."""

import csv
import io
from itertools import groupby

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import stocan_nb as sn

from . import saving

pytestmark = pytest.mark.filterwarnings("error")

NAMES = [
    "Roof",
    "Total Wine",
    "NA",
    "Café",
    "Smith, J.",
    'Pipe 2"',
    "Max",
    "All Saints",
    "7",
    "Уфа",
]
KINDS = "records", "sure", "states", "targets"
seeds, kinds = st.integers(0, 2**32), st.sampled_from(KINDS)


def drawn(rng, kind):
    """A header, rows, and for each item its (probability, cost, worth...) in rising order."""
    header = ["item", *["state", "probability"] * (kind in ("states", "targets")), "cost"]
    header += ["North", "South"] if kind == "targets" else ["value"]
    rows, truth = [], {}
    for name in rng.choice(NAMES, rng.integers(2, 7), replace=False).tolist():
        count = 1 if kind == "sure" else rng.integers(1, 4)
        probs = [[1], [0.25, 0.75], [0.5, 0.3, 0.2]][count - 1]
        costs = rng.lognormal(rng.choice([3, 8]), 1, count).round(2) + 0.25
        worth = (rng.lognormal(4, 1, (count, 1 + (kind == "targets"))) + 1).cumsum(axis=0)
        figures = np.column_stack([costs, worth]).round(2).tolist()
        for s, (p, row) in enumerate(zip(probs, figures), 1):
            rows.append([name, *[f"grade {s}", p] * (len(header) > 3), *row])
        probs = [1 / count] * count if kind == "records" else probs
        truth[name] = [[p, *row] for p, row in zip(probs, figures)]
    return header, rows, truth


def assert_read(source, kind, truth):
    if kind == "records":
        problem = sn.from_records(source, 100)
    else:
        problem = sn.read_instance(source, 100, "facility" if kind == "targets" else None)
    assert problem.names == tuple(truth)
    for i, states in enumerate(truth.values()):
        found = np.column_stack([problem.probs[i], problem.costs[i], problem.utility.data[i]])
        assert found[: len(states)] == pytest.approx(np.array(states))


def typed(rng, header, rows):
    """As text, in one country's habits."""
    point, group = [(".", ""), (".", ","), (",", ""), (",", "."), (",", " ")][rng.integers(5)]
    money = rng.choice(["{}", "${}", "{} €", "CHF {}"])
    chance = rng.choice(["{:.2f}", "{:.0%}"])

    def cell(title, x):
        if isinstance(x, str):
            return x
        form = chance if title == "probability" else "{:,.2f}"
        figure = form.format(x).translate({ord(","): group, ord("."): point})
        return money.format(figure) if title == "cost" else figure

    return [[cell(title, x) for title, x in zip(header, row)] for row in rows]


def saved(rng, header, rows):
    form = rng.choice(["text", "text", "text", "xlsx", "xlsxwriter", "xls", "ods", "frame"])
    if form == "text" or rng.random() < 0.2:
        rows = typed(rng, header, rows)
    header = list(map(rng.choice([str.lower, str.upper, str.title, "{} (net)".format]), header))
    if rng.random() < 0.3:
        header, rows = [*header, "Note"], [[*row, str(rng.choice(["", "a, b; c"]))] for row in rows]
    if form == "frame":
        return pd.DataFrame(rows, columns=header)
    rows = [header, *rows]
    if rng.random() < 0.5:
        rows.insert(rng.integers(len(rows) + 1), [""] * rng.choice([0, len(header)]))
    if rng.random() < 0.5:
        rows = [["Cost of each item, 2026"], [], *rows]
    if rng.random() < 0.2:
        rows = [["", *row] for row in rows]
    if form != "text":
        ways = {"xlsx": saving.workbook, "xlsxwriter": saving.by_xlsxwriter}
        return (ways.get(form) or getattr(saving, form))(rows)
    quoting = [csv.QUOTE_MINIMAL, csv.QUOTE_ALL][rng.integers(2)]
    end = str(rng.choice(["\n", "\r\n", "\r"]))
    text = saving.text(rows, ",;\t|"[rng.integers(4)], quoting=quoting, lineterminator=end)
    encoding = rng.choice(["utf-8", "utf-8-sig", "utf-16", "none"])
    return io.StringIO(text) if encoding == "none" else text.encode(encoding)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(50))  # in one of thousands, Total Wine adds up by chance
def test_a_table_saved_in_any_ordinary_way_gives_the_same_problem(seed, kind):
    rng = np.random.default_rng(seed)
    header, rows, truth = drawn(rng, kind)
    assert_read(saved(rng, header, rows), kind, truth)


SUMMARIES = {
    np.sum: [
        "Total",
        "Grand Total",
        "TOTAL:",
        "Sum",
        "Gesamt",
        "合計",
        "Total spend",
        "",
        "Yhteensä",
    ],
    np.mean: ["Average", "Mean", "All", "Avg.", "Average per site", "Moyenne"],
    np.median: ["Median"],
}


@given(seeds, kinds, st.booleans())
@settings(max_examples=200)
def test_with_a_summary_row_it_is_the_same_problem_or_an_error(seed, kind, subtotals):
    rng = np.random.default_rng(seed)
    header, rows, truth = drawn(rng, kind)
    start = header.index("cost")
    combine = list(SUMMARIES)[rng.integers(3)]
    label = str(rng.choice(SUMMARIES[combine]))
    if label in ("", "Yhteensä") and len(rows) < 4:  # which nothing would tell from an item
        return

    def summary(name, parts):
        figures = combine([row[start:] for row in parts], axis=0).round(2).tolist()
        return [
            name,
            *[["", ""], ["all", 1]][seed % 2 and label != "Yhteensä"][: start - 1],
            *figures,
        ]

    if subtotals and label not in ("", "Yhteensä"):
        groups = [list(group) for _, group in groupby(rows, lambda row: row[0])]
        word = {np.sum: "Total", np.mean: "average", np.median: "median"}[combine]
        rows = [row for g in groups for row in (*g, summary(f"{g[0][0]} {word}", g))]
    else:
        rows.insert(rng.integers(len(rows) + 1), summary(label, rows))
    try:
        assert_read(saved(rng, header, rows), kind, truth)
    except (ValueError, sn.TableWarning) as error:
        assert "row" in str(error) or "targets=" in str(error)
