"""Copies that all serve one target have budget kept for them."""

import pytest

import stocan_nb as sn


@pytest.mark.parametrize("make", [sn.LookAhead, sn.RollingLookAhead])
@pytest.mark.parametrize("count", [5, 10, 30])
@pytest.mark.parametrize("p", [0.5, 1])
@pytest.mark.parametrize("decoy", [1, 40, 70])
def test_by_default_it_keeps_budget_for_one_of_many_copies(make, count, p, decoy):
    reach = sn.Coverage([[[0, 0], [1, 0]]] + [[[0, 0], [0, 1]]] * count, weights=[decoy, 100])
    costs = [[count, count]] + [[1, 1]] * count
    instance = sn.Instance([[0, 1]] + [[1 - p, p]] * count, costs, count, reach)
    run = make(instance).start()
    assert not run.offer(0, 2)
    for item in range(1, count + 1):
        run.offer(item, 2)
    assert (run.value, run.remaining) == (100, count - 1)
