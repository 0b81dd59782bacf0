"""Records, real offers and unknown orders."""

from functools import partial

import numpy as np
import pandas as pd

import stocan_nb as sn
from stocan_nb.policies.policy import play

from .. import ames
from ..hostile import hostile
from . import peak_bytes, report, seconds
from .quality import FIRST_SEED, ordinary_problems

ANY_ORDER = sn.RollingLookAhead, sn.TunedThreshold, sn.PostedPrice, sn.TakeWhateverFits


def houses():
    problem, later = ames.experiment()
    policies = {
        "best_policy, in its own order": (sn.best_policy(problem), False),
        "best_policy, in the listed order": (sn.best_policy(problem, range(16)), False),
        "rolling look-ahead, in random orders": (sn.RollingLookAhead(problem), True),
        "tuned threshold, in the listed order": (sn.TunedThreshold(problem, range(16)), False),
        "tuned threshold, in random orders": (sn.TunedThreshold(problem), True),
        "posted price, in random orders": (sn.PostedPrice(problem), True),
        "take whatever fits, in random orders": (sn.TakeWhateverFits(problem), True),
    }
    for name, (policy, shuffled) in policies.items():
        share, dearest = ames.replay(policy, later, 2000, shuffled)
        report(f"Ames, {name}", share, note=f"paid at most {dearest:,.0f}")


def many_kinds_of_house():
    """An item is a neighbourhood and a number of bedrooms. Offers come in random orders."""
    sales = pd.read_csv(ames.SALES)
    sales["kind"] = sales.neighbourhood + ", " + sales.bedrooms.astype(str)
    early, later = sales[sales.year <= 2008], sales[sales.year > 2008]
    common = early.kind[early.kind.isin(later.kind)].value_counts().index
    rng = np.random.default_rng(0)
    for count, grouping in (60, {}), (18, {"group": "neighbourhood"}):
        options = {"item": "kind", "cost": "price", "value": "area", **grouping}
        read = partial(sn.from_records, budget=count * 50_000, **options)
        problem = read(early[early.kind.isin(common[:count])])
        drawers = later[later.kind.isin(problem.names)].groupby("kind")
        policies, earned, best = [make(problem) for make in ANY_ORDER], np.zeros(len(ANY_ORDER)), 0
        for _ in range(200):
            season = drawers.sample(random_state=rng).sample(frac=1, random_state=rng)
            best += sn.prophet_value(read(season))
            for k, run in enumerate(policy.start() for policy in policies):
                for sale in season.itertuples():
                    run.offer(sale.kind, cost=sale.price, value=sale.area)
                earned[k] += run.value
        for policy, value in zip(policies, earned):
            report(
                f"Ames, {count} kinds{', in groups' * bool(grouping)}: {policy.name}", value / best
            )


def records():
    def table(rows, items):
        rng = np.random.default_rng(0)
        costs, values = rng.lognormal(0, 0.5, (2, rows))
        frame = pd.DataFrame(
            {"item": rng.integers(items, size=rows), "cost": costs, "value": values}
        )
        return frame.to_csv(index=False).encode()

    for label, items in ("20 items", lambda _: 20), ("100 for each item", lambda n: n // 100):
        less, more = (partial(sn.from_records, table(n, items(n)), 5) for n in (10**4, 10**5))
        time, memory = seconds(more, 3), peak_bytes(more)
        report(f"10 x records, {label}: time", time / seconds(less, 3), note=f"{time:.1f} s")
        note = f"{memory / 1e6:.0f} MB"
        report(f"10 x records, {label}: memory", memory / peak_bytes(less), note=note)


def unknown_order():
    families = {
        "ordinary": [instance for _, instance in ordinary_problems()],
        "hostile": [hostile(3 * FIRST_SEED + k).instance() for k in range(1000)],
        "hostile, 10 items": [hostile(4 * FIRST_SEED + k, items=10).instance() for k in range(100)],
    }
    rng = np.random.default_rng(0)
    for family, instances in families.items():
        shares = {make: [] for make in ANY_ORDER}
        for instance in instances:
            orders = [rng.permutation(instance.items) for _ in range(3)]
            best = np.array([sn.online_optimal_value(instance, o) or np.nan for o in orders])
            for make, found in shares.items():
                policy = make(instance)
                found.extend([sn.expected_value(policy, order) for order in orders] / best)
        for make, found in shares.items():
            note = f"least {np.nanmin(found):.3f}"
            report(f"{family}: mean share of {make.name}", np.nanmean(found), note=note)


def rolling_run(instance):
    """Making the policy is timed too, and a new one has no tables from earlier runs."""
    order = np.random.default_rng(0).permutation(instance.items)
    play(sn.RollingLookAhead(instance), instance.draw(), 0, order)


def terrain():
    land = sn.terrain.instance()
    rolling, shares = sn.RollingLookAhead(land), []
    for order in range(64), *(np.random.default_rng(100 + k).permutation(64) for k in range(9)):
        told = sn.simulate(sn.best_policy(land, order), 2000).mean
        shares.append(sn.simulate(rolling, 2000, order=order).mean / told)
    note = f"mean {np.mean(shares):.3f}"
    report("terrain: rolling over best_policy, least of 10 orders", min(shares), note=note)
    time = seconds(partial(rolling_run, land))
    making = seconds(partial(sn.best_policy, land, range(64)))
    report("terrain: time of a rolling run over making best_policy", time / making)
    probs, costs, data = (
        np.concatenate([a] * 10) for a in (land.probs, land.costs, land.utility.data)
    )
    tenfold = sn.Instance(probs, costs, 10 * land.budget, sn.Coverage(data))
    report("10 x sites: that time", seconds(partial(rolling_run, tenfold), 3) / time)


def live_runs():
    times = []
    for items in 500, 5000:
        policy = sn.LookAhead(sn.random_instance(items, utility="linear"))
        times.append(seconds(partial(play, policy, policy.instance.draw())))
    report("10 x items: time of a live run", times[1] / times[0])


def main():
    for part in houses, many_kinds_of_house, records, unknown_order, terrain, live_runs:
        part()
