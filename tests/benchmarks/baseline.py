"""`best_policy` beside its own self at an earlier commit: its time and its value on each problem.

The earlier one comes from git's history. Each version runs in a process of its own, in turn.
"""

import io
import os
import subprocess
import sys
import tempfile
import time
import zipfile
from itertools import product
from pathlib import Path
from statistics import median

import numpy as np

import stocan_nb as sn

from . import report

BASELINE = "faba70c"
ROOT = Path(__file__).parents[2]
REPEATS = 3
LONGEST = 1.25  # times the baseline's time
KINDS = "linear", "coverage", "facility", "concave", "function"
SIZES = 6, 10, 14, 24, 60, 200
# For each family: the share of the items that are random, at least one, and a factor on their data.
FAMILIES = {
    "all items random": (1, 1),
    "half of them random": (0.5, 1),
    "one random item": (0, 1),
    "one random trifle": (0, 1e-9),
    "one random and worthless": (0, 0),
    "no random item": (None, 1),
}
CASES = [
    (family, kind, items, given)
    for family, kind, items, given in product(FAMILIES, KINDS, SIZES, (False, True))
    if kind != "function" or items <= 24
]


def problem(family, kind, items):
    """Items with two states, of which those that are sure have only the first."""
    utility = "facility" if kind == "function" else kind
    base = sn.random_instance(items, 2, utility=utility, targets=30, budget_share=0.25)
    share, factor = FAMILIES[family]
    random = 0 if share is None else max(1, int(share * items))
    probs, data = base.probs.copy(), base.utility.data.copy()
    probs[random:] = 1, 0
    data[:random] *= factor
    f = type(base.utility)(data[:, :, 0] if kind == "linear" else data)
    return sn.Instance(probs, base.costs, base.budget, as_function(f) if kind == "function" else f)


def as_function(facility):
    """The same values from a quick function of a user's."""
    similarity = np.pad(facility.data, [(0, 0), (1, 0), (0, 0)])
    items = np.arange(len(similarity))
    return sn.FromFunction(lambda u: similarity[items, u].max(axis=0).sum())


def serve():
    """For each number of a case that comes in, print the seconds and the value."""
    values = {}
    for line in sys.stdin:
        family, kind, items, given = CASES[int(line)]
        instance = problem(family, kind, items)  # anew, so that nothing is cached
        start = time.perf_counter()
        policy = sn.best_policy(instance, range(items) if given else None)
        seconds = time.perf_counter() - start
        if line not in values:
            values[line] = sn.simulate(policy, 4000).mean
        print(seconds, values[line], flush=True)


def worker(folder):
    """A process that serves with the package in `folder`."""
    command = [sys.executable, "-c", f"import {__name__} as part; part.serve()"]
    variables = {**os.environ, "PYTHONPATH": str(ROOT)}  # which comes after the working folder
    pipe = subprocess.PIPE
    return subprocess.Popen(command, cwd=folder, env=variables, stdin=pipe, stdout=pipe, text=True)


def measure(number, workers):
    """Each worker's least time on a case, and its value."""
    answers = []
    for process in workers * REPEATS:
        print(number, file=process.stdin, flush=True)
        answers.append([float(word) for word in process.stdout.readline().split()])
    return np.reshape(answers, (REPEATS, len(workers), 2)).min(axis=0)


def describe(case):
    _, kind, items, given = case
    return f"{kind}, I = {items}, {'given' if given else 'own'} order"


def compare(family, workers):
    times, values, seconds = {}, {}, {}
    for number, case in enumerate(CASES):
        if case[0] == family:
            today, before = measure(number, workers)
            times[case], values[case] = today / before
            seconds[case] = today[0]
    slowest, poorest = max(times, key=times.get), min(values, key=values.get)
    note = f"{describe(slowest)}, {seconds[slowest]:.3f} s"
    misses = [describe(case) for case in times if times[case] > LONGEST]
    print(f"-- {family}: {len(times)} problems, over the baseline --")
    report("median time", median(times.values()), most=LONGEST)
    report("most time", times[slowest], most=LONGEST, note=note)
    report("problems past that target", len(misses), note="; ".join(misses))
    report("mean value", np.mean([*values.values()]))
    report("least value", values[poorest], note=describe(poorest))


def main():
    command = ["git", "archive", "--format=zip", BASELINE, "stocan_nb"]
    try:
        archive = subprocess.check_output(command, cwd=ROOT)
    except (OSError, subprocess.CalledProcessError):
        print("Skipped. This part needs git and the project's history.")
        return
    with tempfile.TemporaryDirectory() as folder:
        zipfile.ZipFile(io.BytesIO(archive)).extractall(folder)
        with worker(ROOT) as today, worker(folder) as before:
            for family in FAMILIES:
                compare(family, [today, before])
