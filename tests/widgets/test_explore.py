"""A reader's own picture, written in ordinary matplotlib."""

import html
import io
import itertools
import re

import ipywidgets as w
import numpy as np
import pandas as pd
import pytest
from comm import get_comm_manager
from PIL import Image

import stocan_nb as sn
from stocan_nb import slides
from stocan_nb.explorers import explore
from stocan_nb.widgets.controls import Control
from stocan_nb.widgets.explorer import WIDGET_VIEW
from stocan_nb.widgets.play import PLAY


def echo(ax, x):
    return f"x is {x!r}"


def two_controls():
    @explore(budget=range(2, 21), costs=["uniform", "pareto"])
    def picture(ax, budget=10, costs="pareto"):
        ax.plot([0, budget])
        return f"A budget of {budget}, and <{costs}> costs."

    return picture


def test_keywords_become_controls_and_defaults_their_opening_values():
    picture = two_controls()
    assert [type(c) for c in picture.controls.values()] == [w.SelectionSlider, w.Dropdown]
    assert picture.values == {"budget": 10, "costs": "pareto"}
    picture.controls["budget"].index = 0
    picture.set(costs="uniform")
    assert picture.result == picture.canvas.frame["alt"] == "A budget of 2, and <uniform> costs."
    assert "&lt;uniform&gt;" in picture.canvas.caption
    with pytest.raises(ValueError, match="costs must be one of 'uniform', 'pareto'"):
        picture.set(costs="free")


def test_it_is_saved_as_a_picture_and_works_on_a_slide():
    data, metadata = two_controls()._repr_mimebundle_()
    assert data["text/plain"] == "<explorer>" and data[WIDGET_VIEW]
    assert Image.open(io.BytesIO(data["image/png"])).width > 1800
    assert metadata["image/png"]["alt"].startswith("A budget of 10")
    live = slides.live(two_controls(), ["budget"], costs="uniform")
    live.controls["budget"].value = 3
    still = slides.still(two_controls(), budget=3, costs="uniform")
    assert live.result == still.result == "A budget of 3, and <uniform> costs."
    assert live.picture.svg == still.picture.svg and not still.values


@pytest.mark.parametrize(
    "given, kind, values, opening",
    [
        (range(5, 0, -2), "slider", [5, 3, 1], 5),
        ((0, 4), "slider", [0, 1, 2, 3, 4], 2),
        ((0, 10, 4), "slider", [0, 4, 8], 4),
        ((0.0, 0.4), "slider", [0.0, 0.1, 0.2, 0.3, 0.4], 0.2),
        ((-0.3, 0.3, 0.3), "slider", [-0.3, 0.0, 0.3], 0.0),
        ((0, 0.05), "slider", [k / 200 for k in range(11)], 0.025),
        ((0, 2e-8, 1e-8), "slider", [0.0, 1e-8, 2e-8], 1e-8),
        (np.linspace(0, 0.3, 4), "slider", [0.0, 0.1, 0.2, 0.3], 0.0),
        (np.arange(2), "slider", [0, 1], 0),
        (1, "slider", [-1, 0, 1, 2, 3], 1),
        (w.IntSlider(4, 2, 6, 2), "slider", [2, 4, 6], 4),
        (w.FloatLogSlider(10, min=0, max=2, step=1), "slider", [1.0, 10.0, 100.0], 10.0),
        (w.SelectionSlider(options=["S", "M"]), "slider", ["S", "M"], "S"),
        ([3, 1, 2], "list", [3, 1, 2], 3),
        ([("one", 1), ("none", None)], "list", [1, None], 1),
        ({"one": 1, "two": (2, 2)}, "list", [1, (2, 2)], 1),
        (iter("ab"), "list", ["a", "b"], "a"),
        (w.RadioButtons(options=["a", "b"], value="b"), "list", ["a", "b"], "b"),
        (False, "tick", [False, True], False),
        ("Mill", "text", [], "Mill"),
    ],
    ids=lambda value: type(value).__name__,
)
@pytest.mark.slow
def test_the_abbreviations(given, kind, values, opening):
    picture = explore(x=given)(echo)
    control = Control.of(picture.controls["x"])
    assert (control.kind, control.label) == (kind, "x")
    assert repr((control.values, control.opening)) == repr((values, opening))
    picture = slides.live(picture)
    for value in values[-1:] or ["Ridge"]:
        picture.set(x=value)
        assert picture.result == f"x is {value!r}"


def test_a_list_may_hold_problems_and_arrays():
    arrays = {"none": np.zeros(2), "all": np.ones(2)}

    @explore(problem={"rich": sn.valley(20), "poor": sn.valley(5)}, y=arrays)
    def picture(ax, problem, y=arrays["all"]):
        return f"{problem.budget:g} and {y.sum():g}"

    assert picture.result == "20 and 2"
    picture.controls["problem"].index = 1
    picture.controls["y"].index = 0
    assert picture.result == "5 and 0"
    picture.set(y=np.ones(2))
    assert picture.result == "5 and 2"


@pytest.mark.parametrize("given, default", [((0.0, 1.0), 0.37), (range(0, 50, 10), 25), (10, 4)])
def test_a_slider_opens_exactly_at_its_default(given, default):
    picture = explore(x=given)(lambda ax, x=default: repr(x))
    positions = Control.of(picture.controls["x"]).values
    assert picture.result == repr(default) and positions == sorted(positions)


