"""The helper against plain implementations of the same work."""

import random
import subprocess
import sys
import time
from functools import partial

import numpy as np

import stocan_nb as sn
from stocan_nb import paper
from stocan_nb.planning import linear_program, multilinear

from .. import brute
from . import peak_bytes, report, seconds


def literal_greedy(instance, samples=1000):
    """The paper's method: (I·S)² steps, each with fresh samples of R and a CVXPY solve.

    To be fair to it, the sampling is vectorised for coverage.
    """
    rng, (items, states) = np.random.default_rng(0), instance.probs.shape
    detection, levels = instance.utility.data, np.arange(1, states + 1)
    miss = np.concatenate([np.ones((items, 1, detection.shape[2])), 1 - detection], axis=1)

    def omega_at(y):
        top = ((rng.random((samples, items, states)) < y) * levels).max(axis=2)
        missed = np.ones((samples, miss.shape[2]))
        for i in range(items):
            missed *= miss[i, top[:, i]]
        # held[i, t] sums `missed` over the samples in which item i's top state is t.
        masks = top.T[:, None, :] == np.arange(states + 1)[:, None]
        held = (masks.reshape(-1, samples) @ missed).reshape(miss.shape) / miss
        weights = [
            (held[:, :s] * (miss[:, :s] - miss[:, s : s + 1])).sum(axis=(1, 2)) for s in levels
        ]
        return np.array(weights).T / samples

    return paper.continuous_greedy(omega_at, instance.probs, instance.costs, instance.budget)


def loop_over_runs(policy, runs):
    """The paper's StoCan one run at a time, with one call of the utility per run."""
    instance, coins = policy.instance, random.Random(0)
    problem = policy.y, instance.probs, instance.costs, instance.budget
    rng = np.random.default_rng(0)
    draws = np.column_stack([1 + rng.choice(len(row), runs, p=row) for row in instance.probs])
    selections = (paper.stocan(*problem, phi, coins) for phi in draws.tolist())
    return sum(paper.h(instance.utility, G, instance.items) for G in selections) / runs


def stocan(instance):
    return sn.StoCan(instance, sn.continuous_greedy(instance, 20).y)


def against_the_paper():
    """On four problems, since sampling noise moves the literal method's H either way."""
    sn.continuous_greedy(sn.valley(), 1, "cvxpy")  # the import is not timed
    speeds, values = {None: [], "paper": []}, {None: [], "paper": []}
    for seed in range(4):
        instance, start = sn.random_instance(20, 3, targets=200, seed=seed), time.perf_counter()
        y = literal_greedy(instance)
        slow = time.perf_counter() - start
        for steps in speeds:
            work = partial(sn.continuous_greedy, instance, steps)
            speeds[steps].append(slow / seconds(work, 3))
            values[steps].append(work().value / sn.multilinear(instance, y))
    for steps in speeds:
        label, each = f"greedy, steps={steps}", " ".join(f"{v:.4f}" for v in values[steps])
        report(f"{label}: times faster than the literal method", np.mean(speeds[steps]))
        report(f"{label}: mean H over the literal method's", np.mean(values[steps]), note=each)
        report(f"{label}: least H over the literal method's", min(values[steps]))


def one_step():
    for utility, dense in (
        ("coverage", False),
        ("coverage", True),
        ("facility", False),
        ("facility", True),
    ):
        instance = sn.random_instance(200, 4, utility=utility, targets=1000)
        if dense:
            data = np.sort(np.random.default_rng(0).random((200, 4, 1000)), axis=1) / 10
            instance = sn.Instance(
                instance.probs, instance.costs, instance.budget, type(instance.utility)(data)
            )
        solve, y = (
            linear_program.sort_solver(instance.shares, instance.probs),
            sn.continuous_greedy(instance, 5).y / 2,
        )
        step = seconds(
            lambda i=instance, y=y, solve=solve: (
                y + solve(multilinear.exact_extension(i, y)[1]) / 200
            ),
            51,
        )
        label = f"one step, {'dense' if dense else 'sparse'} {utility}: over one sum() of the data"
        ratio = step / seconds(instance.utility.data.sum, 51)
        report(label, ratio, note=f"{step * 1e3:.2f} ms")


