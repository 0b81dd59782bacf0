"""A student's function that fails, prints or runs away, wherever the course calls it."""

import random
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import count

import nbformat
import pytest
from nbclient import NotebookClient
from pytest import approx

from stocan_nb import explorers
from stocan_nb.common import watchdog
from stocan_nb.common.guest import LEFT_OUT, MOST_LINES, Host
from stocan_nb.exercises import EXERCISES, check, function, yours_or_ours

from ..lessons.reader import BY_NUMBER, side_road
from ..lessons.touring import assert_legible

COIN = random.Random(0)
DIE_GAME = EXERCISES["die game"].reference


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(watchdog, "SECONDS", 0.15)
    monkeypatch.setattr("stocan_nb.widgets.explorer.PATIENCE", 1)


def endless(*given):
    while given:
        print(given)


def stubborn(*given):
    while True:
        try:
            endless(1)
        except Exception:
            continue


def sleeps(*given):
    while given:
        time.sleep(0.01)


def divides(gain, cost, left, budget, y, p, H):
    return gain / (y - y)


def no_return(gain, cost, left, budget, y, p, H):
    print(end="")


def in_check(rule):
    print(check("priced", rule).text)


def on_the_board(rule):
    board = explorers.scoreboard({"mine": rule, "bold": lambda *offer: offer[4] / offer[5]})
    assert board.result.shares["mine"] == [] and "mine" not in board.picture.caption
    assert board.result.shares["bold"][0] == approx(0.89, abs=0.005)
    assert_legible(board.picture)


def in_the_bargain(rule):
    bargain = explorers.bargain(rule)
    assert (
        list(bargain.result.now) == ["StoCan"] and "your rule has no score" in bargain.picture.svg
    )


@pytest.mark.parametrize("use", [in_check, on_the_board, in_the_bargain])
@pytest.mark.parametrize(
    "rule, words",
    [
        (divides, "H = 12, line {}, `return gain / (y - y)`, raises ZeroDivisionError"),
        (
            no_return,
            "With gain = 3, cost = 2, left = 10, budget = 10, y = 0.25, p = 0.5, H = 12, y",
        ),
        (lambda *offer: 2, "you return 2. Return True, False or a probability"),
        (lambda *offer: [0.5], "you return [0.5]. Return True"),
        (lambda *offer: COIN.random() < offer[4] / 4 / offer[5], "Do not toss the coin yourself"),
        (lambda *offer: ..., "waiting for your answer"),
        (endless, "p = 0.5, H = 12, line "),
    ],
    ids=["error", "no return", "no chance", "list", "coin", "blank", "endless"],
)
@pytest.mark.slow
def test_a_rule_that_fails_gets_one_line(use, rule, words, request, capsys):
    if rule is endless:
        request.getfixturevalue("impatient")
    use(rule)
    *printed, message = capsys.readouterr().out.splitlines()
    assert words.format(divides.__code__.co_firstlineno + 1) in message and len(message) < 300
    assert ("was still running, so it was stopped" in message) == (rule is endless)
    assert len(printed) == (MOST_LINES + 1 if rule is endless else 0)


@pytest.mark.usefixtures("impatient")
@pytest.mark.parametrize(
    "name, answer",
    [
        ("die game", stubborn),
        ("die game", sleeps),
        ("sampler", endless),
        ("greedy is tight", lambda k: ({n} if n < 0 else endless(n) for n in count())),
    ],
)
def test_a_call_that_never_ends_is_stopped_in_any_thread(name, answer):
    with ThreadPoolExecutor() as pool:
        for verdict in check(name, answer), pool.submit(check, name, answer).result():
            assert not verdict and "`, was still running" in verdict.text


def test_or_if_it_hoards_memory(monkeypatch):
    def hoards(rolls):
        kept = []
        while rolls:
            kept.append(b"x" * 10**6)
            time.sleep(0.002)

    monkeypatch.setattr(watchdog, "MEGABYTES", 20)
    assert "kept taking more memory" in check("die game", hoards).text


def test_the_limit_is_on_each_call_and_not_on_their_sum_or_the_helpers_work(monkeypatch):
    def slow(rolls):
        watchdog._look(4)
        return DIE_GAME(rolls)

    monkeypatch.setattr(watchdog, "_patrol", lambda: None)
    monkeypatch.setattr(watchdog, "SECONDS", 7)
    assert check("die game", slow)
    with Host().visit():
        watchdog._look(100)
    assert not check("die game", lambda rolls: slow(rolls) and slow(rolls))


@pytest.mark.parametrize("end", ["\n", " ", ""])
def test_a_right_answer_that_prints_is_cut_short_wherever_it_is_used(end, capsys):
    def chatty(rolls):
        for k in range(2000):
            print(k, end=end)
        return DIE_GAME(rolls)

    assert check("die game", chatty)
    used = yours_or_ours("die game", chatty)
    assert [used(2) for _ in range(20)] == [4.25] * 20
    lines = capsys.readouterr().out.splitlines()
    assert lines.count(LEFT_OUT) == 2 and len(lines) == 2 * (MOST_LINES + 1) + 1
    assert max(map(len, lines)) <= 200 and lines[0].startswith("0")


