import io
import sys
from types import SimpleNamespace

import numpy as np
import pytest
import tqdm.notebook

import stocan_nb as sn
from stocan_nb.common import progress


class Terminal(io.StringIO):
    def isatty(self):
        return True


def closed():
    stream = Terminal()
    stream.close()
    return stream


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.delenv("STOCAN_NB_QUIET")
    monkeypatch.setattr(progress, "PATIENCE", 0)


CALLS = {
    "Instance": lambda p: sn.Instance(p.probs, p.costs, 1, sn.FromFunction(sum)),
    "simulate": lambda p: sn.simulate(sn.TakeWhateverFits(p), 300_000),
    "best_policy": lambda p: sn.best_policy(sn.random_instance(14)),
    "ratio_study": lambda p: sn.ratio_study([0.3], 2, policies=["StoCan"], steps=1),
    **{
        call.__name__: call
        for call in (
            *(sn.upper_bound, sn.continuous_greedy, sn.compare),
            *(sn.optimal_value, sn.LookAhead, sn.TunedStoCan),
        )
    },
}


@pytest.mark.parametrize("name", CALLS)
def test_a_long_call_shows_a_bar(name, impatient, monkeypatch):
    problem = sn.valley()
    monkeypatch.setattr(sys, "stderr", Terminal())
    CALLS[name](problem)
    assert "%|" in sys.stderr.getvalue()


def test_the_bar_waits_two_seconds_and_counts_what_was_done_by_then(monkeypatch):
    clock, shown = SimpleNamespace(now=0), []
    monkeypatch.delenv("STOCAN_NB_QUIET")
    monkeypatch.setattr(progress, "time", SimpleNamespace(monotonic=lambda: clock.now))
    monkeypatch.setattr(sys, "stderr", Terminal())
    for piece in progress.progress(np.arange(5), 5, "work"):
        shown.append((piece, "2/5" in sys.stderr.getvalue()))
        clock.now += 1
    assert shown == [(0, False), (1, False), (2, True), (3, True), (4, True)]


def test_a_notebook_shows_a_bar_and_then_removes_it(impatient, monkeypatch):
    shown = []

    def notebook_bar(*arguments, **options):
        bar = tqdm.notebook.tqdm(*arguments, display=False, **options)
        shown.append(bar.container)
        return bar

    monkeypatch.setattr("tqdm.auto.tqdm", notebook_bar)
    sn.optimal_value(sn.valley())
    assert [widget.comm for widget in shown] == [None]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "stream", [lambda: None, closed, io.StringIO], ids=["none", "shut", "pipe"]
)
def test_with_nobody_to_see_it_there_is_no_bar(stream, impatient, monkeypatch):
    monkeypatch.setattr(sys, "stderr", stream := stream())
    assert list(progress.progress(range(3), 3, "work")) == [0, 1, 2]
    assert stream is None or stream.closed or stream.getvalue() == ""


def test_it_can_be_turned_off(monkeypatch):
    monkeypatch.setattr(progress, "PATIENCE", 0)
    monkeypatch.setattr(sys, "stderr", Terminal())
    assert list(progress.progress(range(3), 3, "work")) == [0, 1, 2] and not sys.stderr.getvalue()
