"""The frames that the site plays are what the explorer itself shows after the same moves."""

import base64
import gzip
import json
import random

import pytest

import stocan_nb as sn
from stocan_nb import explorers
from stocan_nb.publishing.book import frames, players, states
from stocan_nb.publishing.book.short_games import survey_by_price
from stocan_nb.publishing.book.smaller import SMALLER, Smaller

from ..lessons.touring import NASTY, make

SLOW = "valley_map", "plain_greedy", "corner", "surface", "ghost", "two_site_path"


def unpack(script):
    """The frames in one file, with their layers put back."""
    pieces, rows = json.loads(gzip.decompress(base64.b64decode(script.split(b'"')[3])))
    return [row | {"views": [[pieces[k] for k in view] for view in row["views"]]} for row in rows]


def make_a_move(explorer, frame, rng):
    """Any one, on the explorer. Returns the state that `frame` says it leads to."""
    moves = [("option", k) for k in range(len(frame["options"]))]
    moves += [("button", k) for k, target in enumerate(frame["buttons"]) if target is not None]
    moves += [("spot", (name, by)) for name, ways in frame["spots"].items() for by in ways]
    kind, which = rng.choice(moves)
    if kind == "button":
        explorer.buttons[list(explorer.actions)[which]].click()
        return frame["buttons"][which]
    if kind == "spot":
        name, by = which
        before = explorer.values
        for stride in range(1, states.LONGEST_STRIDE + 1):
            if explorer.values == before:
                steps = [stride * int(step) for step in by.split(",")]
                explorer.receive({"kind": "nudge", "name": name, "by": steps})
        return frame["spots"][name][by]
    control = list(explorer.controls.values())[which]
    option = rng.randrange(len(frame["options"][which]))
    setattr(control, *(("index", option) if hasattr(control, "index") else ("value", bool(option))))
    return frame["options"][which][option]


@pytest.mark.parametrize(
    "name", ["arrivals", *(pytest.param(name, marks=pytest.mark.slow) for name in SLOW)]
)
def test_a_random_walk_through_the_frames_keeps_up_with_the_explorer(name):
    files = players.make(make(name), Smaller(), "f").files
    drawn = [frame for script in files.values() for frame in unpack(script)]
    explorer, rng, state, visited = make(name), random.Random(0), 0, set()
    for _ in range(25):
        state = make_a_move(explorer, drawn[state], rng)
        visited.add(state)
        assert drawn[state]["caption"] == explorer.picture.caption
        assert drawn[state]["views"][0][1:] == explorer.picture.drawing.layers
    assert len(visited) > 4


def test_an_explorer_with_too_many_states_is_refused(monkeypatch):
    monkeypatch.setattr(states, "MOST_STATES", 3)
    with pytest.raises(ValueError, match="over 3 states"):
        frames.record(explorers.corner(), Smaller())


def test_every_smaller_version_is_of_an_explorer():
    assert set(SMALLER) <= set(explorers.__all__)


def test_names_stay_text_in_a_player():
    valley, names = sn.valley(), ["</script><b>", "<!--<script>", NASTY[0]]
    problem = sn.Instance(valley.probs, valley.costs, 10, valley.utility, names=names)
    html = players.make(make("arrivals", problem), Smaller(), "f").html
    before, data, after = html.replace("</script>", '<script type="application/json">').split(
        '<script type="application/json">'
    )
    assert "<!--" not in data and json.loads(data)["first"]["caption"]
    assert not [tag for tag in ("<b>", "<img", "<!--") if tag in before + after]


@pytest.mark.slow
def test_naming_a_price_accepts_the_offers_that_meet_it_and_fit():
    game, asks = survey_by_price(explorers.field_survey()), (20, 28, 12, 5)
    for ask in asks:
        game.buttons[f"Ask for {ask}"].click()
    instance = sn.terrain.instance()
    u, left = [0] * 64, instance.budget
    for site, state in enumerate(instance.draw([2, 1])):
        more, cost = [*u[:site], state, *u[site + 1 :]], instance.costs[site, state - 1]
        if cost <= left and instance.utility(more) - instance.utility(u) >= asks[site // 16] * cost:
            u, left = more, left - cost
    assert list(game.result.selection) == u and any(u)
    assert list(game.result.rejected) == [state == 0 for state in u]
    assert game.result.scores["best_policy"] == 852 and game.buttons["Ask for 5"].disabled