@pytest.mark.parametrize(
    "fault, words",
    [
        (lambda: [][0], "`(lambda: [][0], "),
        (lambda: None, "returns nothing"),
        (sys.exit, "exits Python"),
        (lambda: sleeps(1), "was still running"),
    ],
)
def test_the_courses_function_takes_over_from_one_that_fails_later(fault, words, impatient, capsys):
    used = yours_or_ours("die game", lambda rolls: fault() if rolls > 6 else DIE_GAME(rolls))
    assert used(2) == 4.25 and not used.stands_in
    assert used(7) == used(7) == DIE_GAME(7) and used.stands_in
    _, message = capsys.readouterr().out.splitlines()
    assert "now stands in for yours" in message and words in message


def test_but_not_for_the_fault_of_what_calls_it(impatient):
    used = yours_or_ours("die game", lambda rolls: DIE_GAME(rolls))

    def loops(rolls):
        while used(500):
            pass

    with pytest.raises(TypeError):
        used("two")
    assert "was still running" in check("die game", loops).text and not used.stands_in


def test_your_rule_is_the_students_whatever_it_scores_and_ours_is_called_ours():
    def patched(gain, cost, left, budget, y, p, H):
        return gain >= 0.6 * H / budget * cost and gain > 0.25 * H

    assert "the target is 0.88" in check("priced", patched).text
    yours, ours = yours_or_ours("priced", patched), yours_or_ours("priced", divides)
    assert explorers.bargain(yours).result.now["your rule"] == approx(1)
    bargain = explorers.bargain(ours)
    assert bargain.result.now["the course's rule"] == approx(0.01)
    assert "your" not in bargain.picture.svg + bargain.picture.caption
    board = explorers.scoreboard({"mine": yours, "priced": ours})
    assert board.result.shares["mine"][0] < 0.88 < board.result.shares["priced"][0]
    assert board.picture.svg.count("(the course") == 1
    assert "priced (the course's) 0.89" in board.picture.caption
    assert_legible(board.picture)


def test_a_picture_of_ones_own_is_a_guest_too(impatient, capsys):
    @explorers.explore(n=range(3), buttons={"Go": endless})
    def picture(ax, n=0):
        return endless(n) if n == 1 else f"n is {n}"

    for move in lambda: picture.set(n=1), picture.buttons["Go"].click:
        move()
        assert "was still running" in picture.error
        picture.set(n=2)
        assert picture.error is None
    assert len(capsys.readouterr().out.splitlines()) == 2 * (MOST_LINES + 1)


def test_so_is_a_generator_that_an_answer_returns_and_a_lecturers_reference(request):
    def sets(k):
        yield {k / 0}

    assert "`yield {k / 0}`, raises ZeroDivisionError" in check("greedy is tight", sets).text
    request.getfixturevalue("impatient")
    with pytest.raises(ValueError, match="the reference fails a case.*still running"):
        function(sleeps, [1])


def test_another_threads_printing_is_left_alone(capsys):
    go = threading.Event()
    other = threading.Thread(target=lambda: go.wait() and print("cell\n" * 50, end=""))
    other.start()
    before = sys.stdout.write
    with Host().visit():
        go.set()
        other.join()
    assert capsys.readouterr().out == "cell\n" * 50 and sys.stdout.write == before


@pytest.mark.slow
def test_run_all_goes_on_through_notebook_7_and_its_side_road_and_saves_little():
    notebook = nbformat.read(BY_NUMBER[7], 4)
    notebook.cells += nbformat.read(side_road("beat_stocan"), 4).cells
    edits = {
        "    return y / (4 * p)": "    while left > 0:\n        print(left)",
        "def bolder(": "def bolder(*offer):\n    exit()\n\n\ndef _(",
        "def priced(": "def priced(*offer):\n    display(offer)\n    return True\n\n\ndef _(",
        "def make_path(": "def make_path(*a):\n    x = []\n    while a: x.append(0)\n\n\ndef _(",
    }
    for old, new in edits.items():
        (cell,) = (c for c in notebook.cells if c.cell_type == "code" and old in c.source)
        cell.source = cell.source.replace(old, new)
    NotebookClient(notebook, store_widget_state=False).execute()
    outputs = [cell.outputs for cell in notebook.cells if cell.cell_type == "code"]
    assert max(map(len, outputs)) < 12
    assert max(output.get("text", "").count("\n") for some in outputs for output in some) < 12
    text = nbformat.writes(notebook)
    assert "No score for “my experiment”" in text and "`exit()`, exits Python" in text
    assert "`while a: x.append(0)`, " in text


def test_a_garbage_collection_during_a_look_at_the_stack_does_not_crash_python():
    script = """
import gc, sys, time
from stocan_nb.common import watchdog
watchdog.TICK = 1e-4
gc.set_threshold(1)
gc.callbacks.append(lambda *_: watchdog.is_watched() or time.sleep(1e-4))  # as a finaliser may
def deep(n):
    return n and deep(n - 1) + sum(k for k in range(3))
end = time.monotonic() + 2
with watchdog.watched(sys._getframe(), 100):
    while time.monotonic() < end:
        deep(300)
time.sleep(0.1)
assert gc.isenabled()
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
