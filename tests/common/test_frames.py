"""Frames of polars and pyarrow are treated as those of pandas are."""

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from pytest import approx

import stocan_nb as sn
from stocan_nb.policies.policy import play
from stocan_nb.publishing import course

pytestmark = pytest.mark.filterwarnings("error")

MAKERS = {
    "polars": pl.DataFrame,
    "lazy": pl.LazyFrame,
    "arrow": pa.table,
    "batch": pa.RecordBatch.from_pydict,
}
every_kind = pytest.mark.parametrize("frame", MAKERS.values(), ids=MAKERS)


@every_kind
def test_columns_are_paired_by_label(frame):
    probs, values = frame({"high": [0.1], "low": [0.9]}), frame({"low": [2], "high": [10]})
    problem = sn.Instance(probs, pd.DataFrame({"low": [1], "high": [1]}), 1, sn.Linear(values))
    assert sn.optimal_value(problem) == approx(2.8) and problem.state_names == (("low", "high"),)
    with pytest.raises(ValueError, match="labels of the utility differ"):
        sn.Instance(probs, [[1, 1]], 1, sn.Linear(frame({"low": [2], "top": [10]})))


@every_kind
def test_leading_columns_of_text_label_the_rows(frame):
    probs = frame({"site": ["a", "b"], "only": [1, 1]})
    costs = frame({"site": ["b", "a"], "only": [5.0, 1.0]})
    f = sn.Coverage(frame({"site": ["b", "a"], "mast": ["only"] * 2, "x": [1, 0], "y": [0.0, 0.5]}))
    problem = sn.Instance(probs, costs, 1, f)
    assert problem.names == ("a", "b") and sn.optimal_value(problem) == 0.5
    with pytest.raises(ValueError, match="a column of names must come first"):
        sn.Linear(frame({"only": [1], "site": ["a"]}))


@every_kind
def test_missing_values_narrow_floats_and_state_names(frame):
    with pytest.raises(ValueError, match="item 1, state 'x' is nan, which is a missing value"):
        sn.Linear(frame({"x": [1, None]}))
    assert sn.Linear(frame({"x": np.array([0.1], np.float32)}))([1]) == 0.1
    names = frame({"first": ["a", "c"], "second": ["b", "d"]})
    problem = sn.Instance(np.eye(2), np.eye(2), 1, sn.Linear(np.ones((2, 2))), state_names=names)
    assert problem.state_names == (("a", "b"), ("c", "d"))


@every_kind
def test_a_table_is_read(frame):
    columns = pd.read_csv(course.source() / "templates/valley.csv").to_dict("list")
    problem = sn.read_instance(frame(columns), 10, "facility")
    assert problem.names == sn.valley().names and sn.optimal_value(problem) == 10.25
    run = sn.TakeWhateverFits(problem).start()
    assert run.offer("Mill", cost=1, value={"Dale": 0, "Cedar": 0, "Birch": 0, "Ash": 4})
    assert run.offer("Ridge", "short") and run.value == 4  # which serves Ash too
    with pytest.raises(ValueError, match="read_instance"):
        sn.best_policy(frame(columns))
    columns["cost"][3] = None
    with pytest.raises(ValueError, match="row 5, column 'cost'.*missing"):
        sn.read_instance(frame(columns), 10, "facility")


@pytest.mark.parametrize("frame", [pd.DataFrame, pl.DataFrame])
def test_states_titled_from_zero_are_not_mistaken_silently(frame):
    probs = frame({"0": [0.2], "1": [0.3], "2": [0.5]})
    parts = probs, [[1, 2, 3]], 9, sn.Linear([[1, 2, 3]])
    policy = sn.TakeWhateverFits(sn.Instance(*parts))
    for state in 1, "1":
        with pytest.raises(ValueError, match="position 1, which is the column titled 0"):
            policy.start().offer(0, state)
    with pytest.raises(ValueError, match="the column titled 0 is state 1"):
        policy.start().offer(0, 0)
    assert policy.start().offer(0, 3) and play(policy, [1]).value == 1
    named = sn.TakeWhateverFits(sn.Instance(*parts, state_names=["0", "1", "2"])).start()
    assert named.offer(0, "1") and named.value == 2


@pytest.mark.parametrize("kind", ["float32", "Float32", "float32[pyarrow]", "Sparse[float32]"])
def test_three_narrow_tenths_fit(kind):
    frame = pd.DataFrame({"item": list("abc"), "cost": 0.1, "value": 1}).astype({"cost": kind})
    arrays = sn.Instance(np.ones((3, 1)), frame[["cost"]], 0.3, sn.Linear(np.ones((3, 1))))
    for problem in arrays, sn.read_instance(frame, 0.3), sn.from_records(frame, 0.3):
        assert sn.optimal_value(problem) == 3