def scaling():
    small, large = (sn.random_instance(items, 4, targets=200) for items in (100, 1000))
    few, many = stocan(small), stocan(large)
    pairs = {
        "10 x items, greedy": [partial(sn.continuous_greedy, i) for i in (small, large)],
        "10 x items, simulate": [partial(sn.simulate, p, 10_000) for p in (few, many)],
        "10 x items, best_policy": [partial(sn.best_policy, i) for i in (small, large)],
        "10 x runs, simulate": [partial(sn.simulate, few, runs) for runs in (20_000, 200_000)],
    }
    for label, (less, more) in pairs.items():
        report(f"{label}: time", seconds(more, 3) / seconds(less, 3))
        report(f"{label}: memory", peak_bytes(more) / peak_bytes(less))


def many_states():
    for utility in "linear", "coverage":
        less, more = (
            partial(sn.best_policy, sn.random_instance(20, states, utility=utility))
            for states in (500, 5000)
        )
        time, memory = seconds(more, 1), peak_bytes(more)
        label = f"10 x states, best_policy, {utility}"
        report(f"{label}: time", time / seconds(less, 3), note=f"{time:.1f} s")
        report(f"{label}: memory", memory / peak_bytes(less), note=f"{memory / 1e6:.0f} MB")


def exact_optimum():
    for share in 0.15, 0.35, 0.6, 2:
        fresh = partial(sn.random_instance, 8, 3, budget_share=share)  # so that no table is cached
        slow = seconds(partial(brute.optimum, brute.describe(fresh())), 1)
        fast = seconds(lambda fresh=fresh: sn.optimal_value(fresh()), 9)
        label = f"optimal_value, I = 8, budget {share}: times faster than recursion"
        report(label, slow / fast, note=f"{fast * 1e3:.1f} ms, {slow:.2f} s")


def process_peaks():
    works = {
        "optimal_value, I = 10": "sn.optimal_value(sn.random_instance(10, budget_share=9))",
        "CVXPY, 20,000 pairs": "sn.continuous_greedy(sn.random_instance(5000, 4), 3, 'cvxpy')",
    }
    peak = "print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
    for label, work in works.items() if sys.platform == "linux" else ():
        code = f"import stocan_nb as sn\n{work}\n{peak}"
        kilobytes = int(subprocess.check_output([sys.executable, "-c", code]))
        report(f"{label}: peak MB of the process", kilobytes * 1024 / 1e6)


def function_calls():
    base, calls = sn.random_instance(30, utility="concave"), []
    f = sn.FromFunction(lambda u: (calls.append(None), base.utility(u))[1])
    policy = sn.best_policy(sn.Instance(base.probs, base.costs, base.budget, f))
    report("best_policy on a FromFunction, I = 30: calls", len(calls))
    value, built_in = (sn.simulate(p, 1000).mean for p in (policy, sn.best_policy(base)))
    report("the same: value over that with the built-in utility", value / built_in)


def simulation():
    for items, targets in (6, 8), (20, 8), (20, 200):
        policy = stocan(sn.random_instance(items, targets=targets))
        slow = seconds(partial(loop_over_runs, policy, 100_000), 1)
        fast = seconds(partial(sn.simulate, policy, 100_000))
        label = f"simulate, I = {items}, M = {targets}: times faster than a loop"
        report(label, slow / fast, note=f"{fast * 1e3:.0f} ms, {slow:.2f} s")


def main():
    for part in against_the_paper, one_step, scaling, exact_optimum, simulation:
        part()
    for part in many_states, process_peaks, function_calls:
        part()
