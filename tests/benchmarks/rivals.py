"""best_policy beside two libraries' cost-aware greedy, on facility location with sure items.

This part is optional. It needs `pip install submodlib-py apricot-select scikit-learn`.
"""

import numpy as np

import stocan_nb as sn

from . import report, seconds

BUDGET = 50


def main():
    try:
        from apricot import FacilityLocationSelection
        from sklearn.datasets import load_digits
        from sklearn.metrics.pairwise import cosine_similarity
        from submodlib import FacilityLocationFunction
    except ImportError:
        print("Skipped.", __doc__.splitlines()[-1])
        return
    similarity = cosine_similarity(load_digits().data)
    n = len(similarity)
    costs = np.random.default_rng(0).uniform(1, 10, n)

    def ours():
        f = sn.FacilityLocation(similarity[:, None])
        run = sn.best_policy(sn.Instance(np.ones((n, 1)), np.c_[costs], BUDGET, f)).start()
        return [item for item in run.policy.order if run.offer(item, 1)]

    def submodlib():
        f = FacilityLocationFunction(n, "dense", separate_rep=False, sijs=similarity)
        picks = f.maximize(
            BUDGET,
            "LazyGreedy",
            show_progress=False,
            costs=costs.tolist(),
            costSensitiveGreedy=True,
        )
        return [item for item, _ in picks]

    def apricot():
        selector = FacilityLocationSelection(BUDGET, "precomputed", optimizer="lazy")
        return selector.fit(similarity, sample_cost=costs).ranking

    times = {}
    for work in ours, submodlib, apricot:
        chosen = list(work())  # which also warms it up
        times[work] = seconds(work, 3)
        note = f"value {similarity[chosen].max(axis=0).sum():.2f}, cost {costs[chosen].sum():.2f}"
        report(f"{work.__name__}: seconds from the matrix to the set", times[work], note=note)
    report("best_policy's time over apricot's", times[ours] / times[apricot])
    report("best_policy's time over submodlib's", times[ours] / times[submodlib])
