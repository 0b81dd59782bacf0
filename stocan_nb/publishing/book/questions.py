"""An exercise as a form that answers.js checks, with the verdicts of the notebook's own judge.

A page cannot run the judge. So it holds the judge's known answers with their verdicts, or else the
verdict on every answer in a list.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from html import escape
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from stocan_nb.checking.checker import Verdict
from stocan_nb.checking.judges import Judge, Number, Point
from stocan_nb.lessons.n07_build_it_yourself.exercises import FAILURES

from .frames import deflate

GRAIN = 10_000  # a listed answer is known by its numbers, in so many parts of 1
FORM = """<form class="question no-search mathjax_ignore" data-name="{name}" data-packed="{packed}">
<div class="fields">{fields}<button>Check</button></div><p role="status"></p></form>"""
BOX = """<label>Your answer <input type="text" placeholder="{example}" maxlength="200"
autocomplete="off" autocapitalize="off" spellcheck="false"></label>"""
ONE_NUMBER = "0.375 or 3/8"


class Listed(NamedTuple):
    """The `answers` that a page knows, which are typed like `form`, or else are `choices`.

    `limit` says which they are, if the judge takes others too.
    """

    answers: Callable[[], Iterable[Any]]
    form: str = ""
    limit: str = ""
    choices: dict[str, list[str]] | None = None


def _witnesses(items: int, top: int) -> Iterator[Any]:
    selections = list(product(range(top + 1), repeat=items))
    return product(selections, selections, range(items), range(top + 1))


def _tables() -> Iterator[Any]:
    for parts in 20, 24:
        for a, b, c in product(range(parts + 1), repeat=3):
            if a + b + c <= parts:
                yield np.array([[a, b], [c, parts - a - b - c]]) / parts


def _two_lists() -> Iterator[Any]:
    for items in 2, 3:
        yield from product(product(range(4), repeat=items), repeat=2)


LETTERS = sorted(FAILURES.values())
PARTS = {
    "shyness": "shyness, which is scaling by 1/4",
    "opening coin": "opening coin, without which we always run the small policy",
    "caps": "caps of 0 on the pairs that cost more than the budget",
}
LISTED = {
    "prophet's choice": Listed(lambda: product(range(3), repeat=3), "(2, 0, 1)"),
    "witness": Listed(lambda: _witnesses(2, 3), "((0, 0), (1, 1), 0, 2)"),
    "minimum demand": Listed(lambda: _witnesses(3, 2), "((0, 0, 0), (0, 0, 1), 2, 1)"),
    "dependent coins": Listed(
        _tables,
        "[[0.4, 0.2], [0.2, 0.2]]",
        "probabilities that add up to 1, and are all multiples of 1/20 or all of 1/24",
    ),
    "two sums": Listed(
        _two_lists, "[1, 2, 3], [3, 2, 1]", "two lists of up to three whole numbers from 0 to 3"
    ),
    "disasters": Listed(
        lambda: (dict(zip(FAILURES, picks)) for picks in product(LETTERS, repeat=len(FAILURES))),
        choices={PARTS.get(part, part): LETTERS for part in FAILURES},
    ),
}


def form(name: str, judge: Judge) -> str | None:
    """As HTML, unless the answer is code. The answers are packed, so a glance shows none."""
    if isinstance(judge, Number):
        fields, facts = BOX.format(example=f"such as {ONE_NUMBER}"), _of_number(judge)
    elif isinstance(judge, Point):
        fields, facts = BOX.format(example=f"such as {judge.form}"), _of_point(judge)
    elif listed := LISTED.get(name):
        fields, facts = _fields(listed), _of_listed(name, judge)
    else:
        return None
    return FORM.format(name=escape(name), packed=deflate(facts), fields=fields)


def _fields(listed: Listed) -> str:
    if not listed.choices:
        return BOX.format(example=f"such as {listed.form}")
    lists = ""
    for label, choices in listed.choices.items():
        options = "".join(f"<option>{choice}</option>" for choice in ["", *choices])
        lists += f"<label>{label} <select>{options}</select></label>"
    return lists


def _said(objection: str | None) -> str:
    return Verdict.after(objection).text


def _of_number(judge: Number) -> dict[str, Any]:
    return {
        "sizes": [1],
        "unread": f"○ Give one number, such as {ONE_NUMBER}.",
        "known": [([known], _said(judge(known))) for known in (judge.right, *judge.mistakes)],
        "tolerance": judge.tolerance,
        "margin": judge.margin,
        "high": _said(judge.missed("{}", is_high=True)),
        "low": _said(judge.missed("{}", is_high=False)),
    }


def _of_point(judge: Point) -> dict[str, Any]:
    return {
        "sizes": [len(judge.form)],
        "unread": f"○ Give {len(judge.form)} numbers, such as {judge.form}.",
        "known": [(point, _said(objection)) for point, objection in judge.known.items()],
        "tolerance": 0,
        "margin": judge.margin,
        "otherwise": _said(judge.hint),
    }


@cache
def _of_listed(name: str, judge: Judge) -> dict[str, Any]:
    listed = LISTED[name]
    table = {_key(answer): _said(judge(answer)) for answer in listed.answers()}
    otherwise = _said(judge(()))  # which says what form it takes
    if listed.limit:
        otherwise = f"○ This page checks {listed.limit}. The notebook checks any answer."
    return {
        "sizes": sorted({len(key.split()) for key in table}),
        "unread": f"○ Give it in the form {listed.form}." if listed.form else "○ Fill every list.",
        "table": table,
        "grain": GRAIN,
        "otherwise": otherwise,
    }


def _key(answer: Any) -> str:
    if isinstance(answer, dict):
        return " ".join(answer.values())
    return " ".join(str(round(number * GRAIN)) for number in np.hstack(tuple(answer)))
