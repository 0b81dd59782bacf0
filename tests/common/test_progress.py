import io
import multiprocessing
import signal
import sys
import threading
import warnings
from concurrent.futures import Future, ProcessPoolExecutor

import cvxpy
import numpy as np
import pytest
import tqdm.notebook
from cvxpy.reductions.solvers.solving_chain import SolvingChain

import stocan_nb as sn
from stocan_nb.common import progress

VALLEY = sn.valley()


class Clock:
    """Time that passes only when a test says so."""

    now = 0.0

    def monotonic(self):
        return self.now


@pytest.fixture
def clock(monkeypatch):
    monkeypatch.delenv("STOCAN_NB_QUIET")
    monkeypatch.setattr(progress, "time", Clock())
    return progress.time


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.delenv("STOCAN_NB_QUIET")
    monkeypatch.setattr(progress, "PATIENCE", 0)


CALLS = {
    "Instance": lambda p: sn.Instance(p.probs, p.costs, 1, sn.FromFunction(sum)),
    "find_violation": lambda p: sn.find_violation(sum, 2, 2),
    "random_instance": lambda p: sn.random_instance(),
    "read_instance": lambda p: sn.read_instance(b"item,cost,value\na,1,1", 1),
    "multilinear": lambda p: sn.multilinear(p, p.probs, 5),
    "marginal_weights": lambda p: sn.marginal_weights(p, p.probs, 5),
    "expected_value": lambda p: sn.expected_value(sn.TakeWhateverFits(p)),
    "simulate": lambda p: sn.simulate(sn.TakeWhateverFits(p), 5),
    "certified_ratio": lambda p: sn.certified_ratio(sn.TakeWhateverFits(p)),
    "sure items": lambda p: sn.best_policy(sn.random_instance(4, 1)),
    **{
        call.__name__: call
        for call in (
            *(sn.upper_bound, sn.continuous_greedy, sn.compare, sn.best_policy),
            *(sn.prophet_value, sn.optimal_value, sn.online_optimal_value),
            *(sn.LookAhead, sn.PostedPrice, sn.TunedStoCan),
        )
    },
}


@pytest.mark.parametrize("name", CALLS)
def test_every_long_call_shows_a_bar(name, impatient, capsys):
    problem = sn.valley(30)
    capsys.readouterr()
    CALLS[name](problem)
    assert "%|" in capsys.readouterr().err


def test_short_stages_share_one_clock_and_the_next_call_starts_afresh(clock, capsys):
    @progress.long_call("whole")
    def work(stages):
        for stage in range(stages):
            for _ in progress.progress(range(3), 3, f"stage {stage}"):
                clock.now += 0.5

    work(3)
    shown = capsys.readouterr().err
    assert "stage 0" not in shown and "stage 1" in shown and "stage 2" in shown
    work(1)
    assert capsys.readouterr().err == ""


@pytest.mark.parametrize("slow_part", ["function", "rule"])
def test_the_bar_shows_in_the_middle_of_a_slow_piece(slow_part, clock, monkeypatch):
    stream, seen = io.StringIO(), []

    def slow(*_):
        clock.now += 1
        seen.append(bool(stream.getvalue()))
        return 0.0

    monkeypatch.setattr(sys, "stderr", stream)
    if slow_part == "function":
        sn.Instance(np.ones((3, 1)), np.ones((3, 1)), 1, sn.FromFunction(slow))
    else:
        sn.simulate(sn.FromRule(sn.valley(), slow), 9)
    assert seen[:4] == [False, False, True, True]


def test_a_notebook_shows_one_bar_and_then_removes_it(impatient, monkeypatch):
    shown = []

    def notebook_bar(**options):
        bar = tqdm.notebook.tqdm(display=False, **options)
        shown.append(bar.container)
        return bar

    monkeypatch.setattr("tqdm.auto.tqdm", notebook_bar)
    monkeypatch.setattr(progress, "REFRESH", 0)
    sn.optimal_value(VALLEY)
    assert [widget.comm for widget in shown] == [None]


def closed():
    stream = io.TextIOWrapper(io.BytesIO())
    stream.close()
    return stream


class Broken(io.StringIO):
    def flush(self):
        raise BrokenPipeError


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("stream", [lambda: None, closed, Broken])
def test_with_nowhere_to_draw_there_is_no_bar(stream, impatient, monkeypatch):
    monkeypatch.setattr(sys, "stderr", stream())
    assert sn.optimal_value(sn.valley()) > 0
    assert list(progress.progress(range(3), 3, "alone")) == [0, 1, 2]


def test_a_stream_may_close_under_the_bar(clock, monkeypatch):
    monkeypatch.setattr(sys, "stderr", io.StringIO())
    for k in progress.progress(range(5), 5, "work"):
        clock.now += 3
        if k == 2:
            sys.stderr.close()


SOLVES = {
    "Clarabel": lambda: sn.upper_bound(sn.valley()),
    "HiGHS": lambda: sn.continuous_greedy(sn.random_instance(200, utility="linear"), 1, "cvxpy"),
}


@pytest.mark.parametrize("solver", SOLVES)
def test_an_interrupt_does_not_wait_for_the_solver(solver, monkeypatch):
    released, finished = threading.Event(), threading.Event()

    def stuck(*_, **__):
        assert threading.current_thread() is not threading.main_thread()
        signal.raise_signal(signal.SIGINT)
        released.wait(30)
        finished.set()
        raise cvxpy.SolverError

    monkeypatch.setattr(SolvingChain, "solve_via_data", stuck)
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            SOLVES[solver]()
        assert not finished.is_set()
    finally:
        released.set()
        signal.signal(signal.SIGINT, before)


def test_the_bar_runs_while_another_thread_works(impatient, monkeypatch):
    future = Future()

    class Stream(io.StringIO):
        def write(self, text):
            if "waiting" in text and not future.done():
                future.set_result(7)

    monkeypatch.setattr(sys, "stderr", Stream())
    assert progress.long_call("waiting")(progress.result_of)(future) == 7


def test_an_error_in_the_background_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        progress.in_background(lambda: 1 / 0)


def test_the_relaxation_leaves_the_warning_filters_alone(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(warnings, "catch_warnings", None)
        assert sn.upper_bound(sn.valley()) > 0


def has_a_job():
    return progress._running.job is not None


@pytest.mark.skipif("fork" not in multiprocessing.get_all_start_methods(), reason="needs fork")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_worker_does_not_draw_its_parents_bar():
    with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as pool:
        assert not progress.long_call("parent")(lambda: pool.submit(has_a_job).result())()
