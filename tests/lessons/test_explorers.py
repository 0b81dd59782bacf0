import re
from xml.etree import ElementTree

import pytest

import stocan_nb as sn
from stocan_nb import explorers

from . import oracles_first_half, oracles_second_half
from .touring import NASTY, assert_legible, assert_not_stale, make, tour

STILL = {"study_panels", "ranking", "promise_and_practice", "your_runs", "method", "scoreboard"}
LIVE = sorted(set(explorers.__all__) - STILL - {"explore", "assumptions", "contents", "workbench"})
ORACLES = vars(oracles_first_half) | vars(oracles_second_half)


def assert_well_worded(picture):
    caption = picture.caption
    assert not re.search(r"\bnan\b|\(s\)|\b1 steps", caption)
    titles = [ax.get_title().lower() for ax in picture.figure.axes]
    assert not [title for title in titles if len(title) > 20 and title in caption.lower()]
    assert "π_" not in caption + picture.svg


@pytest.mark.parametrize("name", LIVE)
def test_its_numbers_where_it_opens(name):
    explorer = make(name)
    ORACLES[name](explorer.result, **explorer.values)
    assert explorer.picture.caption


@pytest.mark.slow
@pytest.mark.parametrize("name", LIVE)
def test_every_control_at_its_extremes(name):
    explorer, pictures = make(name), set()
    for _ in tour(explorer):
        assert explorer.error is None, explorer.values
        ORACLES[name](explorer.result, **explorer.values)
        assert_legible(explorer.picture)
        assert_not_stale(explorer)
        assert_well_worded(explorer.picture)
        pictures.add(explorer.picture.svg)
    assert len(pictures) > max(2, len(explorer.controls))


@pytest.mark.parametrize("name", ["game", "arrivals", "your_plan"])
def test_names_stay_text(name):
    valley = sn.valley()
    explorer = make(name, sn.Instance(valley.probs, valley.costs, 10, valley.utility, names=NASTY))
    for _ in tour(explorer):
        assert explorer.error is None and "<img" not in explorer.canvas.caption
        assert not ElementTree.fromstring(explorer.picture.svg).findall(".//{*}img")
