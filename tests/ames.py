"""Buying houses in Ames: plan on the sales up to 2008, and replay those of 2009 and 2010."""

import numpy as np
import pandas as pd

import stocan_nb as sn
from stocan_nb.publishing import course

BUDGET = 800_000
SALES = course.source() / "templates/ames_sales.csv"


def experiment(**options):
    """The problem of the neighbourhoods with 40 early sales, and each one's later sales."""
    sales = pd.read_csv(SALES)
    early = sales[sales.year <= 2008].groupby("neighbourhood").filter(lambda rows: len(rows) >= 40)
    problem = sn.from_records(early, BUDGET, "neighbourhood", "price", "area", **options)
    later = sales[sales.year > 2008].groupby("neighbourhood")[["price", "area"]]
    return problem, [later.get_group(name).to_numpy() for name in problem.names]


def prophet(offers):
    """The greatest area that the budget buys, over every subset."""
    totals = np.zeros((1, 2))
    for offer in offers:
        totals = np.vstack([totals, totals + offer])
        totals = totals[totals[:, 0] <= BUDGET]
    return totals[:, 1].max()


def replay(policy, later, runs, shuffled=False):
    """The policy's total area over the prophet's, and the most that it ever paid."""
    draws, orders = np.random.default_rng(0), np.random.default_rng(1)
    earned = best = dearest = 0
    for _ in range(runs):
        offers = np.array([draws.choice(sales) for sales in later])
        run = policy.start()
        order = orders.permutation(len(later)) if shuffled else policy.order
        bought = [i for i in order if run.offer(i, cost=offers[i, 0], value=offers[i, 1])]
        paid, area = offers[bought].sum(axis=0)
        earned, best, dearest = earned + area, best + prophet(offers), max(dearest, paid)
    return earned / best, dearest
