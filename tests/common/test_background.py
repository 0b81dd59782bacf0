import signal
import threading
import warnings

import cvxpy
import pytest
from cvxpy.reductions.solvers.solving_chain import SolvingChain

import stocan_nb as sn
from stocan_nb.common.background import in_background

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


def test_an_error_in_the_background_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        in_background(lambda: 1 / 0)


def test_the_relaxation_leaves_the_warning_filters_alone(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(warnings, "catch_warnings", None)
        assert sn.upper_bound(sn.valley()) > 0
