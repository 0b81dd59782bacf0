import warnings
from concurrent.futures import Future, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager
from multiprocessing import get_context

import numpy as np
import pytest
from pytest import approx

import stocan_nb as sn
from stocan_nb.model import examples

from .. import brute


@contextmanager
def dask_executor():
    distributed = pytest.importorskip("distributed")
    options = {
        "n_workers": 2,
        "threads_per_worker": 1,
        "host": "127.0.0.1",
        "dashboard_address": None,
    }
    with (
        distributed.LocalCluster(
            **options, scheduler_kwargs={"dashboard_address": "127.0.0.1:0"}
        ) as cluster,
        distributed.Client(cluster) as client,
    ):
        yield client.get_executor()


EXECUTORS = {
    "threads": lambda: ThreadPoolExecutor(2),
    "processes": lambda: ProcessPoolExecutor(2, get_context("spawn")),
    "dask": dask_executor,
}


@pytest.mark.parametrize("name", EXECUTORS)
@pytest.mark.slow
def test_every_executor_gives_identical_results(name):
    with EXECUTORS[name]() as executor:
        quotes = b"item,kind,cost,value\na,x,1,2\na,x,2,3\nb,x,1,1\nc,y,1,1\nc,y,3,9"
        mine = [sn.from_records(quotes, 1, group="kind"), sn.random_instance(14)]
        for problems in {"items": 4}, {"items": 14}, {"problems": mine}:
            options = {"problems": 3, "policies": ["StoCan", "best_policy"], "runs": 200} | problems
            alone, spread = (
                sn.ratio_study([0.3], **options),
                sn.ratio_study([0.3], **options, executor=executor),
            )
            assert (alone.reference == spread.reference).all()
            assert all((alone.values[n] == spread.values[n]).all() for n in alone.values)


def test_an_interrupt_cancels_the_queued_work():
    class Interrupted:
        futures = []

        def submit(self, *_):
            self.futures.append(Future())
            if len(self.futures) == 1:
                self.futures[0].set_exception(KeyboardInterrupt())
            return self.futures[-1]

    with pytest.raises(KeyboardInterrupt):
        sn.ratio_study([0.3], 4, executor=Interrupted())
    assert [f.cancelled() for f in Interrupted.futures] == [False, True, True, True]


def test_a_small_study_is_exact_and_a_large_one_is_labelled():
    study = sn.ratio_study([0, 0.4], 2, items=3, seed=7)
    problem = brute.describe(sn.random_instance(3, budget_share=0.4, seed=[7, 1]))
    assert study.ratios("take whatever fits")[1, 1] == approx(
        brute.naive(problem) / brute.optimum(problem)
    )
    assert study.exact and np.isnan(study.ratios("StoCan")[0]).all()
    large = sn.ratio_study([0.4], 2, items=15)
    assert not large.exact and "estimated lower bound" in large.label
    assert (large.margins["StoCan"] > 0).all()


def test_a_ratio_to_zero_is_shown_as_undefined():
    assert repr(sn.compare(sn.valley(1))).count("undefined") == 7


@pytest.mark.parametrize("law", examples.COST_LAWS)
def test_generators(law):
    instance = sn.random_instance(400, costs=law, budget_share=0.2, seed=1)
    assert instance.costs_rise and instance.costs.min() > 0 and instance.costs.std() > 0.3
    assert instance.budget == approx(0.2 * (instance.probs * instance.costs).sum())
    assert (instance.costs == sn.random_instance(400, costs=law, seed=1).costs).all()
    assert (sn.random_instance(costs=law, spread=0).costs == 1).all()


@pytest.mark.filterwarnings("error")
def test_items_named_by_numbers_cause_no_warning_of_the_helpers_own():
    base = sn.random_instance(3)
    instance = sn.Instance(base.probs, base.costs, base.budget, base.utility, names=[1, 2, 3])
    assert sn.compare(instance).ratio("best_policy") == sn.compare(base, "best_policy").ratio(
        "best_policy"
    )


def test_a_study_on_threads_leaves_the_warning_filters_alone(monkeypatch):
    """`catch_warnings` on two threads at once can leave its filters behind for good."""
    large = {"items": 12, "targets": 2, "runs": 10, "steps": 2}
    sn.ratio_study([0.3], 1, **large)  # SciPy and CVXPY set filters of their own on import
    before = list(warnings.filters)
    with monkeypatch.context() as patch, ThreadPoolExecutor(3) as pool:
        patch.setattr(warnings, "catch_warnings", None)
        for utility in "coverage", "facility", "concave":
            sn.ratio_study([0.3], 3, executor=pool, utility=utility, **large)
    assert warnings.filters == before
