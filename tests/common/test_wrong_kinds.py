"""Every argument of every public call, given an object of another kind."""

import inspect
import re
from pathlib import Path

import pytest

import stocan_nb as sn

VALLEY = sn.valley()
PLAN = sn.continuous_greedy(VALLEY, 2)
POLICY = sn.TakeWhateverFits(VALLEY)
COMPARISON = sn.compare(VALLEY, "take whatever fits")
STUDY = sn.ratio_study([0.3], 1, "take whatever fits", items=2)

CALLS = {
    **{name: getattr(sn, name) for name in sn.__all__ if not name.endswith(("Error", "Warning"))},
    "terrain.instance": sn.terrain.instance,
    "terrain.viewshed": sn.terrain.viewshed,
    "fits": VALLEY.fits,
    "with_budget": VALLEY.with_budget,
    "draw": VALLEY.draw,
    "a utility": VALLEY.utility,
    "start": POLICY.start,
    "offer": POLICY.start().offer,
    "skip": POLICY.start().skip,
    "ratio": COMPARISON.ratio,
    "Comparison.to_csv": COMPARISON.to_csv,
    "ratios": STUDY.ratios,
    "Table.to_csv": sn.Table([], []).to_csv,
}
del CALLS["terrain"]
RIGHT = {
    "instance": VALLEY,
    "policy": POLICY,
    **dict.fromkeys(["x", "y"], PLAN.y),
    **{name: getattr(VALLEY, name) for name in ("probs", "costs", "budget", "utility")},
    "values": VALLEY.costs,
    **dict.fromkeys(["features", "detection", "similarity"], VALLEY.utility.data),
    **dict.fromkeys(["items", "states", "item", "state", "cost", "height"], 1),
    **dict.fromkeys(["cell", "site"], (1, 1)),
    **dict.fromkeys(["header", "rows"], []),
    "f": sum,
    "rule": max,
    "elevation": [[0, 0], [0, 0]],
    "targets": [(0, 0)],
}
STRANGERS = {"instance": VALLEY, "policy": POLICY, "plan": PLAN, "class": sn.StoCan, "set": {None}}
WELCOME = {
    "instance": ["instance"],
    "problems": ["instance"],
    "policy": ["policy"],
    "policies": ["policy"],
    "x": ["plan"],
    "y": ["plan"],
    "f": ["class"],  # any callable
    "rule": ["class"],
    "header": ["set"],  # any titles
}
ARGUMENTS = [
    (name, argument)
    for name, call in CALLS.items()
    for argument in inspect.signature(call).parameters
    if argument not in ("overwrite", "check_totals", "problem")  # truth values, and keywords
]


@pytest.mark.parametrize("name, argument", ARGUMENTS)
def test_the_error_names_the_argument(name, argument):
    parameters = inspect.signature(CALLS[name]).parameters
    needed = [key for key, p in parameters.items() if p.default is p.empty and key in RIGHT]
    right = {key: RIGHT[key] for key in needed}
    if "samples" in parameters:
        right["samples"] = 2  # so that the seed is used
    if argument == "power" and name == "from_records":
        right["group"] = "item"
    if name == "from_records":
        right["table"] = b"item,cost,value\na,1,1"
    if name == "read_instance":
        right["path"] = b"item,cost,value\na,1,1"
    for kind, stranger in STRANGERS.items():
        if kind not in WELCOME.get(argument, []):
            with pytest.raises(ValueError, match=rf"\b{argument}\b"):
                CALLS[name](**right | {argument: stranger})


@pytest.mark.parametrize(
    "call, advice",
    [
        (lambda: sn.optimal_value(POLICY), "instance: expected a problem, such as policy.instance"),
        (lambda: sn.best_policy("valley.csv"), "read_instance(path, budget)"),
        (lambda: sn.compare(Path("valley.csv")), "read_instance(path, budget)"),
        (lambda: sn.prophet_value(sn.valley), "valley itself, which has not been called"),
        (lambda: sn.StoCan(PLAN, VALLEY), "not an object of type Plan"),
        (lambda: sn.simulate("StoCan"), "such as best_policy(instance), not 'StoCan'"),
        (lambda: sn.compare(VALLEY, [sn.StoCan]), "StoCan itself"),
        (lambda: sn.ratio_study(0.3), "ratio_study([0.2, 0.5], problems=[mine]), not 0.3"),
        (lambda: sn.find_violation(VALLEY, 3, 2), "instance.utility"),
        (lambda: COMPARISON.ratio("luck"), "one of 'take whatever fits'"),
        (lambda: COMPARISON.to_csv(99), "a path or an open file"),
    ],
)
def test_the_error_says_what_to_pass(call, advice):
    with pytest.raises(ValueError, match=re.escape(advice)):
        call()


@pytest.mark.parametrize("make", [sn.StoCan, sn.SmallPolicy, sn.LargePolicy, sn.LookAhead])
def test_a_policy_takes_a_plan_for_its_y(make):
    assert sn.expected_value(make(VALLEY, PLAN)) == sn.expected_value(make(VALLEY, PLAN.y))


def test_h_and_its_weights_take_a_plan():
    assert sn.multilinear(VALLEY, PLAN) == PLAN.value
    assert (sn.marginal_weights(VALLEY, PLAN) == sn.marginal_weights(VALLEY, PLAN.y)).all()
    with pytest.raises(ValueError, match="y has shape"):
        sn.StoCan(sn.random_instance(), PLAN)
