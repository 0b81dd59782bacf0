import numpy as np
import pytest

import stocan_nb as sn
from stocan_nb.terrain import viewshed

EVERYWHERE = np.argwhere(np.ones((21, 21)))


def test_a_plain_is_seen_out_to_the_range_on_unequal_cells():
    seen = viewshed(np.zeros((21, 21)), (100, 50), (10, 10), 10, EVERYWHERE, reach=420)
    assert (seen == (np.hypot(*((EVERYWHERE - 10) * (100, 50)).T) <= 420)).all()


@pytest.mark.parametrize("turn", [False, True])
def test_a_wall_casts_the_shadow_that_similar_triangles_give(turn):
    ground = np.zeros((21, 21))
    ground[:, 5] = 20  # from 32 m, the line over it comes down to 2 m at column 12.5
    site, axis = ((0, 10), 0) if turn else ((10, 0), 1)
    ahead = EVERYWHERE[EVERYWHERE[:, 1 - axis] == 10]
    seen = viewshed(ground.T if turn else ground, (10, 10), site, 32, ahead)
    assert np.flatnonzero(~seen).tolist() == list(range(6, 13))


def test_a_bowl_is_all_seen_and_the_far_side_of_a_dome_is_not():
    bowl = ((EVERYWHERE - 10) ** 2).sum(axis=1).reshape(21, 21)
    assert viewshed(bowl, (30, 30), (10, 3), 2, EVERYWHERE).all()
    assert not viewshed(-bowl, (30, 30), (10, 0), 2, EVERYWHERE)[EVERYWHERE[:, 1] > 10].any()


def test_the_radio_horizon():
    # 4.12·(√25 + √2) km is 26.4 km.
    assert viewshed(np.zeros((1, 41)), (1000, 1000), (0, 0), 25, [(0, 26), (0, 27)]).tolist() == [
        True,
        False,
    ]


def test_a_point_off_the_map_is_refused():
    with pytest.raises(ValueError, match="off a map"):
        viewshed(np.zeros((3, 3)), (1, 1), (0, 0), 1, [(0, 3)])


def test_the_case_study():
    land, instance = sn.terrain.load(), sn.terrain.instance()
    assert land.seen.shape == (64, 3, 2150) and instance.costs_rise
    assert land.cell == pytest.approx((93, 74), abs=0.5)
    assert instance.utility([3] * 64) == land.seen[:, 2].any(axis=0).sum()


def test_the_gains_of_a_site_that_reaches_few_targets():
    f, u = sn.terrain.instance().utility, np.arange(64) % 4 * (np.arange(64) < 40)
    summary = f.empty_summaries(1, 64)
    for item in range(40):
        f.add_item(summary, item, u[item : item + 1])
    for item in range(40, 64):
        after = [f(u + state * (np.arange(64) == item)) for state in (1, 2, 3)]
        assert f.gains(summary, item, 3)[:, 0].tolist() == [value - f(u) for value in after]
