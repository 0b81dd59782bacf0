import itertools
import logging
import os
import re
import sys
import warnings

import numpy as np
import pytest
from tqdm import tqdm

import stocan_nb as sn
from stocan_nb.checking.checker import inputs
from stocan_nb.common.guest import LEFT_OUT
from stocan_nb.exercises import EXERCISES, check, yours_or_ours

FUNCTIONS = {n: j for n, j in EXERCISES.items() if hasattr(j, "mistakes") and hasattr(j, "cases")}
CALLS = itertools.count()


def H(y):
    return sn.multilinear(sn.valley(), y)


def changes_y_late(y, i, s):
    before = H(y)
    y[i, s - 1] = 1
    return H(y) - before


def changes_y_early(y, i, s):
    y[i, s - 1] = 1
    return H(y) - H(y)


def in_sorted_order(weights, costs, caps, budget):
    return FUNCTIONS["sorting"].reference(weights, costs, caps, budget)[
        np.argsort(-weights / costs)
    ]


def prints(rolls):
    print(3.5)


def returns_sometimes(rolls):
    if rolls == 1:
        return 3.5


def raises(rolls):
    return [3.5, 4.25][rolls - 1]


def half_filled(rolls):
    worth = ...
    return worth + 1


def not_implemented(rolls):
    raise NotImplementedError


@pytest.mark.parametrize(
    "name, answer",
    [
        ("not DR", lambda u: u[0] == 3 or u[1] == 3),
        ("not DR", lambda u: np.array([max(u) ** 2])),
        ("last decision", np.array(7.0)),
        ("last decision", np.float32(7)),
        ("weight", lambda y, i, s: sn.marginal_weights(sn.valley(), y[...])[..., s - 1][i]),
    ],
)
def test_a_right_answer_in_another_form_is_accepted(name, answer):
    assert check(name, answer)


@pytest.mark.parametrize(
    "name, answer, message",
    [
        ("weight", changes_y_late, "changes its argument"),
        ("weight", changes_y_early, "changes its argument"),
        ("sorting", in_sorted_order, "in sorted order"),
        ("sorting", lambda *_: [1, 0, 0], "shape (3,), not (2,)"),
        ("sorting", lambda *_: [[1], [0, 0]], "Return numbers"),
        ("die game", prints, "With rolls = 1, your function returns nothing"),
        ("die game", returns_sometimes, "With rolls = 2, your function returns nothing"),
        ("die game", raises, "`return [3.5, 4.25][rolls - 1]`, raises IndexError"),
        ("die game", lambda rolls: sys.exit(), "exits Python"),
        ("die game", lambda: 1, "calling your function raises TypeError"),
        ("die game", lambda rolls: float("nan"), "NaN is not a number"),
        ("die game", 3.5, "without brackets"),
        ("last decision", float("nan"), "That is NaN"),
        ("last decision", "7", "Give one number"),
        ("not DR", lambda u: [1, 2], "With u = [0, 0], you return [1, 2]"),
        ("witness", (1, 2), "Give (u, v, i, s). Each of u and v has 2 states, from 0 to 3."),
        ("prophet's choice", ("no", "tall", "short"), "0 for no mast, 1 for a short one"),
        ("must take", lambda *_: 1, "With problem = ‹one item, which costs 1"),
        ("walk away", lambda *_: 1, "policy = ‹accept if the value is at least twice"),
    ],
)
def test_a_fault_is_named(name, answer, message):
    verdict = check(name, answer)
    assert verdict.text.startswith("✗") and message in verdict.text


@pytest.mark.parametrize(
    "answer", [None, ..., lambda n: None, lambda n: ..., half_filled, not_implemented]
)
def test_only_a_blank_is_waiting(answer):
    assert "waiting" in check("die game", answer).text


@pytest.mark.parametrize(
    "name", [pytest.param(n, marks=pytest.mark.slow) if n == "play" else n for n in FUNCTIONS]
)
def test_each_known_mistake_gets_its_own_hint_and_no_other_answer_does(name):
    judge = FUNCTIONS[name]
    for slip, hint in judge.mistakes:
        assert check(name, slip).text.endswith(hint)
    odd = check(name, lambda *_: 123.0).text
    assert odd.startswith("✗") and not [hint for _, hint in judge.mistakes if hint in odd]