def test_panels_buttons_play_and_values_without_a_control():
    again = {"Again": lambda values: {"seed": values["seed"] + 1}}

    @explore(height=range(3), unit=w.fixed("m"), panels=2, play="height", buttons=again)
    def picture(left, right, height, unit, seed=0):
        return f"{height} {unit}", (left is not right, seed)

    picture.buttons["Again"].click()
    picture.buttons[PLAY].click()
    picture.receive({"kind": "tick"})
    assert picture.values == {"height": 1, "seed": 1, "unit": "m"}
    assert (picture.picture.caption, picture.result) == ("1 m", (True, 1))


@pytest.mark.parametrize("opening", [0, 1])
def test_an_error_is_one_line_and_the_controls_go_on_working(opening):
    @explore(n=range(3))
    def picture(ax, n=opening):
        ax.set_title(f"a share of {1 / n}")
        return "Fine."

    picture.set(n=0)
    wanted = r"line \d+, `.*/.*`, raises ZeroDivisionError: division by zero"
    assert re.fullmatch(wanted, picture.error)
    assert picture.error in html.unescape(picture.canvas.caption)
    assert picture.result is None and "a share" not in "".join(picture.canvas.frame["layers"])
    data, about = picture._repr_mimebundle_()
    assert about["image/png"]["alt"] == picture.error and data["text/plain"] == "<no picture>"
    picture.controls["n"].value = 2
    assert picture.error is None and "a share of 0.5" in "".join(picture.canvas.frame["layers"])


@pytest.mark.parametrize(
    "plot, words",
    [
        (lambda ax: ax.plot([1]), "its caption, as text, not an object of type list"),
        (lambda ax: ax.set_title(r"$\nope{$") and "A bad formula.", "ValueError"),
        (lambda ax: {}["<b>\n" * 10_000], "KeyError"),
    ],
)
def test_any_failure_is_brief_and_can_be_saved(plot, words):
    picture = explore()(plot)
    assert words in picture.error and len(picture.error) < 350 and "\n" not in picture.error
    assert "<b>" not in picture.canvas.caption and picture._repr_mimebundle_()[0]["image/png"]


def busy(ax, n):
    """All that a reused axes would remember."""
    ax.bar([f"item {k + n}" for k in range(n)], range(1, n + 1), label="bars")
    pd.Series([n, 2 * n]).plot(ax=ax.twinx(), grid=n == 2)
    ax.figure.colorbar(ax.scatter([0], [n], c=[n]), ax=ax)
    ax.figure.suptitle(f"Over all {n}")
    ax.legend()
    if n == 3:
        ax.set(yscale="log", title="A title")


@pytest.mark.parametrize("place", [lambda made: made, slides.live], ids=["notebook", "slide"])
@pytest.mark.slow
def test_a_move_leaves_nothing_of_the_picture_before(place):
    picture = place(explore(n=range(1, 4))(busy))
    first = picture.picture.image()
    for n in 3, 2, 1:
        picture.set(n=n)
        assert picture.error is None and f"Over all {n}" in picture.picture.svg
    assert picture.picture.image() == first and "A title" not in picture.picture.svg


def test_a_position_is_drawn_again_since_the_readers_variables_may_have_changed():
    counter = itertools.count()
    picture = explore(x=range(2))(lambda ax, x: str(next(counter)))
    for x in 1, 0:
        picture.set(x=x)
    picture._repr_mimebundle_()
    assert picture.result == "2"


@pytest.mark.parametrize(
    "keywords, plot, words",
    [
        ({"y": range(3)}, echo, r"a parameter for each control \(y\)"),
        ({}, echo, "any other needs a default.*'x'"),
        ({"x": range(3)}, lambda x: "", "must take the axes first"),
        ({"x": range(3), "panels": 2}, echo, "must take 2 axes first"),
        ({"x": ("a", "b")}, echo, "put choices in a list"),
        ({"x": (5, 1)}, echo, "low <= high"),
        ({"x": (0, 1, 0)}, echo, "a step above 0"),
        ({"x": []}, echo, "x has no values"),
        ({"x": None}, echo, "x: expected a range"),
        ({"x": w.ColorPicker()}, echo, "x: expected a slider"),
        ({"x": range(10**12)}, echo, "at most 10,001 positions"),
        ({"x": (0, 10**12)}, echo, "at most 10,001 positions"),
        ({"x": itertools.count()}, echo, "at most 10,001 positions"),
        ({"x": range(3)}, lambda ax, x=7: "", "the default of x must be from 0 to 2"),
        ({"x": ["a"]}, lambda ax, x="b": "", "the default of x, 'b', is not one of"),
        ({"x": True}, lambda ax, x="no": "", "the default of x"),
        ({"x": "text"}, lambda ax, x=3: "", "the default of x"),
        ({"x": ["a"], "play": "x"}, echo, "play must be"),
        ({"panels": range(1, 3)}, lambda ax, panels: "", "panels is an option"),
        ({"buttons": ["Go"]}, lambda ax: "", "buttons: expected a dict"),
    ],
)
def test_a_mistake_in_the_declaration_is_named_and_leaves_no_widget(keywords, plot, words):
    before = set(get_comm_manager().comms)
    with pytest.raises(ValueError, match=words):
        explore(**keywords)(plot)
    assert set(get_comm_manager().comms) == before


def test_closing_frees_every_widget():
    before = set(get_comm_manager().comms)
    explore(a=(0, 3), b=["x"], c=True, d="")(lambda ax, **_: "").close()
    assert set(get_comm_manager().comms) == before
