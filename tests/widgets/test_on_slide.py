"""An explorer that is drawn again for a slide."""

import re

import pytest

import stocan_nb as sn
from stocan_nb import explorers, slides
from stocan_nb.widgets.controls import Control

from ..lessons.test_explorers import LIVE
from ..lessons.touring import click, make


def test_it_keeps_the_chosen_controls_and_the_values_of_the_others():
    first = explorers.switchboard()
    made = slides.live(first, ["split", "name"], shyness=False, n=4)
    assert list(made.controls) == ["split", "name"] and not made.buttons  # Play went with n
    assert made.values["n"] == 4 and round(made.result.valley["your rule"], 2) == 5.97
    made.controls["split"].value = False
    assert round(made.result.valley["your rule"], 2) == 8.72
    with pytest.raises(ValueError, match="closed"):
        first.set(n=2)


def test_its_handles_work_and_a_still_has_none():
    made, still = slides.live(explorers.valley_map()), slides.still(explorers.valley_map())
    for explorer in made, still:
        click(explorer, "Quarry")
    assert "(1, 1, 1)" in made.picture.caption and "(1, 1, 0)" in still.picture.caption


def test_a_panel_that_is_left_out_is_not_drawn_and_small_labels_grow():
    svg = slides.still(explorers.ghost(), panels=[1, 0]).picture.svg
    assert "Ghost" in svg and "Expected surplus" not in svg
    assert min(map(float, re.findall(r"font(?:-size)?:[^;]*?([\d.]+)px", svg))) == 9


def test_a_panel_that_is_left_out_is_made_once_and_keeps_only_the_last_drawing():
    seen = []

    def plot(left, right, n):
        seen.append(right)
        right.plot([0, n])
        return f"n is {n}"

    made = slides.live(explorers.explore(n=range(4), panels=2, reuse=True)(plot), panels=[0])
    seen.clear()
    made.set(n=1)
    made.set(n=2)
    assert seen[0] is seen[1] and len(seen[1].lines) == 1


@pytest.mark.slow
@pytest.mark.parametrize("name", LIVE)
def test_any_explorer_says_the_same_on_a_slide(name):
    lesson, made = make(name), slides.live(make(name), panels=[0])
    assert made.picture.caption == lesson.picture.caption
    for key, control in lesson.controls.items():
        assert Control.of(made.controls[key]) == Control.of(control)
        for explorer in lesson, made:
            explorer.set(**{key: Control.of(control).values[0]})
        assert made.error is None and made.picture.caption == lesson.picture.caption


@pytest.mark.parametrize(
    "options, words",
    [
        ({"controls": ["budgt"]}, "a control must be one of 'budget'"),
        ({"controls": 3}, "controls: expected a list"),
        ({"panels": [2]}, "a panel"),
        ({"panels": 1}, "panels: expected a list"),
        ({"panels": []}, "at least one"),
        ({"budgt": 3}, "budgt"),
    ],
)
def test_a_mistake_is_named_and_leaves_the_explorer_open(options, words):
    explorer = explorers.optima()
    with pytest.raises(ValueError, match=words):
        slides.live(explorer, **options)
    explorer.set(budget=12)


@pytest.mark.parametrize("wrong", [lambda: explorers.optima, sn.valley])
def test_only_an_explorer_goes_on_a_slide(wrong):
    with pytest.raises(ValueError, match="explorer: expected"):
        slides.still(wrong())