@pytest.mark.parametrize("name", [name for name in EXERCISES if name not in FUNCTIONS])
def test_an_answer_of_any_form_is_refused_in_the_lessons_words(name):
    forms = [("no", "tall", "short"), "abc", -3, (1, 2), [[1, 2], [3]], {"a": 1}, (0.5, 1, 2)]
    forms += [[{1: "a"}], ((0, 1), (1, 1), "Ridge", 1), [["a", "b"]] * 2, lambda *_: ["a", 1]]
    for answer in forms:
        text = check(name, answer).text
        assert text.startswith("✗") and "not of the form" not in text and "Error" not in text


@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_case_is_shown_by_its_figures_or_its_name(name):
    for case in FUNCTIONS[name].cases:
        assert not re.search(r"Instance\(|Proved|‹your function›", inputs(case))


def test_right_wrong_and_waiting_look_different_and_stay_text():
    pages = [check("last decision", answer)._repr_html_() for answer in (7, "<b>", None)]
    assert len({page.split(">")[0] for page in pages}) == 3 and "<b>" not in pages[1]


def test_the_readers_function_is_used_only_once_it_is_right(capsys):
    def right(probs, if_accepted, if_rejected):
        return np.dot(probs, np.maximum(if_accepted, if_rejected))

    assert yours_or_ours("probe value", right).function is right
    assert "your function" in capsys.readouterr().out
    assert yours_or_ours("probe value", max)([0.5, 0.5], [4, 10], 6) == 8
    assert "stands in" in capsys.readouterr().out
    with pytest.raises(ValueError, match="no function"):
        yours_or_ours("last decision", 7)


def noisy(noise, exercise):
    """A right answer that makes `noise` at each call. The sampler is called thousands of times."""

    def answer(*arguments):
        noise()
        return FUNCTIONS[exercise].reference(*arguments)

    return answer


@pytest.fixture
def every_warning_on_stderr():
    """pytest would record a warning, or raise it, where a notebook writes it to stderr."""
    with warnings.catch_warnings():
        warnings.simplefilter("always")
        warnings.showwarning = lambda *warning: sys.stderr.write(
            warnings.formatwarning(*warning[:4])
        )
        yield


@pytest.mark.parametrize(
    "exercise, noise, words",
    [
        ("sampler", lambda: np.ones(1) / 0, "RuntimeWarning: divide by zero"),
        ("direction", lambda: warnings.warn("careful", stacklevel=1), "UserWarning: careful"),
        ("direction", lambda: print("at", next(CALLS), file=sys.stderr), "at "),
        ("direction", lambda: os.write(2, b"compiled \xff\n"), "compiled"),
        ("direction", lambda: list(tqdm(range(2), bar_format="bar {n}")), "bar 2"),
    ],
)
def test_a_marked_answer_is_heard_once_and_not_on_stderr(
    exercise, noise, words, every_warning_on_stderr, capfd
):
    filters = list(warnings.filters)
    assert repr(check(exercise, noisy(noise, exercise), marks=2)) == "2"
    out, err = capfd.readouterr()
    assert err == "" and sum(words in line for line in out.splitlines() if line[0] != " ") == 1
    assert warnings.filters == filters


@pytest.mark.parametrize("made_before", [True, False])
def test_a_log_handler_is_held_back_during_a_marked_check_only(made_before, capsys):
    log = logging.Logger("the reader's")

    def record():
        if not log.handlers:
            log.addHandler(logging.StreamHandler())
        log.warning("a record")

    if made_before:
        log.addHandler(logging.StreamHandler())
    assert check("direction", noisy(record, "direction"), marks=3).marks == 3
    assert capsys.readouterr() == ("a record\n", "")
    record()
    assert capsys.readouterr() == ("", "a record\n")


def test_a_flood_is_cut_short_and_a_wrong_answer_still_earns_nothing(capsys):
    def wrong(rolls):
        print(*("x" * n for n in range(1, 101)), sep="\n", file=sys.stderr)
        return 0

    assert repr(check("die game", wrong, marks=2)) == "0"
    out, err = capsys.readouterr()
    assert err == "" and out.splitlines()[7:] == ["x" * 8, LEFT_OUT]


def test_an_interrupt_gives_stderr_back(capfd):
    def interrupted(rolls):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        check("die game", interrupted, marks=2)
    print("stream", file=sys.stderr, flush=True)
    os.write(2, b"descriptor")
    assert capfd.readouterr().err.split() == ["stream", "descriptor"]


@pytest.mark.parametrize(
    "name, message",
    [("feasable", "did you mean 'feasible'"), ("99.1", "no exercise"), (3.4, "quotes")],
)
def test_an_unknown_exercise_is_refused(name, message):
    with pytest.raises(ValueError, match=message):
        check(name, 1)
