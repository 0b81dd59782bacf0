"""Pictures beside the reader's own matplotlib: its settings, and its other thread."""

import sys
import warnings
from concurrent.futures import ThreadPoolExecutor

import matplotlib
import matplotlib.style
import pytest

from stocan_nb import explorers
from stocan_nb.widgets.settings import own_settings

THEIRS = [
    "dark_background",
    "ggplot",
    "classic",
    {"text.usetex": True},
    {"text.parse_math": False, "font.family": "serif", "font.size": 30, "axes.grid": True},
    {"svg.fonttype": "path", "svg.image_inline": False, "figure.autolayout": True},
]


def pictures():
    explorer = explorers.greedy_path()
    explorer.set(budget=4)
    return explorer.picture.svg, explorer._repr_mimebundle_()[0]["image/png"]


@pytest.fixture(scope="module")
def usual():
    return pictures()


@pytest.mark.parametrize("style", THEIRS, ids=str)
def test_the_readers_settings_are_ignored_and_kept(style, usual):
    with matplotlib.style.context(style):
        before = dict.copy(matplotlib.rcParams)
        assert pictures() == usual
        assert dict.copy(matplotlib.rcParams) == before


def test_what_a_cell_sets_during_a_drawing_stays_set():
    with matplotlib.rc_context({"font.size": 20}):
        with own_settings():
            matplotlib.rcParams.update({"font.size": 30, "lines.linewidth": 9})
        assert (matplotlib.rcParams["font.size"], matplotlib.rcParams["lines.linewidth"]) == (30, 9)


def test_two_threads_draw_what_one_does():
    def sweep(explorer, budgets):
        frames = []
        for budget in budgets:
            explorer.set(budget=budget)
            frames.append(explorer.picture.svg)
        assert explorer.error is None
        return frames

    budgets = range(3, 15)
    wanted = sweep(explorers.knapsack(), budgets)
    one, other, shared = (explorers.knapsack() for _ in range(3))
    settings, filters = dict.copy(matplotlib.rcParams), list(warnings.filters)
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(2) as pool:
            assert list(pool.map(sweep, [one, other], [budgets] * 2)) == [wanted] * 2
            seen = sum(pool.map(sweep, [shared] * 2, [budgets, budgets[::-1]]), [])
    finally:
        sys.setswitchinterval(interval)
    assert set(seen) <= set(wanted) and sweep(shared, budgets) == wanted
    assert (settings, filters) == (dict.copy(matplotlib.rcParams), warnings.filters)
